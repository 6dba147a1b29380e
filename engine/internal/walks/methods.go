package walks

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/inverse"
	"clx/engine/internal/scoring"
)

// ThreeStep prepares L3. With W = D^-½·A, that is D^½·W³.
func ThreeStep(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	s := uniformSeries(in.Graph, 1, 3)
	s.shortest, s.readout = 3, positiveStrengths(in)
	for u, strength := range s.readout {
		s.gain[u], s.readout[u] = 1/math.Sqrt(strength), math.Sqrt(strength)
	}
	solver, err := newSolver(in, s)
	return &scorer{solver: solver}, err
}

// positiveStrengths gives isolated nodes a strength of 1, which changes no score and can be divided by.
func positiveStrengths(in *scoring.Input) []float64 {
	strength := slices.Clone(in.Strengths())
	for u := range strength {
		if strength[u] == 0 {
			strength[u] = 1
		}
	}
	return strength
}

// Katz prepares Katz's index.
func Katz(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	alpha, err := KatzAlpha(ctx, in)
	if err != nil {
		return nil, err
	}
	s := uniformSeries(in.Graph, alpha, scoring.InfiniteWalks)
	s.radius, s.countsLink = katzRadius, true
	return newResolvent(in, s, alpha)
}

// FactoredKatz is Katz's index from a factor, whatever that costs.
func FactoredKatz(ctx context.Context, in *scoring.Input) (*inverse.Scorer, error) {
	alpha, err := KatzAlpha(ctx, in)
	if err != nil {
		return nil, err
	}
	return factorResolvent(ctx, in, alpha)
}

// katzRadius is α·λmax: each step halves the sum.
const katzRadius = 0.5

// KatzAlpha is 1/(2·λmax) of the undirected graph.
func KatzAlpha(ctx context.Context, in *scoring.Input) (float64, error) {
	radius, err := in.SpectralRadius(ctx)
	if radius == 0 {
		radius = 1 // without links, any α gives zeros
	}
	return katzRadius / radius, err
}

// newResolvent scores by an endless series in αA, which off the diagonal is (I − αA)⁻¹.
func newResolvent(in *scoring.Input, s series, alpha float64) (*scorer, error) {
	solver, err := newSolver(in, s)
	factorise := func(ctx context.Context) (*inverse.Scorer, error) { return factorResolvent(ctx, in, alpha) }
	return &scorer{solver: solver, factorise: factorise}, err
}

func factorResolvent(ctx context.Context, in *scoring.Input, alpha float64) (*inverse.Scorer, error) {
	rowSums := slices.Clone(in.Strengths())
	for u, strength := range rowSums {
		rowSums[u] = 1 - alpha*strength
	}
	f, err := inverse.Factor(ctx, in, alpha, rowSums)
	if err != nil {
		return nil, err
	}
	return &inverse.Scorer{In: in, Factor: f, Score: func(_, _ int32, entry, _ float64) float64 { return entry }}, nil
}

// Damping is c, the chance that a random walk goes on rather than restarts.
const Damping = 0.85

// Restart prepares RWR. With W = c·D⁻¹·A, the PageRank of v personalised to u is (1 − c)·d_v times
// the entry at v of Σ Wʳ·e_u/d_u. The score adds two of them, so a one-way score is twice one.
func Restart(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	strength := positiveStrengths(in)
	n := len(strength)
	s := series{
		gain: make([]float64, n), start: make([]float64, n), readout: make([]float64, n),
		shortest: 2, longest: scoring.InfiniteWalks, radius: Damping, countsLink: true, lopsided: true,
	}
	for u, d := range strength {
		s.gain[u], s.start[u], s.readout[u] = Damping/d, 1/d, 2*(1-Damping)*d
	}
	solver, err := newSolver(in, s)
	if err != nil {
		return nil, err
	}
	solver.setGrowth(slices.Repeat([]float64{Damping / (1 - Damping)}, n)) // every row of W sums to c
	factorise := func(ctx context.Context) (*inverse.Scorer, error) { return FactoredRestart(ctx, in) }
	return &scorer{solver: solver, factorise: factorise}, nil
}

// FactoredRestart is RWR from a factor of D − c·A, whatever that costs.
func FactoredRestart(ctx context.Context, in *scoring.Input) (*inverse.Scorer, error) {
	rowSums := positiveStrengths(in)
	for u := range rowSums {
		rowSums[u] *= 1 - Damping
	}
	f, err := inverse.Factor(ctx, in, Damping, rowSums)
	if err != nil {
		return nil, err
	}
	byPlace := make([]float64, len(rowSums))
	for place, u := range f.Node {
		byPlace[place] = rowSums[u]
	}
	score := func(i, j int32, entry, _ float64) float64 { return (byPlace[i] + byPlace[j]) * entry }
	return &inverse.Scorer{In: in, Factor: f, Score: score}, nil
}
