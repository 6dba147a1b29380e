package tui

import "testing"

func TestSavingSaysWhatTheFormatCouldNotHold(t *testing.T) {
	t.Chdir(t.TempDir())
	const graph = `graph { a [team=red]; b [team=blue]; a -- b -- c }`
	config := Config{Network: writeFile(t, "links.dot", graph)}
	a := start(t, config).keys("s", "down", "ctrl+u", "out.net", "enter").
		shows("Saved out.net", "not all of it", "team")
	a.keys("esc", "s", "down", "enter").shows("Saved links-network.graphml").lacks("not all of it")
}
