package app

import (
	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A Dialog lies over the view and takes the keys until it is closed.
type Dialog interface {
	// Press reports false if the key means nothing here.
	Press(tea.KeyMsg) bool
	Hints() []keys.Hint
	Draw(s widget.Surface, body pane.Rect)
	// Needs are whatever remains to be computed for what the dialog shows.
	Needs() []work.Task
	// FillsBody reports that nothing beneath it shows.
	FillsBody() bool
	// BoundToNetwork reports that it must close when the network is replaced.
	BoundToNetwork() bool
}

// PlainDialog is embedded for the defaults of a [Dialog].
type PlainDialog struct{}

// Needs is nothing.
func (PlainDialog) Needs() []work.Task { return nil }

// FillsBody is false: the dialog floats over the view.
func (PlainDialog) FillsBody() bool { return false }

// BoundToNetwork is false: the dialog outlives the network.
func (PlainDialog) BoundToNetwork() bool { return false }
