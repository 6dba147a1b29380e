package method

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

var cannistraciInfo = Info{
	ID: "CH2", Name: "Cannistraci-Hebb", Cost: 2, Local: true,
	UseWhen: "the network is made of tight local communities",
	New:     func(_ context.Context, in *Input) (Scorer, error) { return cannistraci{in}, nil },
}

// cannistraci is CH2 on two-step paths. A common neighbour adds (1 + inside)/(1 + outside), its
// links to the other common neighbours over those that leave the group, times its mean weight.
type cannistraci struct{ in *Input }

func hebb(degree, inside int) float64 { return float64(1+inside) / float64(1+max(0, degree-2-inside)) }

// communityScratch marks the common neighbours of one pair at a time.
type communityScratch struct {
	common   []graph.Common
	isCommon []bool
}

func newCommunityScratch(g *graph.Graph) *communityScratch {
	return &communityScratch{isCommon: make([]bool, g.Nodes())}
}

// score leaves the pair's common neighbours in s.common.
func (s *communityScratch) score(g *graph.Graph, p graph.Pair) (score float64) {
	s.common = slices.AppendSeq(s.common[:0], g.CommonNeighbours(p))
	for _, c := range s.common {
		s.isCommon[c.Node] = true
	}
	for _, c := range s.common {
		inside := 0
		if g.Degree(c.Node) > 16*len(s.common) {
			for _, other := range s.common {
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
		score += c.MeanWeight() * hebb(g.Degree(c.Node), inside)
	}
	for _, c := range s.common {
		s.isCommon[c.Node] = false
	}
	return score
}

func (c cannistraci) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	g := c.in.Graph
	scratch := task.NewScratch(c.in.Threads, func() *communityScratch { return newCommunityScratch(g) })
	return scoreEach(ctx, c.in.Threads, list, func(worker int, p graph.Pair) float64 { return scratch.Of(worker).score(g, p) })
}

// bounds lets each neighbour z keep inside the group every triangle that it shares with the node.
func (c cannistraci) bounds(ctx context.Context, skip Skip) ([]float64, error) {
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
				bound[u] += (w + heaviest(z)) / 2 * hebb(g.Degree(z), min(triangles, g.Degree(z)-2))
			}
		}
	})
}

type cannistraciRow struct {
	tally  tally
	inside []int32 // by node v: for the neighbour z at hand, the triangles on u–z that v is linked to
	beside []bool  // by node: a neighbour of u
}

func (c cannistraci) Scan(ctx context.Context, skip Skip, sink pairs.Sink) error {
	g := c.in.Graph
	threads, err := c.in.Workers("counting two-step paths", 48*int64(g.Nodes()), 20*int64(g.Nodes()))
	if err != nil {
		return err
	}
	bound, err := c.bounds(ctx, skip)
	if err != nil {
		return err
	}
	line := newLineup(bound, skip)
	places := line.places()
	rows := task.NewScratch(threads, func() *cannistraciRow {
		return &cannistraciRow{newTally(g.Nodes()), make([]int32, g.Nodes()), make([]bool, g.Nodes())}
	})
	return line.scanRows(ctx, g, threads, sink, func(worker, place int, feed *pairs.Feed) {
		u, row := line.nodes[place], rows.Of(worker)
		for _, z := range g.Neighbours(u) {
			row.beside[z] = true
		}
		for z, w := range g.Around(u) {
			row.countInside(g, z)
			for v, second := range g.Around(z) {
				if int(places[v]) > place {
					row.tally[v] += (w + second) / 2 * hebb(g.Degree(z), int(row.inside[v]))
				}
			}
		}
		row.tally.dropNeighbours(g, u)
		for _, z := range g.Neighbours(u) {
			row.beside[z] = false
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
		case !r.beside[y]:
		case g.Degree(y) > 16*g.Degree(z):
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
