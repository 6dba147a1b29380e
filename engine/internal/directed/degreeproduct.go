package directed

import (
	"context"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
	"clx/engine/internal/task"
)

// degreeProduct scores i → j by the out-degree of i times the in-degree of j; with weights, by strengths.
type degreeProduct struct {
	in               *scoring.Input
	sources, targets degrees
}

// degrees are those of one direction.
type degrees struct {
	scan.Order           // by falling degree, which is also its Bound
	falling    []float64 // parallel to Nodes
}

func newDegrees(lists *graph.Lists) degrees {
	d := degrees{Order: scan.NewOrder(lists.Strengths(), scoring.SkipNone)}
	for _, u := range d.Nodes {
		d.falling = append(d.falling, d.Bound[u])
	}
	return d
}

// DegreeProduct prepares PA.
func DegreeProduct(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	return &degreeProduct{in, newDegrees(in.Arcs().Out), newDegrees(in.Arcs().In)}, nil
}

func (d *degreeProduct) ends(backward bool) (own, other degrees) {
	if backward {
		return d.targets, d.sources
	}
	return d.sources, d.targets
}

func (d *degreeProduct) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	return scan.ScoreEach(ctx, d.in.Threads, list, func(_ int, p graph.Pair) float64 {
		return d.sources.Bound[p.U] * d.targets.Bound[p.V]
	})
}

func (d *degreeProduct) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	return search.ScanOrdered(ctx, d.in, d, skip, sink)
}

func (d *degreeProduct) Rows(ctx context.Context, nodes []int32, backward bool, visit func(int, scoring.Row)) error {
	own, other := d.ends(backward)
	return task.Ranges(ctx, "", d.in.Threads, len(nodes), 16, func(worker, from, to int) {
		for _, u := range nodes[from:to] {
			if degree := own.Bound[u]; degree > 0 {
				visit(
					worker,
					scoring.Row{Node: u, Ends: other.Nodes, Values: other.falling, Scale: degree, Falling: true},
				)
			}
		}
	})
}

func (d *degreeProduct) Tighten(_ context.Context, b scoring.Bounding) error {
	own, other := d.ends(b.Backward)
	highest := 0.0
	for _, v := range b.Others {
		highest = max(highest, other.Bound[v])
	}
	for _, u := range b.Nodes {
		b.Bound[u] = own.Bound[u] * highest
	}
	return nil
}
