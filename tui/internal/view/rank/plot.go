package rank

import (
	"clx/engine"
	"clx/tui/internal/listing"
	"clx/tui/internal/pane"
	"clx/tui/internal/picture"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// drawPlot scales each method's scores by its best, since their units differ.
func (v *View) drawPlot(s widget.Surface, area pane.Rect) {
	const mostPoints = 200
	reach := listing.FirstDepth / 2
	for reach <= v.cursor.At {
		reach *= 2
	}
	spec := picture.PlotSpec{XLabel: "rank", YLabel: "share of best score", YMax: 1}
	b := widget.Box{Title: "Score against rank"}
	pair := v.cursorPair()
	for _, id := range v.host.Methods().Toggled() {
		l := v.listings[id]
		rows := l.Rows()
		if len(rows) == 0 {
			continue
		}
		rows = rows[:min(len(rows), reach)]
		point := func(i int) engine.Point { return engine.Point{X: float64(i + 1), Y: l.ShareOfBest(rows[i].Score)} }
		series := picture.Series{Name: id}
		for i := 0; i < len(rows); i += 1 + len(rows)/mostPoints {
			series.Points = append(series.Points, point(i))
		}
		spec.Series = append(spec.Series, series)
		if l.Ranking.Shortlisted {
			b.Note = id + " ranks a shortlist"
		}
		if pair == nil {
			continue
		}
		if i, listed := l.Find(*pair); listed && i < len(rows) {
			spec.Marks = append(spec.Marks, picture.Mark{Point: point(i), Label: id})
		}
	}
	if len(spec.Series) == 0 && !v.comparisonIsCurrent() {
		s.Waiting(s.Frame(area, b), v.host.Status(work.Results))
		return
	}
	s.Plot(area, b, spec)
}
