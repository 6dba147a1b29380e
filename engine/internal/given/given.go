// Package given makes a method of the scores that another tool gave some pairs.
package given

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
	"clx/engine/internal/task"
)

// Method ranks pairs in the order of their given scores, of which a repeated pair takes its highest.
// Pairs that have none, or NaN, come last and tie. Where direction does not count, a pair takes the higher of its
// two directions' scores. But if byNode, a node's row prefers those that were given with it as the source.
func Method(name string, scores []Score, byNode bool) scoring.Method {
	prepare := func(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
		const bytesPerScore = 128
		if err := in.Afford("holding these scores", bytesPerScore*int64(len(scores))); err != nil {
			return nil, err
		}
		s := &scorer{in: in, places: placesOf(scores), byNode: byNode}
		return s.keeping(func(Score) bool { return in.AskedKinds == nil }), nil
	}
	return scoring.Method{ID: name, Name: name, NeedsNoLinks: true, New: prepare, Directed: prepare}
}

// Score is one that was given. A negative kind stands for any.
type Score struct {
	graph.Pair
	Kind  int32
	Value float64
}

// placesOf numbers the distinct scores from 1 upwards, since to the engine a score of zero means none.
func placesOf(scores []Score) []Score {
	rising := slices.DeleteFunc(slices.Clone(scores), func(s Score) bool { return math.IsNaN(s.Value) })
	slices.SortFunc(rising, func(a, b Score) int { return cmp.Compare(a.Value, b.Value) })
	place, previous := 0.0, math.NaN()
	for i, s := range rising {
		if s.Value != previous {
			place++
		}
		rising[i].Value, previous = place, s.Value
	}
	return rising
}

// keeping is the scorer of some of the places.
func (s *scorer) keeping(keep func(Score) bool) *scorer {
	var edges []graph.Edge
	for _, place := range s.places {
		if keep(place) {
			edges = append(edges, graph.Edge{Pair: place.Pair, Weight: place.Value})
		}
	}
	if !s.in.Directed {
		edges = withReverses(edges, s.byNode)
	}
	kept := *s
	kept.scores = graph.NewDirected(s.in.Graph.Nodes(), slices.Values(highestOfEach(edges)))
	return &kept
}

// OfKind implements scoring.ByKind.
func (s *scorer) OfKind(kind int32) scoring.Scorer {
	return s.keeping(func(place Score) bool { return place.Kind == kind || place.Kind < 0 })
}

func withReverses(places []graph.Edge, onlyIfLacking bool) []graph.Edge {
	places = highestOfEach(places)
	all := slices.Clip(places)
	for _, e := range places {
		_, given := slices.BinarySearchFunc(places, e.Reverse(), func(e graph.Edge, p graph.Pair) int {
			return graph.ComparePairs(e.Pair, p)
		})
		if !given || !onlyIfLacking {
			all = append(all, graph.Edge{Pair: e.Reverse(), Weight: e.Weight})
		}
	}
	return all
}

// highestOfEach sorts edges in place, and keeps the heaviest of each pair.
func highestOfEach(edges []graph.Edge) []graph.Edge {
	slices.SortFunc(edges, func(a, b graph.Edge) int {
		return cmp.Or(graph.ComparePairs(a.Pair, b.Pair), cmp.Compare(b.Weight, a.Weight))
	})
	return slices.CompactFunc(edges, func(a, b graph.Edge) bool { return a.Pair == b.Pair })
}

// scorer holds the scores as the weights of a graph.
type scorer struct {
	in     *scoring.Input
	places []Score
	byNode bool
	scores *graph.Directed
}

var _ scoring.RowScorer = (*scorer)(nil)

func (s *scorer) Scores(_ context.Context, list []graph.Pair) ([]float64, error) {
	out, scores := s.scores.Out, make([]float64, len(list))
	for i, p := range list {
		if at, found := slices.BinarySearch(out.Neighbours(p.U), p.V); found {
			scores[i] = out.WeightAt(out.Start[p.U] + int32(at))
		}
	}
	return scores, nil
}

func (s *scorer) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	return search.ScanOrdered(ctx, s.in, s, skip, sink)
}

func (s *scorer) Rows(ctx context.Context, nodes []int32, backward bool, visit func(int, scoring.Row)) error {
	lists := s.scores.Out
	if backward && s.in.Directed {
		lists = s.scores.In
	}
	return task.For(ctx, "", s.in.Threads, len(nodes), func(worker, i int) error {
		row := scoring.Row{Node: nodes[i], Ends: lists.Neighbours(nodes[i]), Scale: 1}
		for _, score := range lists.Around(row.Node) {
			row.Values = append(row.Values, score)
		}
		visit(worker, row)
		return nil
	})
}

// Tighten finds no bounds, since a row costs no more to read than to bound.
func (s *scorer) Tighten(context.Context, scoring.Bounding) error { return nil }
