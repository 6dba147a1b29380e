package loss

import (
	"math"
	"slices"
)

// Correction mends chances that rest on a wrong account of the loss.
type Correction struct {
	shift      float64 // of all log-odds
	centre     float64 // the median log-odds of the checked pairs
	flattening float64 // the share of the differences near the centre that is dropped
}

// NewCorrection fits a correction to the chances of some pairs that were checked, of which so many were links.
//
// The shift is the most probable one under a normal prior. The chances are also flattened, since a list falls off
// more slowly on real losses than on those it was learnt from. Both come in gradually, because users first check
// the pairs that they already suspect.
func NewCorrection(chances []float64, links int) Correction {
	const checksToHalfTrust, priorSpread, mostFlattening, widestShift = 24, 2.5, 0.5, 16
	few := checksToHalfTrust / float64(len(chances))
	trust, sorted := 1/(1+few*few), slices.Sorted(slices.Values(chances))
	c := Correction{centre: Logit(sorted[len(sorted)/2]), flattening: trust * mostFlattening}
	c.shift = bisect(0, widestShift, func(shift float64) float64 {
		c.shift = shift
		excess := shift/(trust*priorSpread*priorSpread) - float64(links)
		for _, chance := range chances {
			excess += c.Apply(chance)
		}
		return excess
	})
	return c
}

// Apply corrects a chance. It keeps the order of chances.
func (c Correction) Apply(chance float64) float64 {
	const reach = 4 // in log-odds; flattening all the way down would promise links among the hopeless pairs
	logOdds := Logit(chance)
	return Logistic(logOdds + c.shift - c.flattening*reach*math.Tanh((logOdds-c.centre)/reach))
}

// Range gives bounds that the number of real links among some pairs stays within four times in five. It allows for
// luck, and for an error that all the chances share, which checks on pairs like these make smaller.
func Range(chances []float64, checks int) (low, high int) {
	const tail, points = 0.1, 12
	const doubt, leastDoubt = 1.5, 0.4 // the spread of that error in log-odds, without checks and with many
	information := 1 / (doubt * doubt)
	for _, chance := range chances {
		information += chance * (1 - chance) * float64(checks) / float64(len(chances))
	}
	spread := math.Sqrt(1/information + leastDoubt*leastDoubt)
	mixed := make([]float64, len(chances)+1)
	for point := range points { // equally likely values of the shared error
		shift := spread * math.Sqrt2 * math.Erfinv((2*float64(point)+1)/points-1)
		for count, chance := range countChances(chances, shift) {
			mixed[count] += chance / points
		}
	}
	below := 0.0
	for count, chance := range mixed {
		if below <= tail {
			low = count
		}
		if below < 1-tail {
			high = count
		}
		below += chance
	}
	return low, high
}

// countChances is the distribution of the number of links among independent pairs.
func countChances(chances []float64, shift float64) []float64 {
	counts := make([]float64, len(chances)+1)
	counts[0] = 1
	for n, chance := range chances {
		chance = Logistic(Logit(chance) + shift)
		for count := n; count >= 0; count-- {
			counts[count+1] += counts[count] * chance
			counts[count] *= 1 - chance
		}
	}
	return counts
}
