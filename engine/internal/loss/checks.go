package loss

import "math"

// doubt is the standard deviation of the error in log-odds that a wrong account of the loss causes.
const doubt = 1.25

// Shift is what to add to all log-odds, given those of some pairs that were checked and how many were real.
// It is the most probable value under a normal prior. The prior is narrower for the first dozen checks, because
// users check the pairs that they already suspect first.
func Shift(logOdds []float64, real int) float64 {
	const checksToHalfTrust, widest = 12, 16
	if len(logOdds) == 0 {
		return 0
	}
	few := checksToHalfTrust / float64(len(logOdds))
	variance := doubt * doubt / (1 + few*few)
	return bisect(0, widest, func(shift float64) float64 {
		excess := shift/variance - float64(real)
		for _, x := range logOdds {
			excess += Logistic(x + shift)
		}
		return excess
	})
}

// Range gives bounds that the number of real links among some pairs stays within four times in five. It allows for
// luck, and for an error that all the chances share, which checks on pairs like these make smaller.
func Range(chances []float64, checks int) (low, high int) {
	const tail, points, leastDoubt = 0.1, 12, 0.3 // even well-checked chances drift as the list goes on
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
