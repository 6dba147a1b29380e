package blend

import (
	"context"
	"math"

	"clx/engine/internal/learn"
	"clx/engine/internal/task"
)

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

// chance is calibrated as a probability.
func (l *Learner) chance(logRatio float64) float64 {
	return 1 / (1 + math.Exp(-l.calibrated(logRatio)))
}

// shortfall is what to add to ln r so that the chances of all pairs add up to the links that are missing.
// The pairs to be scored were training's non-links, and models learn those by heart to some degree, so left
// alone they promise too few links.
func (l *Learner) shortfall(ctx context.Context, examples lessons) (float64, error) {
	const mostRows, rowsAtOnce, steps, widest = 16_000, 1024, 8, 1.0
	_, links := examples.Classes()
	stride, sample := 1+len(examples.drawn)/mostRows, learn.Table{Width: examples.Width}
	for i := 0; i < len(examples.drawn); i += stride {
		sample.Values = append(sample.Values, examples.Row(examples.drawn[i])...)
	}
	logRatios, shares := make([]float64, sample.Rows()), make([]float64, sample.Rows())
	err := task.Ranges(ctx, "", l.Input.Threads, sample.Rows(), rowsAtOnce, func(_, from, to int) {
		copy(logRatios[from:], l.logRatios(sample.Slice(from, to)))
		for i := from; i < to; i++ { // each stands for so many pairs, as a share of the missing links
			shares[i] = float64(stride) / float64(len(links)) * math.Exp(-l.drawBias(sample.Row(i)))
		}
	})
	shift, step := 0.0, widest/2
	for range steps { // of bisection
		promised := 0.0
		for i, logRatio := range logRatios {
			promised += shares[i] * l.chance(logRatio+shift)
		}
		shift, step = shift+math.Copysign(step, 1-promised), step/2
	}
	return shift, err
}

// softplus is ln(1 + eˣ), without overflow.
func softplus(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }
