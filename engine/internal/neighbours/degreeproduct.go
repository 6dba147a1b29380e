package neighbours

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
)

// degreeProduct is preferential attachment: the product of the two strengths.
type degreeProduct struct{ in *scoring.Input }

// DegreeProduct prepares PA.
func DegreeProduct(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	return degreeProduct{in}, nil
}

func (d degreeProduct) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	strength := d.in.Strengths()
	return scan.ScoreEach(ctx, d.in.Threads, list, func(_ int, p graph.Pair) float64 {
		return strength[p.U] * strength[p.V]
	})
}

// Scan pairs nodes by falling strength, so that each row can stop at its first score under the floor.
// A node's scores are at most its strength times the largest.
func (d degreeProduct) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	g, strength := d.in.Graph, d.in.Strengths()
	if g.Links() == 0 {
		return nil
	}
	strongest, bound := slices.Max(strength), slices.Clone(strength)
	for u := range bound {
		bound[u] *= strongest
	}
	order := scan.NewOrder(bound, skip)
	return order.ScanRows(ctx, g, d.in.Threads, sink, func(_, place int, feed *pairs.Feed) {
		u := order.Nodes[place]
		for _, v := range order.Nodes[place+1:] {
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
