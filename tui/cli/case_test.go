package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// enterCase starts work.clx on the calls of over a minute, which leaves out Di–Ed.
func enterCase(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile("calls.csv", calls)
	clx(t, "export calls.csv --where minutes>1 -m CN -o work.clx").exits(exitSuccess)
}

func TestMarksChangeTheRankings(t *testing.T) {
	enterCase(t)
	const ranked = "rank work.clx -k 0 --format csv"
	if scores := clx(
		t,
		ranked,
	).scores(); scores["CN Ann Di"] != 2 || scores["CN Di Ed"] != 1 ||
		scores["CN Ed Hal"] != 2 {
		t.Fatalf("the case does not read or rank as it was saved: %v", scores)
	}
	clx(t, "mark work.clx Hal Ed dismissed").exits(exitSuccess)
	clx(t, "mark work.clx Ed Di open --note =ask").exits(exitSuccess)
	clx(t, "mark work.clx Ed Ann confirmed").exits(exitSuccess)
	scores := clx(t, ranked).says("1 confirmed pair, 1 dismissed pair, 1 open pair").scores()
	if scores["CN Ed Hal"] != 0 || scores["CN Ann Ed"] != 0 || scores["CN Di Ed"] != 1 || scores["CN Bo Ed"] != 2 {
		t.Errorf("after the marks the scores are %v", scores)
	}
	clx(t, "mark work.clx Di Ed confirmed").exits(exitSuccess)
	clx(t, "mark work.clx Ann Ed none").exits(exitSuccess)
	clx(t, "marks work.clx --format csv").prints("source,target,mark,note,date,status Hal,Ed,dismissed,,2",
		"Di,Ed,confirmed,\"'=ask\",2")
	clx(t, "marks work.clx").prints("CN 1 of 2")
	clx(t, "export work.clx --format graphml").prints("dismissed", "confirmed", "=ask")
	if readFile("calls.csv") != calls || !slices.Equal(filesIn("."), []string{"calls.csv", "work.clx"}) {
		t.Errorf("the data was written, or files were left behind: %q", filesIn("."))
	}
}

func TestACaseSaysWhatItLeavesOutAndNoMore(t *testing.T) {
	enterCase(t)
	clx(t, "rank work.clx --where minutes<9").exits(exitSuccess).says("add --where 'minutes>1'")
	// As if the data had lost its times since Next was chosen.
	writeFile("work.clx", strings.Replace(readFile("work.clx"), `"CN"`, `"CN", "Next"`, 1))
	clx(t, "rank work.clx").exits(exitSuccess).prints("CN").says("Left out Next")
	clx(t, "rank work.clx -m CN,Next").exits(exitFailure)
	if marked := clx(t, "mark work.clx Ann Di open").exits(exitSuccess); marked.err != "" {
		t.Errorf("mark, which has no scoring flags, says %q", marked.err)
	}
}

func TestFlagsComeBeforeWhatACaseSays(t *testing.T) {
	enterCase(t)
	clx(t, "export work.clx --node Hal -o work.clx").exits(exitSuccess)
	wantList(t, clx(t, "rank work.clx --format csv").says("filter is on").listedPairs(), "Hal Ed")
	wantList(t, clx(t, "rank work.clx --no-filter -k 2 --format csv").listedPairs(), "Ann Di", "Ed Hal")
	wantList(t, clx(t, "rank work.clx --node Ann --where minutes>4 -m RA --format csv").listedPairs(),
		"Ann Bo", "Ann Di", "Ann Ed")
}

func TestACaseOutlivesChangesToItsData(t *testing.T) {
	enterCase(t)
	clx(t, "mark work.clx Ann Di dismissed").exits(exitSuccess)
	clx(t, "mark work.clx Ed Hal open --note later").exits(exitSuccess)
	writeFile("calls.csv", strings.ReplaceAll(calls, "Hal", "Ivy")+"Di,Ann,9\n")
	clx(
		t,
		"rank work.clx",
	).says("data has changed", "now links 1 marked pair: Ann – Di (dismissed)", "no longer in the data: Ed – Hal")
	clx(t, "mark work.clx Hal Ed dismissed").exits(exitSuccess)
	clx(t, "marks work.clx").prints("dismissed (now a link)", "dismissed (node gone) later")

	if err := os.Mkdir("moved", 0o700); err != nil || os.Rename("calls.csv", "moved/calls.csv") != nil {
		t.Fatal("cannot move the data")
	}
	clx(
		t,
		"rank work.clx",
	).exits(exitFailure).
		says(`no longer at "calls.csv"`, "clx export work.clx --data FILE -o work.clx")
	clx(t, "marks work.clx").prints("Ann – Di").says("not checked")
	clx(t, "export work.clx --data moved/calls.csv -o work.clx").exits(exitSuccess).says("Kept the 2 marks")
	clx(t, "export work.clx -o moved/copy.clx").exits(exitSuccess)
	t.Chdir(t.TempDir() + "/..")
	clx(t, "marks 001/moved/copy.clx").prints("now a link")
	if saved := readFile("001/moved/copy.clx"); !strings.Contains(saved, `"path": "calls.csv"`) {
		t.Errorf("the path is not relative to the case:\n%s", saved)
	}
}

func TestProgramsOnOneCaseKeepEachOthersMarks(t *testing.T) {
	t.Chdir(t.TempDir())
	clx(t, "export karate -m CN -o work.clx").exits(exitSuccess)
	var programs sync.WaitGroup
	for node := range 16 {
		programs.Go(func() {
			if r := clx(t, fmt.Sprintf("mark work.clx 34 %d open", node+1)); r.status != exitSuccess {
				t.Error(r.err)
			}
		})
	}
	programs.Wait()
	if rows := clx(t, "marks work.clx --format csv").rows(); len(rows) != 1+16 {
		t.Errorf("%d of 16 marks were kept", len(rows)-1)
	}
}

func TestADamagedOrNewerCaseIsLeftAlone(t *testing.T) {
	enterCase(t)
	clx(t, "mark work.clx Ann Di open").exits(exitSuccess)
	whole := readFile("work.clx")
	for content, cause := range map[string]string{
		whole[:len(whole)/2]: "is damaged: line",
		"":                   "is damaged",
		strings.Replace(whole, `"clx_case": 2`, `"clx_case": 3, "more": 1`, 1): "newer clx",
		strings.Replace(whole, `"open"`, `"opne"`, 1):                          `mark 1 is "opne"`,
		strings.Replace(whole, `"marks"`, `"mraks"`, 1):                        `unknown field "mraks"`,
		strings.Replace(whole, `"where"`, `"were"`, 1):                         `no reading option "were"`,
	} {
		writeFile("work.clx", content)
		for _, line := range []string{"rank work.clx", "mark work.clx Ann Ed open", "export calls.csv -o work.clx"} {
			clx(t, line).exits(exitFailure).says(cause)
		}
		if readFile("work.clx") != content {
			t.Errorf("a case that %s was changed", cause)
		}
	}
}

func TestWhatACaseCannotHold(t *testing.T) {
	enterCase(t)
	piped(t, calls, "export - -o piped.clx").exits(exitFailure).says("save the data as a file")
	clx(t, "export calls.csv -m G --each -o each.clx").exits(exitUsage).says("cannot hold --each")
	clx(t, "export calls.csv -m Next -o next.clx").exits(exitFailure).says("Next needs")
	clx(t, "mark calls.csv Ann Di open").exits(exitUsage).says("clx export calls.csv -o work.clx")
	clx(t, "mark work.clx Ann Dee open").exits(exitFailure).says(`no node named "Dee"`)
	clx(t, "mark work.clx Ann Di real").exits(exitUsage).says("confirmed")
	clx(t, "rank calls.csv --data calls.csv").exits(exitUsage).says("is for a case")
	clx(t, "rank work.clx -o calls.csv").exits(exitFailure).says("also the input")
	clx(t, "rank calls.csv -o work.clx").exits(exitFailure).says("would lose its marks")
}

// The fixture is never rewritten: it stands for the cases that users have saved.
func TestAVersionOneCaseOpensWhole(t *testing.T) {
	path := filepath.Join("testdata", "case1", "work.clx")
	clx(t, "marks "+path+" --format csv").
		prints("Ann,Di,confirmed,seen together,, Ed,Hal,dismissed,,, Bo,Ed,open,ask Bo,,")
	// Of Ann's partners only Ed is left, through Cy alone: the edit cut Bo–Di and the reading left out Di–Ed.
	r := clx(t, "rank "+path+" --format csv").says("1 what-if edit")
	if scores := r.scores(); strings.Contains(r.err, "has changed") || len(scores) != 2 || scores["CN Ann Ed"] != 1 {
		t.Errorf("the scores are %v\n%s", scores, r.err)
	}
}
