package engine

import (
	"context"

	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
)

// shortlist says what a method scores for so many rows of a scope.
func (a *Analysis) shortlist(ctx context.Context, info method.Info, scope Scope, rows int) (search.Shortlist, error) {
	list := search.Shortlist{Depth: scoring.AllRows}
	if info.Nominators == nil {
		return list, nil // without preparing the method, which a refusal may yet spare
	}
	err := a.layers()[0].search(ctx, info, scope, func(_ context.Context, s search.Search) error {
		list = s.Shortlist(rows)
		return nil
	})
	return list, err
}

// holds reports which of some pairs in scope are scored for a list of so many rows.
func (a *Analysis) holds(
	ctx context.Context, info method.Info, scope Scope, rows int, list []graph.Pair,
) (held []bool, err error) {
	err = a.search(ctx, info, scope, func(ctx context.Context, s search.Search) error {
		held, err = s.Holds(ctx, rows, list)
		return err
	})
	return held, err
}
