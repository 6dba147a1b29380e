package evaluate

import (
	"path/filepath"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// layout places the parts of the Evaluate view. A part that is not shown is empty.
type layout struct{ table, verdict, curves pane.Rect }

func layOut(area pane.Rect, methods, verdictLines int, enlarged bool) layout {
	const leastForCurves = 10
	var l layout
	if enlarged {
		l.curves = area
		return l
	}
	verdict := min(verdictLines+2, area.H/2)
	var rest pane.Rect
	l.table, rest = area.CutTop(min(methods+4, area.H-verdict))
	l.verdict, l.curves = rest.CutTop(verdict)
	if l.curves.H < leastForCurves {
		l.verdict, l.curves = rest, pane.Rect{}
	}
	return l
}

func (v *View) Crowded(area pane.Rect) bool {
	const narrowestTable = 58
	return area.W < narrowestTable || (v.enlarged && !widget.Roomy(area))
}

func (v *View) Draw(s widget.Surface, area pane.Rect) {
	e := v.shown.Result
	if e == nil {
		v.shown.DrawAbsent(s, area, "Which method finds hidden links", v.question(), v.host.Status(work.Results))
		return
	}
	verdict, title := s.Paragraph(strings.Join(e.Verdict, " "), min(area.W-4, widget.ProseWidth), s.Plain), "Verdict"
	if !v.shown.Answers(v.question()) {
		title = "Verdict so far"
	}
	l := layOut(area, len(e.Methods), max(len(verdict), 3), v.enlarged)
	s.OnWheel(area, &v.cursor, len(e.Methods))
	if !l.table.Empty() {
		v.drawTable(s, l.table)
	}
	s.Put(s.Frame(l.verdict, widget.Box{Title: title}).Inset(1, 0), verdict...)
	if !l.curves.Empty() {
		v.drawCurves(s, l.curves)
	}
}

// A measureColumn has a short heading for narrow windows.
type measureColumn struct {
	short, long string
	width       int
	figure      func(engine.MethodEvaluation) string
}

var measureColumns = []measureColumn{
	{"AUC", "AUC", 13, func(m engine.MethodEvaluation) string { return report.Spread(m.AUC, 3) }},
	{"matched", "degree-matched", 9, func(m engine.MethodEvaluation) string {
		return text.Fixed(m.DegreeMatchedAUC.Mean, 3)
	}},
	{"avg prec", "average precision", 10, func(m engine.MethodEvaluation) string {
		return text.Fixed(m.AveragePrecision.Mean, 3)
	}},
	{"prec", "precision", 7, func(m engine.MethodEvaluation) string { return text.Fixed(m.Precision.Mean, 3) }},
	{"top 20", "real in top 20", 8, func(m engine.MethodEvaluation) string { return text.Fixed(m.Top20.Mean, 1) }},
}

func (v *View) drawTable(s widget.Surface, area pane.Rect) {
	const wideFrom, shortName, longName = 120, 8, 34
	e, standings := v.shown.Result, v.standings()
	from, to := v.cursor.Show(area.H-4, len(standings))
	b := widget.Box{
		Title: text.Plural(e.Hidden, "hidden link") + " to find", Focused: s.Focused,
		Count: widget.Hidden(from, to, len(standings)),
	}
	b.Note = v.shown.Caveat(v.question(), e.Runs, v.runs)
	if v.truth != nil {
		b.Title = text.Plural(e.Hidden, "link") + " of " + text.Clean(filepath.Base(v.truth.Spec)) + " to find"
	}
	inside := s.Frame(area, b)
	if inside.H < 2 {
		return
	}
	wide, nameWidth := inside.W >= wideFrom, shortName
	if wide {
		nameWidth = longName
	}
	line := func(name string, cell func(measureColumn) string) string {
		name = text.Fit(name, nameWidth)
		for _, c := range measureColumns {
			if wide {
				c.short, c.width = c.long, max(c.width, len(c.long)+3)
			}
			name += text.FitRight(cell(c), c.width)
		}
		return name
	}
	s.Put(inside, " "+s.Dim(line("  method", func(c measureColumn) string { return c.short })))
	for i := from; i < to; i++ {
		m := standings[i]
		name, style := m.Method, s.Plain
		if wide {
			name = text.Fit(name, 6) + v.host.Methods().Find(name).Name
		}
		name = widget.OnOrOff(v.host.Methods().IsOn(m.Method)) + " " + name
		if m.Method == e.Best {
			style = s.Good
		}
		row := line(name, func(c measureColumn) string { return c.figure(m) })
		// The bar runs from guessing to perfection.
		if room := min(inside.W-text.Width(row)-4, widget.WidestBar); room >= 6 {
			row += "  " + widget.Bar(2*m.AUC.Mean-1, room)
		}
		if m.Refused != "" {
			row, style = text.Fit(name, nameWidth)+" refused: "+text.Clean(m.Refused), s.Dim
		}
		s.Row(inside.Line(1+i-from), row, i == min(v.cursor.At, len(standings)-1), style, func() { v.cursor.At = i })
	}
	chance := map[string]string{"AUC": "0.500", "degree-matched": "0.500", "precision": text.Fixed(e.Chance, 3)}
	if e.Runs > 1 {
		chance["AUC"] += text.Spaces(text.Width(" ±0.000")) // in line with the means above
	}
	s.Put(inside.Line(1+to-from), " "+s.Dim(line("  guess", func(c measureColumn) string { return chance[c.long] })))
}

// drawCurves plots the cursor's method, the winner and the toggled ones, as far as can be told apart.
func (v *View) drawCurves(s widget.Surface, area pane.Rect) {
	const mostCurves = 6
	e := v.shown.Result
	wanted := text.Distinct(append([]string{v.cursorMethod(), e.Best}, v.host.Methods().Toggled()...))
	wanted = wanted[:min(len(wanted), mostCurves)]
	methods := slices.DeleteFunc(report.Leaders(e, len(e.Methods)), func(m engine.MethodEvaluation) bool {
		return !slices.Contains(wanted, m.Method)
	})
	halves := area.Columns(2)
	s.Plot(halves[0], widget.Box{Title: "Found against false alarms"}, report.ROCCurves(methods))
	s.Plot(halves[1], widget.Box{Title: "Precision down the list"}, report.PrecisionCurves(methods, e.Chance))
}
