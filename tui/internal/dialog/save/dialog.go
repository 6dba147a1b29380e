// Package save is the dialog that writes a table, the network or a map to a file.
package save

import (
	"context"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/tui/internal/app"
	"clx/tui/internal/dialog"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// Host is what the dialog may use.
type Host interface {
	app.Shell
	app.State
	SavingLane() *work.Lane
	Inputs() []string
	EditsSaved(*study.Study)
}

// Dialog asks what to save, and where.
type Dialog struct {
	app.PlainDialog
	host    Host
	study   *study.Study // as it was when the outputs were offered
	outputs []app.Output
	cursor  pane.Cursor
	field   *widget.Field
	failure error
}

// New opens on the first output that is preferred, or else on the first of all.
func New(host Host, outputs []app.Output) *Dialog {
	d := &Dialog{host: host, study: host.Study(), outputs: outputs}
	d.cursor.At = max(slices.IndexFunc(outputs, func(o app.Output) bool { return o.Preferred }), 0)
	d.field = widget.NewField(d.suggested(d.cursor.At))
	return d
}

func (d *Dialog) suggested(i int) string { return suggestedName(d.study, d.outputs[i]) }

func (d *Dialog) BoundToNetwork() bool { return true }

func (d *Dialog) Press(key tea.KeyMsg) bool {
	d.failure = nil
	switch a := keys.InField(key); a {
	case keys.Back:
		d.host.SavingLane().Stop()
		d.host.Close(d)
	case keys.Choose:
		d.save(study.ExpandHome(strings.TrimSpace(d.field.Value())), false)
	case keys.Up, keys.Down, keys.NextPane, keys.PreviousPane:
		by := keys.Direction(a, keys.Up, keys.Down) + keys.Direction(a, keys.PreviousPane, keys.NextPane)
		d.pick((d.cursor.At + by + len(d.outputs)) % len(d.outputs))
	default:
		d.field.Press(key)
	}
	return true
}

// pick keeps a name that the user has typed.
func (d *Dialog) pick(i int) {
	if d.field.Value() == d.suggested(d.cursor.At) {
		d.field.Set(d.suggested(i))
	}
	d.cursor.At = i
}

func (d *Dialog) save(path string, overwrite bool) {
	chosen := d.outputs[d.cursor.At]
	if leads := slices.IndexFunc(d.outputs, func(o app.Output) bool { return o.Gather != nil }); leads >= 0 &&
		report.FormatFor(path) == report.HTML && (chosen.OfLeads || chosen.Report == nil) {
		d.cursor.At = leads
	}
	j := job{d.outputs[d.cursor.At], d.study, path, d.host.Inputs(), d.host.Theme().ASCII}
	d.failure = j.check()
	if d.failure != nil {
		return
	}
	d.host.SavingLane().Start(work.Task{
		Label: "saving " + path,
		Run: func(ctx context.Context, deliver work.Deliver) error {
			exists, err := j.inspectTarget()
			if err != nil {
				return err
			}
			if exists && !overwrite {
				deliver(func() { d.askToOverwrite(path) })
				return nil
			}
			notes, err := j.write(ctx)
			if err != nil {
				return err
			}
			deliver(func() { d.finished(j, notes) })
			return nil
		},
		Failed: func(err error) { d.failure = err },
	})
}

func (d *Dialog) askToOverwrite(path string) {
	overwrite := func() { d.save(path, true) }
	d.host.Open(dialog.NewConfirmation(d.host, "The file exists", "Overwrite "+path+"?", "Overwrite", overwrite))
}

func (d *Dialog) finished(j job, notes []string) {
	if j.keepsEdits() {
		d.host.EditsSaved(j.study)
	}
	d.host.Close(d)
	d.host.Say("Saved " + j.path + ".")
	if len(notes) > 0 {
		d.host.Open(dialog.NewNotice(d.host, "Saved, but not all of it", strings.Join(notes, " ")))
	}
}

func (d *Dialog) Hints() []keys.Hint {
	hints := []keys.Hint{keys.Choose.Hint("save"), keys.Label("^u").Hint("clear the name"), keys.Back.Hint("cancel")}
	if len(d.outputs) > 1 {
		hints = slices.Insert(hints, 0, keys.UpAndDown.Hint("what"))
	}
	return hints
}

func (d *Dialog) Draw(s widget.Surface, body pane.Rect) {
	chosen, width := d.outputs[d.cursor.At], min(widget.DialogWidth, body.W)-4
	advice := s.Paragraph("The extension picks the format: "+extensionsOf(chosen), width, s.Dim)
	if chosen.Fill != nil {
		advice = s.Paragraph("Name a folder. It is made if there is none.", width, s.Dim)
	}
	if d.failure != nil {
		advice = s.Paragraph(text.Sentence(d.failure), width, s.Bad)
	}
	list, rest := s.Float(body, widget.Box{Title: "Save"}, len(d.outputs)+2+max(len(advice), 2)).CutTop(len(d.outputs))
	for i, c := range d.outputs {
		style := s.Plain
		if c.Unavailable != nil {
			style = s.Dim
		}
		s.Row(list.Line(i), " "+c.What, i == d.cursor.At, style, func() { d.pick(i) })
	}
	name, rest := rest.CutTop(2)
	s.Put(name, s.Dim(widget.Rule(name.W)), s.Accent(" › ")+d.field.View(name.W-4))
	s.Put(rest.Inset(1, 0), advice...)
}
