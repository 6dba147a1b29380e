package walks

import (
	"context"

	"clx/engine/internal/inverse"
	"clx/engine/internal/scoring"
)

// Katz prepares Katz's index.
func Katz(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) { return newKatz(ctx, in) }

// FactoredKatz is Katz's index from a factor, whatever that costs.
func FactoredKatz(ctx context.Context, in *scoring.Input) (*inverse.Scorer, error) {
	katz, err := newKatz(ctx, in)
	if err != nil {
		return nil, err
	}
	err = katz.factor(ctx)
	return katz.factored, err
}

// newKatz sums (αA)ʳ for every r from 1, with α = 1/(2·λmax): each step at least halves the sum.
func newKatz(ctx context.Context, in *scoring.Input) (*resolvent, error) {
	if err := affordPushing(in); err != nil {
		return nil, err
	}
	radius, err := in.SpectralRadius(ctx)
	if err != nil {
		return nil, err
	}
	if radius == 0 {
		radius = 1 // without links, any α gives zeros
	}
	return newResolvent(in, 0.5/radius, radius, 1), nil
}
