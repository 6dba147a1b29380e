package hebb

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// scorer ranks by one index.
type scorer struct {
	*Paths
	index  Index
	bounds *bounds // made for the first scan
}

// Method makes the constructor of an index.
func Method(index Index) scoring.Constructor {
	return func(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
		return &scorer{Paths: NewPaths(in), index: index}, nil
	}
}

func (s *scorer) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	scores := make([]float64, len(list))
	return scores, s.Each(ctx, list, func(item int, both [2]float64) { scores[item] = both[s.index] })
}

// Scan scores only the pairs that pass a series of bounds: the node's, the product of two norms, the sum of the links'
// bounds along the pair's paths, that sum given how many paths each far member is on, and each near member too.
//
// A node is paired with those before it in the order, so the pairs of two promising nodes raise the bar
// before any hub meets the many weak ones. The bounds' margin keeps ScanRows from settling a tie by name,
// which would assume the nodes after it.
func (s *scorer) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	g := s.in.Graph
	shared := 36*int64(len(g.Adj)) + 72*int64(g.Nodes())
	threads, err := s.in.Workers("following three-step paths", shared, bytesPerThread(g)+56*int64(g.Nodes()))
	if err != nil {
		return err
	}
	if s.bounds == nil {
		if s.bounds, err = newBounds(ctx, g, s.index, threads); err != nil {
			return err
		}
	}
	order := scan.NewOrder(s.bounds.node, skip)
	rows, places := task.NewScratch(threads, func() *row { return newRow(s.bounds) }), order.Places()
	linksBefore := make([]int, len(order.Nodes)+1)
	for place, u := range order.Nodes {
		linksBefore[place+1] = linksBefore[place] + g.Degree(u)
	}
	return order.ScanRows(ctx, g, threads, sink, func(worker, place int, feed *pairs.Feed) {
		u, r, c := order.Nodes[place], rows.Of(worker), s.communities.Of(worker)
		r.moveTo(u)
		partners := order.Nodes[:place]
		// Trying every earlier node is cheaper than finding those within three steps, while they are few.
		if linksBefore[place] > 8*r.thirdSteps() {
			partners = r.threeStepsAway(feed.Floor, func(v int32) bool {
				return places[v] >= 0 && int(places[v]) < place
			})
		}
		promising := r.promising(partners, feed.Floor)
		lookups := 0
		for _, p := range promising {
			lookups += g.Degree(p.node)
		}
		if lookups > 0 {
			c.moveTo(u, lookups)
		}
		for _, p := range promising {
			if p.bound < feed.Floor || ctx.Err() != nil {
				break
			}
			feed.Offer(u, p.node, c.scoresFrom(feed.Floor, s.index, p.node)[s.index])
		}
		feed.Flush()
	})
}

// row bounds the scores of one node's pairs. It is one thread's scratch space.
type row struct {
	*bounds
	centre   int32
	paths    []int32   // by node y: the two-step paths to it
	carried  []float64 // by node y: the sum of their middle nodes' bounds
	reached  []int32   // the y that have any
	arriving []float64 // by node: the sum of the bounds of the three-step paths to it
	seen     []bool    // by node: linked to the centre
	ends     []int32
	found    []boundedNode
}

type boundedNode struct {
	node  int32
	bound float64
}

func newRow(b *bounds) *row {
	n := b.graph.Nodes()
	return &row{
		bounds: b, paths: make([]int32, n), carried: make([]float64, n), arriving: make([]float64, n),
		seen: make([]bool, n),
	}
}

func (r *row) moveTo(centre int32) {
	g := r.graph
	for _, y := range r.reached {
		r.paths[y], r.carried[y] = 0, 0
	}
	r.centre, r.reached = centre, r.reached[:0]
	for link := g.Start[centre]; link < g.Start[centre+1]; link++ {
		x := g.Adj[link]
		for next := g.Start[x]; next < g.Start[x+1]; next++ {
			y := g.Adj[next]
			if r.paths[y] == 0 {
				r.reached = append(r.reached, y)
			}
			r.paths[y]++
			r.carried[y] += r.factor[link] * r.weightShare(next)
		}
	}
}

// thirdSteps counts the links that threeStepsAway follows.
func (r *row) thirdSteps() (steps int) {
	for _, y := range r.reached {
		steps += r.graph.Degree(y)
	}
	return steps
}

// promising lists the unlinked partners whose pair with the centre may reach the floor, the highest bound first.
func (r *row) promising(partners []int32, floor float64) []boundedNode {
	g := r.graph
	for _, x := range g.Neighbours(r.centre) {
		r.seen[x] = true
	}
	r.found = r.found[:0]
	leastNorm := r.leastFactorNorm(floor)
	for _, v := range partners {
		if r.seen[v] || r.factorNorm[v] < leastNorm {
			continue
		}
		if bound := r.pairBound(v, floor); bound >= floor && bound > 0 {
			r.found = append(r.found, boundedNode{v, bound})
		}
	}
	for _, x := range g.Neighbours(r.centre) {
		r.seen[x] = false
	}
	slices.SortFunc(r.found, func(a, b boundedNode) int { return cmp.Compare(b.bound, a.bound) })
	return r.found
}

// leastFactorNorm is what a partner needs to reach the floor. pairBound starts from the dot product of its factors
// with carried, which is at most the product of their norms (Cauchy-Schwarz).
func (r *row) leastFactorNorm(floor float64) float64 {
	const nearUnderflow = 1e-200
	squares := 0.0
	for _, y := range r.reached {
		squares += r.carried[y] * r.carried[y]
	}
	if squares < nearUnderflow {
		return 0
	}
	return floor / math.Sqrt(squares)
}

// threeStepsAway lists the wanted nodes whose paths from the centre have bounds that add up to the floor.
func (r *row) threeStepsAway(floor float64, wanted func(int32) bool) []int32 {
	g := r.graph
	r.ends = r.ends[:0]
	for _, y := range r.reached {
		carried, lastStep := r.carried[y], r.lastStep[g.Start[y]:g.Start[y+1]]
		if carried == 0 || len(lastStep) == 1 { // a leaf is on no path
			continue
		}
		for i, v := range g.Neighbours(y) {
			if r.arriving[v] == 0 {
				r.ends = append(r.ends, v)
			}
			r.arriving[v] += carried * lastStep[i]
		}
	}
	return slices.DeleteFunc(r.ends, func(v int32) bool {
		bound := r.arriving[v]
		r.arriving[v] = 0
		return bound < floor || bound == 0 || !wanted(v)
	})
}

// pairBound is at least the score of the centre and v. It is tightened only if it reaches the floor.
func (r *row) pairBound(v int32, floor float64) (bound float64) {
	g := r.graph
	factor := r.factor[g.Start[v]:g.Start[v+1]]
	for i, y := range g.Neighbours(v) {
		bound += r.carried[y] * factor[i]
	}
	if bound < floor {
		return bound
	}
	bound = 0
	for link := g.Start[v]; link < g.Start[v+1]; link++ {
		if y := g.Adj[link]; r.paths[y] > 0 {
			bound += r.carried[y] * r.factorGiven(link, r.paths[y])
		}
	}
	return bound
}
