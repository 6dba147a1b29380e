package rank

import (
	"context"
	"strconv"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/pane"
	"clx/tui/internal/picture"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A tracing is the search for one pair's shortest paths.
type tracing struct {
	study int64
	pair  engine.Pair
}

// tracedPaths are those that the map shows, which for a moment may be the last pair's.
type tracedPaths struct {
	tracing
	engine.Paths
	linked bool
}

func (v *View) pathTasks() []work.Task {
	const mostPaths = 100
	s, pair := v.host.Study(), v.cursorEnds()
	if pair == nil || (v.traced != nil && v.traced.tracing == tracing{s.ID, *pair}) {
		return nil
	}
	asked := tracing{s.ID, *pair}
	run := func(_ context.Context, deliver work.Deliver) error {
		paths, err := s.Analysis.PathsAround(asked.pair, mostPaths)
		if err == nil {
			linked := s.Network.Linked(engine.NewPair(asked.pair.A, asked.pair.B))
			if s.Options.Directed {
				linked = s.Network.LinksTo(asked.pair.A, asked.pair.B)
			}
			deliver(func() { v.traced = &tracedPaths{asked, paths, linked} })
		}
		return err
	}
	return []work.Task{{ID: work.IDOf(asked), Label: "finding paths", Run: run}}
}

func (v *View) drawMap(s widget.Surface, area pane.Rect) {
	b := widget.Box{Title: "Map: the pair and its shortest paths"}
	switch {
	case v.wholeMap:
		v.drawWholeMap(s, area)
	case v.cursorPair() == nil:
		s.Prose(s.Frame(area, b), app.NoPair, s.Dim)
	case v.traced == nil:
		s.Waiting(s.Frame(area, b), v.host.Status(work.Picture))
	default:
		v.drawPaths(s, area, b)
	}
}

func (v *View) drawPaths(s widget.Surface, area pane.Rect, b widget.Box) {
	inside, study := area.Inset(2, 1), v.host.Study()
	m := picture.PathMap{
		Network: study.Network, Pair: v.traced.pair, Paths: v.traced.Nodes, Linked: v.traced.linked,
		Arrows: study.Options.Directed, Overlay: v.overlay(s, inside),
	}
	// The box says how many paths were drawn, yet must lie beneath their nodes for a click to reach those.
	var spots []func()
	place := m.Overlay.Placed
	m.Overlay.Placed = func(node, column, row, width int) {
		spots = append(spots, func() { place(node, column, row, width) })
	}
	lines, drawn := m.Draw(inside.W, inside.H, s.PictureStyle())
	if drawn > 0 {
		b.Note = pathsInWords(v.traced.Paths)
		if !v.traced.Count.IsInt64() || v.traced.Count.Int64() > int64(drawn) {
			b.Note = "the " + strconv.Itoa(drawn) + " most specific of " + b.Note
		}
	}
	s.Frame(area, b)
	s.Put(inside, lines...)
	for _, arm := range spots {
		arm()
	}
}
