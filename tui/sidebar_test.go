package tui

import (
	"regexp"
	"testing"
)

func TestFurtherMethodsAreOneStepAway(t *testing.T) {
	a := start(t, Config{Methods: []string{"RA", "Cos"}})
	a.resize(80, 30)
	a.shows("○ G", "○ Blend", "● Cos", "more…").lacks("Katz")
	a.keys("tab", "tab", "G", "k", " ").shows("▸○ Cos").keys("j", "enter").lacks("more…")
	for _, width := range []int{80, 160} {
		a.resize(width, 50)
		for _, method := range a.settle().session.Methods().All() {
			if !regexp.MustCompile(`[●○] ` + method.ID + `[ │]`).MatchString(a.screen()) {
				t.Errorf("at %d columns %s is not shown whole:\n%s", width, method.ID, a.screen())
			}
		}
	}
	a.shows("● RA resource allocation").click("fewer").lacks("Katz")
}

func TestExamplesFoldAwayWhileTheUsersFileIsOpen(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "mine.txt", "a b\nb c\n")})
	a.shows("•mine.txt", "open a file…", "examples…").lacks("karate")
	a.click("examples…").click("karate").shows("34 nodes").lacks("examples…")
	a.keys("g", "enter").shows("3 nodes", "examples…")
}
