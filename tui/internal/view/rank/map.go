package rank

import (
	"context"
	"fmt"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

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

// A nodeColouring is a colouring with what it was made for.
type nodeColouring struct {
	*picture.Colouring
	of colouredBy
}

type colouredBy struct {
	network   *engine.Network
	attribute string
}

func (v *View) mapTasks(area pane.Rect) []work.Task {
	if layOut(area, v.shape()).chart.Empty() {
		return nil
	}
	if !v.wholeMap {
		return append(v.colouringTasks(), v.pathTasks()...)
	}
	return append(v.colouringTasks(), v.layoutTasks()...)
}

// wantedColouring is by the first attribute on show, and is zero if there is none.
func (v *View) wantedColouring() colouredBy {
	if s := v.host.Study(); len(s.Show) > 0 {
		return colouredBy{s.Original, s.Show[0].Name}
	}
	return colouredBy{}
}

func (v *View) colouringTasks() []work.Task {
	wanted := v.wantedColouring()
	if wanted == (colouredBy{}) || wanted == v.colouring.of {
		return nil
	}
	attribute := v.host.Study().Show[0]
	run := func(_ context.Context, deliver work.Deliver) error {
		colouring := picture.NewColouring(wanted.network, attribute)
		deliver(func() { v.colouring = nodeColouring{colouring, wanted} })
		return nil
	}
	return []work.Task{{ID: work.IDOf(wanted), Label: "colouring the map", Run: run}}
}

// layoutTasks lay out a small network once, and a large one around each pair that the cursor visits.
func (v *View) layoutTasks() []work.Task {
	network, around := v.host.Study().Network, engine.Pair{}
	var focus []engine.Pair
	if pair := v.cursorEnds(); pair != nil {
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

// overlay makes the nodes of a map that is drawn inside a box answer clicks.
func (v *View) overlay(s widget.Surface, inside pane.Rect) picture.Overlay {
	overlay := picture.Overlay{Window: v.window(), Marks: v.host.Study().ExportedMarks()}
	overlay.Placed = func(node, column, row, width int) {
		s.OnClick(pane.Rect{X: inside.X + column, Y: inside.Y + row, W: width, H: 1}, func() { v.follow(node) })
	}
	if v.colouring.of == v.wantedColouring() {
		overlay.Colouring = v.colouring.Colouring
	}
	if !v.fused() {
		overlay.Method = v.active()
	}
	return overlay
}

func (v *View) drawWholeMap(s widget.Surface, area pane.Rect) {
	b, pair := widget.Box{Title: "Map"}, v.cursorEnds()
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
	if row := v.cursorPair(); row != nil {
		b.Title += text.OfKind(v.host.Study().KindName(row.Kind))
	}
	var best []engine.Pair
	if !v.scope.Linked {
		for i := range min(v.length(), mappedPairs) {
			best = append(best, v.pairAt(i).Pair)
		}
	}
	drawing := v.drawing.WithArrows(v.host.Study().Options.Directed)
	if l := v.listings[v.active()]; len(best) > 0 && !v.fused() {
		b.Note = fmt.Sprintf("top %d by %s %s", len(best), s.MethodSymbol(v.active()), v.active())
		if l.Ranking.Shortlisted {
			b.Note += ", of a shortlist"
		}
	}
	if scale := v.window().Scale(); scale > 1 {
		b.Count = fmt.Sprintf("zoom %.2g×", scale)
	}
	inside := s.Frame(area, b).Inset(1, 0)
	s.On(area, pane.Mouse{Wheel: func(by int) { v.look(v.window().Zoomed(-min(max(by, -1), 1))) }})
	s.Put(inside, drawing.With(v.overlay(s, inside)).Map(best, pair, inside.W, inside.H, s.PictureStyle())...)
}
