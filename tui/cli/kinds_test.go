package cli

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// Ann and Cy have lunch but do not work together, and both work with Bo.
const colleagues = "source,target,kind\nAnn,Bo,work\nBo,Cy,work\nAnn,Cy,lunch\nCy,Di,lunch\nDi,Ed,work\n"

// suggestions spells the rows of a ranking in CSV as "source kind target".
func suggestions(r result) (list []string) {
	rows := r.exits(0).rows()
	column := func(name string) int { return slices.Index(rows[0], name) }
	for _, row := range rows[1:] {
		list = append(list, row[column("source")]+" "+row[column("kind")]+" "+row[column("target")])
	}
	return list
}

func wantSuggestions(t *testing.T, line string, want ...string) {
	t.Helper()
	if got := suggestions(clx(t, line+" --format csv")); !slices.Equal(got, want) {
		t.Errorf("%s suggests %q, want %q", line, got, want)
	}
}

func TestKindOffersPairsThatHaveAnotherKindOfLink(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("ties.csv", colleagues)
	wantSuggestions(t, "rank ties.csv --kind work -m CN --node Ann", "Ann work Cy", "Ann work Di")
	wantSuggestions(t, "rank ties.csv --kind all -m RA --each -k 2 --node Ann", "Ann work Cy", "Ann lunch Bo")
	clx(t, "rank ties.csv --kind work -m CN --format json").prints(`"target": "Cy", "kind": "work"`)
	if header := clx(t, "rank ties.csv -m CN --format csv").rows()[0]; slices.Contains(header, "kind") {
		t.Errorf("the fields are %q, though no kind was asked for", header)
	}
	clx(t, "explain ties.csv Ann Cy --kind work -m CN --format json").prints(`"linked": false`, `"kind": "lunch"`)
	clx(t, "rank ties.csv --kind wrok").exits(1).says(`"wrok"`, `"lunch", "work"`)
	clx(t, "rank karate --kind work").exits(1).says("--kind", "no kinds")
	clx(t, "restore ties.csv --kind work --count 1").exits(1).says("kinds")
}

func TestFilesOfPairsMayNameAKind(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("ties.csv", colleagues)
	writeFile("ask.csv", "source,target,kind,label\nAnn,Cy,lunch,x\nAnn,Cy,work,y\nAnn,Ed,,z\n")
	var got []string
	for _, row := range clx(t, "rank ties.csv --kind all -m CN --pairs ask.csv --format csv").exits(0).rows()[1:] {
		got = append(got, fmt.Sprint(row[3], " ", row[4], " ", row[8], " ", row[9]))
	}
	if want := []string{"Cy lunch true x", "Cy work false y", "Ed lunch false z",
		"Ed work false z"}; !slices.Equal(got, want) {
		t.Errorf("the rows are %q, want %q", got, want)
	}
	writeFile("triples.tsv", "Ann\twork\tCy\nBo\tlunch\tDi\n")
	wantSuggestions(t, "rank ties.csv --kind work -m CN --pairs triples.tsv", "Ann work Cy")
	writeFile("odd.csv", "source,target,kind\nAnn,Cy,work\nAnn,Cy,golf\n")
	clx(t, "rank ties.csv --kind all -m CN --pairs odd.csv").exits(1).says("line 3", "golf")

	// Another tool's scores count for their own kind alone: the true link is first for work, and last for lunch.
	writeFile("truth.csv", "source,target,kind\nAnn,Di,work\n")
	writeFile("theirs.csv", "source,target,kind,score\nAnn,Di,work,2\nAnn,Cy,work,1\nAnn,Di,lunch,0\nAnn,Ed,lunch,9\n")
	type lists struct {
		Methods []struct {
			Method string
			MRR    float64
		}
	}
	judged := decode[lists](clx(t, "evaluate ties.csv --kind all -m CN --truth truth.csv --scores theirs.csv "+
		"--each --format json"))
	if theirs := judged.Methods[1]; theirs.Method != "theirs" || theirs.MRR != 1 {
		t.Errorf("judged %+v", judged)
	}
}

func TestMarksAndExportsKeepToTheirKind(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("ties.csv", colleagues)
	clx(t, "export ties.csv --kind all -m CN -o work.clx").exits(0)
	clx(t, "mark work.clx Ann Cy confirmed --kind work").exits(0)
	clx(t, "mark work.clx Ann Di dismissed --kind lunch").exits(0)
	clx(t, "mark work.clx Ann Di open --kind golf").exits(1).says(`"lunch", "work"`)
	wantSuggestions(t, "rank work.clx --node Ann", "Ann lunch Bo", "Ann work Di")
	clx(t, "rank work.clx --kind none --node Ann --format csv").prints("Ann,Di")
	written := clx(t, "export work.clx -m CN --node Ann --format csv").exits(0)
	var links []string
	rows := written.rows()
	for _, row := range rows[1:] {
		cell := func(name string) string { return row[slices.Index(rows[0], name)] }
		if row[0] == "Ann" {
			links = append(links, strings.TrimSpace(strings.Join([]string{row[1], cell("kind"), cell("conjectural"),
				cell("mark")}, " ")))
		}
	}
	want := []string{
		"Bo work false", "Cy lunch false", "Cy work false confirmed", "Bo lunch true", "Di work true",
		"Di lunch true dismissed",
	}
	if !slices.Equal(links, want) {
		t.Errorf("wrote %q, want %q", links, want)
	}
	clx(t, "export work.clx -m CN --node Ann --format svg").prints("Ann – Bo [lunch]", "known link: work")
}

func TestExplainGivesTheRuleForAKindInWords(t *testing.T) {
	type explanation struct {
		Kind  string
		Rules []struct{ Rule string }
	}
	got := decode[explanation](clx(t, "explain remedies drug-34 disease-16 --directed --kind all -m Blend --format "+
		"json"))
	const want = "drug-34 binds gene-04, which is associated with disease-16; such paths end in “treats” 81 times " +
		"in 100"
	if got.Kind != "treats" || len(got.Rules) == 0 || !strings.HasPrefix(got.Rules[0].Rule, want) {
		t.Errorf("explained as %+v", got)
	}
}

func TestACaseOnOneKindSaysHowToRestoreLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("ties.csv", "from,to,how\nAnn,Bo,call\nAnn,Cy,call\nBo,Cy,met\nCy,Di,met\n")
	clx(t, "export ties.csv --relation how --kind met -m CN -o work.clx").exits(exitSuccess)
	for _, line := range []string{"restore work.clx --count 1", "matrix work.clx --count 1 -m CN"} {
		clx(t, line).exits(exitFailure).says("--kind none")
		clx(t, line+" --kind none").exits(exitSuccess)
	}
}
