package method

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// twoStep scores a pair by a sum over its common neighbours.
type twoStep struct {
	in *Input
	// term is what the common neighbour z adds, given the weights of its two links. It never falls as they rise.
	term func(z int32, a, b float64) float64
	// finish turns the sum into the score, and ceiling bounds that. Without them the sum is the score.
	finish  func(u, v int32, sum float64) float64
	ceiling float64
}

// neighbourSum makes a method in which a common neighbour adds its worth, times the mean of its two weights.
func neighbourSum(worth func(in *Input, z int32) float64) func(context.Context, *Input) (Scorer, error) {
	return func(_ context.Context, in *Input) (Scorer, error) {
		half := make([]float64, in.Graph.Nodes())
		for z := range int32(len(half)) {
			if in.Graph.Degree(z) > 1 {
				half[z] = worth(in, z) / 2
			}
		}
		return &twoStep{in: in, term: func(z int32, a, b float64) float64 { return half[z] * (a + b) }}, nil
	}
}

func (t *twoStep) score(u, v int32, sum float64) float64 {
	if t.finish == nil || sum == 0 {
		return sum
	}
	return t.finish(u, v, sum)
}

func (t *twoStep) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	return scoreEach(ctx, t.in.Threads, list, func(_ int, p graph.Pair) float64 {
		sum := 0.0
		for c := range t.in.Graph.CommonNeighbours(p) {
			sum += t.term(c.Node, c.Weights[0], c.Weights[1])
		}
		return t.score(p.U, p.V, sum)
	})
}

func (t *twoStep) Parts(_ context.Context, p graph.Pair) ([]Part, error) {
	var parts []Part
	for c := range t.in.Graph.CommonNeighbours(p) {
		parts = append(parts, Part{Nodes: []int32{c.Node}, Value: t.term(c.Node, c.Weights[0], c.Weights[1])})
	}
	return parts, nil
}

// bounds is each node's score with a partner that shares all its neighbours at their heaviest.
// It sums in the same order as a score does, so rounding cannot put a score above it.
func (t *twoStep) bounds() []float64 {
	g := t.in.Graph
	bound, heaviest := make([]float64, g.Nodes()), heaviestLinks(g)
	for z := range int32(len(bound)) {
		if g.Degree(z) < 2 {
			continue
		}
		for u, w := range g.Around(z) {
			if t.finish != nil {
				bound[u] = t.ceiling
			} else {
				bound[u] += t.term(z, w, heaviest[z])
			}
		}
	}
	return bound
}

// heaviestLinks is the largest weight at each node.
func heaviestLinks(g *graph.Graph) []float64 {
	heaviest := slices.Repeat([]float64{1}, g.Nodes())
	for z := range int32(len(heaviest)) {
		if g.Weight != nil && g.Degree(z) > 0 {
			heaviest[z] = slices.Max(g.Weight[g.Start[z]:g.Start[z+1]])
		}
	}
	return heaviest
}

// placeLists holds each node's neighbours by their place in a lineup, so that the second step of
// a path visits only the partners still in play.
type placeLists struct {
	end    []int32 // node z's list runs from Graph.Start[z] to end[z]
	place  []int32
	weight []float64
}

func newPlaceLists(g *graph.Graph, nodes []int32) placeLists {
	lists := placeLists{end: slices.Clone(g.Start), place: make([]int32, len(g.Adj)), weight: make([]float64, len(g.Weight))}
	for place, u := range nodes {
		for z, w := range g.Around(u) {
			lists.place[lists.end[z]] = int32(place)
			if g.Weight != nil {
				lists.weight[lists.end[z]] = w
			}
			lists.end[z]++
		}
	}
	return lists
}

// tally sums by place and remembers which places it touched.
type tally struct {
	sum     []float64
	touched []int32
}

func newTally(size int) *tally { return &tally{sum: make([]float64, size)} }

func (t *tally) add(place int32, value float64) {
	if t.sum[place] == 0 {
		t.touched = append(t.touched, place)
	}
	t.sum[place] += value
}

// drain offers u's pair with each touched place that is not its neighbour, and empties the tally.
func (t *tally) drain(g *graph.Graph, u int32, nodes, places []int32, offer func(v int32, sum float64)) {
	for _, v := range g.Neighbours(u) {
		if places[v] >= 0 {
			t.sum[places[v]] = 0
		}
	}
	for _, place := range t.touched {
		if sum := t.sum[place]; sum != 0 {
			t.sum[place] = 0
			offer(nodes[place], sum)
		}
	}
	t.touched = t.touched[:0]
}

func (t *twoStep) Scan(ctx context.Context, skip Skip, sink pairs.Sink) error {
	g := t.in.Graph
	threads, err := t.in.Workers("counting two-step paths", 40*int64(g.Nodes())+12*int64(len(g.Adj)), 12*int64(g.Nodes()))
	if err != nil {
		return err
	}
	line := newLineup(t.bounds(), skip)
	if err := ctx.Err(); err != nil {
		return err
	}
	places, lists := line.places(), newPlaceLists(g, line.nodes)
	tallies := task.NewScratch(threads, func() *tally { return newTally(len(line.nodes)) })
	return line.scanRows(ctx, g, threads, sink, func(worker, place, end int, feed *pairs.Feed) {
		u, tally := line.nodes[place], tallies.Of(worker)
		for z, w := range g.Around(u) {
			own, _ := slices.BinarySearch(lists.place[g.Start[z]:lists.end[z]], int32(place))
			term := t.term(z, w, 1)
			for i := g.Start[z] + int32(own) + 1; i < lists.end[z] && int(lists.place[i]) < end; i++ {
				if g.Weight != nil {
					term = t.term(z, w, lists.weight[i])
				}
				tally.add(lists.place[i], term)
			}
		}
		tally.drain(g, u, line.nodes, places, func(v int32, sum float64) { feed.Offer(u, v, t.score(u, v, sum)) })
	})
}
