package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// A readForm sets how a file is read. Every change is tried in the background, so that its effect
// shows before the network on screen is given up.
type readForm struct {
	*session
	smallDialog
	source  source
	options []readOption // they change source
	cursor  pane.Cursor
	field   *field // the cursor's value, while it is being typed
	trial   trialRead
}

// A trialRead is what came of reading a file in one way.
type trialRead struct {
	key     string // the readForm.key that it answers
	summary string
	notes   []string
	failure error
}

// newReadForm starts from a reading already made, which gave either a network or an error.
func newReadForm(s *session, src source, network *engine.Network, err error) *readForm {
	f := &readForm{session: s, source: src}
	f.options = readOptions(&f.source.load)
	f.trial = newTrialRead(f.key(), network, err)
	return f
}

func newTrialRead(key string, network *engine.Network, err error) trialRead {
	if err != nil {
		return trialRead{key: key, failure: err}
	}
	// A few names show at a glance that dates were taken for people, or that the encoding is wrong.
	const mostNames = 8
	var names []string
	for node := range min(network.NumNodes(), mostNames) {
		names = append(names, text.Node(network, node))
	}
	size := text.Plural(network.NumNodes(), "node") + ", " + text.Plural(network.NumLinks(), "link")
	return trialRead{
		key: key, summary: joined(": ", size, strings.Join(names, ", ")),
		notes: distinct(append(columnsNote(network), network.Notes()...)),
	}
}

// columnsNote is the note, if there is one, that says which columns of a table were used.
func columnsNote(network *engine.Network) []string {
	return slices.DeleteFunc(network.Notes(), func(note string) bool { return !strings.HasPrefix(note, "Links run from ") })
}

// pointOutColumns speaks up where a table had columns to spare, since the wrong two still make a
// network that looks plausible.
func (s *session) pointOutColumns() {
	for _, note := range columnsNote(s.study.original) {
		if load := s.study.source.load; s.study.rereadable && strings.Contains(note, "; ignored ") && (load.Source == "" || load.Target == "") {
			s.message = message{text: note, offer: rereadFile.hint("change")}
		}
	}
}

func (s *session) reread() {
	if !s.study.rereadable {
		s.refuse("Only a file on disk can be read again in another way; o opens one.")
		return
	}
	s.open(newReadForm(s, s.study.source, s.study.original, nil))
}

// readingSettings lead to the form from the Settings pane.
func (s *session) readingSettings() []setting {
	if !s.study.rereadable {
		return nil
	}
	return []setting{{
		label: "columns", value: "…", about: "How the file is read: its columns, header, sheet and more. O does the same.",
		step: func(int) { s.reread() },
	}}
}

func (f *readForm) key() string {
	key := fmt.Sprintf("read %p", f)
	for _, option := range f.options {
		key += fmt.Sprintf(" %q", option.get())
	}
	return key
}

func (f *readForm) current() bool { return f.trial.key == f.key() }

func (f *readForm) work() task {
	if f.current() {
		return task{}
	}
	key, src := f.key(), f.source
	return task{key: key, label: "reading " + src.spec, run: func(ctx context.Context, deliver func(func())) error {
		var trial trialRead
		// Half a typed path may name a device, and "-" is the keyboard by now.
		if nodes := src.load.NodeTable; nodes != "" && !isPlainFile(nodes) {
			trial = newTrialRead(key, nil, errors.New("there is no file "+nodes+" to take the nodes from"))
		} else {
			network, err := src.read(ctx)
			trial = newTrialRead(key, network, err)
		}
		deliver(func() { f.trial = trial })
		return nil
	}}
}

func (f *readForm) press(key tea.KeyMsg) bool {
	option := f.options[f.cursor.At]
	a := fieldAction(key)
	if a == noAction && (!option.typed || key.Type == tea.KeyLeft || key.Type == tea.KeyRight) {
		a = actionOf(key)
	}
	switch {
	case a == back:
		f.close(f)
	case a == choose:
		f.apply()
	case a == goLeft, a == goRight, a == toggle:
		f.field = nil
		option.step(cmp.Or(direction(a, goLeft, goRight), 1))
	case a == nextPane, a == previousPane:
		f.moveTo((f.cursor.At + direction(a, previousPane, nextPane) + len(f.options)) % len(f.options))
	case moveCursor(a, &f.cursor, len(f.options)):
		f.field = nil
	case option.typed:
		f.typeKey(option, key)
	default:
		f.refuse("The arrows ← and → change this line.")
	}
	return true
}

func (f *readForm) moveTo(line int) { f.cursor.At, f.field = line, nil }

// typeKey replaces the value with what is typed, unless the first key edits it.
func (f *readForm) typeKey(option readOption, key tea.KeyMsg) {
	if f.field == nil {
		if f.field = newField(""); key.Type != tea.KeyRunes {
			f.field.set(option.get())
		}
	}
	f.field.press(key)
	option.set(strings.TrimSpace(f.field.value()))
	f.source.load.NodeTable = expandHome(f.source.load.NodeTable)
}

func (f *readForm) apply() {
	switch {
	case !f.current() && f.source.load.NodeTable != "":
		f.refuse("The node table is still being checked; press enter again in a moment.")
	case f.current() && f.trial.failure != nil:
		f.refuse("The file cannot be read this way; change a line, or esc gives up.")
	default:
		f.close(f)
		f.switchTo(f.source)
	}
}

func (f *readForm) hints() []hint {
	hints := []hint{{upAndDown, "line"}, {leftAndRight, "change"}, choose.hint("open"), back.hint("cancel")}
	if f.options[f.cursor.At].typed {
		hints = append(hints, hint{"abc", "type a name"})
	}
	return hints
}

func (f *readForm) draw(s surface, body pane.Rect) {
	const labelWidth, outcomeLines = 18, 7
	lines := min(len(f.options)+outcomeLines+2, body.H-2)
	listed := min(len(f.options), max(lines-outcomeLines-2, 2))
	from, to := f.cursor.Show(listed, len(f.options))
	title := "How to read " + text.Clean(filepath.Base(f.source.spec))
	list, rest := s.floatWide(body, box{title: title, count: hidden(from, to, len(f.options))}, 80, lines).CutTop(listed)
	for i := from; i < to; i++ {
		option, current := f.options[i], i == f.cursor.At
		value, style := text.Clean(option.get()), s.strong
		if value == "" {
			value, style = option.unset, s.plain
		}
		if current && f.field != nil {
			value = f.field.view(max(list.W-labelWidth-3, 2))
		}
		s.row(list.Line(i-from), " "+text.Fit(option.label, labelWidth)+value, current, style, func() {
			if f.moveTo(i); current {
				option.step(1)
			}
		})
	}
	s.On(list, pane.Mouse{Wheel: func(by int) { f.moveTo(min(max(f.cursor.At+by, 0), len(f.options)-1)) }})
	about, outcome := rest.CutTop(2)
	s.Put(about, "  "+s.dim(text.Cut(f.options[f.cursor.At].about, about.W-3)), s.dim(rule(about.W)))
	outcome = outcome.Inset(1, 0)
	s.Put(outcome, f.outcome(outcome.W)...)
}

// outcome fades while it is that of an earlier reading.
func (f *readForm) outcome(width int) []string {
	good, bad, plain := f.good, f.bad, f.plain
	if !f.current() {
		good, bad, plain = f.dim, f.dim, f.dim
	}
	if f.trial.failure != nil {
		// The title names the file, and a long path would push the advice out of sight.
		return f.paragraph(strings.Replace(sentence(f.trial.failure), f.source.spec, filepath.Base(f.source.spec), 1), width, bad)
	}
	lines := []string{good(text.Cut(f.trial.summary, width))}
	for _, note := range f.trial.notes {
		lines = append(lines, f.paragraph(note, width, plain)...)
	}
	return lines
}
