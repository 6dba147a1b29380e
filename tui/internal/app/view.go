package app

import (
	"context"
	"errors"

	"clx/engine"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/setting"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A Control is anything that can have the focus.
type Control interface {
	// Act changes only state. It reports false if the action means nothing here.
	Act(*keys.Action) bool
	// Hints are the keys that matter now, the most useful first.
	Hints() []keys.Hint
}

// A View fills the screen beside the sidebar. Apart from Tab, it is used only while there is a study.
type View interface {
	Control
	Tab() Tab
	Draw(s widget.Surface, area pane.Rect)
	// Crowded reports that the view would be hard to read in an area, so the sidebar should give way.
	Crowded(area pane.Rect) bool
	// Needs are whatever remains to be computed for what the view shows in an area.
	Needs(area pane.Rect) work.Needs
	// Reset forgets a network that has been replaced.
	Reset()
	// Settings head the Settings pane. Those that the data cannot use are left out.
	Settings() []setting.Setting
	Notes() []string
	// Outputs are what can be saved, the view's table first.
	Outputs() []Output
}

// A Tab introduces a view to the header and the help. Its number is its place in the list of views.
type Tab struct {
	Title, Purpose string
	Keys           keys.Map // those that only this view takes
}

// A Destination is a view that other views can lead to.
type Destination interface {
	// Accept gets ready to show what was asked for, or reports false if that is not this view's job.
	Accept(Request) bool
}

// MultiPane is a view with several panes of its own, which tab visits before the sidebar.
type MultiPane interface {
	// MovePane goes to the next pane or the one before, and reports false at either end.
	MovePane(by int) bool
}

// Scoped is the view whose choice of pairs a case comes back to.
type Scoped interface {
	Scope() engine.Scope
}

// Conditional is a view that some data cannot use. It is then left out of the header.
type Conditional interface {
	// Unavailable is the answer to the view's key while it is hidden, and otherwise empty.
	Unavailable() string
}

// An Output is one thing that can be saved: a table if it has a Report, a web page if it can Gather one, a
// folder if it can Fill one, and otherwise the network.
type Output struct {
	What        string // as the dialog lists it
	Suffix      string // of the suggested file name, with its extension
	Unavailable error  // why it cannot be saved now
	Preferred   bool   // the dialog opens on it
	Curves      bool   // the Report can also be drawn as SVG
	OfLeads     bool   // the table lists leads, so as a web page it is the report on them

	Report      func() report.Report                                            // called in the task that saves it
	Gather      func(ctx context.Context, path string) (report.Report, error)   // and so is this
	Fill        func(ctx context.Context, folder string, inputs []string) error // and this
	Conjectures []*engine.Ranking                                               // whose rows are marked in the network
}

// Table is a view's results, offered as CSV.
func Table(name string, makeReport func() report.Report, unavailable error) Output {
	return Output{What: "the " + name, Suffix: name + ".csv", Report: makeReport, Unavailable: unavailable}
}

// ErrUnfinished is why results that are still being computed cannot be saved.
var ErrUnfinished = errors.New("the results are not all in yet; wait for them, or press r if they were stopped")
