package tui

import (
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"clx/datasets"
)

// tutorialConfig opens the tutorial's network, which has attributes, times and a direction, in a folder of its own.
func tutorialConfig(t *testing.T) Config {
	links, firms := readFile(t, "../docs/tutorial/payments.csv"), readFile(t, "../docs/tutorial/firms.csv")
	return Config{
		Network: writeFile(t, "payments.csv", links), Show: []string{"sector"},
		Load: datasets.Options{NodeTable: writeFile(t, "firms.csv", firms)},
	}
}

func TestTheMapHasTheAttributeAndTheMarksOnScreenAndSaved(t *testing.T) {
	config := tutorialConfig(t)
	t.Chdir(t.TempDir())
	a := start(t, config)
	a.resize(160, 45)
	a.keys("m").shows("sector: ")
	a.keys("m").shows("sector: ● supplier ■ builder ▲ finance ◆ consultant").lacks("confirmed")
	a.keys("C", "esc", "D", "N", "ask the bank", "enter").shows("✓ confirmed ✗ dismissed ? open")
	a.keys("s", "ctrl+u", "map.svg", "enter")
	for _, want := range []string{">sector<", ">consultant<", "marked as dismissed", "open: ask the bank"} {
		if !strings.Contains(readFile(t, "map.svg"), want) {
			t.Errorf("the saved map lacks %q", want)
		}
	}
}

func TestTheMapZoomsPansAndFollowsTheCursor(t *testing.T) {
	a := start(t, Config{Network: "lesmis"})
	a.keys("H").shows("once it is zoomed in").keys("Z").shows("not zoomed in")
	a.keys("z", "z", "z").shows("zoom 3.4×", "[Javert]", "[Marius]")
	a.keys(strings.Repeat("K", 20)).shows("edge of the map").lacks("[Javert]")
	a.keys("down").shows("zoom 3.4×", "[Eponine]").keys("Z").shows("zoom 2.2×")
	a.keys("esc", "m").shows("Map").lacks("zoom 2")
}

func TestWithoutColourConjecturesAreDrawnInAnotherCharacter(t *testing.T) {
	launch(t, Config{}, termenv.Ascii).settle().keys("m", "m").shows("++ conjectural")
}

func TestCountsHaveNoDecimals(t *testing.T) {
	a := start(t, Config{Methods: []string{"CN"}}).shows("CN #1 6 ").lacks("6.000")
	a.resize(100, 60)
	a.keys("enter").shows("CN common neighbours 6 1")
}

func TestAMethodHasOneColourAndSymbolInEveryView(t *testing.T) {
	// Without G and H, a colour or a symbol that went by position would be G's.
	const orange = "\x1b[38;2;215;95;0m"
	a := launch(t, Config{Network: "florentine", Methods: []string{"H"}}, termenv.TrueColor).settle()
	a.resize(130, 45)
	for _, view := range []string{"1", "2", "4"} {
		frame := a.withoutBlend().keys(view, "p").View()
		if strings.Count(frame, orange+"▲ H") < 1 || strings.Count(frame, "▲ H") < 2 || strings.Contains(frame, "◆") {
			t.Errorf("in view %s H is not an orange ▲ in both table and plot:\n%s", view, frame)
		}
	}
}

func TestTheStatusLineLeadsWithWhatMatters(t *testing.T) {
	start(t, Config{Network: "lesmis"}).shows("H favours hubs here: press A").keys("A").shows("H α auto").
		keys("n").shows("H's α is 0.0416").keys("esc", "A").shows("H α 0.1353")
	start(t, tutorialConfig(t)).keys("down").shows("The links have a direction, which is ignored")
}
