package resistance

import (
	"context"
	"errors"
	"math"

	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
)

// Cos is exact up to this many nodes, and beyond them unless factoring would cost more than this, which
// is what a dense core of 20,000 nodes does. Memory plays no part, so every machine gives the same list.
const (
	alwaysFactored = 50_000
	dearestFactor  = 2e11
)

// Cosine prepares Cos, L⁺ᵢⱼ/√(L⁺ᵢᵢ·L⁺ⱼⱼ). It needs the whole diagonal of L⁺, which only a factor gives.
func Cosine(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	mostCost := math.Inf(1)
	if in.Graph.Nodes() > alwaysFactored {
		mostCost = dearestFactor
	}
	ordering, err := in.Ordering(ctx, mostCost)
	if errors.Is(err, linear.ErrTooCostly) || (err == nil && ordering.Cost(0) > mostCost) {
		return newShortlistedCosine(in, cosineShortlist), nil
	}
	if err != nil {
		return nil, err
	}
	f, err := Laplacian(ctx, in)
	if err != nil {
		return nil, err
	}
	return factoredCosine(in, f), nil
}

// SolvedCosine prepares Cos for a few nodes, by solving for each. It gives nil if a factor is at hand. Scoring
// fails where solving proves slow, as it is on a mesh, since a factor is cheap there.
func SolvedCosine(in *scoring.Input) scoring.Scorer {
	if in.SharedLaplacian() != nil {
		return nil
	}
	solved := newShortlistedCosine(in, cosineShortlist)
	solved.solver.impatient = true
	return solved
}
