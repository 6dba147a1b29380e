package method

import (
	"context"
	"math/bits"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// twoStep scores a pair by a sum over its common neighbours.
type twoStep struct {
	in *Input
	// term is what the common neighbour z adds, given the weights of its two links. It never falls as they rise.
	term func(z int32, a, b float64) float64
	// normalise, if set, turns the sum into a score of at most 1.
	normalise func(u, v int32, sum float64) float64
}

// neighbourSum makes a method in which a common neighbour adds its worth, times the mean of its two weights.
func neighbourSum(worth func(g *graph.Graph, z int32) float64) func(context.Context, *Input) (Scorer, error) {
	return func(_ context.Context, in *Input) (Scorer, error) {
		half := huge.Make[float64](in.Graph.Nodes())
		for z := range int32(len(half)) {
			if in.Graph.Degree(z) > 1 {
				half[z] = worth(in.Graph, z) / 2
			}
		}
		return &twoStep{in: in, term: func(z int32, a, b float64) float64 { return half[z] * (a + b) }}, nil
	}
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
	return scoreEach(ctx, t.in.Threads, list, func(_ int, p graph.Pair) float64 { return t.score(p) })
}

func (t *twoStep) Parts(_ context.Context, p graph.Pair) ([]Part, error) {
	var parts []Part
	for c := range t.in.Graph.CommonNeighbours(p) {
		parts = append(parts, Part{Nodes: []int32{c.Node}, Value: t.term(c.Node, c.Weights[0], c.Weights[1])})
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
	line     lineup
	places   []int32
}

// bounds is each node's score with a partner that shares all its neighbours at their heaviest.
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

func (t *twoStep) Scan(ctx context.Context, skip Skip, sink pairs.Sink) error {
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
	s.line = newLineup(bound, skip)
	s.places = s.line.places()
	tallies := task.NewScratch(threads, func() *tally { return newTally(g.Nodes()) })
	return s.line.scanRows(ctx, g, threads, sink, func(worker, place int, feed *pairs.Feed) { s.row(place, tallies.Of(worker), feed) })
}

// negligibleHubs picks the degree from which u's neighbours together add too little to matter much.
// Hubs hold most of the paths and add the least, so passing them over saves most of the work.
func (s *twoStepScan) negligibleHubs(u int32, floor float64) (fromDegree int, most float64) {
	const leastDegreeBits, shareOfFloor = 5, 0.4
	g := s.in.Graph
	if s.normalise != nil || floor <= 0 {
		return g.Nodes(), 0
	}
	var byDegreeBits [32]float64
	for z, w := range g.Around(u) {
		byDegreeBits[bits.Len(uint(g.Degree(z)))] += s.term(z, w, s.heaviest(z))
	}
	class := bits.Len(uint(g.Nodes()))
	for ; class >= leastDegreeBits && most+byDegreeBits[class] < shareOfFloor*floor; class-- {
		most += byDegreeBits[class]
	}
	return 1 << class, most * (1 + 1e-9)
}

func (s *twoStepScan) row(place int, tally *tally, feed *pairs.Feed) {
	g, u := s.in.Graph, s.line.nodes[place]
	hubDegree, passedOver := s.negligibleHubs(u, feed.Floor)
	for z, w := range g.Around(u) {
		switch {
		case g.Degree(z) >= hubDegree:
		case g.Weight == nil:
			tally.addToAll(g.Neighbours(z), s.term(z, 1, 1))
		default:
			for v, second := range g.Around(z) {
				tally.add(v, s.term(z, w, second))
			}
		}
	}
	least := feed.Floor*(1-1e-9) - passedOver
	if s.normalise != nil {
		least *= s.in.Strengths()[u] // the divisor is at least that
	}
	tally.drain(g, u, least, func(v int32, sum float64) {
		switch {
		case int(s.places[v]) <= place:
		case s.normalise != nil:
			feed.Offer(u, v, s.normalise(u, v, sum))
		case passedOver > 0:
			feed.Offer(u, v, s.score(graph.NewPair(u, v)))
		default:
			feed.Offer(u, v, sum)
		}
	})
}
