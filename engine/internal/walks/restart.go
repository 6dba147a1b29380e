package walks

import (
	"context"
	"slices"

	"clx/engine/internal/inverse"
	"clx/engine/internal/scoring"
)

const damping = 0.85

// Restart prepares RWR.
func Restart(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	return FactoredRestart(ctx, in)
}

// FactoredRestart adds the two personalised PageRanks of a pair, each from one end to the other.
// The one from i is (1 − c)·dⱼ times entry i, j of (D − c·A)⁻¹.
func FactoredRestart(ctx context.Context, in *scoring.Input) (*inverse.Scorer, error) {
	if err := inverse.RefuseIfHuge(in); err != nil {
		return nil, err
	}
	excess := slices.Clone(in.Strengths())
	for u, strength := range excess {
		if excess[u] = (1 - damping) * strength; strength == 0 {
			excess[u] = 1
		}
	}
	f, err := inverse.Factor(ctx, in, damping, excess)
	if err != nil {
		return nil, err
	}
	leaving := make([]float64, len(excess))
	for place, u := range f.Node {
		leaving[place] = excess[u]
	}
	return &inverse.Scorer{In: in, Factor: f, Score: func(i, j int32, entry, _ float64) float64 { return (leaving[i] + leaving[j]) * entry }}, nil
}
