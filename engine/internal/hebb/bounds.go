package hebb

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// margin covers rounding, so that a tight bound never falls below its score.
const margin = 1 + 1e-7

// bounds caps what a path can add, whatever the pair.
//
// On a path i–x–y–j, x's inside links lead to neighbours of i or of j. The first kind close a triangle on
// the link i–x, and the second are common neighbours of x and j. So
//
//	inside ≤ triangles(i, x) + CN(x, j) ≤ triangles(i, x) + max CN(x, ·),
//
// and outside ≥ degree − 2 − inside, as at most two links lead to the pair. A factor rises with inside,
// so these bound it.
type bounds struct {
	graph *graph.Graph
	index Index
	// These are parallel to the graph's Adj, for the link from an end i to a member x.
	triangles []int32
	factor    []float64 // at least x's factor times the cube root of the link's weight
	lastStep  []float64 // the factor of the same link taken the other way, from a member to an end

	node       []float64 // at least any score of the node
	factorNorm []float64 // by node: the Euclidean norm of its links' factors
}

// factorGiven bounds the factor of the member at one end of a link, given its paths' count.
func (b *bounds) factorGiven(link int32, paths int32) float64 {
	degree := b.graph.Degree(b.graph.Adj[link])
	inside := min(int(b.triangles[link]+paths), degree-1)
	return factors(inside, max(0, degree-2-inside))[b.index] * b.weightShare(link)
}

// weightShare is what a link's weight adds to the geometric mean of a path's.
func (b *bounds) weightShare(link int32) float64 {
	if b.graph.Weight == nil {
		return 1
	}
	return math.Cbrt(b.graph.Weight[link])
}

func newBounds(ctx context.Context, g *graph.Graph, index Index, threads int) (*bounds, error) {
	b := &bounds{
		graph: g, index: index, triangles: make([]int32, len(g.Adj)), factor: make([]float64, len(g.Adj)),
		node: make([]float64, g.Nodes()), factorNorm: make([]float64, g.Nodes()),
	}
	one := func(int32) float64 { return 1 }
	mostCommon, err := bestTwoSteps(ctx, g, threads, one, one, func(link int32, common float64) {
		b.triangles[link] = int32(common)
	})
	if err != nil {
		return nil, err
	}
	for link, x := range g.Adj {
		if g.Degree(x) > 1 {
			b.factor[link] = margin * b.factorGiven(int32(link), int32(mostCommon[x]))
		}
	}
	// The paths from x on to any j add at most onward[x] times x's factor.
	b.lastStep = make([]float64, len(g.Adj))
	for link, reverse := range reverseLinks(g) {
		b.lastStep[link] = b.factor[reverse]
	}
	lastStep := func(link int32) float64 { return b.lastStep[link] }
	onward, err := bestTwoSteps(ctx, g, threads, b.weightShare, lastStep, func(int32, float64) {})
	if err != nil {
		return nil, err
	}
	for u := range b.node {
		for link := g.Start[u]; link < g.Start[u+1]; link++ {
			b.node[u] += b.factor[link] * onward[g.Adj[link]]
		}
		b.factorNorm[u] = floats.Norm(b.factor[g.Start[u]:g.Start[u+1]], 2)
	}
	return b, nil
}

// reverseLinks gives, for the position of v among u's neighbours, that of u among v's.
func reverseLinks(g *graph.Graph) []int32 {
	reverse, next := make([]int32, len(g.Adj)), append([]int32(nil), g.Start...)
	for link, v := range g.Adj {
		reverse[link] = next[v]
		next[v]++
	}
	return reverse
}

// bestTwoSteps bounds, for each x that could be a member, the highest Σ first(x–y)·second(y–j) over the
// nodes j other than x. It also reports a bound on that sum for each link x–j.
func bestTwoSteps(ctx context.Context, g *graph.Graph, threads int, first, second func(link int32) float64,
	report func(link int32, sum float64),
) ([]float64, error) {
	// A node with more neighbours than this is not followed, but taken to lead everywhere.
	const largestFollowed = 3000
	seconds, highestSecond := make([]float64, len(g.Adj)), make([]float64, g.Nodes())
	for y := range highestSecond {
		for link := g.Start[y]; link < g.Start[y+1]; link++ {
			seconds[link] = second(link)
			highestSecond[y] = max(highestSecond[y], seconds[link])
		}
	}
	best := make([]float64, g.Nodes())
	scratch := task.NewScratch(threads, func() *[]float64 { return new(make([]float64, g.Nodes())) })
	return best, task.Ranges(ctx, "bounding three-step paths", threads, g.Nodes(), 128, func(worker, from, to int) {
		sums := *scratch.Of(worker)
		for x := int32(from); int(x) < to; x++ {
			everywhere, highest := 0.0, 0.0
			if g.Degree(x) == 1 {
				continue
			}
			for link := g.Start[x]; link < g.Start[x+1]; link++ {
				y, weight := g.Adj[link], first(link)
				if g.Degree(y) > largestFollowed {
					everywhere += weight * highestSecond[y]
					continue
				}
				for i, j := range g.Neighbours(y) {
					sums[j] += weight * seconds[int(g.Start[y])+i]
				}
			}
			sums[x] = 0
			for link := g.Start[x]; link < g.Start[x+1]; link++ {
				report(link, sums[g.Adj[link]]+everywhere)
			}
			for _, y := range g.Neighbours(x) {
				if g.Degree(y) > largestFollowed {
					continue
				}
				for _, j := range g.Neighbours(y) {
					if sums[j] > highest {
						highest = sums[j]
					}
					sums[j] = 0
				}
			}
			best[x] = highest + everywhere
		}
	})
}
