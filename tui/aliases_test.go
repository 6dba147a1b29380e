package tui

import (
	"path/filepath"
	"testing"
)

func TestAliasesAreAnsweredInTheApp(t *testing.T) {
	const calls = "caller,callee\nAnn Lund,Bo Berg\nLund Ann,Cy Holm\nBo Berg,Cy Holm\nCy Holm,Di Falk\nD. Falk,Bo Berg\n"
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
