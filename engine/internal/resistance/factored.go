package resistance

import (
	"context"
	"math"
	"sync"

	"clx/engine/internal/inverse"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
)

// grounds is the strongest node of each component.
func grounds(in *scoring.Input) []int32 {
	components, strength := in.Components(), in.Strengths()
	ground := make([]int32, len(components.Size))
	for u := int32(len(strength)) - 1; u >= 0; u-- {
		if c := components.Of[u]; components.Of[ground[c]] != c || strength[u] >= strength[ground[c]] {
			ground[c] = u
		}
	}
	return ground
}

// Laplacian factors the Laplacian, made invertible by a leak at each ground. A single leak adds a
// constant to its component's inverse, which no resistance sees.
func Laplacian(ctx context.Context, in *scoring.Input) (*linear.Factor, error) {
	return in.Laplacian(func() (*linear.Factor, error) {
		leak := make([]float64, in.Graph.Nodes())
		for _, u := range grounds(in) {
			leak[u] = in.Strengths()[u]
			if leak[u] == 0 {
				leak[u] = 1
			}
		}
		return inverse.Factor(ctx, in, 1, leak)
	})
}

// ConductanceFrom scores G from a factor that Laplacian made.
func ConductanceFrom(in *scoring.Input, f *linear.Factor) *inverse.Scorer {
	meters := sync.Pool{New: func() any { return f.NewMeter() }}
	return &inverse.Scorer{In: in, Factor: f, Score: func(i, j int32, entry, floor float64) float64 {
		ends := f.Diagonal[i] + f.Diagonal[j]
		resistance := ends - 2*entry
		cancels := resistance*2*linear.LargestSafeCondition < ends
		if !cancels || f.HasCore() {
			return 1 / resistance
		}
		// Rounding takes less than this from the difference, which may be enough to rule the pair out.
		least := resistance - 1e-12*ends
		if least > 0 && least*floor > 1 {
			return 1 / least
		}
		meter := meters.Get().(*linear.Meter)
		defer meters.Put(meter)
		return 1 / meter.Energy(i, j)
	}}
}

// CosineFrom scores Cos from a factor that Laplacian made.
func CosineFrom(in *scoring.Input, f *linear.Factor) *inverse.Scorer {
	return newCentring(in, f).cosines(in, f)
}

// centring turns the grounded inverse Z into the pseudo-inverse L⁺. Within a component, L⁺ is Z with
// the means of its rows and columns taken off: L⁺ᵢⱼ = Zᵢⱼ − offsetᵢ − offsetⱼ.
type centring struct {
	offset, diagonal []float64 // by place
}

func newCentring(in *scoring.Input, f *linear.Factor) centring {
	components, w := in.Components(), f.NewWorkspace()
	for place, u := range f.Node {
		w.X[place][0] = 1 / float64(components.Size[components.Of[u]])
	}
	f.Solve(w, 0)
	overall := make([]float64, len(components.Size))
	for place, u := range f.Node {
		overall[components.Of[u]] += w.X[place][0] / float64(components.Size[components.Of[u]])
	}
	c := centring{make([]float64, len(f.Node)), make([]float64, len(f.Node))}
	for place, u := range f.Node {
		c.offset[place] = w.X[place][0] - overall[components.Of[u]]/2
		c.diagonal[place] = max(0, f.Diagonal[place]-2*c.offset[place])
	}
	return c
}

func (c centring) cosines(in *scoring.Input, f *linear.Factor) *inverse.Scorer {
	scale := make([]float64, len(c.diagonal))
	for place, diagonal := range c.diagonal {
		scale[place] = 1 / math.Sqrt(diagonal)
	}
	return &inverse.Scorer{In: in, Factor: f, Score: func(i, j int32, entry, _ float64) float64 {
		return withoutNoise((entry - c.offset[i] - c.offset[j]) * scale[i] * scale[j])
	}}
}

// withoutNoise makes a cosine zero if only rounding keeps it from that.
func withoutNoise(cosine float64) float64 {
	if math.Abs(cosine) < 1e-12 {
		return 0
	}
	return cosine
}

// factoredConductance prepares G's search of a factor. As R = L⁺ᵢᵢ + L⁺ⱼⱼ − 2·L⁺ᵢⱼ,
//
//	G ≥ floor  ⇔  L⁺ᵢⱼ ≥ (L⁺ᵢᵢ − 1/floor)/2 + L⁺ⱼⱼ/2.
func factoredConductance(in *scoring.Input, f *linear.Factor) *factored {
	c, strength, ground := newCentring(in, f), in.Strengths(), grounds(in)
	return &factored{ConductanceFrom(in, f), c.offset, c.diagonal, func(place int32, floor float64) line {
		u := f.Node[place]
		switch {
		case floor <= 0:
			return everything
		case Ceiling(strength[u], strength[ground[in.Components().Of[u]]], 0) < floor:
			return nothing
		}
		return line{(c.diagonal[place] - 1/floor) / 2, 0.5}
	}}
}

// factoredCosine prepares Cos's search of a factor:
//
//	Cos ≥ floor  ⇔  L⁺ᵢⱼ ≥ floor·√L⁺ᵢᵢ·√L⁺ⱼⱼ.
func factoredCosine(in *scoring.Input, f *linear.Factor) *factored {
	c, length := newCentring(in, f), make([]float64, len(f.Node))
	for place, diagonal := range c.diagonal {
		length[place] = math.Sqrt(diagonal)
	}
	return &factored{c.cosines(in, f), c.offset, length, func(place int32, floor float64) line {
		switch {
		case floor <= 0:
			return everything
		case floor > 1:
			return nothing
		}
		return line{0, floor * length[place]}
	}}
}
