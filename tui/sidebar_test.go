package tui

import (
	"regexp"
	"testing"
)

func TestEveryMethodsIDIsShownWhole(t *testing.T) {
	a := start(t, Config{Methods: []string{"RA"}})
	for _, width := range []int{80, 160} {
		a.resize(width, 50)
		for _, method := range a.settle().session.Methods().All() {
			if !regexp.MustCompile(`[●○] ` + method.ID + `[ │]`).MatchString(a.screen()) {
				t.Errorf("at %d columns %s is not shown whole:\n%s", width, method.ID, a.screen())
			}
		}
	}
}
