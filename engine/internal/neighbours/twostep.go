// Package neighbours scores pairs by what lies next to them: their common neighbours, or their degrees.
package neighbours

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// twoStep scores a pair by a sum over its common neighbours.
type twoStep struct {
	in *scoring.Input
	// term is what the common neighbour z adds, given the weights of its two links. It never falls as they rise.
	term func(z int32, a, b float64) float64
	// normalise, if set, turns the sum into a score of at most 1, and of at most the sum over either strength.
	normalise func(u, v int32, sum float64) float64
}

// Sum makes a method in which a common neighbour adds its worth, times the mean of its two
// weights. The worth may depend only on its degree and strength.
func Sum(worth func(g *graph.Graph, z int32) float64) scoring.Constructor {
	return func(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
		g := in.Graph
		// Without weights the worth follows from the degree, and a table by degree stays in the cache.
		entry := func(z int32) int {
			if g.Weight == nil {
				return g.Degree(z)
			}
			return int(z)
		}
		half := make([]float64, g.Nodes())
		for z := range int32(len(half)) {
			if g.Degree(z) > 1 && half[entry(z)] == 0 {
				half[entry(z)] = worth(g, z) / 2
			}
		}
		return &twoStep{in: in, term: func(z int32, a, b float64) float64 { return half[entry(z)] * (a + b) }}, nil
	}
}

// Overlap prepares Jaccard's index, the common neighbours over the union. With weights that is Σ min / Σ max.
func Overlap(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	strength := in.Strengths()
	return &twoStep{
		in:        in,
		term:      func(_ int32, a, b float64) float64 { return min(a, b) },
		normalise: func(u, v int32, shared float64) float64 { return min(1, shared/(strength[u]+strength[v]-shared)) },
	}, nil
}

func (t *twoStep) score(p graph.Pair) float64 {
	sum := 0.0
	for c := range t.in.Graph.CommonNeighbours(p) {
		sum += t.term(c.Node, c.Weights[0], c.Weights[1])
	}
	if t.normalise == nil || sum == 0 {
		return sum
	}
	return t.normalise(p.U, p.V, sum)
}

func (t *twoStep) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	return scan.ScoreEach(ctx, t.in.Threads, list, func(_ int, p graph.Pair) float64 { return t.score(p) })
}

func (t *twoStep) Parts(_ context.Context, p graph.Pair) ([]scoring.Part, error) {
	var parts []scoring.Part
	for c := range t.in.Graph.CommonNeighbours(p) {
		parts = append(parts, scoring.Part{Nodes: []int32{c.Node}, Value: t.term(c.Node, c.Weights[0], c.Weights[1])})
	}
	return parts, nil
}

// heaviestLinks gives the largest weight at a node.
func heaviestLinks(g *graph.Graph) func(z int32) float64 {
	if g.Weight == nil {
		return func(int32) float64 { return 1 }
	}
	heaviest := make([]float64, g.Nodes())
	for z := range int32(len(heaviest)) {
		if g.Degree(z) > 0 {
			heaviest[z] = slices.Max(g.Weight[g.Start[z]:g.Start[z+1]])
		}
	}
	return func(z int32) float64 { return heaviest[z] }
}

// twoStepScan is one run of Scan.
type twoStepScan struct {
	*twoStep
	heaviest func(z int32) float64
	order    scan.Order
	places   []int32
}

// bounds gives each node u a bound on its scores. Common neighbours are among u's own, and a term never
// falls as a weight rises, so
//
//	score(u, v) ≤ Σ term(z, weight of u–z, heaviest weight at z), over u's neighbours z.
//
// It sums in the same order as a score does, so rounding cannot put a score above it.
func (s *twoStepScan) bounds(ctx context.Context) ([]float64, error) {
	g := s.in.Graph
	if s.normalise != nil {
		return slices.Repeat([]float64{1}, g.Nodes()), nil
	}
	bound := huge.Make[float64](g.Nodes())
	return bound, task.Ranges(ctx, "", s.in.Threads, len(bound), 4096, func(_, from, to int) {
		for u := int32(from); int(u) < to; u++ {
			sum := 0.0
			for z, w := range g.Around(u) {
				sum += s.term(z, w, s.heaviest(z))
			}
			bound[u] = sum
		}
	})
}

func (t *twoStep) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	g := t.in.Graph
	threads, err := t.in.Workers("counting two-step paths", 72*int64(g.Nodes()), 12*int64(g.Nodes()))
	if err != nil {
		return err
	}
	s := &twoStepScan{twoStep: t, heaviest: heaviestLinks(g)}
	bound, err := s.bounds(ctx)
	if err != nil {
		return err
	}
	s.order = scan.NewOrder(bound, skip)
	s.places = s.order.Places()
	rows := task.NewScratch(threads, func() *twoStepRow { return &twoStepRow{tally: newTally(g.Nodes())} })
	return s.order.ScanRows(ctx, g, threads, sink, func(worker, place int, feed *pairs.Feed) {
		s.row(place, rows.Of(worker), feed)
	})
}

// twoStepRow is one worker's scratch space.
type twoStepRow struct {
	tally   tally
	short   shortTally
	middles []middle
}

// row offers the pairs of the node at a place with the nodes after it.
func (s *twoStepScan) row(place int, row *twoStepRow, feed *pairs.Feed) {
	g, u := s.in.Graph, s.order.Nodes[place]
	row.middles = row.middles[:0]
	for z, w := range g.Around(u) {
		row.middles = append(row.middles, middle{z, g.Start[z], g.Start[z+1], w, s.term(z, w, s.heaviest(z))})
	}
	middles, least, setAside := row.middles, feed.Floor*(1-1e-9), 0.0
	if s.normalise != nil {
		least *= s.in.Strengths()[u] // the union holds all of u's neighbours, so score ≤ sum/strength
	} else {
		middles, setAside = withoutNegligibleHubs(middles, feed.Floor)
		least -= setAside
	}
	offer := func(v int32, sum float64) {
		switch {
		case int(s.places[v]) <= place: // v's own row offers the pair, or v is skipped
		case s.normalise != nil:
			feed.Offer(u, v, s.normalise(u, v, sum))
		case setAside > 0:
			feed.Offer(u, v, s.score(graph.NewPair(u, v)))
		default:
			feed.Offer(u, v, sum)
		}
	}
	if row.short.suits(g, middles) {
		row.short.sum(g, u, middles, least, offer)
		return
	}
	sums := row.tally
	for _, m := range middles {
		if g.Weight == nil {
			for _, v := range g.Adj[m.from:m.to] {
				sums[v] += m.highestTerm
			}
			continue
		}
		for second := m.from; second < m.to; second++ {
			sums[g.Adj[second]] += s.term(m.node, m.weight, g.Weight[second])
		}
	}
	sums[u] = 0
	sums.dropNeighbours(g, u)
	for _, m := range middles {
		sums.drain(g.Adj[m.from:m.to], least, offer)
	}
}
