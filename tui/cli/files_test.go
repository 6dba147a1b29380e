package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"clx/tui/internal/text"
)

type infoDocument struct {
	Nodes, Links, Components int
	Notes                    []string
}

func TestInfoSaysHowAFileWasRead(t *testing.T) {
	r := piped(t, links("a-m m-b m-m x-y"), "info - --format json").prints("loop")
	if got := decode[infoDocument](r); got.Nodes != 5 || got.Links != 3 || got.Components != 2 {
		t.Errorf("got %+v", got)
	}
	piped(t, links("a-m m-b m-m"), "rank -").exits(exitSuccess).says("loop")
	clx(t, "info karate --format json").prints(`"notes": []`)
	clx(t, "info davis").prints("nodes 32", "links 89", "unlinked pairs 163")
	clx(t, "info hartford --format csv").prints("nodes,links,components,notes,", "212,284,")
}

func TestEverySharedFileOpensWithNoFlags(t *testing.T) {
	const shared = "../../../shared"
	table, err := os.ReadFile(shared + "/expected/formats.tsv")
	if err != nil {
		t.Skip("the sample files, which are not part of the project, are absent")
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		want := strings.Split(line, "\t")
		got := decode[infoDocument](clx(t, "info --format json "+filepath.Join(shared, "data/formats", want[0])))
		if strconv.Itoa(got.Nodes) != want[1] || strconv.Itoa(got.Links) != want[2] {
			t.Errorf("%q: got %+v", want, got)
		}
	}
}

func TestEveryReadingFlagReachesTheReader(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("people.csv", "id,label\na,Ann\nb,Bo\nc,Cy\nd,Di\n")
	writeWorkbook(t, "calls.xlsx")
	const table = "day,x,y,secs\nMon,a,b,3\nTue,b,c,6\n"
	for _, c := range []struct{ input, line, want string }{
		{table, "rank - -m G --source x --target 3 --weight secs --weighted", "a – c 2.000"},
		{"p,q\nq,r\nr,s\n", "info - --header", "links 2"},
		{"source,target\ntarget,b\n", "info - --no-header", "links 2"},
		{"a b c d\n", "info - --input-format adjlist", "links 3"},
		{links("a-b b-c"), "rank - -m G --nodes people.csv",
			"4 nodes · 2 links · conjectural links G conductance 1 Ann – Cy"},
		{links("a-x b-x b-y"), "info - --two-mode", "two sides of 2 and 2"},
		{"\xdf a\na b\n", "rank - -m G --encoding windows-1251", "b – Я"},
		{"", "info calls.xlsx --sheet Notes", "links 1"},
	} {
		piped(t, c.input, c.line).prints(c.want)
	}
}

func TestExportReadsBackAsTheSameNetwork(t *testing.T) {
	t.Chdir(t.TempDir())
	want := clx(t, "rank lesmis -m G --weighted --format csv").out
	for _, extension := range []string{"csv", "graphml", "gexf", "gml", "net", "dot", "json"} {
		path := "out." + extension
		clx(t, "export lesmis -m G -k 3 -o "+path).exits(exitSuccess)
		if got := clx(t, "rank -m G --weighted --format csv "+path).exits(exitSuccess).out; got != want {
			t.Errorf("%s ranks as\n%s", path, got)
		}
		clx(t, "info --keep-conjectural "+path).prints("links 257")
	}
	piped(t, clx(t, "export karate --format gml").out, "info -").prints("links 78")
}

func TestExportDrawsOnePersonsContacts(t *testing.T) {
	svg := clx(t, "export lesmis --format svg -m RA -k 2 --node Cosette").prints("Cosette – Fantine: RA rank 1").out
	if strings.Count(svg, "RA rank") != 2 {
		t.Errorf("got\n%s", svg)
	}
	clx(t, "export karate --format svg -m RA -k 1 --node 34").prints("34 – 3: RA rank 1")
	clx(t, "export karate --format svg").prints("<svg").says("add -m")
}

func TestExportsSayWhenRanksAreAmongAShortlist(t *testing.T) {
	const sparse = "export er:n=600,p=0.0005 -k 1 -m "
	rows := clx(t, sparse+"Blend --format csv").prints("score,shortlisted").rows()
	if !slices.ContainsFunc(rows, func(row []string) bool { return row[len(row)-1] == "true" }) {
		t.Error("no link is marked as shortlisted")
	}
	clx(t, sparse+"Blend --format svg").prints("among a shortlist")
	if out := clx(t, sparse+"G --format csv").prints("conjectural").out; strings.Contains(out, "shortlisted") {
		t.Error("an exact ranking is marked as shortlisted")
	}
}

func TestOutputGoesByExtensionUnlessTold(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, format := range map[string]string{
		"a.CSV": "csv", "a.json": "json", "a.txt": "table", "b.csv --format json": "json",
	} {
		r := clx(t, "rank karate -o "+flags).exits(exitSuccess)
		if r.out != "" || readFile(strings.Fields(flags)[0]) != clx(t, "rank karate -o - --format "+format).out {
			t.Errorf("-o %s did not write %s", flags, format)
		}
	}
}

func TestAFailureLeavesEveryFileAsItWas(t *testing.T) {
	t.Chdir(t.TempDir())
	const content = "source,target\na,b\nb,c\n"
	writeFile("in.csv", content)
	for line, sentence := range map[string]string{
		"rank in.csv -o ./in.csv":               "also the input",
		"export in.csv -o in.csv":               "also the input",
		"info karate --nodes in.csv -o in.csv":  "also the input",
		"rank lesmis --max-walk inf -o in.csv":  "diverges",
		"rank karate -o absent/out.csv":         "create its folder",
		"export karate -m G --node 99 -o x.svg": "no node named",
	} {
		clx(t, line).exits(exitFailure).says(sentence)
		if readFile("in.csv") != content || !slices.Equal(filesIn("."), []string{"in.csv"}) {
			t.Fatalf("%s left %q", line, filesIn("."))
		}
	}
}

func TestABrokenFileIsReportedWithItsPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("cut.gml", "graph [\n node [ id 1 ]\n edge [ source 1")
	clx(t, "rank cut.gml").exits(exitFailure).says("cut.gml", "line 3")
	clx(t, "rank .").exits(exitFailure).says("folder")
	writeFile("karate", links("a-b b-c"))
	clx(t, "info karate").prints("nodes 3")
}

func TestNoNameActsAsAnEscapeFormulaOrMarkup(t *testing.T) {
	t.Chdir(t.TempDir())
	const file, escape, formula = "\x1b]0;x\a.csv", "\x1b[2J\u009b\u202e", "=1+1"
	err := os.WriteFile(
		file,
		[]byte("source,target\n"+escape+",<b>\n<b>,=1+1\n=1+1,-5\n-5,"+escape+"\n<b>,\"a\"\"b\"\n"),
		0o600,
	)
	if err != nil {
		t.Skip("this file system refuses control characters in names")
	}
	lines := [][]string{
		{"rank", file, "--node", escape + "x"}, {"rank", file + "x"}, {"rank", "--" + escape}, {escape, "x"},
		{"export", file, "-m", "G", "--format", "svg"},
	}
	for _, format := range []string{"table", "csv", "json"} {
		for _, line := range [][]string{
			{"info"}, {"rank"}, {"rank", "--consensus"}, {"rank", "--node", escape},
			{"explain", escape, formula, "-m", "paper"},
			{"restore", "--count", "5"}, {"matrix", "--count", "1"}, {"evaluate", "-m", "G"},
		} {
			lines = append(lines, slices.Concat(line[:1], []string{file, "--format", format}, line[1:]))
		}
	}
	for i, line := range lines {
		r := runOn(t.Context(), t, console{}, "", line...)
		all := strings.ReplaceAll(r.out+r.err, "\n", "")
		if strings.ContainsFunc(all, text.Unsafe) || (r.status == exitSuccess) != (i >= 4) {
			t.Errorf("%q gave %d and %q", line, r.status, all)
		}
		if slices.Contains(line, "svg") && strings.Contains(r.out, "<b>") {
			t.Errorf("%q wrote markup", line)
		}
		if slices.Contains(line, "csv") {
			for _, cell := range slices.Concat(r.rows()...) {
				if strings.HasPrefix(cell, "=") || cell == "'-5" {
					t.Errorf("%q wrote the cell %q", line, cell)
				}
			}
		}
	}
}
