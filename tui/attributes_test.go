package tui

import (
	"testing"

	"clx/datasets"
)

func TestTheAttributesSettingChoosesWhatAlikeCompares(t *testing.T) {
	const people = "id,team,age,degree\nAnn,red,20,1\nBo,blue,30,2\nCy,red,60,2\nDi,blue,21,1\n"
	a := start(t, Config{
		Network: writeFile(t, "in.txt", "Ann Bo\nBo Cy\nCy Di\n"), Methods: []string{"Alike"},
		Load: datasets.Options{NodeTable: writeFile(t, "people.csv", people)},
	})
	chosen := func(want string) {
		t.Helper()
		if got := a.session.Study().Options.Attributes; got != want {
			t.Errorf("the attributes are %q, want %q", got, want)
		}
	}
	a.resize(160, 50)
	a.settle().shows("1 of 3").setting("attributes").shows("attributes no").keys("right")
	chosen("all")
	a.keys("right").shows("attributes team", "1 of 2") // Ann and Di are in different teams
	a.keys("enter", "ctrl+u", "agee", "enter").shows(`no attribute named "agee"`)
	chosen("team")
	a.keys("esc").setting("attributes").keys("enter", "ctrl+u", "age, degree", "enter")
	chosen("age, degree")
	a.setting("attributes").keys("enter", "ctrl+u", "none", "enter").checkFrame()
	chosen("")
}

func TestTheAttributesSettingNeedsUsableOnes(t *testing.T) {
	a := start(t, Config{
		Network: writeFile(t, "in.txt", "Ann Bo\nBo Cy\n"),
		Load:    datasets.Options{NodeTable: writeFile(t, "layout.csv", "id,x\nAnn,1\nBo,2\nCy,4\n")},
	})
	a.resize(160, 60)
	a.settle().shows("H α").lacks("attributes", "Alike")
}
