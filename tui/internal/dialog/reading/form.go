// Package reading is the form that sets how a file is read.
package reading

import (
	"cmp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/datasets"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/readopt"
	"clx/tui/internal/study"
	"clx/tui/internal/widget"
)

// A Form sets how a file is read. Every change is tried in the background, so that its effect
// shows before the network on screen is given up.
type Form struct {
	shell app.Shell
	app.PlainDialog
	open     func(study.Source)
	source   study.Source // as the lines say
	revision revision
	question *question // nil unless the reader asked
	lines    []line
	cursor   pane.Cursor   // on the question's line, if there is one, and then the others
	field    *widget.Field // the cursor's value, while it is being typed
	columns  []datasets.Column
	attempt  attempt
}

// New starts from a reading already made, which may have failed. The form ends by calling open
// with the reading that was chosen.
func New(shell app.Shell, src study.Source, reading datasets.Reading, err error, open func(study.Source)) *Form {
	f := &Form{shell: shell, open: open, source: src}
	f.revision = revision{form: f}
	f.lines = linesOf(src.Load, reading.Columns != nil || err != nil)
	f.adopt(f.revision, reading, err)
	f.takeQuestion(err)
	return f
}

func (f *Form) changed() {
	f.source.Load = optionsOf(f.lines, f.source.Load)
	f.revision.changes++
}

// firstLine is the row of the first option.
func (f *Form) firstLine() int {
	if f.question != nil {
		return 1
	}
	return 0
}

func (f *Form) rows() int { return f.firstLine() + len(f.lines) }

// line is the option under the cursor, or nil on the question's row.
func (f *Form) line() *line {
	if f.cursor.At < f.firstLine() {
		return nil
	}
	return &f.lines[f.cursor.At-f.firstLine()]
}

func (f *Form) takesText() bool { return f.line() != nil && f.line().typed() }

func (f *Form) Press(key tea.KeyMsg) bool {
	a := keys.InField(key)
	sideways := key.Type == tea.KeyLeft || key.Type == tea.KeyRight
	// A line with nothing to step through leaves the arrows to its text.
	if a == nil && (!f.takesText() || (sideways && f.line().Kind != readopt.List)) {
		a = keys.Of(key)
	}
	switch {
	case a == keys.Back:
		f.shell.Close(f)
	case a == keys.Choose:
		f.apply()
	case a == keys.Left, a == keys.Right, a == keys.Toggle:
		f.step(cmp.Or(keys.Direction(a, keys.Left, keys.Right), 1))
	case a == keys.NextPane, a == keys.PreviousPane:
		f.moveTo((f.cursor.At + keys.Direction(a, keys.PreviousPane, keys.NextPane) + f.rows()) % f.rows())
	case keys.MoveCursor(a, &f.cursor, f.rows()):
		f.field = nil
	case f.takesText():
		f.typeKey(key)
	default:
		f.shell.Refuse("The arrows ← and → change this line.")
	}
	return true
}

func (f *Form) moveTo(row int) { f.cursor.At, f.field = row, nil }

func (f *Form) step(by int) {
	f.field = nil
	switch l := f.line(); {
	case l == nil:
		f.answer(by)
	case l.Kind != readopt.List:
		f.set(l.stepped(by, f.columns))
	}
}

// set changes the cursor's line. Filling the last line of a list adds a blank one below it.
func (f *Form) set(value string) {
	l, next := f.line(), f.cursor.At-f.firstLine()+1
	if value == l.value {
		return
	}
	l.value = value
	if l.Kind == readopt.List && (next == len(f.lines) || f.lines[next].ID != l.ID) {
		f.lines = slices.Insert(f.lines, next, line{Option: l.Option})
	}
	f.changed()
}

// typeKey replaces the value with what is typed, unless the first key edits it.
func (f *Form) typeKey(key tea.KeyMsg) {
	if f.field == nil {
		f.field = widget.NewField("")
		if key.Type != tea.KeyRunes {
			f.field.Set(f.line().value)
		}
	}
	f.field.Press(key)
	value := f.field.Value()
	switch f.line().ID {
	case datasets.OptionSplit: // a space may be part of the separator
	case datasets.OptionNodeTables, datasets.OptionLinks:
		value = study.ExpandHome(strings.TrimSpace(value))
	default:
		value = strings.TrimSpace(value)
	}
	f.set(value)
}

func (f *Form) apply() {
	switch {
	case !f.current() && len(f.source.NodeTables()) > 0:
		f.shell.Refuse("The node table is still being checked; press enter again in a moment.")
	case !f.current() && len(f.source.Load.Links) > 0:
		f.shell.Refuse("The further files are still being checked; press enter again in a moment.")
	case f.current() && f.attempt.failure != nil:
		f.shell.Refuse("The file cannot be read this way; change a line, or esc gives up.")
	default:
		f.shell.Close(f)
		f.source.Checked = true
		f.open(f.source)
	}
}

func (f *Form) Hints() []keys.Hint {
	hints := []keys.Hint{
		keys.UpAndDown.Hint("line"), keys.LeftAndRight.Hint("change"), keys.Choose.Hint("open"),
		keys.Back.Hint("cancel"),
	}
	if f.takesText() {
		hints = append(hints, keys.Label("abc").Hint("type"))
	}
	return hints
}
