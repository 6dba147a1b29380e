package engine

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/pairs"
	"clx/engine/internal/words"
)

// trial is one run of an evaluation. Methods see only the visible network; the hidden links and the
// non-links are merely the pairs they are asked about.
type trial struct {
	visible  *Analysis
	hidden   []graph.Pair
	uniform  []graph.Pair // non-links: all of them, or a uniform sample
	matched  []graph.Pair // non-links with the hidden links' degrees
	nonLinks int64
}

type trialResult struct {
	auc, matchedAUC, averagePrecision, precision, top20 float64

	beaten              []float64 // by hidden link, the share of non-links below it
	roc, precisionCurve []Point
}

func newTrial(visible *Analysis, hidden []graph.Pair, random *rand.Rand) *trial {
	sampler := accuracy.NewSampler(visible.input.Graph, hidden, random)
	return &trial{visible, hidden, sampler.Uniform(), sampler.DegreeMatched(), sampler.NonLinks()}
}

// exactRows is how far down the list ranks are counted. Below that, the sample gives them.
func (t *trial) exactRows() int64 { return max(4*int64(len(t.hidden)), 1000) }

func (t *trial) note() string {
	switch {
	case t.nonLinks == 0:
		return "There is no non-link to compare the hidden links with, so AUC is undefined."
	case int64(len(t.uniform)) < t.nonLinks:
		return fmt.Sprintf("AUC, and average precision below rank %s, are estimated from %s random non-links in each run.",
			words.Number(t.exactRows()), words.Number(len(t.uniform)))
	}
	return ""
}

func (t *trial) measure(ctx context.Context, info method.Info) (trialResult, error) {
	scores, err := t.visible.scores(ctx, info, slices.Concat(t.hidden, t.uniform, t.matched))
	if err != nil {
		return trialResult{}, err
	}
	hidden, others := scores[:len(t.hidden)], scores[len(t.hidden):]
	uniform, matched := accuracy.NewPool(others[:len(t.uniform)]), accuracy.NewPool(others[len(t.uniform):])
	blocks, err := t.visible.count(ctx, info, t.hidden, hidden, t.exactRows())
	if err != nil {
		return trialResult{}, err
	}
	uniform.EstimateBeyond(blocks, t.nonLinks, t.exactRows())
	links := int64(len(hidden))
	r := trialResult{
		averagePrecision: accuracy.AveragePrecision(blocks),
		precision:        pairs.ExpectedHits(blocks, links) / float64(links),
		top20:            pairs.ExpectedHits(blocks, 20),
	}
	r.auc, r.beaten = uniform.AUC(hidden)
	r.matchedAUC, _ = matched.AUC(hidden)
	const curvePoints = 50
	for i, rate := range uniform.ROC(hidden, curvePoints) {
		r.roc = append(r.roc, Point{float64(i) / curvePoints, rate})
	}
	deepest := min(max(2*links, 20), links+t.nonLinks)
	for i := range min(curvePoints, deepest) {
		rows := int64(math.Ceil(float64((i+1)*deepest) / float64(min(curvePoints, deepest))))
		r.precisionCurve = append(r.precisionCurve, Point{float64(rows), pairs.ExpectedHits(blocks, rows) / float64(rows)})
	}
	return r, nil
}
