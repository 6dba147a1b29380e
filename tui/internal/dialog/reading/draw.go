package reading

import (
	"path/filepath"
	"strings"

	"clx/tui/internal/pane"
	"clx/tui/internal/readopt"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

const labelWidth = 18

// heights shares a form's lines out. The options keep a few, and the preview gives way first.
func (f *Form) heights(room int) (preview, list, outcome int) {
	const aboutLines, fewestOptions, shortestPreview, tallestPreview, tallestOutcome = 2, 3, 4, 8, 7
	room -= aboutLines
	outcome = min(tallestOutcome, max(room/4+1, 2))
	if spare := room - outcome - fewestOptions; len(f.columns) > 0 && spare >= shortestPreview {
		preview = min(tallestPreview, spare, max(room/3+1, shortestPreview))
	}
	return preview, max(min(f.rows(), room-outcome-preview), 1), outcome
}

func (f *Form) Draw(s widget.Surface, body pane.Rect) {
	const formWidth = 110
	previewLines, listed, outcomeLines := f.heights(body.H - 2)
	from, to := f.cursor.Show(listed, f.rows())
	title := "How to read " + text.Clean(filepath.Base(f.source.Spec))
	box := widget.Box{Title: title, Count: widget.Hidden(from, to, f.rows())}
	preview, rest := s.FloatWide(body, box, formWidth, previewLines+listed+2+outcomeLines).CutTop(previewLines)
	f.drawPreview(s, preview)
	list, rest := rest.CutTop(listed)
	for row := from; row < to; row++ {
		f.drawRow(s, list.Line(row-from), row)
	}
	s.On(list, pane.Mouse{Wheel: func(by int) { f.moveTo(min(max(f.cursor.At+by, 0), f.rows()-1)) }})
	about, outcome := rest.CutTop(2)
	s.Put(about, "  "+s.Dim(text.Cut(s.Spell(f.about()), about.W-3)), s.Dim(widget.Rule(about.W)))
	outcome = outcome.Inset(1, 0)
	s.Put(outcome, f.outcome(s.Theme, outcome.W)...)
}

func (f *Form) about() string {
	if f.line() == nil {
		return "The arrows ← and → show each likely reading; enter opens it."
	}
	return f.line().about()
}

func (f *Form) drawRow(s widget.Surface, area pane.Rect, row int) {
	label, value, style := "reading", "", s.Strong
	if row < f.firstLine() {
		value = f.question.value()
	} else {
		l := f.lines[row-f.firstLine()]
		label, value = readopt.Label(l.ID), text.Clean(l.value)
		if value == "" {
			value, style = l.unset(), s.Plain
		}
	}
	current := row == f.cursor.At
	if current && f.field != nil {
		value = f.field.View(max(area.W-labelWidth-3, 2))
	}
	s.Row(area, " "+text.Fit(label, labelWidth)+value, current, style, func() {
		f.moveTo(row)
		if current {
			f.step(1)
		}
	})
}

// outcome fades while it is that of an earlier reading.
func (f *Form) outcome(t *widget.Theme, width int) []string {
	good, bad, plain := t.Good, t.Bad, t.Plain
	if !f.current() {
		good, bad, plain = t.Dim, t.Dim, t.Dim
	}
	if f.attempt.failure != nil {
		// The title names the file, and a long path would push the advice out of sight.
		said := strings.Replace(text.Sentence(f.attempt.failure), f.source.Spec, filepath.Base(f.source.Spec), 1)
		return t.Paragraph(said, width, bad)
	}
	lines := []string{good(text.Cut(f.attempt.summary, width))}
	if f.columns != nil && f.attempt.links != nil {
		lines = append(lines, good(text.Cut(strings.Join(f.attempt.links, " · "), width)))
	}
	if f.line() == nil {
		lines = append(lines, t.Paragraph(text.Sentence(f.question), width, t.Caution)...)
	}
	for _, note := range f.attempt.notes {
		lines = append(lines, t.Paragraph(note.Text, width, plain)...)
	}
	return lines
}
