package inverse

import (
	"context"
	"math"

	"clx/engine/internal/kernel"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// WholeRows is a scoring.RowScorer that solves for whole columns of the inverse, and knows no bound.
type WholeRows struct{ *Scorer }

// Tighten implements scoring.RowScorer.
func (WholeRows) Tighten(context.Context, scoring.Bounding) error { return nil }

// Rows implements scoring.RowScorer. Scores are symmetric, so either direction gives the same rows.
func (r WholeRows) Rows(ctx context.Context, nodes []int32, _ bool, visit func(int, scoring.Row)) error {
	threads, solvers, release, err := r.Solvers()
	if err != nil {
		return err
	}
	defer release()
	f := r.Factor
	componentAt := make([]int32, len(f.Node))
	for place, u := range f.Node {
		componentAt[place] = r.In.Components().Of[u]
	}
	scratch := task.NewScratch(threads, func() *[]float64 { return new(make([]float64, len(f.Node))) })
	return task.Ranges(ctx, "", threads, len(nodes), kernel.Lanes, func(worker, from, to int) {
		solver, scores := solvers.Of(worker), *scratch.Of(worker)
		sources := make([]int32, 0, kernel.Lanes)
		for _, u := range nodes[from:to] {
			sources = append(sources, f.Place[u])
		}
		solver.Start(r.Regions().Whole(), sources)
		solver.Descend(func(int32) bool { return true }, func(_, _ int32) {})
		for lane, source := range sources {
			for place, component := range componentAt {
				scores[place] = 0
				if component == componentAt[source] && int32(place) != source {
					scores[place] = r.Score(source, int32(place), solver.X[place][lane], math.Inf(-1))
				}
			}
			visit(worker, scoring.Row{Node: f.Node[source], Ends: f.Node, Values: scores, Scale: 1})
		}
	})
}
