package tui

import (
	"path/filepath"
	"strings"
	"testing"

	"clx/datasets"
	"clx/tui/internal/study"
)

func TestAliasesAreAnsweredInTheApp(t *testing.T) {
	const calls = "caller,callee\nAnn Lund,Bo Berg\nLund Ann,Cy Holm\nBo Berg,Cy Holm\n" +
		"Cy Holm,Di Falk\nD. Falk,Bo Berg\n"
	t.Chdir(filepath.Dir(writeFile(t, "calls.csv", calls)))
	a := start(t, Config{Network: "calls.csv", Methods: []string{"CN"}}).keys("S", "enter", "6")
	a.shows("Ann Lund Lund Ann", "word order", "Di Falk D. Falk", "1 of 2").checkFrame()
	a.keys("right", "C").shows("Made Ann Lund part of Lund Ann", "1 of 1").lacks("word order")
	if nodes := a.session.Study().Network.NumNodes(); nodes != 5 {
		t.Errorf("%d nodes are left of 6", nodes)
	}
	a.keys("D").shows("No two names are alike")
	wantMarks(t, "Lund Ann – Ann Lund same", "Di Falk – D. Falk distinct")
	a.keys("C").shows("no pair under the cursor")
	a.keys("u", "u").shows("word order", "1 of 2")
	wantMarks(t)
	start(t, Config{Network: "karate"}).lacks("Aliases").keys("6").shows("no names to compare")
}

// onLine moves the reading form's cursor down to a line.
func (a *driver) onLine(label string) *driver {
	a.keys("pgup", "pgup", "pgup")
	for range 30 {
		if strings.Contains(squeezed(a.screen()), "▸"+label) || strings.Contains(squeezed(a.screen()), "▸ "+label) {
			break
		}
		a.keys("down")
	}
	return a
}

func TestAPipesConditionsChangeWithoutItsText(t *testing.T) {
	source := study.Source{Spec: "-", Load: datasets.Options{Stdin: strings.NewReader(smallCalls)}}
	recipe := study.Recipe{Source: source, Methods: study.MethodChoice{IDs: []string{"CN"}}, ListsPairs: true}
	a := start(t, Config{Recipe: &recipe}).keys("D", "esc", "O")
	a.onLine("where").keys("callee!=Ed").shows("4 nodes, 5 links").keys("enter")
	if s := a.session.Study(); s.Network.NumNodes() != 4 || len(s.Marks) != 1 {
		t.Errorf("%d nodes and %d marks are left", s.Network.NumNodes(), len(s.Marks))
	}
	a.keys("O").onLine("source").keys("callee").shows("cannot be read again")
}

func TestAFurtherFileIsAddedInTheForm(t *testing.T) {
	a := startOnCalls(t)
	visits := writeFile(t, "visits.csv", "source,target\nAnn,Ivy\n")
	a.keys("O").onLine("links").keys("-").shows("no file - to take more links").keys("backspace", visits, "enter")
	if net := a.session.Study().Network; net.NumKinds() != 2 || net.NumNodes() != 6 {
		t.Errorf("%d kinds among %d nodes", net.NumKinds(), net.NumNodes())
	}
}
