package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/pane"
)

// An action is what a key means. It means the same wherever it can act.
type action int

const (
	noAction action = iota

	goUp
	goDown
	goLeft
	goRight
	pageUp
	pageDown
	goFirst
	goLast
	nextPane
	previousPane
	choose
	toggle
	back

	showRank
	showRestore
	showMatrix
	showEvaluate
	showPlot
	showMap
	showNotes

	findNode
	showLinks
	showConsensus
	showDisputed
	acceptLink
	cutLink
	undoEdit
	resetEdits

	removeMore
	removeFewer
	nextRule
	previousRule
	useWinner

	openFile
	rereadFile
	save
	copyText
	resume
	switchMouse
	showHelp
	suspend
	quit
	quitAtOnce
)

type binding struct {
	action action
	key.Binding
	whyNot string // said where the key cannot act
}

type keyGroup struct {
	title    string
	bindings []binding
}

func bind(a action, label, help, whyNot string, keys ...string) binding {
	return binding{a, key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), whyNot}
}

const (
	onlyInRank       = "That key works in the Rank view; press 1."
	onlyInRestore    = "The removal rule is chosen in the Restore view; press 2."
	onlyInExperiment = "Links are removed only in the experiments; press 2, 3 or 4."
	nothingToMove    = "There is nothing to move through here."
	nothingBeside    = "There is nothing beside this; tab goes to the next pane."
)

// keyGroups is the one list of keys. The help page and the footer are made from it, and a test
// holds docs/keys.md to it.
var keyGroups = []keyGroup{
	{"Move", []binding{
		bind(goUp, "↑ k", "up", nothingToMove, "up", "k"),
		bind(goDown, "↓ j", "down, fetching more", nothingToMove, "down", "j"),
		bind(goLeft, "← h", "left, or lower a setting", nothingBeside, "left", "h"),
		bind(goRight, "→ l", "right, or raise a setting", nothingBeside, "right", "l"),
		bind(pageUp, "pgup ^b", "a page up", nothingToMove, "pgup", "ctrl+b"),
		bind(pageDown, "pgdn ^f", "a page down", nothingToMove, "pgdown", "ctrl+f"),
		bind(goFirst, "home g", "to the top", nothingToMove, "home", "g"),
		bind(goLast, "end G", "to the bottom", nothingToMove, "end", "G"),
		bind(nextPane, "tab", "next pane", "", "tab"),
		bind(previousPane, "shift+tab", "previous pane", "", "shift+tab"),
		bind(choose, "enter", "explain, open or edit", "There is nothing to open here.", "enter"),
		bind(toggle, "space", "switch a method on or off", "Space switches a method in the Methods pane; tab goes there.", " "),
		bind(back, "esc", "stop the work, or go back", "There is nothing to stop or go back from; q quits.", "esc"),
	}},
	{"Look", []binding{
		bind(showRank, "1", "Rank: the likeliest links", "", "1"),
		bind(showRestore, "2", "Restore: damage and repair", "", "2"),
		bind(showMatrix, "3", "Matrix: every combination", "", "3"),
		bind(showEvaluate, "4", "Evaluate: which to trust", "", "4"),
		bind(showPlot, "p", "plot of this view", "The matrix has no plot; enter opens a cell's case, which has.", "p"),
		bind(showMap, "m", "map of the network", onlyInRank, "m"),
		bind(showNotes, "n", "notes, and how it was read", "", "n"),
	}},
	{"Follow a lead", []binding{
		bind(findNode, "/", "find a node's candidates", "", "/"),
		bind(showLinks, "e", "rank the existing links", onlyInRank, "e"),
		bind(showConsensus, "c", "consensus of the methods", onlyInRank, "c"),
		bind(showDisputed, "d", "where they disagree most", onlyInRank, "d"),
		bind(acceptLink, "a", "what if: accept this link", onlyInRank, "a"),
		bind(cutLink, "x", "what if: cut this link", onlyInRank, "x"),
		bind(undoEdit, "u", "undo the last edit", "", "u"),
		bind(resetEdits, "U", "reset all edits", "", "U"),
	}},
	{"Experiment", []binding{
		bind(removeMore, "+", "remove more links", onlyInExperiment, "+", "="),
		bind(removeFewer, "-", "remove fewer links", onlyInExperiment, "-"),
		bind(nextRule, "]", "next removal rule", onlyInRestore, "]"),
		bind(previousRule, "[", "previous removal rule", onlyInRestore, "["),
		bind(useWinner, "w", "rank by the winner", "The Evaluate view finds the winner; press 4.", "w"),
	}},
	{"Files and the app", []binding{
		bind(openFile, "o", "open a file", "", "o"),
		bind(rereadFile, "O", "reread: columns, sheet…", "", "O"),
		bind(save, "s", "save table, network or map", "", "s"),
		bind(copyText, "y", "copy to the clipboard", "There is nothing to copy here.", "y"),
		bind(resume, "r", "resume stopped work", "", "r"),
		bind(switchMouse, "M", "mouse off, to select text", "", "M"),
		bind(showHelp, "?", "this help", "", "?"),
		bind(suspend, "^z", "suspend", "", "ctrl+z"),
		bind(quit, "q", "quit, or close a page", "", "q"),
		bind(quitAtOnce, "^c", "quit without asking", "", "ctrl+c"),
	}},
}

func findBinding(matches func(binding) bool) binding {
	for _, group := range keyGroups {
		if i := slices.IndexFunc(group.bindings, matches); i >= 0 {
			return group.bindings[i]
		}
	}
	return binding{whyNot: "That key does nothing; ? lists the keys."}
}

func actionOf(msg tea.KeyMsg) action {
	return findBinding(func(b binding) bool { return key.Matches(msg, b.Binding) }).action
}

func (a action) binding() binding {
	return findBinding(func(b binding) bool { return b.action == a })
}

// A hint is one entry of the footer.
type hint struct{ keys, does string }

func (a action) hint(does string) hint { return hint{a.binding().Help().Key, does} }

// Two keys that work as a pair share one hint.
const (
	upAndDown    = "↑↓"
	leftAndRight = "←→"
	moreAndFewer = "+-"
	ruleKeys     = "[]"
)

// step gives how far an action moves a cursor down a list, and whether it is such a move at all.
func step(a action, c *pane.Cursor, length int) (by int, ok bool) {
	switch a {
	case goUp:
		return -1, true
	case goDown:
		return 1, true
	case pageUp:
		return -c.Page(), true
	case pageDown:
		return c.Page(), true
	case goFirst:
		return -c.At, true
	case goLast:
		return length, true
	}
	return 0, false
}

// moveCursor moves a cursor down a list, if the action is such a move and there is a list.
func moveCursor(a action, c *pane.Cursor, length int) bool {
	by, ok := step(a, c, length)
	if ok = ok && length > 0; ok {
		c.Move(by, length)
	}
	return ok
}

// direction is -1 for the first of two opposite actions, 1 for the second, and otherwise 0.
func direction(a, lower, higher action) int {
	switch a {
	case lower:
		return -1
	case higher:
		return 1
	}
	return 0
}
