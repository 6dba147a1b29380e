package blend

import "math"

// drawBias turns fitted log-odds into the logarithm of r, the links to be found for each of training's
// non-links, among pairs like this one. It undoes how often such a pair was drawn.
func (l *Learner) drawBias(drawChance float64) float64 {
	return math.Log(float64(drawsPerLink) * l.History.Expected * drawChance)
}

var Sharp = 3.0

// calibrated turns ln r into the log-odds that the pair is a link.
//
// Where training's non-links are true ones, r is those odds already. Where they include the missing
// links, r is the chance itself: of pairs that are certain, half are hidden links and half missing ones,
// so r stops at 1. Noise carries it beyond, and the chance r/(1 + rᵏ)^(1/k) bends that back smoothly.
func (l *Learner) calibrated(logRatio float64) float64 {
	if !l.History.Incomplete {
		return logRatio
	}
	logChance := -softplus(-Sharp*logRatio) / Sharp
	return logChance - math.Log(-math.Expm1(logChance))
}

// softplus is ln(1 + eˣ), without overflow.
func softplus(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }
