package method

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
)

var degreeProductInfo = Info{
	ID: "PA", Name: "degree product", Cost: 1,
	UseWhen: "you want the baseline of mere popularity",
	New:     func(_ context.Context, in *Input) (Scorer, error) { return degreeProduct{in}, nil },
}

// degreeProduct is preferential attachment: the product of the two strengths.
type degreeProduct struct{ in *Input }

func (d degreeProduct) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	strength := d.in.Strengths()
	return scoreEach(ctx, d.in.Threads, list, func(_ int, p graph.Pair) float64 { return strength[p.U] * strength[p.V] })
}

func (d degreeProduct) Scan(ctx context.Context, skip Skip, sink pairs.Sink) error {
	g, strength := d.in.Graph, d.in.Strengths()
	if g.Links() == 0 {
		return nil
	}
	strongest, bound := slices.Max(strength), slices.Clone(strength)
	for u := range bound {
		bound[u] *= strongest
	}
	line := newLineup(bound, skip)
	return line.scanRows(ctx, g, d.in.Threads, sink, func(_, place int, feed *pairs.Feed) {
		u := line.nodes[place]
		for _, v := range line.nodes[place+1:] {
			score := strength[u] * strength[v]
			if score < feed.Floor {
				break
			}
			if !feed.Excludes(score, graph.NewPair(u, v)) && !g.Linked(u, v) {
				feed.Offer(u, v, score)
			}
		}
	})
}
