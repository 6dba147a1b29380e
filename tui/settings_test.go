package tui

import "testing"

// A ring of four: opposite nodes have H = 1/6 at α = 0.25, and the sum diverges from α = 0.5.
func TestWalkSettingsChangeInPlace(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "ring.txt", "a b\nb c\nc d\nd a\n"), Methods: []string{"H"}})
	a.setting("H α").keys("enter", "0,25", "enter")
	a.setting("H p").keys("enter", "inf", "enter").shows("H p ∞", "H =1 0.1667")
	a.setting("H α").keys("enter", "quick", "enter").shows("is not a positive number").
		keys("ctrl+u", "0.6", "enter").shows("0.5").lacks("0.1667")
	a.keys("enter", "9", "esc").shows("H α 0.6")
	if a.quitted {
		t.Error("a typed q acted as a key")
	}
}

func TestArrowsComeBackToTheDefaultAlpha(t *testing.T) {
	start(t, Config{}).setting("H α").keys("right").shows("H α 0.15 ").keys("left").shows("H α 0.1353").
		hurry("left", "left").settle().shows("H α 0.07")
}

func TestWeightsSwitch(t *testing.T) {
	a := start(t, Config{Network: writeFile(t, "w.txt", "s p 10\np t 10\ns q 1\nq u 1\n"), Methods: []string{"G"}})
	a.shows("weights, which are ignored").setting("weights").keys(" ").shows("s – t 5")
	a.keys("esc", "o", "karate", "enter").shows("34 nodes").lacks("weights")
}

func TestGeneratorParametersChangeInPlace(t *testing.T) {
	a := start(t, Config{Network: "ba", Methods: []string{"RA"}})
	a.resize(120, 30)
	a.setting("ba m").hurry("right", "right").settle().shows("ba:n=100,m=5,seed=1")
	a.setting("ba n").keys("enter", "1,000", "enter").shows("1,000 nodes")
	a.keys("enter", "2", "enter").shows("The network is unchanged", "1,000 nodes")
	start(t, Config{Network: "er:n=30,p=0.2"}).setting("er p").keys("right").shows("er p 0.3")
}
