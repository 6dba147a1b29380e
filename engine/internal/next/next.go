// Package next learns from a network's history which pairs are linked next.
//
// It cuts the history at several points. Each cut is one round of a blend.Problem: the features see the
// records before it, and the links to be found are the pairs first linked soon after it.
//
// Time is counted in records, and not on the clock, so that quiet seasons, stray dates and the unit of time
// do not matter. A record's age at a cut is the share of the records before the cut that are later than it.
package next

import (
	"context"

	"clx/engine/internal/blend"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// New prepares Next.
func New(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	t, err := newTimeline(in)
	if err != nil {
		return nil, err
	}
	cuts, err := t.cuts(ctx)
	if err != nil {
		return nil, err
	}
	seen := func(s blend.Snapshot) int {
		if s.Round == blend.Present {
			return len(t.events)
		}
		return cuts[s.Round].seen
	}
	arcs := func(s blend.Snapshot) *graph.Directed {
		if s.Round == blend.Present {
			return in.Arcs()
		}
		return cuts[s.Round].arcs()
	}
	p := blend.NewProblem("Next", in, arcs)
	p.History = t.history(cuts)
	p.Groups = append(p.Groups, recencyGroup(t, seen, nil))
	if in.Directed {
		p.Groups = append(p.Groups, recencyGroup(t, seen, arcs))
	}
	if in.AskedKinds != nil {
		return blend.TrainKinds(ctx, p, t.kindProblem(cuts))
	}
	return blend.Train(ctx, p)
}
