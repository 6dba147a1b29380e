package rank

import (
	"context"
	"fmt"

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
		point := func(i int) engine.Point { return engine.Point{X: float64(i + 1), Y: l.ShareOfBest(rows[i])} }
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
		if i, listed := l.RowOf[*pair]; listed && i < len(rows) {
			spec.Marks = append(spec.Marks, picture.Mark{Point: point(i), Label: id})
		}
	}
	if len(spec.Series) == 0 && !v.comparisonIsCurrent() {
		s.Waiting(s.Frame(area, b), v.host.Status(work.Results))
		return
	}
	s.Plot(area, b, spec)
}

// networkMap is a layout with what it was made for.
type networkMap struct {
	*picture.Layout
	network *engine.Network
	around  engine.Pair
}

// A mapping lays out a study's network, or the surroundings of a pair if it is too large.
type mapping struct {
	study  int64
	around engine.Pair
}

// mapTasks lays out a small network once, and a large one around each pair that the cursor visits.
func (v *View) mapTasks(area pane.Rect) []work.Task {
	if layOut(area, v.shape()).chart.Empty() {
		return nil
	}
	network, around := v.host.Study().Network, engine.Pair{}
	var focus []engine.Pair
	if pair := v.cursorPair(); pair != nil {
		around, focus = *pair, []engine.Pair{*pair}
	}
	if m := v.drawing; m != nil && m.network == network && (m.Whole() || m.around == around) {
		return nil
	}
	run := func(ctx context.Context, deliver work.Deliver) error {
		layout, err := picture.NewLayout(ctx, network, focus)
		if err == nil {
			deliver(func() { v.drawing = &networkMap{layout, network, around} })
		}
		return err
	}
	return []work.Task{{ID: work.IDOf(mapping{v.host.Study().ID, around}), Label: "laying out the map", Run: run}}
}

const tooLargeToMap = "This network is too large to draw whole, so the map shows the surroundings of the cursor's pair."

func (v *View) drawMap(s widget.Surface, area pane.Rect) {
	b, pair := widget.Box{Title: "Map"}, v.cursorPair()
	if v.drawing == nil {
		s.Waiting(s.Frame(area, b), v.host.Status(work.Picture))
		return
	}
	if !v.drawing.Whole() {
		if pair == nil {
			s.Prose(s.Frame(area, b), tooLargeToMap, s.Dim)
			return
		}
		b.Title = "Around " + v.host.Study().PairName(v.drawing.around)
	}
	var best []engine.Pair
	if !v.scope.Linked {
		for i := range min(v.length(), mappedPairs) {
			best = append(best, v.pairAt(i))
		}
	}
	if v.drawing.PairOnly() {
		b.Note = "their best-linked neighbours"
	} else if l := v.listings[v.active()]; len(best) > 0 && !v.fused() {
		b.Note = fmt.Sprintf("top %d by %s", len(best), v.active())
		if l.Ranking.Shortlisted {
			b.Note += ", of a shortlist"
		}
	}
	inside := s.Frame(area, b).Inset(1, 0)
	drawing := v.drawing.WithArrows(v.host.Study().Options.Directed)
	s.Put(inside, drawing.Map(best, pair, inside.W, inside.H, s.PictureStyle())...)
}
