package keys

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	onlyInExperiment = "Links are removed only in the experiments; press 2, 3 or 4."
	onlyOnLeads      = "Pairs are marked in the Rank view; press 1."
	onlyOnPairs      = "Nodes are left out in the Rank view, or on their pages; press 1."
	nothingToMove    = "There is nothing to move through here."
	nothingBeside    = "There is nothing beside this; tab goes to the next pane."
	nothingToStop    = "There is nothing to stop or go back from; q quits."
	nothingToSwitch  = "Space switches a method in the Methods pane; tab goes there."
	nothingToPlot    = "The matrix has no plot; enter opens a cell's case, which has."
)

// These are taken by whichever view, pane or dialog has the focus. A key that only one view takes is
// declared in that view's package.
var (
	Up           = Move.Bind("↑ k", "up", "up", "k").Else(nothingToMove)
	Down         = Move.Bind("↓ j", "down, fetching more", "down", "j").Else(nothingToMove)
	Left         = Move.Bind("← h", "left, or lower a setting", "left", "h").Else(nothingBeside)
	Right        = Move.Bind("→ l", "right, or raise a setting", "right", "l").Else(nothingBeside)
	PageUp       = Move.Bind("pgup ^b", "a page up", "pgup", "ctrl+b").Else(nothingToMove)
	PageDown     = Move.Bind("pgdn ^f", "a page down", "pgdown", "ctrl+f").Else(nothingToMove)
	First        = Move.Bind("home g", "to the top", "home", "g").Else(nothingToMove)
	Last         = Move.Bind("end G", "to the bottom", "end", "G").Else(nothingToMove)
	NextPane     = Move.Bind("tab", "next pane", "tab")
	PreviousPane = Move.Bind("shift+tab", "previous pane", "shift+tab")
	Choose       = Move.Bind("enter", "explain, open or edit", "enter").Else("There is nothing to open here.")
	Toggle       = Move.Bind("space", "switch a method on or off", " ").Else(nothingToSwitch)
	Back         = Move.Bind("esc", "stop the work, or go back", "esc").Else(nothingToStop)
	Plot         = Look.Bind("p", "plot of this view", "p").Else(nothingToPlot)
	LeaveOut     = FollowUp.Bind("X", "leave the pair's hub out", "X").Else(onlyOnPairs)
	Confirm      = Check.Bind("C", "confirm: the pair is real", "C").Else(onlyOnLeads)
	Dismiss      = Check.Bind("D", "dismiss: it is not", "D").Else(onlyOnLeads)
	Annotate     = Check.Bind("N", "note on the pair", "N").Else(onlyOnLeads)
	RemoveMore   = Experiment.Bind("+", "remove more links", "+", "=").Else(onlyInExperiment)
	RemoveFewer  = Experiment.Bind("-", "remove fewer links", "-").Else(onlyInExperiment)
)

// These concern the app as a whole.
var (
	Notes       = Look.Bind("n", "notes, and how it was read", "n")
	ExplainAny  = FollowUp.Bind("W", "why: explain any two nodes", "W")
	ShowNode    = FollowUp.Bind("i", "a node's page", "i")
	ListEach    = FollowUp.Bind("E", "list each node's best pairs", "E")
	ListGiven   = FollowUp.Bind("P", "score a file of pairs", "P")
	Undo        = FollowUp.Bind("u", "undo an edit, a mark or X", "u")
	ResetEdits  = FollowUp.Bind("U", "reset all edits", "U")
	Open        = Files.Bind("o", "open a file", "o")
	Reread      = Files.Bind("O", "reread: columns, sheet…", "O")
	Save        = Files.Bind("s", "save table, map or report", "s")
	StartCase   = Check.Bind("S", "keep the work in a case", "S")
	NewerData   = Check.Bind("F", "fresh data for the case", "F")
	Copy        = Files.Bind("y", "copy to the clipboard", "y").Else("There is nothing to copy here.")
	Resume      = Files.Bind("r", "resume stopped work", "r")
	SwitchMouse = Files.Bind("M", "mouse off, to select text", "M")
	Help        = Files.Bind("?", "this help", "?")
	Suspend     = Files.Bind("^z", "suspend", "ctrl+z")
	Quit        = Files.Bind("q", "quit, or close a page", "q")
	QuitAtOnce  = Files.Bind("^c", "quit without asking", "ctrl+c")
)

var (
	ofFocus = Map{
		Up, Down, Left, Right, PageUp, PageDown, First, Last, NextPane, PreviousPane, Choose, Toggle, Back,
		Plot, LeaveOut, Confirm, Dismiss, Annotate, RemoveMore, RemoveFewer,
	}
	ofApp = Map{
		Notes, ExplainAny, ShowNode, ListEach, ListGiven, Undo, ResetEdits,
		Open, Reread, Save, StartCase, NewerData, Copy, Resume,
		SwitchMouse, Help, Suspend, Quit, QuitAtOnce,
	}
	shared = All(nil, nil)
)

// All joins the shared actions to those that show the views and those that the views declare, in
// the order that the help lists them.
func All(showViews, ofViews Map) Map { return slices.Concat(showViews, ofFocus, ofViews, ofApp) }

// Of gives a key's meaning among the shared actions, or nil.
func Of(pressed tea.KeyMsg) *Action { return shared.Of(pressed) }

// InField gives a key's meaning while a field has the focus, where letters are text.
func InField(pressed tea.KeyMsg) *Action {
	switch pressed.Type {
	case tea.KeyUp, tea.KeyDown, tea.KeyPgUp, tea.KeyPgDown, tea.KeyEnter, tea.KeyEsc, tea.KeyTab, tea.KeyShiftTab:
		return Of(pressed)
	}
	return nil
}
