package evaluate

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A column is a measure with the room that it has.
type column struct {
	report.MeasureColumn
	above, below string // the heading, on two lines
	width        int
}

// twoLines breaks a heading at the space or hyphen that leaves it narrowest.
func twoLines(heading string) (above, below string) {
	below = heading
	for i, r := range heading {
		first, second := strings.TrimSpace(heading[:i+1]), heading[i+1:]
		if (r == ' ' || r == '-') && max(len(first), len(second)) < max(len(above), len(below)) {
			above, below = first, second
		}
	}
	return above, below
}

// fitColumns narrows the gaps between the measures until they fit, and then drops those that do not lead.
func fitColumns(e *engine.Evaluation, room int) []column {
	var columns []column
	total := func() (sum int) {
		for _, c := range columns {
			sum += c.width
		}
		return sum
	}
	for _, gap := range []int{3, 2, 1} {
		columns = nil
		for _, c := range report.MeasureColumns(e) {
			above, below := twoLines(c.Heading)
			width := max(text.Width(above), text.Width(below), text.Width(c.Guessing(e)))
			for _, m := range e.Methods {
				width = max(width, text.Width(c.Figure(m)))
			}
			columns = append(columns, column{c, above, below, width + gap})
		}
		if total() <= room {
			break
		}
	}
	for total() > room {
		i := slices.IndexFunc(columns, func(c column) bool { return !c.Leading })
		if i < 0 {
			break
		}
		columns = slices.Delete(columns, i, i+1)
	}
	return columns
}

func (v *View) tableTitle(e *engine.Evaluation) string {
	switch {
	case e.Cut != "":
		return english.Plural(e.Hidden, "future link", "") + " to find"
	case v.truth != nil:
		return english.Plural(e.Hidden, "link", "") + " of " + text.Clean(filepath.Base(v.truth.Spec)) + " to find"
	}
	return english.Plural(e.Hidden, "hidden link", "") + " to find"
}

// tableNote says how far the evaluation has come, and how long it has to go.
func (v *View) tableNote(e *engine.Evaluation) string {
	runs := v.runs
	if v.truth != nil || v.testsFuture() {
		runs = 1
	}
	if v.finished() {
		return v.shown.Caveat(v.task, e.Runs, runs)
	}
	note := v.shown.Caveat(v.task, min(e.Runs+1, runs), runs)
	left := report.TimeLeft(v.task.runner.timeLeft())
	if left != "" && v.host.Status(work.Results).Busy {
		note += ", " + left
	}
	return note
}

// purpose says in a line what the view does.
func purpose(e *engine.Evaluation, q question) string {
	links := "links hidden from them"
	switch {
	case e.Cut != "":
		links = "the links that came later"
	case q.truth != nil:
		links = "the file's new links"
	}
	if e.K > 0 {
		return "Do the methods find " + links + ", node by node?"
	}
	return "How well do the methods find " + links + "?"
}

// The table has its purpose and two lines of headings above the methods, guessing below them, and a border.
const (
	headLines  = 3
	tableFrame = headLines + 3
)

func (v *View) drawTable(s widget.Surface, area pane.Rect) {
	const wideFrom, shortName, longName, idWidth = 120, 10, 39, 8
	e, standings := v.shown.Result, v.standings()
	from, to := v.cursor.Show(area.H-tableFrame, len(standings))
	inside := s.Frame(area, widget.Box{
		Title: v.tableTitle(e), Note: v.tableNote(e), Focused: s.Focused,
		Count: widget.Hidden(from, to, len(standings)),
	})
	if inside.H < 3 {
		return
	}
	wide, nameWidth := inside.W >= wideFrom, shortName
	if wide {
		nameWidth = longName
	}
	columns := fitColumns(e, inside.W-1-nameWidth)
	line := func(name string, cell func(column) string) string {
		name = text.Fit(name, nameWidth)
		for _, c := range columns {
			name += text.FitRight(cell(c), c.width)
		}
		return name
	}
	s.Put(inside, " "+s.Dim(text.Cut(purpose(e, v.task.runner.question), inside.W-1)),
		" "+s.Dim(line("", func(c column) string { return c.above })),
		" "+s.Dim(line("    method", func(c column) string { return c.below })))
	for i := from; i < to; i++ {
		m := standings[i]
		name := text.Clean(m.Method)
		if wide && !isGiven(m.Method) {
			name = text.Fit(name, idWidth) + v.host.Methods().Find(name).Name
		}
		hasCursor, own := i == min(v.cursor.At, len(standings)-1), s.MethodPen(m.Method)
		if hasCursor || m.Runs == 0 {
			own = s.Plain // a style within the row's would end it
		}
		on := v.host.Methods().IsOn(m.Method) || isGiven(m.Method)
		name = widget.OnOrOff(on) + " " + own(s.MethodSymbol(m.Method)+" "+name)
		row, style := text.Fit(name, nameWidth)+" to come", s.Dim
		switch {
		case m.Refused != "":
			row = text.Fit(name, nameWidth) + " refused: " + text.Clean(m.Refused)
		case m.Runs > 0:
			figure := s.Plain
			if m.Method == winner(e) && !hasCursor {
				figure = s.Strong
			}
			row, style = line(name, func(c column) string { return figure(c.Figure(m)) }), s.Plain
			// The bar is the first measure, beside the best one.
			room := min(inside.W-text.Width(row)-4, widget.WidestBar)
			if best := report.HeadMeasure(standings[0]); room >= 6 && best > 0 {
				row += "  " + own(widget.Bar(report.HeadMeasure(m)/best, room))
			}
		}
		s.Row(inside.Line(headLines+i-from), row, hasCursor, style, func() { v.cursor.At = i })
	}
	s.Put(inside.Line(headLines+to-from), " "+s.Dim(line("    guess", func(c column) string { return c.Guessing(e) })))
}
