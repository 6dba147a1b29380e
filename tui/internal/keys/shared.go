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
	NextPane     = Move.Bind("tab", "next pane", "tab").ForBeginners()
	PreviousPane = Move.Bind("shift+tab", "previous pane", "shift+tab")
	Choose       = Move.Bind("enter", "explain, open or edit", "enter").Else("There is nothing to open here.").
			ForBeginners()
	Toggle   = Move.Bind("space", "switch a method on or off", " ").Else(nothingToSwitch)
	Back     = Move.Bind("esc", "stop the work, or go back", "esc").Else(nothingToStop).ForBeginners()
	Plot     = Look.Bind("p", "plot of this view", "p").Else(nothingToPlot).Also("chart graph curve")
	LeaveOut = FollowUp.Bind("X", "leave the pair's hub out", "X").Else(onlyOnPairs).
			Also("remove exclude without node")
	Confirm = Check.Bind("C", "confirm: the pair is real", "C").Else(onlyOnLeads).
		Also("accept mark").ForBeginners()
	Dismiss = Check.Bind("D", "dismiss: the pair is not real", "D").Else(onlyOnLeads).
		Also("reject mark").ForBeginners()
	Annotate    = Check.Bind("N", "note on the pair", "N").Else(onlyOnLeads).Also("comment mark")
	RemoveMore  = Experiment.Bind("+", "remove more links", "+", "=").Else(onlyInExperiment)
	RemoveFewer = Experiment.Bind("-", "remove fewer links", "-").Else(onlyInExperiment)
)

// These concern the app as a whole.
var (
	Notes      = Look.Bind("n", "notes, and how it was read", "n").Also("info warnings")
	AutoAlpha  = Look.Bind("A", "α for H: auto or default", "A").Also("alpha hubs")
	ExplainAny = FollowUp.Bind("W", "why: explain any two nodes", "W").Also("path connection evidence")
	ShowNode   = FollowUp.Bind("i", "a node's page", "i").Also("info neighbours attributes")
	ListEach   = FollowUp.Bind("E", "list each node's best pairs", "E").Also("recommend suggest")
	ListGiven  = FollowUp.Bind("P", "score a file of pairs", "P")
	Undo       = FollowUp.Bind("u", "undo a what-if, a mark or X", "u").ForBeginners()
	ResetEdits = FollowUp.Bind("U", "reset all what-ifs", "U")
	Open       = Files.Bind("o", "open a file", "o").Also("load import").ForBeginners()
	Reread     = Files.Bind("O", "reread: columns, sheet…", "O").Also("source target where")
	Save       = Files.Bind("s", "save table, map or report", "s").
			Also("export write csv json html network").ForBeginners()
	StartCase   = Check.Bind("S", "keep the work in a case", "S").Also("save project")
	NewerData   = Check.Bind("F", "fresh data for the case", "F").Also("update newer")
	Copy        = Files.Bind("y", "copy to the clipboard", "y").Else("There is nothing to copy here.")
	Resume      = Files.Bind("r", "resume stopped work", "r")
	SwitchMouse = Files.Bind("M", "mouse off, to select text", "M")
	ListActions = Files.Bind(":", "search all the actions", ":").Also("keys commands").ForBeginners()
	Help        = Files.Bind("?", "help", "?")
	Suspend     = Files.Bind("^z", "suspend", "ctrl+z")
	Quit        = Files.Bind("q", "quit, or close a page", "q").Also("exit").ForBeginners()
	QuitAtOnce  = Files.Bind("^c", "quit without asking", "ctrl+c")
)

var (
	ofFocus = Map{
		Up, Down, Left, Right, PageUp, PageDown, First, Last, NextPane, PreviousPane, Choose, Toggle, Back,
		Plot, LeaveOut, Confirm, Dismiss, Annotate, RemoveMore, RemoveFewer,
	}
	ofApp = Map{
		Notes, AutoAlpha, ExplainAny, ShowNode, ListEach, ListGiven, Undo, ResetEdits,
		Open, Reread, Save, StartCase, NewerData, Copy, Resume,
		SwitchMouse, ListActions, Help, Suspend, Quit, QuitAtOnce,
	}
	shared = All(nil, nil)
)

// All joins the shared actions to those that show the views and those that the views declare, in
// the order that they are listed.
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
