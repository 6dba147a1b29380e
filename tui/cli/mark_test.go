package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"clx/tui/internal/casefile"
	"clx/tui/internal/text"
)

type listedMark struct{ Source, Target, Mark, Note, Date, Status string }

var anyDate = regexp.MustCompile(`\d{4}-\d\d-\d\d`)

func marksOf(t *testing.T, line string) []listedMark {
	t.Helper()
	return decode[struct{ Marks []listedMark }](clx(t, "marks "+line+" --format json")).Marks
}

func wantMarks(t *testing.T, line string, want ...string) {
	t.Helper()
	var got []string
	for _, m := range marksOf(t, line) {
		got = append(got, text.Joined(" ", m.Source, m.Target, m.Mark, m.Note, m.Status))
	}
	if !slices.Equal(got, want) {
		t.Errorf("the marks of %s are %q, want %q", line, got, want)
	}
}

func TestAMarkIsDatedWhenItsStatusChanges(t *testing.T) {
	enterCase(t)
	today := casefile.Today()
	clx(t, "mark work.clx Ann Di open").exits(exitSuccess)
	if date := marksOf(t, "work.clx")[0].Date; date < today {
		t.Fatalf("a new mark is dated %q", date)
	}
	writeFile("work.clx", anyDate.ReplaceAllString(readFile("work.clx"), "2001-02-03"))
	clx(t, "mark work.clx Ann Di open --note still").exits(exitSuccess)
	clx(t, "marks work.clx").prints("2001-02-03 Ann – Di open still")
	clx(t, "mark work.clx Ann Di confirmed").exits(exitSuccess)
	if date := marksOf(t, "work.clx")[0].Date; date < today {
		t.Errorf("a mark that has changed is dated %q", date)
	}
	writeFile("newer.csv", calls+"Di,Ann,9\n")
	wantMarks(t, "work.clx --data newer.csv", "Ann Di confirmed still now a link")
}

func TestManyMarksAreMadeAtOnceOrNotAtAll(t *testing.T) {
	enterCase(t)
	clx(t, "mark work.clx Ann Di dismissed --note kept").exits(exitSuccess)
	before := readFile("work.clx")
	for rows, cause := range map[string]string{
		"Ed,Hal,open,\nAnn,Ed,real,": "line 3", "Ed,Hal,open,\nAnn,Edd,open,": `"Edd"`,
		"Ed,Hal,open,\nBo,Ed,none,": "line 3",
	} {
		piped(t, "source,target,mark,note\n"+rows, "mark work.clx --pairs -").
			exits(exitFailure).says("no mark was saved", cause)
	}
	piped(t, "source,target\nAnn,Ed\n", "mark work.clx --pairs -").exits(exitFailure).says("no column named mark")
	clx(t, "mark work.clx Ann Di open --pairs x.csv").exits(exitUsage)
	if readFile("work.clx") != before {
		t.Fatal("a refused file changed the case")
	}
	const rows = "source,target,mark,note\nEd,Hal,Confirmed,\"'=a\nb\"\nDi,Ann,confirmed,\n" +
		"Ann,Ed,,\nBo,Ed,,ask\nAnn,Di,distinct,\n"
	piped(t, rows, "mark work.clx --pairs -").exits(exitSuccess).says("Saved 4 marks, and passed over 1 row")
	want := []string{"Di Ann confirmed kept", "Ed Hal confirmed =a\nb", "Bo Ed open ask", "Ann Di distinct"}
	wantMarks(t, "work.clx", want...)
	clx(t, "marks work.clx").prints("CN 2 of 2")

	// What marks writes, mark reads, even for a node that has gone.
	writeFile("calls.csv", strings.ReplaceAll(calls, "Hal", "Ivy"))
	piped(t, clx(t, "marks work.clx --format csv").out, "mark work.clx --pairs -").exits(exitSuccess)
	want[1] += " node gone"
	wantMarks(t, "work.clx", want...)
}

func TestAMarkWithoutDirectionDismissesBoth(t *testing.T) {
	enterCase(t)
	const ranked = "rank work.clx --directed -m PA -k 0 --format csv"
	writeFile("calls.csv", "a,b,minutes\nAnn,Bo,2\nBo,Ann,2\nBo,Di,2\nDi,Bo,2\n")
	wantList(t, clx(t, ranked).listedPairs(), "Ann Di", "Di Ann")
	clx(t, "mark work.clx Ann Di dismissed").exits(exitSuccess)
	wantList(t, clx(t, ranked).listedPairs())

	clx(t, "mark work.clx Ann Di none").exits(exitSuccess)
	clx(t, "export work.clx --directed -o work.clx").exits(exitSuccess)
	clx(t, "mark work.clx Ann Di dismissed --note there").exits(exitSuccess)
	wantList(t, clx(t, ranked).listedPairs(), "Di Ann")
	clx(t, "mark work.clx Di Ann dismissed --note back").exits(exitSuccess)
	clx(t, "export work.clx --directed=false -o work.clx").exits(exitSuccess)
	clx(t, "mark work.clx Ann Di open").exits(exitSuccess)
	wantMarks(t, "work.clx", "Ann Di open there | back")
}

func TestACaseIsKnownAndGuardedUnderAnyName(t *testing.T) {
	enterCase(t)
	clx(t, "mark work.clx Ann Di dismissed").exits(exitSuccess)
	writeFile("work.clx.bak", readFile("work.clx"))
	clx(t, "mark work.clx.bak Ed Hal open").exits(exitSuccess)
	clx(t, "export work.clx.bak -m RA -o work.clx.bak").exits(exitSuccess)
	wantMarks(t, "work.clx.bak", "Ann Di dismissed", "Ed Hal open")
	clx(t, "rank calls.csv -o work.clx.bak").exits(exitFailure).says("would lose its marks")
	if os.Symlink("work.clx", "out.csv") != nil {
		t.Skip("this system has no symbolic links")
	}
	for _, line := range []string{"rank calls.csv", "export calls.csv", "export work.clx", "marks work.clx"} {
		clx(t, line+" -o out.csv").exits(exitFailure)
	}
	wantMarks(t, "work.clx", "Ann Di dismissed")
}

func TestACaseNeverNamesAPipe(t *testing.T) {
	enterCase(t)
	writeFile("people.csv", "name,team\nAnn,x\n")
	file := must(os.Open("people.csv"))
	defer func() { _ = file.Close() }()
	descriptor := fmt.Sprint("/dev/fd/", file.Fd())
	if _, err := os.Stat(descriptor); err != nil {
		t.Skip("this system has no /dev/fd")
	}
	for _, flag := range []string{"calls.csv --nodes ", "calls.csv --from @", ""} {
		clx(t, "export "+flag+descriptor+" -o piped.clx").exits(exitFailure).says("save the data as a file")
	}
}

func TestACaseNoticesAChangeInAnyOfItsFiles(t *testing.T) {
	enterCase(t)
	writeFile("people.csv", "name,team\nAnn,x\n")
	clx(t, "export work.clx --nodes people.csv -o work.clx").exits(exitSuccess)
	writeFile("people.csv", "name,team\nAnn,y\n")
	clx(t, "rank work.clx").says("data has changed")
	clx(t, "mark work.clx Ann Di open").exits(exitSuccess)
	if said := clx(t, "rank work.clx").err; strings.Contains(said, "has changed") {
		t.Errorf("after a save: %s", said)
	}
}

// The fixtures were written by the builds that had those versions, and are never rewritten.
func TestSavingAnOlderCaseChangesOnlyItsVersion(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/case1")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	linked := strings.Replace(readFile("work.clx"), `"filter": {`, `"filter": {"linked": true,`, 1)
	writeFile("linked.clx", linked)
	fields := func(path string) map[string]string {
		var raw map[string]json.RawMessage
		if err := json.Unmarshal([]byte(readFile(path)), &raw); err != nil {
			t.Fatal(err)
		}
		words := map[string]string{}
		for field, value := range raw { // in any order
			value = bytes.Replace(value, []byte(`"seed": 1,`), nil, 1) // the default
			parts := strings.FieldsFunc(string(value), func(r rune) bool { return strings.ContainsRune("{},\n ", r) })
			words[field] = strings.Join(slices.Sorted(slices.Values(parts)), " ")
		}
		delete(words, "further")
		return words
	}
	for _, name := range []string{"work.clx", "directed.clx", "linked.clx"} {
		want := fields(name)
		want["clx_case"] = "2"
		clx(t, "export "+name+" -o "+name).exits(exitSuccess)
		if got := fields(name); !maps.Equal(got, want) {
			t.Errorf("%s has\n%v, want\n%v", name, got, want)
		}
	}
	wantMarks(t, "directed.clx", "Ann Bo dismissed two\nlines", "Di Ann confirmed", "Ann Di open Zoë said so")
}
func TestMarksFollowTheirNodesThroughMergedSpellings(t *testing.T) {
	t.Chdir(t.TempDir())
	const rows = "from,to\nann,Bo\nBo,Di\nAnn,Cy\nAnn,Bo\nCy,Di\n"
	const ranked = "rank work.clx -m CN -k 0 --format csv"
	writeFile("calls.csv", rows)
	clx(t, "export calls.csv -m CN -o work.clx").exits(exitSuccess)
	clx(t, "mark work.clx ann Di dismissed --note no").exits(exitSuccess)
	clx(t, "export work.clx --merge-names -o work.clx").exits(exitSuccess)
	for _, data := range []string{rows, rows + strings.Repeat("ANN,Bo\n", 3), strings.ReplaceAll(rows, "ann", "Ann")} {
		writeFile("calls.csv", data)
		wantMarks(t, "work.clx", "ann Di dismissed no")
		wantList(t, clx(t, ranked).listedPairs(), "Bo Cy")
	}
	clx(t, "mark work.clx Ann Di confirmed").exits(exitSuccess)
	wantMarks(t, "work.clx", "ann Di confirmed no")
	clx(t, "mark work.clx Ann Di none").exits(exitSuccess)
	wantMarks(t, "work.clx")
}

func TestMarksThatAMergeBringsTogetherAreAllKept(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("calls.csv", "from,to\nann,Bo\nBo,Di\nAnn,Bo\nAnn,Cy\n")
	clx(t, "export calls.csv -m CN -o work.clx").exits(exitSuccess)
	piped(t, "source,target,mark,note\nann,Di,dismissed,one\nAnn,Di,confirmed,two\nAnn,ann,open,\n",
		"mark work.clx --pairs -").exits(exitSuccess)
	wantMarks(t, "work.clx --data calls.csv", "ann Di dismissed one", "Ann Di confirmed two", "Ann ann open")
	clx(t, "export work.clx --merge-names --format graphml").prints("one | two", "confirmed").
		says("overrules 1 marked pair: ann – Di", "now one node: Ann – ann")
}

func TestACaseOnSeveralFilesMovesWithThem(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("work", 0o700); err != nil {
		t.Fatal(err)
	}
	writeFile("work/calls.csv", calls)
	writeFile("work/met.csv", "place,a,b\nbar,Ann,Hal\n")
	clx(t, "export work/calls.csv --links work/met.csv:source=a,target=b -o work/w.clx").exits(exitSuccess)
	if err := os.Rename("work", "moved"); err != nil {
		t.Fatal(err)
	}
	clx(t, "explain moved/w.clx Ann Hal -m CN").prints("met.csv:2")
	clx(t, "rank moved/w.clx -o moved/met.csv").exits(exitFailure).says("also the input")
	writeFile("moved/met.csv", "place,a,b\nbar,Bo,Hal\n")
	clx(t, "rank moved/w.clx").says("data has changed")
	if err := os.Remove("moved/met.csv"); err != nil {
		t.Fatal(err)
	}
	clx(t, "rank moved/w.clx").exits(exitFailure).says("no longer at", "--links")
}

func TestAnAliasIsMergedUntilItsMarkIsTakenOff(t *testing.T) {
	enterCase(t)
	clx(t, "mark work.clx Gus Cy dismissed --note no").exits(exitSuccess)
	clx(t, "mark work.clx Flo Gus open --note one?").exits(exitSuccess)
	clx(t, "mark work.clx Flo Gus same").exits(exitSuccess)
	wantMarks(t, "work.clx", "Gus Cy dismissed no", "Flo Gus open one? one node", "Flo Gus same")
	if scores := clx(t, "rank work.clx -k 0 --format csv").scores(); scores["CN Cy Flo"] != 0 {
		t.Error("the dismissal did not follow Gus into Flo")
	}
	piped(t, clx(t, "marks work.clx --format csv").out, "mark work.clx --pairs -").exits(exitSuccess)
	clx(t, "mark work.clx Gus Flo none").exits(exitSuccess)
	wantMarks(t, "work.clx", "Gus Cy dismissed no", "Flo Gus open one?")
	if scores := clx(t, "rank work.clx -k 0 --format csv").scores(); scores["CN Cy Flo"] != 1 {
		t.Errorf("after undoing, the scores are %v", scores)
	}
}

func TestAVersionTwoCaseOpensWhole(t *testing.T) {
	const path = "testdata/case2/work.clx"
	clx(t, "marks "+path+" --format csv").prints("one phone,2026-12-25", "Flo,Gus,distinct",
		"Ann,Di,confirmed,seen together,2026-12-25,,", "Ed,Hal,dismissed,,2026-12-25,,met")
	if r := clx(t, "explain "+path+" Ann Hal -m CN").prints("met.csv:2"); strings.Contains(r.err, "has changed") {
		t.Error(r.err)
	}
}

func TestExportingOntoAnotherCaseKeepsTheWorkOfBoth(t *testing.T) {
	enterCase(t)
	clx(t, "export calls.csv -o other.clx").exits(exitSuccess)
	clx(t, "mark other.clx Ann Di open").exits(exitSuccess)
	const edit = `"edits": [{"source": "Bo", "target": "Di", "link": false}], "marks"`
	writeFile("other.clx", strings.Replace(readFile("other.clx"), `"marks"`, edit, 1))
	piped(t, "Di,Ann,dismissed\nEd,Hal,confirmed\n", "mark work.clx --pairs -").exits(exitSuccess)
	clx(t, "export work.clx -o other.clx").exits(exitSuccess)
	wantMarks(t, "other.clx", "Ann Di open", "Ed Hal confirmed")
	clx(t, "rank other.clx").says("1 what-if edit")
}

func TestALinkToACaseLeadsToItsDataAndStaysALink(t *testing.T) {
	enterCase(t)
	if os.Mkdir("desk", 0o700) != nil || os.Symlink("../work.clx", "desk/w.clx") != nil {
		t.Skip("this system has no symbolic links")
	}
	clx(t, "mark desk/w.clx Ann Di open").exits(exitSuccess)
	wantMarks(t, "work.clx", "Ann Di open")
	clx(t, "rank work.clx").exits(exitSuccess)
}
