package method

import "context"

var katzInfo = Info{
	ID: "Katz", Name: "Katz index", Cost: 6,
	UseWhen: "you want H's walks with an α that suits the network",
	New:     func(ctx context.Context, in *Input) (Scorer, error) { return newKatz(ctx, in) },
}

// newKatz sums (αA)ʳ for every r from 1, with α = 1/(2·λmax): each step at least halves the sum.
func newKatz(ctx context.Context, in *Input) (*resolvent, error) {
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
