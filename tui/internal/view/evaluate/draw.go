package evaluate

import (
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
	verdict := min(verdictLines+2, area.H/2, max(area.H*2/5, area.H-methods-tableFrame))
	var rest pane.Rect
	l.table, rest = area.CutTop(min(methods+tableFrame, area.H-verdict))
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
		v.shown.DrawAbsent(s, area, "Which method finds hidden links", v.task, v.host.Status(work.Results))
		return
	}
	verdict, title := s.Paragraph(strings.Join(e.Verdict, " "), min(area.W-4, widget.ProseWidth), s.Plain), "Verdict"
	if !v.finished() {
		title = "Verdict so far"
	}
	rows := len(v.standings())
	l := layOut(area, rows, max(len(verdict), 3), v.enlarged)
	s.OnWheel(area, &v.cursor, rows)
	if !l.table.Empty() {
		v.drawTable(s, l.table)
	}
	s.Put(s.Frame(l.verdict, widget.Box{Title: title}).Inset(1, 0), verdict...)
	if !l.curves.Empty() {
		v.drawCurves(s, l.curves)
	}
}

// drawCurves plots the cursor's method, the winners and the toggled ones, as far as can be told apart.
// Methods whose scores are chances also get a calibration plot, for which the ROC gives way if it must.
func (v *View) drawCurves(s widget.Surface, area pane.Rect) {
	const mostCurves, widthForThree, heightForTwoRows = 6, 105, 20
	e := v.shown.Result
	wanted := text.Distinct(append([]string{v.cursorMethod(), e.BestAtTop, e.Best}, v.host.Methods().Toggled()...))
	wanted = wanted[:min(len(wanted), mostCurves)]
	methods := slices.DeleteFunc(report.Leaders(e, len(e.Methods)), func(m engine.MethodEvaluation) bool {
		return !slices.Contains(wanted, m.Method)
	})
	if e.K > 0 {
		s.Plot(area, widget.Box{Title: "Recall down each node's list"}, report.RecallCurves(methods, e.ChanceLists))
		return
	}
	calibration := report.Calibration(e.Methods)
	var precisionAt, rocAt, calibrationAt pane.Rect
	halves := area.Columns(2)
	switch {
	case len(calibration.Series) == 0:
		precisionAt, rocAt = halves[0], halves[1]
	case area.W >= widthForThree:
		thirds := area.Columns(3)
		precisionAt, rocAt, calibrationAt = thirds[0], thirds[1], thirds[2]
	case area.H >= heightForTwoRows:
		precisionAt, rocAt = halves[0].CutTop(area.H / 2)
		calibrationAt = halves[1]
	default:
		precisionAt, calibrationAt = halves[0], halves[1]
	}
	s.Plot(precisionAt, widget.Box{Title: "Precision down the list"}, report.PrecisionCurves(methods, e.Chance))
	if !rocAt.Empty() {
		s.Plot(rocAt, widget.Box{Title: "Found against false alarms"}, report.ROCCurves(methods))
	}
	if !calibrationAt.Empty() {
		s.Plot(calibrationAt, widget.Box{Title: "Real against promised hits"}, calibration)
	}
}
