package accuracy

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"

	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// Observation is what one method made of one run, from which its measures follow.
type Observation struct {
	NonLinks int64 // all of them, sampled or not
	Sample   Sample
	// SampleScores are those of Sample.Pairs.
	SampleScores []float64
	// Scores are those of the hidden links, which are in random order. NaN marks one that was not asked for.
	Scores []float64
	// Blocks place hidden links in the method's list, exactly down to ExactRows. The links that no block
	// holds lie deeper; those of them that have a score stand for the rest, unless they are Unsampled.
	Blocks    []pairs.Block
	ExactRows int64
	// Unsampled are deep links of a kind that was scored in full, so that each stands only for itself.
	Unsampled []int
}

// noGroup leaves no group of a sample out.
const noGroup = -1

// Measure computes every measure but the calibration.
func (o Observation) Measure(ctx context.Context, threads int) (Result, error) {
	const curvePoints = 50
	m := o.newMeasurer()
	whole := m.without(noGroup)
	links := int64(len(o.Scores))
	r := Result{
		Estimates: whole.Estimates,
		Estimated: int64(len(o.Sample.Uniform)) != o.NonLinks || len(m.deepSample) < m.deep,
		Precision: whole.precision,
		Top20:     Figure(pairs.ExpectedHits(whole.blocks, 20)),
		Found:     found(o.Blocks, links),
	}
	if r.Estimated {
		var err error
		if r.Errors, r.PrecisionError, err = m.jackknife(ctx, threads); err != nil {
			return r, err
		}
	}
	// The first links are a fair sample. Later ones have a score only because they rank high.
	known := slices.IndexFunc(o.Scores, math.IsNaN)
	if known < 0 {
		known = len(o.Scores)
	}
	if o.ExactRows < links && m.deep > 0 {
		r.Found = foundByScore(whole.blocks, o.Scores[:known], links)
		r.PrecisionError = max(r.PrecisionError, m.binomialError(float64(r.Precision)))
	} else {
		r.PrecisionError = 0
	}
	_, beaten := whole.uniform.auc(o.Scores[:known])
	for _, share := range beaten {
		r.Beaten = append(r.Beaten, newShare(share))
	}
	for i, rate := range whole.uniform.roc(whole.scores, curvePoints) {
		r.ROC = append(r.ROC, Point{float64(i) / curvePoints, rate})
	}
	deepest := min(max(2*links, 20), links+o.NonLinks)
	steps := min(curvePoints, deepest)
	for i := range steps {
		rows := ((i+1)*deepest + steps - 1) / steps
		r.PrecisionCurve = append(r.PrecisionCurve,
			Point{float64(rows), pairs.ExpectedHits(whole.blocks, rows) / float64(rows)})
	}
	return r, nil
}

// found is, by hidden link, its chance of standing among as many first rows as there are hidden links.
func found(blocks []pairs.Block, links int64) []Share {
	shares := make([]Share, links)
	for _, b := range blocks {
		if b.Beyond || b.Before >= links {
			break
		}
		for _, link := range b.Targets {
			shares[link] = newShare(float64(min(links-b.Before, b.Size)) / float64(b.Size))
		}
	}
	return shares
}

// foundByScore is found for links whose blocks were placed by estimate, and are known only by their scores.
func foundByScore(blocks []pairs.Block, scores []float64, links int64) []Share {
	shares := make([]Share, len(scores))
	for link, score := range scores {
		b := blocks[sort.Search(len(blocks)-1, func(i int) bool {
			return zeroLast(blocks[i].Score) < zeroLast(score) || pairs.Tied(blocks[i].Score, score)
		})]
		shares[link] = newShare(float64(min(max(links-b.Before, 0), b.Size)) / float64(b.Size))
	}
	return shares
}

// measurer computes the measures that depend on a sample, with any one of its groups left out.
type measurer struct {
	Observation
	uniform, matched sortedSample
	placed           []float64 // the scores of the hidden links that Blocks hold
	deep             int       // how many links lie below them, and are not Unsampled
	deepSample       []float64
}

func (o Observation) newMeasurer() measurer {
	m := measurer{
		Observation: o,
		uniform:     sortScores(o.Sample.Uniform, o.SampleScores),
		matched:     sortScores(o.Sample.Matched, o.SampleScores[len(o.Sample.Uniform):]),
	}
	placed := make([]bool, len(o.Scores))
	for _, b := range o.Blocks {
		for _, link := range b.Targets {
			placed[link] = true
			m.placed = append(m.placed, o.Scores[link])
		}
	}
	for _, link := range o.Unsampled {
		placed[link] = true
	}
	m.deep = len(o.Scores) - len(m.placed) - len(o.Unsampled)
	for link, score := range o.Scores {
		if !placed[link] && !math.IsNaN(score) {
			m.deepSample = append(m.deepSample, score)
		}
	}
	return m
}

// measurement is the Estimates, and what they were made from.
type measurement struct {
	Estimates
	precision Figure
	uniform   pool
	scores    []float64 // one for each hidden link, in no order
	blocks    []pairs.Block
}

func (m *measurement) figures() []*Figure {
	return []*Figure{&m.AUC, &m.MatchedAUC, &m.AveragePrecision, &m.Listed, &m.precision}
}

func (m measurer) without(group int) measurement {
	deep := m.deepScores(group)
	result := measurement{
		uniform: m.uniform.without(group),
		scores:  slices.Concat(m.placed, deep),
		blocks:  slices.Concat(m.Blocks, unplacedBlocks(deep)),
	}
	result.uniform.estimateBeyond(result.blocks, m.NonLinks, m.ExactRows)
	links := int64(len(m.Scores))
	result.precision = Figure(pairs.ExpectedHits(result.blocks, links) / float64(links))
	matchedLinks := m.Scores[:m.Sample.MatchedLinks]
	if len(matchedLinks) < len(m.Scores) {
		matchedLinks = withoutGroup(matchedLinks, group)
	}
	auc, _ := result.uniform.auc(result.scores)
	matchedAUC, _ := m.matched.without(group).auc(matchedLinks)
	listed := 0
	for _, b := range result.blocks {
		if b.Score != 0 {
			listed += len(b.Targets)
		}
	}
	result.Estimates = Estimates{
		AUC: Figure(auc), MatchedAUC: Figure(matchedAUC), AveragePrecision: Figure(averagePrecision(result.blocks)),
		Listed: Figure(listed) / Figure(len(m.Scores)),
	}
	return result
}

// deepScores gives each deep link a score, best first, by repeating those of the sample evenly.
func (m measurer) deepScores(group int) []float64 {
	sample := slices.Clone(m.deepSample)
	if len(sample) < m.deep {
		sample = withoutGroup(sample, group)
	}
	bestFirst := func(a, b float64) int { return cmp.Compare(zeroLast(b), zeroLast(a)) }
	slices.SortFunc(sample, bestFirst)
	scores := make([]float64, m.deep, m.deep+len(m.Unsampled))
	for i := range scores {
		scores[i] = sample[(2*i+1)*len(sample)/(2*m.deep)]
	}
	for _, link := range m.Unsampled {
		scores = append(scores, m.Scores[link])
	}
	slices.SortFunc(scores, bestFirst)
	return scores
}

func zeroLast(score float64) float64 {
	if score == 0 {
		return math.Inf(-1)
	}
	return score
}

// withoutGroup drops one group of a sample of links, which are dealt into groups in turn.
func withoutGroup(scores []float64, group int) []float64 {
	kept := make([]float64, 0, len(scores))
	for i, score := range scores {
		if i%groups != group {
			kept = append(kept, score)
		}
	}
	return kept
}

// unplacedBlocks groups the ties among scores that are in order.
func unplacedBlocks(scores []float64) []pairs.Block {
	blocks, links := make([]pairs.Block, 0, len(scores)), make([]int, len(scores))
	for i, score := range scores {
		if len(blocks) == 0 || !pairs.Tied(blocks[len(blocks)-1].Score, score) {
			blocks = append(blocks, pairs.Block{Score: score, Beyond: true})
		}
		last := &blocks[len(blocks)-1]
		links[i], last.Targets = i, links[i-len(last.Targets):i+1]
	}
	return blocks
}

// jackknife gives standard errors. With θᵢ a measure without group i of g, the variance of the measure
// is (g − 1)/g · Σ (θᵢ − mean θ)².
func (m measurer) jackknife(ctx context.Context, threads int) (Estimates, Figure, error) {
	var standardErrors measurement
	values := make([][groups]float64, len(standardErrors.figures()))
	err := task.Ranges(ctx, "", threads, groups, 1, func(_, group, _ int) {
		partial := m.without(group)
		for i, value := range partial.figures() {
			values[i][group] = float64(*value)
		}
	})
	for i, standardError := range standardErrors.figures() {
		*standardError = Figure(math.Sqrt((groups - 1) * stat.PopVariance(values[i][:], nil)))
	}
	return standardErrors.Estimates, standardErrors.precision, err
}

// binomialError is the error that the sample of deep links alone gives an estimated precision. The jackknife
// is itself noisy, and must not claim less.
func (m measurer) binomialError(precision float64) Figure {
	links, deep, sampled := float64(len(m.Scores)), float64(m.deep), float64(len(m.deepSample))
	share := min(max((precision*links-float64(len(m.placed)))/deep, 0), 1) // of the deep links that were found
	return Figure(deep / links * math.Sqrt(share*(1-share)/sampled*(1-sampled/deep)))
}

// Calibration compares what the first pairs of a list promise, their scores being chances, with what they hold.
// It looks at the first 5, 10, 20, 50, … pairs and at the deepest, which must lie within the blocks' exact rows.
func Calibration(chances []float64, blocks []pairs.Block, deepest int64) (promises []Promise) {
	for step, rows := 0, int64(5); ; step++ {
		rows = min(rows, deepest)
		promise := Promise{Pairs: rows, Real: pairs.ExpectedHits(blocks, rows)}
		for _, chance := range chances[:min(rows, int64(len(chances)))] {
			promise.Promised += chance
		}
		promises = append(promises, promise)
		if rows == deepest {
			return promises
		}
		rows = rows * [...]int64{4, 4, 5}[step%3] / 2
	}
}
