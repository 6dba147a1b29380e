package cli

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/shlex"
)

// Each command of the tutorial must print exactly the lines beneath it, where … stands for any lines.
func TestTheTutorialPrintsWhatItSays(t *testing.T) {
	page, folder := readFile("../../docs/tutorial.md"), t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("../../docs/tutorial")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	for _, block := range regexp.MustCompile("(?ms)^```console\n(.*?)^```").FindAllStringSubmatch(page, -1) {
		for _, step := range strings.Split(block[1], "$ clx ")[1:] {
			command, shown, _ := strings.Cut(step, "\n")
			printed := runOn(t.Context(), t, console{}, "", must(shlex.Split(command))...).exits(exitSuccess).out
			pattern := strings.ReplaceAll(regexp.QuoteMeta(shown), "…\n", `(?:.*\n)+`)
			pattern = strings.ReplaceAll(pattern, "2026-03-31", anyDate.String()) // the day of the marks
			if !regexp.MustCompile("^" + pattern + "$").MatchString(printed) {
				t.Errorf("clx %s printed\n%s\nbut the tutorial shows\n%s", command, printed, shown)
			}
		}
	}
	wantInOrder(t, shownText(readFile("leads.html")), "Dune Homes Ltd is Dune Homes",
		"one bank account", "owners.csv:3")
	picture := readFile("leads.svg")
	for _, want := range []string{">supplier<", "RA rank 3", "confirmed: one bank account", "marked as dismissed"} {
		if !strings.Contains(picture, want) {
			t.Errorf("the picture lacks %q", want)
		}
	}
}

func TestShowIsOnlyForMapsAndKnownAttributes(t *testing.T) {
	enterFixtures(t)
	clx(t, "export calls.csv --nodes people.csv --show team -o a.gexf").exits(exitUsage).says("colours a map")
	clx(t, "export calls.csv --nodes people.csv --show tema -o a.svg").exits(exitFailure).says("--show", "team")
}

func TestHsNoteNamesTheFlagThatMendsIt(t *testing.T) {
	clx(t, "rank lesmis -m H").says("H favours hubs here: add --alpha auto")
	if said := clx(t, "rank lesmis -m H --alpha 0.042").err; strings.Contains(said, "hubs") {
		t.Errorf("the advice did not help: %s", said)
	}
}
