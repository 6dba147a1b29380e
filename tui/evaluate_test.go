package tui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"clx/engine"
	"clx/tui/internal/work"
)

// untilShown applies the lanes' events one by one, and stops as soon as the screen has some text.
func (a *driver) untilShown(wanted string) *driver {
	a.t.Helper()
	for !strings.Contains(squeezed(a.screen()), wanted) && a.lanes.Busy() {
		a.send(a.next())
	}
	return a.shows(wanted)
}

// nextResult waits for the main lane's next result, without applying it.
func (a *driver) nextResult() work.Event {
	for {
		e := a.next()
		if e.Lane == a.lanes.Of(work.Results) && e.Kind == engine.Produced && !e.Stale() {
			return e
		}
		a.send(e)
	}
}

func TestEvaluateShowsRowsAsTheyFinishAndTogglingRestartsNothing(t *testing.T) {
	config := Config{Network: "lesmis", Methods: []string{"G", "RA", "Katz"}, Options: engine.Options{Threads: 1}}
	a := start(t, config).withoutBlend().hurry("4")
	a.untilShown("RA 0.").shows("G to come", "Katz to come", "run 1 of 10", "Verdict so far")
	running := a.nextResult()
	a.hurry("end", " ").lacks("Katz to come")
	if running.Stale() {
		t.Error("turning Katz off restarted the evaluation")
	}
	a.send(running)
	a.settle().shows("G 0.", "10 runs").lacks("Katz 0.", "so far")
	// After the end, the finished runs are kept: the first news of another task already has all ten.
	a.hurry("end", " ").send(a.nextResult())
	a.shows("RA 0.", "10 runs").lacks("G 0.")
}

func TestEvaluatePlotsTheCalibrationOfChances(t *testing.T) {
	a := start(t, Config{Network: "florentine", Methods: []string{"RA"}}).withoutBlend()
	a.keys("4", "p").lacks("promised")
	a = start(t, Config{Network: "florentine", Methods: []string{"Blend"}}).withoutBlend()
	if err := a.settingOf("Evaluate", "runs").Parse("1"); err != nil {
		t.Fatal(err)
	}
	a.keys("4").shows("too few links to judge").keys("p").shows("hits promised", "as promised")
}

func TestEvaluateOffersTheFutureOnlyWhereThereAreTimes(t *testing.T) {
	start(t, Config{Methods: []string{"RA"}}).withoutBlend().keys("4").shows("hide 10%").lacks("future")
	// A path of 41 nodes comes first, and then ten of its triangles close.
	var gml strings.Builder
	for i := range 41 {
		fmt.Fprintf(&gml, "node [ id %d ]\n", i)
	}
	for i := range 40 {
		fmt.Fprintf(&gml, "edge [ source %d target %d year %d ]\n", i, i+1, 1960+i)
	}
	for i := range 10 {
		fmt.Fprintf(&gml, "edge [ source %d target %d year %d ]\n", 4*i, 4*i+2, 2000+i)
	}
	a := start(t, Config{Network: writeFile(t, "years.gml", "graph [\n"+gml.String()+"]"), Methods: []string{"CN"}})
	a.withoutBlend().keys("4").shows("5 hidden links").setting("future").keys("enter")
	a.shows("10 future links to find", "about the future", "hide last 20%", "1 run").lacks("truth file")
}

func TestEvaluateJudgesEachNodesListBesideAnotherToolsScores(t *testing.T) {
	a := start(t, Config{Methods: []string{"RA"}}).withoutBlend().keys("4").shows("How well do the methods find")
	a.setting("each node").keys("enter").shows("node by node?", "MRR", "top 20").lacks("AUC")
	a.setting("truth file").keys("enter", writeFile(t, "later.txt", "3 34\n1 34\n"), "enter")
	scores := writeFile(t, "mine.csv", "source,target,score\n3,34,2\n1,34,2\n1,17,3\n1,nobody,4\n")
	a.setting("scores file").keys("enter", scores, "enter").shows("mine 0.875")
	a.setting("known file").keys("enter", writeFile(t, "valid.txt", "1 17\n"), "enter").shows("mine 1.000")
	a.keys("n", "end").shows("nobody")
}

func TestEvaluateSavesItsCurvesAndSplits(t *testing.T) {
	folder := t.TempDir()
	a := start(t, Config{Methods: []string{"RA"}}).withoutBlend().keys("4")
	a.keys("s", "ctrl+u", filepath.Join(folder, "c.svg"), "enter").shows("Saved")
	a.keys("s", "down", "down").shows("Name a folder").keys("ctrl+u", filepath.Join(folder, "s"), "enter")
	for name, want := range map[string]string{"c.svg": "<polyline", "s/10.hidden.csv": "source,target\n"} {
		if content, err := os.ReadFile(filepath.Join(folder, name)); !strings.Contains(string(content), want) {
			t.Errorf("%s holds no %q (%v)", name, want, err)
		}
	}
}
