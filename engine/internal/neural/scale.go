package neural

import (
	"math"
	"slices"

	"clx/engine/internal/learn"
)

// scale brings one feature to a mean of 0 and a spread of 1. Counts and path sums span orders of
// magnitude, so it takes their logarithm first.
type scale struct {
	lowest, highest float32 // values beyond these are clipped
	perUnit         float32 // the logarithm turns linear below 1/perUnit
	mean, perSpread float64
}

func newScale(values []float32) scale {
	s := scale{lowest: learn.Infinite, perUnit: 1, perSpread: 1}
	var sizes []float32
	for _, value := range values {
		s.lowest = min(s.lowest, value)
		if value != 0 && value < learn.Infinite {
			sizes = append(sizes, max(value, -value))
		}
	}
	s.lowest, s.highest = min(s.lowest, 0), 1
	if len(sizes) > 0 {
		slices.Sort(sizes)
		const tiny = 1e-15 // keeps value × perUnit finite
		s.highest = 2 * min(sizes[len(sizes)-1], 1/tiny)
		s.lowest, s.perUnit = max(s.lowest, -1/tiny), 1/max(sizes[len(sizes)/4], tiny)
	}
	var sum, squares float64
	for _, value := range values {
		x := s.apply(value)
		sum, squares = sum+x, squares+x*x
	}
	mean := sum / float64(len(values))
	variance := squares/float64(len(values)) - mean*mean
	// The floor keeps a feature that is almost never set from being blown up where it is.
	const leastSpread = 0.25
	s.mean, s.perSpread = mean, 1/max(leastSpread, math.Sqrt(max(0, variance)))
	return s
}

func (s *scale) apply(value float32) float64 {
	if value > s.highest {
		value = s.highest
	} else if value < s.lowest {
		value = s.lowest
	}
	value *= s.perUnit
	if value < 0 {
		return (-roughLog2(1-value) - s.mean) * s.perSpread
	}
	return (roughLog2(1+value) - s.mean) * s.perSpread
}

// roughLog2 is exact at the powers of two and linear between them, as the bits of a float are.
func roughLog2(x float32) float64 {
	const one, perDoubling = 127 << 23, 1.0 / (1 << 23)
	return float64(int32(math.Float32bits(x))-one) * perDoubling
}
