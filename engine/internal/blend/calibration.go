package blend

import "math"

// drawBias is ln r less the log-odds that a training example with these features is a link.
// It undoes how often such a pair was drawn as a non-link.
func (l *Learner) drawBias(row []float32) float64 {
	return math.Log(drawsPerLink * l.History.Expected * float64(row[nearness]))
}

// sharpness is k below: the higher, the longer the chance follows r.
const sharpness = 4

// calibrated turns ln r into the log-odds that a pair is a link. Among pairs like it, r is the number of
// links to be found for each of training's non-links.
//
// Where training's non-links are true ones, r is those odds already. Where they include the missing
// links, r is the chance itself: of pairs that are certain, half are hidden links and half missing ones,
// so r stops at 1. Noise carries it beyond, and the chance r/(1 + rᵏ)^(1/k) bends that back smoothly.
func (l *Learner) calibrated(logRatio float64) float64 {
	if !l.History.Incomplete {
		return logRatio
	}
	if sharpness*logRatio > 30 { // where 1 − chance is r⁻ᵏ/k, and would soon underflow
		return sharpness*logRatio + math.Log(sharpness)
	}
	logChance := -softplus(-sharpness*logRatio) / sharpness
	return logChance - math.Log(-math.Expm1(logChance))
}

// softplus is ln(1 + eˣ), without overflow.
func softplus(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }
