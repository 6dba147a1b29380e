package neighbours

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// cannistraci is CH2 on two-step paths. A common neighbour adds (1 + inside)/(1 + outside), its
// links to the other common neighbours over those that leave the group, times its mean weight.
type cannistraci struct{ in *scoring.Input }

// CannistraciHebb prepares CH2.
func CannistraciHebb(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	return cannistraci{in}, nil
}

// communityTerm rises with inside. Two of the common neighbour's links go to the pair, and count as neither.
func communityTerm(degree, inside int) float64 {
	return float64(1+inside) / float64(1+max(0, degree-2-inside))
}

// searchBeyond is the ratio of two lists' lengths beyond which binary search in the longer beats reading it.
const searchBeyond = 16

// Community marks the common neighbours of one pair at a time.
type Community struct {
	Common   []graph.Common
	isCommon []bool
}

// NewCommunity makes scratch space for one thread.
func NewCommunity(g *graph.Graph) *Community {
	return &Community{isCommon: make([]bool, g.Nodes())}
}

// Score is CH2. It leaves the pair's common neighbours in s.Common.
func (s *Community) Score(g *graph.Graph, p graph.Pair) (score float64) {
	s.Common = slices.AppendSeq(s.Common[:0], g.CommonNeighbours(p))
	for _, c := range s.Common {
		s.isCommon[c.Node] = true
	}
	for _, c := range s.Common {
		inside := 0
		if g.Degree(c.Node) > searchBeyond*len(s.Common) {
			for _, other := range s.Common {
				if other.Node != c.Node && g.Linked(c.Node, other.Node) {
					inside++
				}
			}
		} else {
			for _, y := range g.Neighbours(c.Node) {
				if s.isCommon[y] {
					inside++
				}
			}
		}
		score += c.MeanWeight() * communityTerm(g.Degree(c.Node), inside)
	}
	for _, c := range s.Common {
		s.isCommon[c.Node] = false
	}
	return score
}

func (c cannistraci) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	g := c.in.Graph
	scratch := task.NewScratch(c.in.Threads, func() *Community { return NewCommunity(g) })
	return scan.ScoreEach(ctx, c.in.Threads, list, func(worker int, p graph.Pair) float64 {
		return scratch.Of(worker).Score(g, p)
	})
}

// bounds gives each node u a bound on its scores. A link from z to another common neighbour closes a triangle
// on u–z, so inside ≤ min(triangles on u–z, degree of z − 2). The bound sums the terms of all u's neighbours
// at that value, and at their heaviest weights.
func (c cannistraci) bounds(ctx context.Context, skip scoring.Skip) ([]float64, error) {
	g := c.in.Graph
	bound, heaviest := make([]float64, g.Nodes()), heaviestLinks(g)
	return bound, task.Ranges(ctx, "counting triangles", c.in.Threads, len(bound), 256, func(_, from, to int) {
		for u := int32(from); int(u) < to; u++ {
			for z, w := range g.Around(u) {
				if g.Degree(z) < 2 || skip(u) {
					continue
				}
				triangles := 0
				for range g.CommonNeighbours(graph.NewPair(u, z)) {
					triangles++
				}
				bound[u] += (w + heaviest(z)) / 2 * communityTerm(g.Degree(z), min(triangles, g.Degree(z)-2))
			}
		}
	})
}

// cannistraciRow is one worker's scratch space.
type cannistraciRow struct {
	tally       tally
	inside      []int32 // by node v: for the neighbour z at hand, the triangles on u–z that v is linked to
	isNeighbour []bool  // by node: of u
}

func (c cannistraci) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	g := c.in.Graph
	threads, err := c.in.Workers("counting two-step paths", 48*int64(g.Nodes()), 20*int64(g.Nodes()))
	if err != nil {
		return err
	}
	bound, err := c.bounds(ctx, skip)
	if err != nil {
		return err
	}
	order := scan.NewOrder(bound, skip)
	places := order.Places()
	rows := task.NewScratch(threads, func() *cannistraciRow {
		return &cannistraciRow{newTally(g.Nodes()), make([]int32, g.Nodes()), make([]bool, g.Nodes())}
	})
	return order.ScanRows(ctx, g, threads, sink, func(worker, place int, feed *pairs.Feed) {
		u, row := order.Nodes[place], rows.Of(worker)
		for _, z := range g.Neighbours(u) {
			row.isNeighbour[z] = true
		}
		for z, w := range g.Around(u) {
			row.countInside(g, z)
			for v, second := range g.Around(z) {
				if int(places[v]) > place {
					row.tally[v] += (w + second) / 2 * communityTerm(g.Degree(z), int(row.inside[v]))
				}
			}
		}
		row.tally.dropNeighbours(g, u)
		for _, z := range g.Neighbours(u) {
			row.isNeighbour[z] = false
			row.tally.drain(g.Neighbours(z), feed.Floor, func(v int32, sum float64) { feed.Offer(u, v, sum) })
		}
	})
}

// countInside sets inside for z's neighbours; what it leaves at other nodes is never read.
func (r *cannistraciRow) countInside(g *graph.Graph, z int32) {
	for _, v := range g.Neighbours(z) {
		r.inside[v] = 0
	}
	for _, y := range g.Neighbours(z) {
		switch {
		case !r.isNeighbour[y]:
		case g.Degree(y) > searchBeyond*g.Degree(z):
			for c := range g.CommonNeighbours(graph.NewPair(y, z)) {
				r.inside[c.Node]++
			}
		default:
			for _, v := range g.Neighbours(y) {
				r.inside[v]++
			}
		}
	}
}
