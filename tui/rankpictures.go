package tui

import (
	"context"
	"fmt"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/picture"
)

// mappedPairs is how many of a table's best pairs a map or a saved network shows.
const mappedPairs = 10

// plot draws a chart in a box.
func (s surface) plot(area pane.Rect, b box, spec picture.PlotSpec) {
	inside := s.frame(area, b).Inset(1, 0)
	s.Put(inside, picture.Plot(spec, inside.W, inside.H, s.pictureStyle())...)
}

// drawPlot scales each method's scores by its best, since their units differ.
func (v *rankView) drawPlot(s surface, area pane.Rect) {
	const mostPoints = 200
	reach := firstDepth / 2
	for reach <= v.cursor.At {
		reach *= 2
	}
	spec, b := picture.PlotSpec{XLabel: "rank", YLabel: "share of best score", YMax: 1}, box{title: "Score against rank"}
	pair := v.cursorPair()
	for _, id := range v.methods.toggled() {
		l := v.listings[id]
		rows := l.rows()
		if len(rows) == 0 {
			continue
		}
		rows = rows[:min(len(rows), reach)]
		point := func(i int) engine.Point { return engine.Point{X: float64(i + 1), Y: l.shareOfBest(rows[i])} }
		series := picture.Series{Name: id}
		for i := 0; i < len(rows); i += 1 + len(rows)/mostPoints {
			series.Points = append(series.Points, point(i))
		}
		spec.Series = append(spec.Series, series)
		if l.ranking.Shortlisted {
			b.note = id + " ranks a shortlist"
		}
		if pair == nil {
			continue
		}
		if i, listed := l.rowOf[*pair]; listed && i < len(rows) {
			spec.Marks = append(spec.Marks, picture.Mark{Point: point(i), Label: id})
		}
	}
	if len(spec.Series) == 0 && !v.comparisonIsCurrent() {
		s.waiting(s.frame(area, b), v.lanes.main)
		return
	}
	s.plot(area, b, spec)
}

// networkMap is a layout with what it was made for.
type networkMap struct {
	*picture.Layout
	network *engine.Network
	around  engine.Pair
}

// mapWork lays out a small network once, and a large one around each pair that the cursor visits.
func (v *rankView) mapWork(area pane.Rect) task {
	if layOutRank(area, v.shape()).chart.Empty() {
		return task{}
	}
	network, around := v.study.network, engine.Pair{}
	var focus []engine.Pair
	if pair := v.cursorPair(); pair != nil {
		around, focus = *pair, []engine.Pair{*pair}
	}
	if m := v.drawing; m != nil && m.network == network && (m.Whole() || m.around == around) {
		return task{}
	}
	return task{key: fmt.Sprint(v.study.id, around), label: "laying out the map", run: func(ctx context.Context, deliver func(func())) error {
		layout, err := picture.NewLayout(ctx, network, focus)
		if err == nil {
			deliver(func() { v.drawing = &networkMap{layout, network, around} })
		}
		return err
	}}
}

func (v *rankView) drawMap(s surface, area pane.Rect) {
	b, pair := box{title: "Map"}, v.cursorPair()
	if v.drawing == nil {
		s.waiting(s.frame(area, b), v.lanes.picture)
		return
	}
	if !v.drawing.Whole() {
		if pair == nil {
			s.prose(s.frame(area, b), "This network is too large to draw whole, so the map shows the surroundings of the cursor's pair.", s.dim)
			return
		}
		b.title = "Around " + v.pairName(v.drawing.around)
	}
	var best []engine.Pair
	if !v.scope.Linked {
		for i := range min(v.length(), mappedPairs) {
			best = append(best, v.pairAt(i))
		}
	}
	if v.drawing.PairOnly() {
		b.note = "their best-linked neighbours"
	} else if l := v.listings[v.active()]; len(best) > 0 && !v.fused() {
		if b.note = fmt.Sprintf("top %d by %s", len(best), v.active()); l.ranking.Shortlisted {
			b.note += ", of a shortlist"
		}
	}
	inside := s.frame(area, b).Inset(1, 0)
	s.Put(inside, v.drawing.Map(best, pair, inside.W, inside.H, s.pictureStyle())...)
}
