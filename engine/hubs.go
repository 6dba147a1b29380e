package engine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/search"
)

// outscoredByHubs tries to show that so many pairs score above a target, without the search that ranking takes.
// Most methods score the pairs among the largest hubs highly, and those have few ends, so they are cheap to score.
// It gives the target's score if they suffice. Any failure is left for the search to meet and report.
func (a *Analysis) outscoredByHubs(
	ctx context.Context, info method.Info, scope Scope, target graph.Pair, enough int,
) (score float64, outscored bool) {
	const costlySearch, margin = 7, 1e-6
	set := a.pairsIn(scope)
	if (info.Cost < costlySearch && info.ForFewNodes == nil) || scope != (Scope{}) || !set.Holds(target) {
		return 0, false
	}
	list := a.pairsAmongHubs(set.Holds, enough+enough/4)
	if len(list) < enough {
		return 0, false
	}
	scores, err := a.scoresOfFewNodes(ctx, info, append(list, target))
	if err != nil {
		return 0, false
	}
	score = scores[len(list)]
	above := slices.DeleteFunc(scores, func(s float64) bool { return s == 0 || s <= score+margin*math.Abs(score) })
	return score, score != 0 && len(above) >= enough
}

// pairsAmongHubs takes nodes by falling degree until they have so many wanted pairs, or are too many to be cheap.
func (a *Analysis) pairsAmongHubs(wanted func(graph.Pair) bool, count int) (list []graph.Pair) {
	const mostHubs = 128
	g := a.input.Graph
	nodes := make([]int32, g.Nodes())
	for u := range nodes {
		nodes[u] = int32(u)
	}
	slices.SortFunc(nodes, func(u, v int32) int { return cmp.Or(g.Degree(v)-g.Degree(u), int(u-v)) })
	for i := 0; i < min(len(nodes), mostHubs) && len(list) < count; i++ {
		for _, earlier := range nodes[:i] {
			pair := graph.NewPair(earlier, nodes[i])
			if wanted(pair) {
				list = append(list, pair)
			}
			if a.Directed() && wanted(pair.Reverse()) {
				list = append(list, pair.Reverse())
			}
		}
	}
	return list
}

// scoresOfFewNodes spares a method its preparation, if it has a cheaper way for pairs that have few ends.
func (a *Analysis) scoresOfFewNodes(ctx context.Context, info method.Info, list []graph.Pair) ([]float64, error) {
	if info.ForFewNodes != nil {
		if scorer := info.ForFewNodes(a.input); scorer != nil {
			return search.Search{In: a.input, Method: info, Scorer: scorer, Set: a.chosen()}.Scores(ctx, list)
		}
	}
	return a.scores(ctx, info, list)
}
