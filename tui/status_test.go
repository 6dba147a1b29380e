package tui

import (
	"strings"
	"testing"
)

func (a *driver) status() string { return strings.Split(a.screen(), "\n")[a.height-2] }

func TestANoteThatWasSeenDoesNotReturn(t *testing.T) {
	a := start(t, Config{Network: "lesmis"})
	first := a.status()
	if a.shows("n notes (2)").keys("j", "l", "h"); a.status() != first {
		t.Errorf("moving the cursor left no time to read %q", first)
	}
	a.keys("y", "j").shows("The network has weights", "n notes (1)")
	if a.keys("a", "j"); strings.TrimSpace(a.status()) != "" { // the edit changes a figure in the first note
		t.Errorf("the status line reads %q", a.status())
	}
	a.keys("u", "n").shows("The network has weights").keys("esc")

	a.session.SwitchTo(a.session.SourceFor("lesmis"))
	a.settle().shows("n notes (2)").keys("n", "esc").lacks("n notes")
}
