package loss

import (
	"math"
	"slices"
)

// Logistic turns log-odds into a chance.
func Logistic(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// Logit turns a chance into log-odds, which stay finite for a chance that has rounded to 0 or 1.
func Logit(chance float64) float64 {
	chance = max(math.SmallestNonzeroFloat64, min(chance, 1-1e-16))
	return math.Log(chance) - math.Log1p(-chance)
}

// bisect finds where a rising function crosses zero, within the given distance of a start.
func bisect(start, within float64, rising func(float64) float64) float64 {
	const steps = 24
	for range steps {
		within /= 2
		start -= math.Copysign(within, rising(start))
	}
	return start
}

// addingUpTo turns log-odds into chances, all shifted alike so that they add up to a total.
func addingUpTo(logOdds []float64, total float64) []float64 {
	const widestShift = 64
	chances := make([]float64, len(logOdds))
	bisect(-slices.Max(logOdds), widestShift, func(shift float64) float64 {
		excess := -total
		for i, x := range logOdds {
			chances[i] = Logistic(x + shift)
			excess += chances[i]
		}
		return excess
	})
	return chances
}
