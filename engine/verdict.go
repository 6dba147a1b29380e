package engine

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"clx/engine/internal/graph"
)

// verdict names the method to trust. Runs hide the same links again and again, so they are not
// independent; noise is judged over the distinct links that were hidden.
func (e *evaluator) verdict(methods []MethodEvaluation) (best string, sentences []string) {
	var order []int
	for i, m := range methods {
		if !math.IsNaN(m.AUC.Mean) {
			order = append(order, i)
		}
	}
	if len(order) == 0 {
		return "", []string{"No verdict: AUC is undefined here, since there is no non-link to compare with."}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(methods[b].AUC.Mean, methods[a].AUC.Mean) })
	winner, links := methods[order[0]], len(e.records[order[0]].byLink)
	// Under guessing, the share of non-links that a link beats is uniform, with variance 1/12.
	// Three standard errors allow for picking the best of many methods.
	if winner.AUC.Mean-0.5 <= 3*math.Sqrt(1/(12*float64(links))) {
		return "", []string{fmt.Sprintf(
			"Nothing beats chance here: the highest AUC, %.3f by %s, is no more than guessing (0.5) can reach on this many links.",
			winner.AUC.Mean, winner.Method)}
	}
	sentences = []string{fmt.Sprintf("%s is the best method here, with an AUC of %.3f.", winner.Method, winner.AUC.Mean)}
	if len(order) > 1 {
		judgement := "within the noise"
		if leadsClearly(e.records[order[0]], e.records[order[1]]) {
			judgement = "beyond the noise"
		}
		second := methods[order[1]]
		sentences = append(sentences, fmt.Sprintf("Its lead over %s (%.3f) is %s.", second.Method, second.AUC.Mean, judgement))
	}
	top := math.Min(20, math.Round(float64(e.hidden)/e.chance))
	sentences = append(sentences, fmt.Sprintf("Of its top %.0f pairs, %.1f were real in these trials; guessing would get %.2g.",
		top, winner.Top20.Mean, top*e.chance))
	sharpest := methods[slices.MaxFunc(order, func(a, b int) int { return cmp.Compare(methods[a].Precision.Mean, methods[b].Precision.Mean) })]
	if sharpest.Precision.Mean > 1.05*winner.Precision.Mean {
		sentences = append(sentences, fmt.Sprintf("At the head of the list %s is more precise: %.3f against %.3f.",
			sharpest.Method, sharpest.Precision.Mean, winner.Precision.Mean))
	}
	return winner.Method, sentences
}

// leadsClearly is a paired t-test over the hidden links, at 95%.
func leadsClearly(first, second *record) bool {
	var gaps []float64
	for _, link := range slices.SortedFunc(maps.Keys(first.byLink), graph.ComparePairs) {
		gaps = append(gaps, stat.Mean(first.byLink[link], nil)-stat.Mean(second.byLink[link], nil))
	}
	if len(gaps) < 2 {
		return false
	}
	mean, sd := stat.MeanStdDev(gaps, nil)
	critical := distuv.StudentsT{Sigma: 1, Nu: float64(len(gaps) - 1)}.Quantile(0.975)
	return mean > critical*stat.StdErr(sd, float64(len(gaps)))
}
