package cli

import (
	"slices"
	"strings"
	"testing"
)

// noisy has a loop, a repeated link, a link both ways, two spellings of a name and a column that is only kept.
const noisy = "source,target,place\nAnn,Bo,x\nAnn,Bo,y\nBo,Ann,x\nBo,Bo,y\nBo,Cy,x\nCy,Di,y\nDi,ann,x\n"

func TestACommandPrintsThreeLinesOfNotesAndKeepsTheRest(t *testing.T) {
	enterFixtures(t)
	writeFile("noisy.csv", noisy)
	const want = `note: Links run from "source" to "target". Dropped 1 loop`
	for _, line := range []string{
		"rank noisy.csv", "noisy.csv", "explain noisy.csv Ann Cy -m G,H", "evaluate noisy.csv -m G,RA --format csv",
		"export noisy.csv -m H -o a.net", "export noisy.csv -o a.html",
		"rank noisy.csv --nodes people.csv --node Ann --node Nobody --node Nothing --node None -m G,H",
	} {
		said := clx(t, line).exits(exitSuccess).err
		if !strings.HasPrefix(said, want) || strings.Count(said, "\n") > 3 || strings.Contains(said, "repeated") {
			t.Errorf("clx %s says\n%s", line, said)
		}
		clx(t, line+" --verbose").says("Dropped 1 loop", "Merged 1 repeated link", "--merge-names")
	}
	clx(t, "rank noisy.csv -m RA").
		says("--merge-names", "The weights and direction are ignored; add --weighted or --directed.")
	clx(t, "rank noisy.csv -m RA --node Ann --node Nobody").says(`"Nobody"`, "(1 more with --verbose)")
	clx(t, "info noisy.csv").prints("Merged 1 repeated link")
	for _, line := range []string{"rank noisy.csv", "explain noisy.csv Ann Cy -m G"} {
		notes := decode[struct {
			Notes []string `json:"input_notes"`
		}](clx(t, line+" --format json")).Notes
		if !slices.ContainsFunc(notes, func(note string) bool { return strings.Contains(note, "1 repeated link") }) {
			t.Errorf("the JSON of %s has the notes %q", line, notes)
		}
	}
}

func TestCountsPrintAsWholeNumbers(t *testing.T) {
	// In karate, 3 and 34 have six neighbours in common, and 1 and 34 have degrees of 16 and 17.
	clx(t, "rank karate -m CN,PA,RA -k 2").prints("3 – 34 6 ", "1 – 34 272 ", "3 – 34 1.567")
}

func TestMarksOfDirectionStayInFilesButNotOnTheTerminal(t *testing.T) {
	const links = "source,target\nAnn\u200f,Bo\nBo,Cy\u202e\n"
	piped(t, links, "rank - -m RA --format csv").prints("Ann\u200f,Cy\\u202e,")
	piped(t, links, "rank - -m RA").prints(`Ann\u200f – Cy\u202e`)
}
