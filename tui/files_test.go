package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"clx/datasets"
)

func TestPickerBrowsesAndTheNotesSayHowAFileWasRead(t *testing.T) {
	path := writeFile(t, "calls.csv", "from,to\na,m\nm,b\nm,m\n")
	t.Chdir(filepath.Dir(filepath.Dir(path)))
	a := start(t, Config{}).keys("o", filepath.Base(filepath.Dir(path)), "enter").shows("calls.csv", "20 B")
	a.keys("CAL", "enter").shows("calls.csv · 3 nodes", "•calls.csv").keys("n").shows("commas", "loop")
	a.keys("n", "tab", "G", "enter", "enter").shows("karate · 34 nodes")
	a.keys("g", "enter").shows("calls.csv · 3 nodes")
	a.keys("o", "ws:n=30", "enter").shows("30 nodes")
}

func TestALoadErrorLeavesTheNetwork(t *testing.T) {
	a := start(t, Config{}).keys("o", writeFile(t, "bad.json", "{\"nodes\": ["), "enter").
		shows("The network is unchanged", "bad.json")
	a.keys("esc").shows("karate · 34 nodes", "▸ 1 3 – 34")
	a.keys("o", "/no/such/folder/").shows("/no/such/folder/").lacks("parent folder")
}

func TestAFirstNetworkThatFailsEndsTheApp(t *testing.T) {
	if a := start(t, Config{Network: "karote"}); a.failure == nil || !strings.Contains(a.failure.Error(), "karate") {
		t.Errorf("the failure is %v", a.failure)
	}
}

func TestEveryViewSavesItsTable(t *testing.T) {
	t.Chdir(t.TempDir())
	a := start(t, Config{}).withoutBlend()
	for _, c := range []struct {
		keys       []string
		file, want string
	}{
		{nil, "karate-rankings.csv", "G,1,3,34,4.72"},
		{[]string{"c"}, "karate-consensus.csv", "consensus,1,3,34"},
		{[]string{"2"}, "karate-restoration.csv", "10,28,6,"},
		{[]string{"3"}, "karate-matrix.csv", "G,G,2.25"},
		{[]string{"4"}, "karate-evaluation.csv", "RA,0."},
		{[]string{"1", "enter"}, "karate-explanation.txt", "6 common neighbours"},
	} {
		a.keys(c.keys...).keys("s", "enter").shows("Saved " + c.file)
		if got := readFile(t, c.file); !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %q:\n%s", c.file, c.want, got)
		}
	}
}

func TestUnfinishedResultsAreNotSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	start(t, Config{}).hurry("3", "s", "enter").shows("not all in yet")
}

func TestSavingTheNetworkKeepsItsEdits(t *testing.T) {
	t.Chdir(t.TempDir())
	a := start(t, Config{}).keys("a", "s", "up", "up", "enter").shows("Saved karate-map.svg")
	if !strings.Contains(readFile(t, "karate-map.svg"), "<svg") {
		t.Error("the map is no SVG")
	}
	a.keys("q").shows("Quit anyway?").keys("n", "s", "down", "ctrl+u", "edited.what", "enter").shows(".graphml").
		lacks("Saved")
	a.keys("ctrl+u", "edited.gml", "enter").shows("Saved edited.gml")
	network, err := datasets.Load(t.Context(), "edited.gml", datasets.Options{})
	if err != nil || network.NumLinks() != 79 {
		t.Errorf("the saved network does not have 79 links (%v)", err)
	}
	if a.keys("q"); !a.quitted {
		t.Error("asked about edits that are saved")
	}
}

func TestSaveAsksBeforeOverwritingAndSparesTheInput(t *testing.T) {
	const links = "a,b\nb,c\n"
	input, other := writeFile(t, "in.csv", links), writeFile(t, "other.csv", "precious")
	a := start(t, Config{Network: input}).keys("s", "ctrl+u", other, "enter").shows("The file exists").keys("n")
	if readFile(t, other) != "precious" {
		t.Fatal("overwritten after a no")
	}
	if a.keys("enter", "y"); !strings.HasPrefix(readFile(t, other), "method,rank") {
		t.Error("not overwritten after a yes")
	}
	names := []string{input}
	if alias := filepath.Join(t.TempDir(), "alias.csv"); os.Symlink(input, alias) == nil {
		names = append(names, alias)
	}
	a.keys("tab", "G", "enter", "enter").shows("karate ·").keys("s")
	for _, name := range names {
		a.keys("ctrl+u", name, "enter").shows("inputs are never overwritten")
	}
	if readFile(t, input) != links {
		t.Error("the input has changed")
	}
	a.keys("ctrl+u", filepath.Join(t.TempDir(), "missing", "x.csv"), "enter").shows("╭ Save").lacks("Saved")
}

func TestOnePersonsMapIsSavedUnderTheirName(t *testing.T) {
	t.Chdir(t.TempDir())
	start(t, Config{Network: "lesmis"}).keys("/", "Javert", "enter", "m").shows("s save").
		keys("s", "enter").shows("Saved lesmis-Javert-G-map.svg")
	svg := readFile(t, "lesmis-Javert-G-map.svg")
	arcs := strings.Count(svg, ": G rank ")
	if arcs != 10 || strings.Contains(svg, "RA rank") || !strings.Contains(svg, "is one of Javert") {
		t.Errorf("the map has %d arcs of G:\n%s", arcs, svg)
	}
}
