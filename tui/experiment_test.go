package tui

import (
	"fmt"
	"strings"
	"testing"

	"github.com/muesli/termenv"
)

// The paper's Table A1: karate, with ten links removed and restored by G.
func TestRestoreShowsThePapersCase(t *testing.T) {
	a := start(t, Config{}).keys("2").shows("10 links removed by G", "links needed m⁺ 28", "found K 6", "found η 0.600",
		"▸33 – 34 1", "guessing would need 449.1")
	a.keys("l").shows("H must create 102 links")
	a.keys("tab").shows("33–34 ✓ 5.166").keys("p").shows("Links recovered against links created")
	a.keys("esc", "enter").shows("Why 33 – 34 in the damaged network", "not linked")
}

func TestRestoresListsFetchMore(t *testing.T) {
	start(t, Config{}).keys("2", "tab", "G").shows("100 of 300+", "links needed m⁺ 28").
		keys("G", "G").shows("493 of 493 ")
}

func TestRestoreRerunsWhenItsCaseChanges(t *testing.T) {
	a := start(t, Config{}).keys("2").hurry("-", "-", "-", "-", "-", "]").settle().shows("5 links removed by H")
	a.keys("[", "[").shows("5 links removed at random")
	a.setting("create").keys("enter", "40", "enter").shows("Creating 40 links")
	a.setting("m").keys("enter", "79", "enter").shows("from 1 to 78").
		keys("ctrl+u", "78", "enter").shows("78 links removed")
	a.keys("+").shows("from 1 to 78")
}

func TestMatrixFillsRunByRunAndOpensACase(t *testing.T) {
	a := start(t, Config{Network: "ba:n=40,m=2"})
	a.withMatrixRuns(3)
	a.hurry("3")
	seen := map[string]bool{}
	for a.lanes.Busy() {
		a.send(a.next())
		for run := 1; run <= 2; run++ {
			if label := fmt.Sprintf("run %d of 3 ╯", run); strings.Contains(a.screen(), label) {
				seen[label] = true
			}
		}
	}
	if len(seen) != 2 {
		t.Errorf("of the partial results, only %v were shown", seen)
	}
	a.shows("3 runs", "G H J Ad RA", "±").keys("j", "l", "l", "-").shows("9 links removed by H, restored by J")
	a.keys("enter").shows("[2 Restore]", "9 links removed by H", "▸■ J")
}

func TestMatrixAgreesWithRestore(t *testing.T) {
	a := start(t, Config{}).keys("3").shows("[2.26]", "[0.60]", "1 run").keys("y")
	if !strings.Contains(a.copied, "Q = 2.26") {
		t.Errorf("copied %q", a.copied)
	}
}

func TestEvaluateHandsItsWinnerToRank(t *testing.T) {
	a := start(t, Config{Network: "lesmis", Methods: []string{"J", "RA"}}).withoutBlend()
	a.hurry("4", "w").shows("no verdict until")
	a.settle().keys("j").shows("25 hidden links", "10 runs", "RA is the best method here", "w rank by RA")
	a.keys("p").shows("true positive rate", "pairs taken").keys("w").shows("[1 Rank]", "shared with RA")
}

func TestEvaluateTriesEveryMethodOnlyOnSmallNetworks(t *testing.T) {
	for network, want := range map[string]string{"karate": "yes", "ba:n=600,m=2": "no"} {
		a := start(t, Config{Network: network, Methods: []string{"RA"}})
		if got := a.settingOf("Evaluate", "try all").Value; got != want {
			t.Errorf("for %s, try all is %s", network, got)
		}
	}
	a := start(t, Config{Network: "florentine", Methods: []string{"RA"}})
	if err := a.settingOf("Evaluate", "runs").Parse("1"); err != nil {
		t.Fatal(err)
	}
	a.resize(100, 40)
	a.keys("4").shows("○ ► Katz 0.").withoutBlend().keys("j").shows("● ★ RA 0.").lacks("Katz 0.")
}

func TestTheAppTakesAsManyRunsAsTheCommands(t *testing.T) {
	a := start(t, Config{Network: "ba:n=20"})
	for _, view := range []string{"Matrix", "Evaluate"} {
		runs := a.settingOf(view, "runs")
		if runs.Parse("100,000") != nil || runs.Parse("100,001") == nil {
			t.Errorf("the most runs of %s is not 100,000", view)
		}
	}
}

func TestEvaluateSaysWhenNothingBeatsChance(t *testing.T) {
	start(t, Config{Network: "er:n=60,p=0.1", Methods: []string{"RA"}}).withoutBlend().
		keys("4").shows("Nothing beats chance").keys("w").shows("no winner")
}

func TestEvaluateAgainstATruthFile(t *testing.T) {
	truth := writeFile(t, "later.txt", "3 34\n1 34\n")
	a := start(t, Config{}).withoutBlend().keys("4", "+").shows("hide 15%")
	a.setting("truth file").keys("enter", truth, "enter").shows("2 links of later.txt to find")
	a.keys("s", "ctrl+u", truth, "enter").shows("inputs are never overwritten")
}

// In a complete network every unlinked pair is a removed link, so guessing is as good as any method.
func TestCellsNoBetterThanGuessingAreNotShaded(t *testing.T) {
	a := launch(t, Config{Network: "er:n=8,p=1"}, termenv.Ascii).settle().keys("3")
	a.shows("Quality Q", "1.00").lacks("░", "▒", "▓", "█")
}
