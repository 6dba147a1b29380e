package blend

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kinds"
	"clx/engine/internal/scoring"
)

// newOfKinds prepares Blend for links of a kind.
func newOfKinds(ctx context.Context, p Problem) (scoring.Scorer, error) {
	in := p.Input
	ofKinds, err := kinds.MissingAtRandom(p.Name, in, p.missingShare())
	if err != nil {
		return nil, err
	}
	p.History.Rounds = ofKinds.Rounds
	// A pair leaves the network of a round only if the round hides all its kinds.
	p.History.Round = func(number int) Round {
		round := ofKinds.Round(number)
		seen := make(map[graph.Pair]bool, len(round.Seen))
		for _, link := range round.Seen {
			seen[link.Pair] = true
		}
		var hidden []graph.Pair
		for _, link := range round.Sought {
			if !seen[link.Pair] {
				seen[link.Pair], hidden = true, append(hidden, link.Pair)
			}
		}
		slices.SortFunc(hidden, graph.ComparePairs)
		return Round{Graph: p.without(hidden), Links: hidden}
	}
	return TrainKinds(ctx, p, ofKinds)
}

// TrainKinds solves a problem about kinds with the features of a Problem that has the same rounds, beside its own.
// Those repeat what the kinds say and add noise, so they are left out unless they bring in more than the links.
func TrainKinds(ctx context.Context, p Problem, ofKinds kinds.Problem) (scoring.Scorer, error) {
	if err := p.addAttributes(ctx); err != nil {
		return nil, err
	}
	ofKinds.Notes = p.notes
	onlyLinks := len(p.Groups) == 0 || (p.Directed != nil && len(p.Groups) == 1)
	if onlyLinks && p.Input.Graph.Weight == nil {
		return kinds.Train(ctx, ofKinds)
	}
	l := newLearner(ctx, p)
	if err := l.fitInMemory(); err != nil {
		return nil, err
	}
	ofKinds.BlindFeatures = l.features
	ofKinds.Blind = func(ctx context.Context, round, threads int) (kinds.Measure, error) {
		s := Snapshot{Input: p.Input, Round: Present}
		if round != kinds.Present {
			s = l.snapshot(round, p.History.Round(round), threads)
		}
		m, err := l.prepare(ctx, s)
		if err != nil {
			return nil, err
		}
		return m.measure, nil
	}
	return kinds.Train(ctx, ofKinds)
}
