package tui

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/report"
)

// The figures for karate are those of NetworkX and NumPy.
func TestOpensOnKarateWithResults(t *testing.T) {
	start(t, Config{}).shows("karate · 34 nodes · 78 links", "▸ 1 3 – 34 4.726", "• 1 3 – 34 0.692", "• 1 3 – 34 1.567",
		"G #1 4.726 H #1 0.6922 RA #1 1.567", "6 common neighbours: 9, 10, 14, 28, 29, 33",
		"top 20 shared with G: H 17 · RA 10")
}

func TestAllFivePaperMethodsFitTheSmallWindow(t *testing.T) {
	for _, network := range []string{"karate", "lesmis"} {
		start(t, Config{Network: network, Methods: paperMethods}).
			shows("G conductance", "G pair H J Ad RA").
			keys("2").shows("▸◆ G ▲ H ■ J ▼ Ad ★ RA guess")
	}
}

func TestMergedKeysEachCount(t *testing.T) {
	a := start(t, Config{}).keys("jjjl").shows("▸ 4 2 – 34 0.493", "• 3 2 – 34 3.530")
	a.keys("c").send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("j"), Alt: true})
	a.settle().shows("2 of 100+").lacks("Consensus")
	a.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("q"), Paste: true})
	if a.quitted {
		t.Error("pasted text acted as a key")
	}
}

func TestDetailLocatesAPairBeyondTheLoadedRows(t *testing.T) {
	start(t, Config{Network: "lesmis", Methods: []string{"G", "J"}}).shows("Javert – Marius", "J #254 0.1613")
}

func TestScrollingPastTheEndFetchesMore(t *testing.T) {
	// Karate has 34·33/2 − 78 = 483 unlinked pairs.
	start(t, Config{}).keys("G").shows("100 of 300+").keys("G", "G").shows("483 of 483 ").keys("g").shows("▸ 1 3 – 34")
}

func TestTogglingBackNeedsNoWait(t *testing.T) {
	a := start(t, Config{}).keys("tab", "tab", " ").lacks("G conductance")
	a.hurry(" ").shows("G conductance", "3 – 34 4.726")
}

func TestTheLastMethodStaysOn(t *testing.T) {
	start(t, Config{Methods: []string{"g"}}).keys("tab", "tab", " ").shows("G is the only method", "4.726")
}

func TestARefusalStaysInItsOwnTable(t *testing.T) {
	a := start(t, Config{
		Network: "lesmis", Methods: []string{"H", "RA"}, Options: engine.Options{MaxWalk: engine.InfiniteWalks},
	})
	a.resize(160, 30)
	a.shows("H refused", "▸ 1 Eponine – Gavroche", "0.083")
}

func TestNetworksWithNothingToRankGetASentence(t *testing.T) {
	for want, nodes := range map[string][]string{"is empty": nil, "only one node": {"a"}, "is complete": {"a", "b"}} {
		a := start(t, Config{Loaded: linking(t, "tiny", nodes...), Methods: []string{"G"}}).shows(want)
		for _, key := range []string{"enter", "a", "y"} {
			a.keys(key).shows(app.NoPair)
		}
		for _, key := range []string{"m", "p", "2", "p", "3", "4"} {
			a.keys(key).checkFrame()
		}
	}
}

func TestFindRanksTheNodesOwnCandidates(t *testing.T) {
	a := start(t, Config{Network: "lesmis"}).keys("j", "j")
	// Enter comes before the matches do, as it does from a fast typist.
	a.hurry("/", "napol", "enter").settle().shows("Candidates for Napoleon · 1 link", "1 of 75")
	a.keys("esc").lacks("Candidates").shows("3 of 100+")
	a.keys("/", "zzzz", "enter").shows("No node has a name like that.")
}

func TestStartingOnANodeOrOnLinks(t *testing.T) {
	start(t, Config{Node: "34"}).shows("Candidates for 34 · 17 links", "1 of 16")
	start(t, Config{Linked: true}).shows("Existing links", "▸ 1 33 – 34", "1 of 78")
	a := start(t, Config{Network: "lesmis", Node: "Javret"})
	if a.failure == nil || !strings.Contains(a.failure.Error(), "Javert") {
		t.Errorf("a mistyped node gave %v", a.failure)
	}
}

func TestWhatIfMarksMovesAndUndoes(t *testing.T) {
	a := start(t, Config{Methods: []string{"G"}})
	before := a.screen()
	a.keys("x").shows("3 – 34 is not a link")
	a.keys("a").shows("1 edit", "▸ 1 1 – 34 ↑1 4.165")
	a.keys("e", "a").shows("is already a link").keys("x", "e").shows("2 edits", "↓")
	a.keys("n").shows("Added 3 – 34.", "Cut 33 – 34.").keys("esc", "u").shows("1 edit")
	if a.keys("a", "U", "g"); a.screen() != before {
		t.Errorf("after a reset the screen is\n%s\nnot\n%s", a.screen(), before)
	}
	a.keys("u").shows("no edits to take back")
}

func TestQuickEditsBuildOnOneAnother(t *testing.T) {
	a := start(t, Config{}).hurry("a", "a").shows("already a link").
		hurry("j", "a", "j", "a", "u").settle().shows("2 edits")
	if got := a.session.Study().Network.NumLinks(); got != 80 {
		t.Errorf("%d links, want 80", got)
	}
}

func TestALinkCutAndPutBackKeepsItsWeight(t *testing.T) {
	path := writeFile(t, "w.txt", "s p 10\np t 10\ns q 1\n")
	a := start(t, Config{Network: path, Methods: []string{"G"}, Options: engine.Options{Weighted: true}})
	ps := engine.Pair{A: 0, B: 2} // nodes are numbered in the order of their names
	a.session.Edit(ps.OfKind(engine.NoKind), false)
	a.settle().shows("1 edit", "What if p – s were cut?").lacks("s – t 5")
	a.session.Edit(ps.OfKind(engine.NoKind), true)
	a.settle().shows("2 edits", "s – t 5.000") // two conductances of 10 in series
}

func TestUnsavedEditsAreAskedAbout(t *testing.T) {
	a := start(t, Config{}).keys("a", "q").shows("Quit anyway?").keys("n")
	a.keys("tab", "j", "enter").shows("Switch network anyway?").keys("esc").shows("karate", "1 edit")
	if a.quitted {
		t.Fatal("quit without a yes")
	}
	if a.keys("q", "y"); !a.quitted {
		t.Error("did not quit after a yes")
	}
}

func TestConsensusAndDisagreement(t *testing.T) {
	a := start(t, Config{}).keys("c").shows("Consensus", "pair G H RA spread", "▸ 1 3 – 34 1 1 1 1.0×")
	var spreads []float64
	for _, match := range regexp.MustCompile(`([\d.]+)×`).FindAllStringSubmatch(a.keys("d").screen(), -1) {
		spread, _ := strconv.ParseFloat(match[1], 64)
		spreads = append(spreads, spread)
	}
	slices.Reverse(spreads)
	if a.shows("disagree most"); len(spreads) < 10 || !slices.IsSorted(spreads) || slices.Max(spreads) < 5 {
		t.Errorf("the disputed pairs are out of order: from the last, their spreads are %v", spreads)
	}
	start(t, Config{Methods: []string{"G"}}).keys("c").shows("needs two methods")
}

func TestExplainAndCopy(t *testing.T) {
	a := start(t, Config{}).keys("y")
	if a.copied != "3\t34" {
		t.Errorf("copied %q", a.copied)
	}
	a.keys("enter").shows("Why 3 – 34", "degrees 10 and 17").lacks("still to come").keys(" ", "y")
	for _, method := range engine.Methods() {
		if !strings.Contains(a.copied, report.MethodTitle(method.ID)) {
			t.Errorf("the copied explanation lacks %s:\n%s", method.ID, a.copied)
		}
	}
	if strings.Contains(a.copied, "\x1b") {
		t.Error("styles were copied")
	}
	a.keys("G").lacks("degrees 10 and 17").keys("esc").shows("G conductance")
}

func TestExplainLeavesBlendTillLast(t *testing.T) {
	a := start(t, Config{})
	a.resize(160, 30)
	a.session.Methods().SwitchOn(engine.Blend)
	a.hurry("enter").shows("still to come: RA ", " Blend ─")
}

func TestPicturesFollowTheCursor(t *testing.T) {
	a := start(t, Config{}).keys("m").shows("Map", "[3]", "[34]").keys("j").shows("[1]").lacks("[3]")
	a.keys("p").shows("Score against rank", "◉").keys("esc").lacks("Score against rank")
	a.resize(200, 60)
	a.settle().shows("About").lacks("Score against rank", "Map")

	large := start(t, Config{Network: "ba:n=600,m=2", Methods: []string{"RA"}}).keys("m", "m", "j")
	large.keys("y").shows("Around "+strings.Replace(large.copied, "\t", " – ", 1), "of 600 nodes")
}

// Blend scores only a shortlist of the pairs of a network this large.
func TestShortlistsAreLabelled(t *testing.T) {
	a := start(t, Config{Network: "ws:n=1100,k=2", Methods: []string{engine.Blend}})
	a.resize(200, 60)
	a.settle().shows("╰ shortlist", "1* ", "Blend ranks a shortlist")
}

func TestMouse(t *testing.T) {
	a := start(t, Config{}).click("0.525").shows("▸ 3 1 – 33 0.525")
	a.pointAt("4.726", tea.MouseButtonWheelDown).shows("6 of 100+")
	a.click("○ J").shows("● J").click("lesmis").shows("77 nodes")
	a.click("2 Restore").shows("removed by G").keys("M").shows("mouse is off").click("1 Rank").shows("[2 Restore]")
	a.keys("M", "/").click("1 Rank").shows("[2 Restore]", "Find a node")
}

func TestWithoutColourTheFocusIsStillMarked(t *testing.T) {
	a := launch(t, Config{}, termenv.Ascii).settle().shows("┏ ◆ G conductance", "▸ 1 3 – 34", "• 1 3 – 34")
	if strings.Contains(a.View(), "\x1b") {
		t.Error("the frame is styled")
	}
	a.keys("tab").shows("┏ Networks", "╭ ◆ G conductance").keys("3").shows("[2.26]", "█3.33")
}
