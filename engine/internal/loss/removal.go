package loss

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// By Bayes' rule, a pair's odds of being a removed link are its plausibility as a link, times the chance that the
// rule would have removed it. Each term is given less than full weight, because they repeat one another.
const (
	shapeWeight      = 0.3 // of the learnt plausibility, which never saw links as strong as the removed ones
	commonWeight     = 0.8 // of ln(1 + CN), which keeps rising where that has no examples
	allocationWeight = 0.4 // of ln(1 + 10·RA), likewise
	ruleWeight       = 0.6 // of the log-chance of being above the cut-off
	greatestSupport  = 4   // that other pairs can add to the log-odds, or take away
)

// infer finds the suspects' chances under one rule. The rule scored the whole network, where the removed links
// strengthened one another. So each round puts the suspects back, with their chances as weights, and scores again.
func (r *Removal) infer(ctx context.Context, rule scoring.Method, plausibility []float64) ([]float64, error) {
	const rounds = 5
	restored, suspects := newRestored(r.in, r.Suspects), len(r.Suspects)
	missing, mean := min(r.missing, float64(suspects)/2), make([]float64, suspects)
	var cut cutoff
	for round := range rounds {
		if err := task.Step(ctx, weighing, round, rounds); err != nil {
			return nil, err
		}
		strengths, err := restored.strengths(task.WithReporter(ctx, nil), rule)
		if err != nil {
			return nil, err
		}
		if round == 0 {
			cut = newCutoff(strengths[suspects:], missing)
		}
		logOdds := make([]float64, suspects)
		for i, s := range strengths[:suspects] {
			logOdds[i] = commonWeight*math.Log1p(s.common) + allocationWeight*math.Log1p(10*s.allocation) +
				ruleWeight*cut.logChanceAbove(s.score)
			if plausibility != nil {
				logOdds[i] += shapeWeight * plausibility[i]
			}
		}
		chances := restored.chances
		if round == 0 {
			chances = addingUpTo(logOdds, missing)
		}
		for i, support := range restored.support(rule, strengths, cut.pulls(strengths, chances)) {
			logOdds[i] += greatestSupport * math.Tanh(2*support/greatestSupport)
		}
		next := addingUpTo(logOdds, missing)
		for i, chance := range next {
			mean[i] += chance / rounds
			next[i] = (chance + restored.chances[i]) / 2 // half steps keep the rounds from swinging to and fro
		}
		restored.putBack(next)
	}
	return mean, nil
}

// cutoff is the score above which links were removed. It is blurred, since the scores that the rule saw can
// only be estimated.
type cutoff struct{ logScore, blur float64 }

func logOf(score float64) float64 { return math.Log(max(0, score) + 1e-3) }

// newCutoff lies just under the strongest links that remain. Its blur is a share of how far the scores of those
// links fall over four times as many as were removed.
func newCutoff(ofLinks []strength, missing float64) cutoff {
	const shareAbove, blurShare, leastFall = 0.05, 0.15, 0.02
	scores := make([]float64, len(ofLinks))
	for i, s := range ofLinks {
		scores[i] = s.score
	}
	slices.Sort(scores)
	strongest := func(rank float64) float64 { return logOf(scores[max(0, len(scores)-1-int(rank))]) }
	top := strongest(shareAbove * missing)
	return cutoff{top, blurShare * max(leastFall, top-strongest(4*missing))}
}

// margin is the log-odds that a link with this score lay above the cut-off.
func (c cutoff) margin(score float64) float64 { return (logOf(score) - c.logScore) / c.blur }

func (c cutoff) logChanceAbove(score float64) float64 {
	margin := c.margin(score)
	return min(margin, 0) - math.Log1p(math.Exp(-math.Abs(margin)))
}

// pulls says how much likelier the account becomes as the logarithm of each pair's score rises. A likely suspect
// should be above the cut-off, so it pulls upward; a link that remains should be below it, so it pulls down.
func (c cutoff) pulls(strengths []strength, chances []float64) []float64 {
	pulls := make([]float64, len(strengths))
	for i, s := range strengths {
		above := Logistic(c.margin(s.score))
		pulls[i] = -above
		if i < len(chances) {
			pulls[i] = chances[i] * (1 - above)
		}
		pulls[i] *= ruleWeight / c.blur
	}
	return pulls
}
