package tui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/study"
)

// Ann–Di has two common neighbours, and Bo–Ed and Cy–Ed have one.
const smallCalls = "caller,callee\nAnn,Bo\nAnn,Cy\nBo,Cy\nBo,Di\nCy,Di\nDi,Ed\n"

func startOnCalls(t *testing.T) *driver {
	t.Chdir(filepath.Dir(writeFile(t, "calls.csv", smallCalls)))
	return start(t, Config{Network: "calls.csv", Methods: []string{"CN", "RA"}})
}

func wantMarks(t *testing.T, want ...string) {
	t.Helper()
	saved, err := casefile.Read("calls.clx")
	var got []string
	for _, mark := range saved.Marks {
		got = append(got, strings.TrimSpace(mark.PairName()+" "+string(mark.Status)+" "+mark.Note))
	}
	if err != nil || !slices.Equal(got, want) {
		t.Fatalf("the case has %q, want %q (%v)", got, want, err)
	}
}

func TestMarksAreSavedAsTheyAreMadeAndUndone(t *testing.T) {
	a := startOnCalls(t).lacks("Leads")
	a.keys("D").shows("Start a case", "calls.clx", "unsaved").keys("enter").shows(" saved", "5 Leads")
	a.lacks("Ann – Di").keys("N", "ask Bo", "enter", "down", "C").shows("Confirmed Cy – Ed")
	wantMarks(t, "Ann – Di dismissed", "Bo – Ed open ask Bo", "Cy – Ed confirmed")
	a.keys("5").shows("1 confirmed · 1 dismissed · 1 open", "CN 1 of 2 real", "ask Bo").checkFrame()
	a.keys("down", "C")
	wantMarks(t, "Ann – Di dismissed", "Bo – Ed confirmed ask Bo", "Cy – Ed confirmed")
	a.keys("u", "u", "u")
	wantMarks(t, "Ann – Di dismissed")
	a.keys("u").shows("[1 Rank]", "Ann – Di").lacks("Leads")
	wantMarks(t)
}

func TestACaseComesBackAsItWasLeft(t *testing.T) {
	t.Setenv(recentInTests, filepath.Join(t.TempDir(), "recent.json"))
	a := startOnCalls(t).keys("S", "enter", "O")
	a.resize(80, 40)
	a.click("where").keys("caller!=Ann", "enter", "a", "/", "Ed", "enter", "N", "look", "enter", "q")
	if !a.quitted {
		t.Error("quitting a saved case asked a question")
	}
	a = start(t, Config{}).shows("calls.clx", "calls.csv").click("calls.clx")
	a.shows("1 edit", "CN common", "RA resource", "Candidates for Ed · 2 links", "1 of 1").lacks("conductance", "Ann")
}

func TestAnotherProgramsMarksAreKeptAndShown(t *testing.T) {
	a := startOnCalls(t).keys("D", "enter")
	start(t, Config{Network: "calls.clx"}).keys("down", "D")
	a.keys("N", "mine", "enter").lacks("Cy – Ed")
	wantMarks(t, "Ann – Di dismissed", "Cy – Ed dismissed", "Bo – Ed open mine")
}

func TestAFailedSaveIsNeverShownAsSaved(t *testing.T) {
	a := startOnCalls(t).keys("D", "enter")
	whole, _ := os.ReadFile("calls.clx")
	if err := os.WriteFile("calls.clx", whole[:20], 0o600); err != nil {
		t.Fatal(err)
	}
	a.keys("D").shows("was not saved", "is damaged", "unsaved").keys("esc", "q").shows("You would lose").keys("n")
	if err := os.WriteFile("calls.clx", whole, 0o600); err != nil {
		t.Fatal(err)
	}
	a.keys("S").shows(" saved").lacks("unsaved")
	wantMarks(t, "Ann – Di dismissed", "Bo – Ed dismissed")
}

func TestAMarkMadeJustBeforeLeavingIsSaved(t *testing.T) {
	a := startOnCalls(t).keys("S", "enter")
	a.hurry("C").lanes.Close()
	if err := a.session.Finish(t.Context(), a.scope()); err != nil {
		t.Fatal(err)
	}
	wantMarks(t, "Ann – Di confirmed")
}

func TestMarksWithoutACaseAreNotLostInSilence(t *testing.T) {
	a := startOnCalls(t).keys("C", "esc", "D").lacks("Start a case").keys("q").shows("You would lose 2 marks")
	a.keys("n", "S", "ctrl+u", "none/x", "enter").shows("was not started").keys("esc", "ctrl+u", "calls", "enter")
	wantMarks(t, "Ann – Di confirmed", "Bo – Ed dismissed")
}

func TestChangedDataIsPointedOutOnOpening(t *testing.T) {
	startOnCalls(t).keys("D", "enter", "D")
	changed := strings.Replace(smallCalls, "Di,Ed", "Di,Ann", 1)
	if err := os.WriteFile("calls.csv", []byte(changed), 0o600); err != nil {
		t.Fatal(err)
	}
	a := start(t, Config{Network: "calls.clx"}).shows("The data has changed")
	a.keys("esc", "5").shows("Ann – Di (now a link)", "Bo – Ed (node gone)").keys("enter").shows("no longer has")
}

func TestFlagsBesideACaseAreNotSavedByLaterChanges(t *testing.T) {
	startOnCalls(t).keys("S", "enter", "q")
	before, _ := casefile.Read("calls.clx")
	a := start(t, Config{Recipe: &study.Recipe{
		Source:  study.Source{Spec: "calls.clx", Load: datasets.Options{Where: []string{"caller!=Di"}}},
		Methods: study.MethodChoice{IDs: []string{"J"}, Given: true}, FromCase: study.WholeCase,
		Options: engine.Options{Directed: true}, GivenFlags: []string{"directed"},
	}})
	a.shows("Ann → Di", "J Jaccard").keys("D").setting("H p").keys("right", "esc", "1")
	after, err := casefile.Read("calls.clx")
	if err != nil || len(after.Marks) != 1 || len(after.Reading) > 0 || !slices.Equal(after.Methods, before.Methods) ||
		len(after.Settings) != 1 || string(after.Settings["max_walk"]) != `"14"` {
		t.Errorf("only the mark and p should have been saved: %+v (%v)", after, err)
	}
}
