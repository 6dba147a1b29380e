package tui

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"clx/tui/internal/casefile"
	"clx/tui/internal/work"
)

// elsewhere changes calls.clx as another program would.
func elsewhere(t *testing.T, change func(*casefile.Case)) {
	t.Helper()
	_, err := casefile.Update(t.Context(), "calls.clx", func(c *casefile.Case) error {
		change(c)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func savedCase(t *testing.T) casefile.Case {
	t.Helper()
	saved, err := casefile.Read("calls.clx")
	if err != nil {
		t.Fatal(err)
	}
	return saved
}

func markElsewhere(t *testing.T, status casefile.Status, note string) {
	elsewhere(t, func(c *casefile.Case) {
		c.Marks = []casefile.Mark{{Ends: casefile.Ends{Source: "Di", Target: "Ann"}, Status: status, Note: note}}
	})
}

func TestMarkingAndUndoingKeepAnotherProgramsMarkOnThePair(t *testing.T) {
	a := startOnCalls(t).keys("S", "enter")
	markElsewhere(t, casefile.Dismissed, "theirs")
	a.keys("C").shows(" saved")
	wantMarks(t, "Ann – Di confirmed theirs")
	a.keys("u").lacks("Ann – Di  ")
	wantMarks(t, "Di – Ann dismissed theirs")
}

func TestUndoBeforeTheSaveKeepsAnotherProgramsMark(t *testing.T) {
	a := startOnCalls(t).keys("S", "enter")
	markElsewhere(t, casefile.Open, "theirs")
	a.hurry("C", "u").settle()
	wantMarks(t, "Di – Ann open theirs")
}

func TestANoteThatWasSavedUnheardIsNotSavedAgain(t *testing.T) {
	a := startOnCalls(t).keys("S", "enter", "N", "first", "enter")
	a.keys("N", "ctrl+u", "second").hurry("enter").withhold(work.Keeping)
	markElsewhere(t, casefile.Open, "last")
	a.lanes.Close()
	if err := a.session.Finish(t.Context(), a.scope()); err != nil {
		t.Fatal(err)
	}
	wantMarks(t, "Di – Ann open last")
}

func TestASaveKeepsAnotherProgramsEditsSettingsAndData(t *testing.T) {
	a := startOnCalls(t).keys("S", "enter", "a")
	edit := func(source, target string) casefile.Edit {
		return casefile.Edit{Ends: casefile.Ends{Source: source, Target: target}, Link: true}
	}
	if err := os.WriteFile("newer.csv", []byte(smallCalls), 0o600); err != nil {
		t.Fatal(err)
	}
	elsewhere(t, func(c *casefile.Case) { // it also takes back this program's edit
		c.Edits, c.Methods, c.Data.Path = []casefile.Edit{edit("Cy", "Ed")}, []string{"J"}, "newer.csv"
		c.Settings = casefile.Settings{"seed": []byte("9")}
	})
	a.keys("a")
	saved := savedCase(t)
	if len(saved.Edits) != 2 || saved.Edits[0] != edit("Cy", "Ed") || saved.Edits[1] == edit("Ann", "Di") ||
		!slices.Equal(saved.Methods, []string{"J"}) || string(saved.Settings["seed"]) != "9" ||
		saved.Data.Path != "newer.csv" {
		t.Errorf("the case is %+v", saved)
	}
	a.keys("u")
	if edits := savedCase(t).Edits; !slices.Equal(edits, []casefile.Edit{edit("Cy", "Ed")}) {
		t.Errorf("after undoing, the edits are %+v", edits)
	}
}

func TestACaseThatWasRemovedIsWrittenAgainWhole(t *testing.T) {
	a := startOnCalls(t).keys("D", "enter")
	if err := os.Remove("calls.clx"); err != nil {
		t.Fatal(err)
	}
	a.keys("N", "mine", "enter")
	wantMarks(t, "Ann – Di dismissed", "Bo – Ed open mine")
	a.keys("u")
	wantMarks(t, "Ann – Di dismissed")
}

func TestATableIsNotSavedUnderAnExtensionThatPromisesAnotherFormat(t *testing.T) {
	a := startOnCalls(t).keys("D", "enter", "5")
	for _, name := range []string{"leads.xlsx", "leads.pdf", "leads.clx"} {
		a.keys("s", "ctrl+u", name, "enter").shows("cannot write this as " + filepath.Ext(name)).keys("esc")
		if _, err := os.Stat(name); err == nil {
			t.Errorf("%s was written", name)
		}
	}
}

func TestAMarkOnALinkOfTheDataIsNotTakenForNews(t *testing.T) {
	a := startOnCalls(t).keys("S", "enter", "e", "D").shows("stays a link")
	a.keys("5").shows("1 dismissed").lacks("now a link")
}

func TestAMarkReplacesTheWhatIfOnItsPairUntilItIsUndone(t *testing.T) {
	a := startOnCalls(t).keys("N", "look", "enter", "enter", "a", "5", "D")
	if edits := savedCase(t).Edits; len(edits) != 0 {
		t.Errorf("the dismissed pair is still added: %+v", edits)
	}
	if a.keys("u"); len(savedCase(t).Edits) != 1 {
		t.Error("undoing the mark did not bring the edit back")
	}
}

func TestACaseOnOtherDataIsNotTakenOver(t *testing.T) {
	a := startOnCalls(t)
	elsewhere(t, func(c *casefile.Case) { c.Data.Network = "karate" })
	a.keys("D", "enter").shows("is a case on other data")
	wantMarks(t)
}
