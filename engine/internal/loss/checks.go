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

// NewCorrection is the most probable correction, given the chances of the pairs that proved real and of those that
// did not. The prior expects a flatter list, since real losses are harder to foresee than the ones learnt from.
// It yields only gradually, because users first check the pairs that they already suspect.
func NewCorrection(confirmed, refuted []float64) (best Correction) {
	const checksToHalfTrust, shiftSpread, widestShift = 24, 2.5, 16
	const usualFlattening, flatteningSpread, steps = 0.8, 0.3, 20
	chances := slices.Sorted(slices.Values(slices.Concat(confirmed, refuted)))
	few := checksToHalfTrust / float64(len(chances))
	trust, bestFit := 1/(1+few*few), math.Inf(-1)
	for step := range steps - 1 {
		c := Correction{centre: Logit(chances[len(chances)/2]), flattening: float64(step) / steps}
		c.shift = bisect(0, widestShift, func(shift float64) float64 {
			c.shift = shift
			excess := shift/(trust*shiftSpread*shiftSpread) - float64(len(confirmed))
			for _, chance := range chances {
				excess += c.Apply(chance)
			}
			return excess
		})
		surprise := math.Hypot(c.shift/shiftSpread, (c.flattening-trust*usualFlattening)/flatteningSpread)
		if fit := c.logLikelihood(confirmed, refuted) - surprise*surprise/(2*trust); fit > bestFit {
			best, bestFit = c, fit
		}
	}
	return best
}

func (c Correction) logLikelihood(confirmed, refuted []float64) (sum float64) {
	for _, chance := range confirmed {
		sum += math.Log(c.Apply(chance))
	}
	for _, chance := range refuted {
		sum += math.Log1p(-c.Apply(chance))
	}
	return sum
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
