package tui

import (
	"testing"

	"clx/datasets"
)

const callSheet = "mast,caller,callee,mins\nHill,Ann,Bob,5\nPort,Bob,Cy,7\nMill,Cy,Di,2\nPark,Bob,Di,1\n"

func TestAFileIsReadAgainInAnotherWay(t *testing.T) {
	a := start(t, Config{}).keys("o", writeFile(t, "calls.csv", callSheet), "enter")
	a.shows("calls.csv · 4 nodes", "O change")
	a.keys("O", "mas").shows(`there is no column "mas"`).keys("enter").shows("cannot be read this way")
	a.keys("t", "down", "right", "right").shows("target caller", "7 nodes, 4 links", "calls.csv · 4 nodes")
	a.keys("down", "mins", "enter").shows("calls.csv · 7 nodes", "•calls.csv 7")
	load := a.session.Study().Source.Load
	if load.Source != "mast" || load.Target != "caller" || !a.session.Study().Network.HasWeights() {
		t.Errorf("read with %+v", load)
	}
	a.keys("tab", "G", "enter", "enter").shows("karate ·").keys("g", "enter").shows("calls.csv · 7 nodes")
	a.setting("columns").keys("enter").shows("source mast").keys("ctrl+u", "esc").shows("calls.csv · 7 nodes").
		keys("O").shows("source mast")
}

func TestAQuestionOpensTheFormOnItsBestAnswer(t *testing.T) {
	const dated = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 paid \"01/02/2024\" ] ]"
	a := start(t, Config{Network: writeFile(t, "in.gml", dated), Load: datasets.Options{Time: "paid"}})
	a.shows("How to read in.gml", "1 of 2, the likeliest", "2 nodes, 1 link", "the day or the month")
	a.keys("right").shows("2 of 2").keys("enter").shows("in.gml · 2 nodes")
	network := a.session.Study().Network
	if first, _ := network.Span(); network.FormatTime(first) != "2024-01-02" {
		t.Errorf("the second answer gave %s", network.FormatTime(first))
	}
}

func TestEachConditionGetsALine(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "in.net", "*Vertices 4\n*Edges\n1 2 1\n2 3 2\n3 4 3\n")}).keys("O")
	a.lacks("source").click("where").keys("weight>1").shows("4 nodes, 2 links")
	a.keys("down", "weight<3").shows("4 nodes, 1 link").keys("up", "ctrl+u", "enter").shows("4 nodes · 2 links")
}

func TestAFileThatFailsOpensTheForm(t *testing.T) {
	cyrillic := writeFile(t, "ru.csv", "\xc8\xe2\xe0\xed,\xc0\xed\xed\xe0\n\xc0\xed\xed\xe0,\xce\xeb\xe5\xe3\n")
	a := start(t, Config{}).keys("o", cyrillic, "enter").shows("How to read ru.csv", "[encoding]", "karate · 34 nodes")
	a.keys("shift+tab", "shift+tab", "windows-1251").
		shows("3 nodes, 2 links").
		keys("enter").
		shows("ru.csv · 3 nodes", "Иван")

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
	a := start(t, Config{Network: writeFile(t, "in.csv", "1,2\n2,3\n")}).keys("O")
	a.resize(100, 50)
	a.click("nodes   ")
	a.hurry("-", "enter").settle().shows("There is no file - to take")
	a.keys("ctrl+u", writeFile(t, "names.csv", "id,label\n1,Ann\n2,Bob\n3,Cy\n"), "enter").shows("Ann – Cy")
}

func TestTheFormFitsAnyWindowAndShowsNoEscapeCodes(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "in.csv", "from,to,\x1b[2J\n\x1b]0;x\a,東京,1\n東京,b,2\n")}).keys("O")
	for _, step := range []struct{ key, line string }{
		{"\u202e東", "source"}, {"ctrl+u", "source"}, {"shift+tab", "keep conjectural"}, {"right", "keep conjectural"},
		{"up", "encoding"},
	} {
		a.keys(step.key)
		for _, size := range [][2]int{{40, 12}, {60, 16}, {80, 24}, {200, 60}} {
			a.resize(size[0], size[1])
			a.shows("How to read", "▸ "+step.line).checkFrame()
		}
	}
}

func TestGuessedColumnsAreShownAsSentences(t *testing.T) {
	const bare = "13/01/2024,Ann,Bo\n13/01/2024,Ann,Bo\n03/01/2024,Bo,Cy\n04/01/2024,Cy,Ann\n05/01/2024,Cy,Di\n"
	a := start(t, Config{Network: writeFile(t, "bare.csv", bare)})
	a.shows("Are these links of bare.csv?", "Ann → Bo, 13 Jan 2024", "Bo → Cy, 3 Jan 2024", "Cy → Ann, 4 Jan 2024")
	a.lacks("Cy → Di").checkFrame()
	a.keys("enter").lacks("Are these links").shows("4 nodes")

	a.keys("o", writeFile(t, "paid.txt", "Ann pays Bo 120.5\nBo pays Cy 3\n"), "enter")
	a.shows("Ann → Bo, pays, 120.50", "Bo → Cy, pays, 3")
	a.keys("O").shows("How to read paid.txt", "Ann → Bo, pays").keys("enter").lacks("Are these links")

	for _, plain := range []string{callSheet, "Ann Bo\nBo Cy\n", "Ann Bo 2\nBo Cy 3\n"} {
		a.keys("o", writeFile(t, "plain.csv", plain), "enter").shows("plain.csv").lacks("Are these links")
	}
}
