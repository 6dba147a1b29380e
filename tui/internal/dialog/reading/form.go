// Package reading is the form that sets how a file is read.
package reading

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A Form sets how a file is read. Every change is tried in the background, so that its effect
// shows before the network on screen is given up.
type Form struct {
	shell app.Shell
	app.PlainDialog
	open     func(study.Source)
	source   study.Source
	revision revision
	options  []option // they change source
	cursor   pane.Cursor
	field    *widget.Field // the cursor's value, while it is being typed
	trial    trialRead
}

// A trialRead is what came of reading a file in one way.
type trialRead struct {
	revision revision
	summary  string
	notes    []string
	failure  error
}

// New starts from a reading already made, which gave either a network or an error. The form ends by
// calling open with the reading that was chosen.
func New(shell app.Shell, src study.Source, network *engine.Network, err error, open func(study.Source)) *Form {
	f := &Form{shell: shell, open: open, source: src}
	f.revision = revision{form: f}
	f.trial = newTrialRead(f.revision, network, err)
	for _, o := range optionsOf(&f.source.Load) {
		set := o.set
		o.set = func(value string) {
			if value != o.get() {
				set(value)
				f.revision.changes++
			}
		}
		f.options = append(f.options, o)
	}
	return f
}

func newTrialRead(of revision, network *engine.Network, err error) trialRead {
	if err != nil {
		return trialRead{revision: of, failure: err}
	}
	// A few names show at a glance that dates were taken for people, or that the encoding is wrong.
	const mostNames = 8
	var names []string
	for node := range min(network.NumNodes(), mostNames) {
		names = append(names, text.Node(network, node))
	}
	size := text.Plural(network.NumNodes(), "node") + ", " + text.Plural(network.NumLinks(), "link")
	return trialRead{
		revision: of, summary: text.Joined(": ", size, strings.Join(names, ", ")),
		notes: text.Distinct(append(ColumnsNote(network), network.Notes()...)),
	}
}

// ColumnsNote is the note, if there is one, that says which columns of a table were used.
func ColumnsNote(network *engine.Network) []string {
	return slices.DeleteFunc(network.Notes(), func(note string) bool {
		return !strings.HasPrefix(note, "Links run from ")
	})
}

// A revision identifies the values of one form. Counting changes, rather than comparing values,
// cannot overlook a line.
type revision struct {
	form    *Form
	changes int
}

func (f *Form) current() bool { return f.trial.revision == f.revision }

func (f *Form) Needs() []work.Task {
	if f.current() {
		return nil
	}
	of, src := f.revision, f.source
	read := func(ctx context.Context, deliver work.Deliver) error {
		var trial trialRead
		// Half a typed path may name a device, and "-" is the keyboard by now.
		if nodes := src.Load.NodeTable; nodes != "" && !study.IsPlainFile(nodes) {
			trial = newTrialRead(of, nil, errors.New("there is no file "+nodes+" to take the nodes from"))
		} else {
			network, err := src.Read(ctx)
			trial = newTrialRead(of, network, err)
		}
		deliver(func() { f.trial = trial })
		return nil
	}
	return []work.Task{{ID: work.IDOf(of), Label: "reading " + src.Spec, Run: read}}
}

func (f *Form) Press(key tea.KeyMsg) bool {
	option := f.options[f.cursor.At]
	a := keys.InField(key)
	if a == nil && (!option.typed || key.Type == tea.KeyLeft || key.Type == tea.KeyRight) {
		a = keys.Of(key)
	}
	switch {
	case a == keys.Back:
		f.shell.Close(f)
	case a == keys.Choose:
		f.apply()
	case a == keys.Left, a == keys.Right, a == keys.Toggle:
		f.field = nil
		option.step(cmp.Or(keys.Direction(a, keys.Left, keys.Right), 1))
	case a == keys.NextPane, a == keys.PreviousPane:
		f.moveTo((f.cursor.At + keys.Direction(a, keys.PreviousPane, keys.NextPane) + len(f.options)) % len(f.options))
	case keys.MoveCursor(a, &f.cursor, len(f.options)):
		f.field = nil
	case option.typed:
		f.typeKey(option, key)
	default:
		f.shell.Refuse("The arrows ← and → change this line.")
	}
	return true
}

func (f *Form) moveTo(line int) { f.cursor.At, f.field = line, nil }

// typeKey replaces the value with what is typed, unless the first key edits it.
func (f *Form) typeKey(option option, key tea.KeyMsg) {
	if f.field == nil {
		f.field = widget.NewField("")
		if key.Type != tea.KeyRunes {
			f.field.Set(option.get())
		}
	}
	f.field.Press(key)
	option.set(strings.TrimSpace(f.field.Value()))
	f.source.Load.NodeTable = study.ExpandHome(f.source.Load.NodeTable)
}

func (f *Form) apply() {
	switch {
	case !f.current() && f.source.Load.NodeTable != "":
		f.shell.Refuse("The node table is still being checked; press enter again in a moment.")
	case f.current() && f.trial.failure != nil:
		f.shell.Refuse("The file cannot be read this way; change a line, or esc gives up.")
	default:
		f.shell.Close(f)
		f.open(f.source)
	}
}

func (f *Form) Hints() []keys.Hint {
	hints := []keys.Hint{
		keys.UpAndDown.Hint("line"), keys.LeftAndRight.Hint("change"), keys.Choose.Hint("open"),
		keys.Back.Hint("cancel"),
	}
	if f.options[f.cursor.At].typed {
		hints = append(hints, keys.Label("abc").Hint("type a name"))
	}
	return hints
}

func (f *Form) Draw(s widget.Surface, body pane.Rect) {
	const formWidth, labelWidth, outcomeLines = 80, 18, 7
	lines := min(len(f.options)+outcomeLines+2, body.H-2)
	listed := min(len(f.options), max(lines-outcomeLines-2, 2))
	from, to := f.cursor.Show(listed, len(f.options))
	title := "How to read " + text.Clean(filepath.Base(f.source.Spec))
	box := widget.Box{Title: title, Count: widget.Hidden(from, to, len(f.options))}
	list, rest := s.FloatWide(body, box, formWidth, lines).CutTop(listed)
	for i := from; i < to; i++ {
		option, current := f.options[i], i == f.cursor.At
		value, style := text.Clean(option.get()), s.Strong
		if value == "" {
			value, style = option.unset, s.Plain
		}
		if current && f.field != nil {
			value = f.field.View(max(list.W-labelWidth-3, 2))
		}
		s.Row(list.Line(i-from), " "+text.Fit(option.label, labelWidth)+value, current, style, func() {
			f.moveTo(i)
			if current {
				option.step(1)
			}
		})
	}
	s.On(list, pane.Mouse{Wheel: func(by int) { f.moveTo(min(max(f.cursor.At+by, 0), len(f.options)-1)) }})
	about, outcome := rest.CutTop(2)
	s.Put(about, "  "+s.Dim(text.Cut(f.options[f.cursor.At].about, about.W-3)), s.Dim(widget.Rule(about.W)))
	outcome = outcome.Inset(1, 0)
	s.Put(outcome, f.outcome(s.Theme, outcome.W)...)
}

// outcome fades while it is that of an earlier reading.
func (f *Form) outcome(t *widget.Theme, width int) []string {
	good, bad, plain := t.Good, t.Bad, t.Plain
	if !f.current() {
		good, bad, plain = t.Dim, t.Dim, t.Dim
	}
	if f.trial.failure != nil {
		// The title names the file, and a long path would push the advice out of sight.
		said := strings.Replace(text.Sentence(f.trial.failure), f.source.Spec, filepath.Base(f.source.Spec), 1)
		return t.Paragraph(said, width, bad)
	}
	lines := []string{good(text.Cut(f.trial.summary, width))}
	for _, note := range f.trial.notes {
		lines = append(lines, t.Paragraph(note, width, plain)...)
	}
	return lines
}
