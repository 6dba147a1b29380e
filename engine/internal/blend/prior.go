package blend

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"clx/engine/internal/learn"
	"clx/engine/internal/task"
)

// prior is the single index that finds this network's links best, put on the scale of ln r (see calibrated).
// The models learn only what to add to it, so where there is little to learn from, it decides.
type prior struct {
	feature          int
	perUnit          float64 // the index counts as ln(1 + index·perUnit)
	intercept, slope float64
}

func (p prior) input(row []float32) float64 {
	return math.Log1p(max(0, float64(row[p.feature])) * p.perUnit)
}

// effect is what a pair's index adds to the intercept.
func (p prior) effect(row []float32) float64 { return p.slope * p.input(row) }

func (p prior) logRatio(row []float32) float64 { return p.intercept + p.effect(row) }

// priorExample is a row of features, and the log-odds of its label if r were 1.
type priorExample struct {
	row    []float32
	isLink bool
	offset float64
}

// fitPriors chooses the prior, and fits the second opinion if there is to be one.
func (l *Learner) fitPriors(ctx context.Context, examples learn.Examples) error {
	const mostRows = 50_000
	var sample []priorExample
	for i := 0; i < examples.Rows(); i += 1 + examples.Rows()/mostRows {
		row := examples.Row(i)
		sample = append(sample, priorExample{row, examples.Labels[i], -l.drawBias(row)})
	}
	indices := l.indices()
	precisions := make([]float64, len(indices))
	err := task.Ranges(ctx, "", l.Input.Threads, len(indices), 1, func(_, i, _ int) {
		precisions[i] = averagePrecision(sample, indices[i])
	})
	l.prior = l.fitPrior(sample, indices[floats.MaxIdx(precisions)])
	// Where the models are doubted, the choice of one index is doubtful too. The regression errs in other ways
	// than the counts of paths do, so it takes a share of the doubt.
	const shareOfDoubt = 0.25
	if regression := slices.Index(l.features, regressionGroup.Features[bothExpect]); regression >= 0 && l.trust < 1 {
		l.secondOpinion, l.secondShare = l.fitPrior(sample, regression), shareOfDoubt*(1-l.trust)
	}
	return err
}

func (l *Learner) fitPrior(sample []priorExample, feature int) prior {
	p := prior{feature: feature}
	var ofLinks []float32
	for _, e := range sample {
		if e.isLink && e.row[p.feature] > 0 {
			ofLinks = append(ofLinks, e.row[p.feature])
		}
	}
	if slices.Sort(ofLinks); len(ofLinks) > 0 {
		p.perUnit = 4 / float64(ofLinks[len(ofLinks)/4]) // so that it is a logarithm for most links
	}
	p.intercept = math.Log(l.History.Expected / float64(max(1, l.candidates())))
	p.regress(sample)
	return p
}

// indices lists the features that are methods in their own right.
func (l *Learner) indices() (features []int) {
	first := 0
	for _, group := range l.Groups {
		for _, index := range group.Indices {
			features = append(features, first+index)
		}
		first += len(group.Features)
	}
	return features
}

// averagePrecision is proportional to that of a feature among all pairs: a drawn non-link stands for
// as many as its chance of being drawn implies.
func averagePrecision(sample []priorExample, feature int) (sum float64) {
	type weighed struct{ value, links, nonLinks float32 }
	list := make([]weighed, len(sample))
	for i, e := range sample {
		list[i] = weighed{value: e.row[feature], links: 1}
		if !e.isLink {
			list[i].links, list[i].nonLinks = 0, float32(math.Exp(e.offset))
		}
	}
	slices.SortFunc(list, func(a, b weighed) int { return cmp.Compare(b.value, a.value) })
	var links, tiedLinks, nonLinks float64
	for i, e := range list {
		tiedLinks, nonLinks = tiedLinks+float64(e.links), nonLinks+float64(e.nonLinks)
		if i+1 == len(list) || list[i+1].value != e.value {
			links += tiedLinks
			sum, tiedLinks = sum+tiedLinks*links/(nonLinks+1), 0
		}
	}
	return sum
}

// regress fits the intercept and slope by Newton's method on the logistic loss. Steps are limited, and
// the slope is penalised, so that links which the index separates perfectly leave both finite.
func (p *prior) regress(sample []priorExample) {
	const steps, penalty = 12, 0.5
	inputs := make([]float64, len(sample))
	for i, e := range sample {
		inputs[i] = p.input(e.row)
	}
	for range steps {
		byIntercept, bySlope := 0.0, penalty*p.slope     // the loss's gradient
		interceptBend, mixed, slopeBend := 1.0, 0.0, 1.0 // and its second derivatives
		for i, x := range inputs {
			chance := 1 / (1 + math.Exp(-p.intercept-p.slope*x-sample[i].offset))
			miss, bend := chance, max(chance*(1-chance), 0.01)
			if sample[i].isLink {
				miss--
			}
			byIntercept, bySlope = byIntercept+miss, bySlope+miss*x
			interceptBend, mixed, slopeBend = interceptBend+bend, mixed+bend*x, slopeBend+bend*x*x
		}
		determinant := interceptBend*slopeBend - mixed*mixed
		interceptStep := (slopeBend*byIntercept - mixed*bySlope) / determinant
		slopeStep := (interceptBend*bySlope - mixed*byIntercept) / determinant
		damping := max(1, math.Abs(interceptStep), math.Abs(slopeStep))
		p.intercept, p.slope = p.intercept-interceptStep/damping, p.slope-slopeStep/damping
	}
}
