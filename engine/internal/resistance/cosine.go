package resistance

import (
	"context"
	"math"

	"clx/engine/internal/inverse"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
)

// Cosine prepares Cos.
func Cosine(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	if err := inverse.RefuseIfHuge(in); err != nil {
		return nil, err
	}
	f, err := Laplacian(ctx, in)
	if err != nil {
		return nil, err
	}
	return CosineFrom(in, f), nil
}

// CosineFrom scores L⁺ᵢⱼ/√(L⁺ᵢᵢ·L⁺ⱼⱼ). Within a component, the pseudo-inverse L⁺ is the grounded
// inverse with the means of its rows and columns taken off.
func CosineFrom(in *scoring.Input, f *linear.Factor) *inverse.Scorer {
	const roundingNoise = 1e-12
	components, w := in.Components(), f.NewWorkspace()
	for place, u := range f.Node {
		w.X[place][0] = 1 / float64(components.Size[components.Of[u]])
	}
	f.Solve(w, 0)
	overall := make([]float64, len(components.Size))
	for place, u := range f.Node {
		overall[components.Of[u]] += w.X[place][0] / float64(components.Size[components.Of[u]])
	}
	offset, scale := make([]float64, len(f.Node)), make([]float64, len(f.Node))
	for place, u := range f.Node {
		offset[place] = w.X[place][0] - overall[components.Of[u]]/2
		scale[place] = 1 / math.Sqrt(f.Diagonal[place]-2*offset[place])
	}
	return &inverse.Scorer{In: in, Factor: f, Score: func(i, j int32, entry, _ float64) float64 {
		cosine := (entry - offset[i] - offset[j]) * scale[i] * scale[j]
		if math.Abs(cosine) < roundingNoise {
			return 0
		}
		return cosine
	}}
}
