package directed

import (
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/walks"
)

// powers is the walk that sums (αB)ʳ over some lengths r.
func powers(alpha float64, shortest, longest int) func(*graph.Directed) walk {
	return func(arcs *graph.Directed) walk {
		scaled := newStep(arcs, func(_, _ int32) float64 { return alpha })
		return walk{steps: []step{scaled}, shortest: shortest, longest: longest}
	}
}

// Katz prepares Σ (αB)ʳ for every r from 1. Its α is 1/(2·λmax) of the undirected graph, so the sum converges.
func Katz(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	alpha, err := walks.KatzAlpha(ctx, in)
	if err != nil {
		return nil, err
	}
	return newWalkScorer(in, powers(alpha, 1, scoring.InfiniteWalks))
}

// ThreeStep prepares L3: each walk i → x ← y → j counts 1/√(in-degree of x × out-degree of y).
func ThreeStep(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	return newWalkScorer(in, func(arcs *graph.Directed) walk {
		leaving, arriving := arcs.Out.Strengths(), arcs.In.Strengths()
		outer := newStep(arcs, func(_, _ int32) float64 { return 1 })
		middle := newStep(arcs, func(y, x int32) float64 { return 1 / math.Sqrt(arriving[x]*leaving[y]) })
		return walk{steps: []step{outer, middle.reversed(), outer}, shortest: 3, longest: 3}
	})
}

// Restart prepares RWR, the PageRank of j personalised to i. A walker at a dead end starts again at i, just as
// one that tires does. So the ranks are the visits of a single trip from i, as shares of its whole length.
func Restart(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	s, err := newWalkScorer(in, func(arcs *graph.Directed) walk {
		leaving := arcs.Out.Strengths()
		onward := newStep(arcs, func(from, _ int32) float64 { return walks.Damping / leaving[from] })
		return walk{steps: []step{onward}, shortest: 1, longest: scoring.InfiniteWalks}
	})
	if err != nil {
		return nil, err
	}
	k := s.walkers.Of(0)
	k.clearStart()
	for u := range k.start {
		k.start[u][0] = 1
	}
	steps, err := k.sweep(ctx, s.forward.reversed())
	s.forward.atStart = make([]float64, len(steps))
	for u := range steps {
		s.forward.atStart[u] = 1 / (1 + steps[u][0])
	}
	return s, err
}

// walkSum is H, the sum of (αB)ʳ for r from 2 to p.
type walkSum struct {
	*walkScorer
	alpha  float64
	radius *float64
}

// WalkSum prepares H.
func WalkSum(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	alpha, err := walks.Alpha(ctx, in)
	if err != nil {
		return nil, err
	}
	scorer, err := newWalkScorer(in, powers(alpha, 2, in.MaxWalk))
	if err != nil {
		return nil, err
	}
	h := &walkSum{walkScorer: scorer, alpha: alpha}
	if in.MaxWalk != scoring.InfiniteWalks || !in.Directed {
		return h, nil // the undirected form has made its own check
	}
	radius, err := h.divergentRadius(ctx)
	if err == nil && radius > 0 {
		err = walks.DivergenceError(alpha, radius)
	}
	return h, err
}

// divergentRadius is λmax of B if α·λmax is not below 1, and otherwise 0.
func (h *walkSum) divergentRadius(ctx context.Context) (float64, error) {
	if h.radius == nil {
		radius, err := spectralRadius(ctx, h.in.Arcs(), walks.DivergesFrom/h.alpha)
		if err != nil {
			return 0, err
		}
		h.radius = &radius
	}
	return *h.radius, nil
}

func (h *walkSum) Notes(ctx context.Context) ([]string, error) {
	if h.in.Alpha == scoring.AutoAlpha {
		return []string{walks.AutoAlphaNote(h.alpha)}, nil
	}
	radius, err := h.divergentRadius(ctx)
	if err != nil || radius == 0 {
		return nil, err
	}
	return []string{walks.DivergenceNote(h.alpha, radius)}, nil
}

// Parts splits H by the length of the walks.
func (h *walkSum) Parts(ctx context.Context, p graph.Pair) (parts []scoring.Part, err error) {
	const longestListed = 30
	scores, err := h.Scores(ctx, []graph.Pair{p})
	if err != nil {
		return nil, err
	}
	k, rest, longest := h.walkers.Of(0), scores[0], h.in.MaxWalk
	if longest == scoring.InfiniteWalks || longest > longestListed {
		longest = longestListed
	}
	k.clearStart()
	k.start[p.U][0] = 1
	for length := 1; length <= longest; length++ {
		reached, err := k.sweep(ctx, walk{steps: h.forward.steps, shortest: 1, longest: 1})
		if err != nil {
			return nil, err
		}
		copy(k.start, reached)
		if value := reached[p.V][0]; length >= 2 && value > 0 {
			parts, rest = append(parts, scoring.Part{Length: length, Value: value}), rest-value
		}
	}
	if longest != h.in.MaxWalk && rest > 1e-12*scores[0] {
		parts = append(parts, scoring.Part{Value: rest})
	}
	return parts, nil
}
