package engine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
)

// Standing is where one pair stands under one method.
type Standing struct {
	Method      string
	Score       float64
	Rank        int64 // its row in the ranking; 0 if it has none, or lies Beyond
	Beyond      int64 // when not 0, the rank was too costly to find but is greater than this
	Tied        bool
	Shortlisted bool // the rank is among a shortlist; with no Rank or Beyond, the pair is not on it
}

// Locate scores a pair and finds its rank within a scope by counting. A pair has no rank if it
// scores zero, is outside the scope, or is not on the method's shortlist. On a large network, and
// below the depth that a shortlist is meant for, a low rank is given as a bound.
func (a *Analysis) Locate(ctx context.Context, methodID string, scope Scope, pair Pair) (Standing, error) {
	const exactUpToNodes, deepestRank = 6000, 1000
	info, scope, err := a.checkQuestion(methodID, scope)
	if err != nil {
		return Standing{}, err
	}
	list, err := a.internalPairs([]Pair{pair})
	if err != nil {
		return Standing{}, err
	}
	if a = a.sole(); len(a.layers()) > 1 {
		return Standing{}, errSeveralKinds
	}
	whole := cmp.Or(a.whole, a)
	standing, target := Standing{Method: info.ID}, list[0]
	set := a.pairsIn(scope)
	known := whole.rankings.get(rankingKey{info.ID, scope})
	if scope.Doubtful {
		if known, err = whole.doubts(ctx, info, scope); err != nil {
			return Standing{}, err
		}
	}
	large := a.network.NumNodes() > exactUpToNodes
	if known == nil && large {
		if score, outscored := a.outscoredByHubs(ctx, info, scope, target, deepestRank); outscored {
			return Standing{Method: info.ID, Score: score, Beyond: deepestRank}, nil
		}
	}
	if known != nil {
		shown := a.newRow(set.SourceFirst(target), 0, false).Triple()
		if i := slices.IndexFunc(known.Rows, func(r Row) bool { return r.Triple() == shown }); i >= 0 {
			return Standing{info.ID, known.Rows[i].Score, int64(i) + 1, 0, known.Rows[i].Tied, known.Shortlisted}, nil
		}
	}
	scores, err := a.scores(ctx, info, []graph.Pair{target})
	if err != nil {
		return Standing{}, err
	}
	if standing.Score = scores[0]; standing.Score == 0 || scope.Doubtful || !set.Holds(target) {
		return standing, nil
	}
	limit := math.MaxInt
	if large {
		limit = deepestRank
	}
	shortest, err := a.shortlist(ctx, info, scope, 1)
	if err != nil {
		return Standing{}, err
	}
	if shortest.Partial() {
		standing.Shortlisted, limit = true, min(limit, shortest.Depth)
		held, err := a.holds(ctx, info, scope, limit, list)
		if err != nil || !held[0] {
			return standing, err
		}
	}
	if known == nil || len(known.Rows) < limit {
		counter := pairs.NewRowCounter(pairs.Scored{Pair: target, Score: standing.Score}, int64(limit))
		err := whole.eachLayer(ctx, func(ctx context.Context, layer *Analysis) error {
			counter.SamePairFirst(layer.kind < a.kind)
			return layer.scan(ctx, info, scope, limit, counter)
		})
		if err != nil {
			return Standing{}, err
		}
		standing.Rank, standing.Tied = counter.Row()
	}
	if standing.Rank == 0 {
		standing.Beyond = int64(limit)
	}
	return standing, nil
}
