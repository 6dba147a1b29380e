package tui

import "testing"

// The ends have names that no rule could know, so the first two columns are taken.
const callSheet = "mast,zig,zag,mins\nHill,Ann,Bob,5\nPort,Bob,Cy,7\nMill,Cy,Di,2\nPark,Bob,Di,1\n"

func TestAMisreadFileIsPointedOutAndReadAgain(t *testing.T) {
	a := start(t, Config{}).keys("o", writeFile(t, "calls.csv", callSheet), "enter")
	a.shows("calls.csv · 7 nodes", `Links run from "mast" to "zig"`, "O change")
	a.keys("O", "zi").shows(`calls.csv, line 1: there is no column "zi"`).keys("enter").shows("cannot be read this way")
	a.keys("g", "down", "right", "right", "right").
		shows("4 nodes, 4 links", `from "zig" to "zag"`, "calls.csv · 7 nodes")
	a.keys("down", "mins", "enter").shows("calls.csv · 4 nodes", "Ann – Cy", "•calls.csv 4").lacks("O change")
	load := a.session.Study().Source.Load
	if load.Source != "zig" || load.Target != "3" || !a.session.Study().Network.HasWeights() {
		t.Errorf("read with %+v", load)
	}
	a.keys("tab", "j", "enter").shows("karate ·").keys("k", "enter").shows("calls.csv · 4 nodes")
	a.setting("columns").keys("enter").shows("source zig").keys("ctrl+u", "esc").shows("calls.csv · 4 nodes").
		keys("O").shows("source zig")
}

func TestAFileThatFailsOpensTheForm(t *testing.T) {
	cyrillic := writeFile(t, "ru.csv", "\xc8\xe2\xe0\xed,\xc0\xed\xed\xe0\n\xc0\xed\xed\xe0,\xce\xeb\xe5\xe3\n")
	a := start(t, Config{}).keys("o", cyrillic, "enter").shows("How to read ru.csv", "--encoding", "karate · 34 nodes")
	a.click("encoding").keys("windows-1251").shows("3 nodes, 2 links").keys("enter").shows("ru.csv · 3 nodes", "Иван")

	a.keys("o", "karote", "enter").shows("karate").lacks("How to read")
}

func TestOnlyAFileCanBeReadAgain(t *testing.T) {
	for _, config := range []Config{{}, {Network: "ba"}, {Loaded: awkwardNetwork(t)}} {
		start(t, config).keys("O").shows("Only a file on disk").lacks("columns")
	}
}

func TestReadingAgainAsksBeforeLosingEdits(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "in.csv", "a,b\nb,c\nc,d\n")}).
		keys("a", "O", "enter").shows("You would lose 1 edit")
	a.keys("n").shows("1 edit")
}

func TestTheFormNeverReadsNodesFromTheKeyboard(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "in.csv", "1,2\n2,3\n")}).keys("O", "shift+tab", "shift+tab")
	a.hurry("-", "enter").settle().shows("There is no file - to take")
	a.keys("ctrl+u", writeFile(t, "names.csv", "id,label\n1,Ann\n2,Bob\n3,Cy\n"), "enter").shows("Ann – Cy")
}

func TestTheFormFitsAnyWindowAndShowsNoEscapeCodes(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "in.csv", "from,to,\x1b[2J\n\x1b]0;x\a,東京,1\n東京,b,2\n")}).keys("O")
	for _, step := range []struct{ key, line string }{
		{"\u202e東", "source"}, {"ctrl+u", "source"}, {"shift+tab", "keep conjectural"}, {"right", "keep conjectural"},
		{"up", "nodes"},
	} {
		a.keys(step.key)
		for _, size := range [][2]int{{40, 12}, {60, 16}, {80, 24}, {200, 60}} {
			a.resize(size[0], size[1])
			a.shows("How to read", "▸ "+step.line).checkFrame()
		}
	}
}
