// Package accuracy draws the non-links of an evaluation, computes its tie-aware measures, and
// judges whether they are more than luck.
package accuracy

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"

	"clx/engine/internal/pairs"
)

// auc is the mean share of the pool that a hidden link beats, a tie counting ½, and each link's
// own share. It is NaN for an empty pool.
func (p pool) auc(hidden []float64) (auc float64, beaten []float64) {
	if p.size == 0 {
		return math.NaN(), nil
	}
	beaten = make([]float64, len(hidden))
	for i, score := range hidden {
		above, tied := p.shares(score)
		beaten[i] = 1 - above - tied/2
	}
	return stat.Mean(beaten, nil), beaten
}

// roc is the true positive rate at false positive rates from 0 to 1 in equal steps; nil for an empty pool.
func (p pool) roc(hidden []float64, steps int) []float64 {
	if p.size == 0 {
		return nil
	}
	rates := make([]float64, steps+1)
	for _, score := range hidden {
		above, tied := p.shares(score)
		for i := range rates {
			switch passed := float64(i)/float64(steps) - above; {
			case passed >= tied-1e-12:
				rates[i]++
			case passed > 0:
				rates[i] += passed / tied
			}
		}
	}
	for i := range rates {
		rates[i] /= float64(len(hidden))
	}
	return rates
}

// estimateBeyond places the blocks that counting gave up on, by scaling the pool up to all non-links.
func (p pool) estimateBeyond(blocks []pairs.Block, nonLinks, limit int64) {
	var hits, end int64
	for i := range blocks {
		b := &blocks[i]
		if b.Beyond && p.size > 0 {
			above, tied := p.shares(b.Score)
			b.Before = max(hits+int64(math.Round(above*float64(nonLinks))), end, limit)
			b.Size = int64(len(b.Targets)) + int64(math.Round(tied*float64(nonLinks)))
		}
		hits, end = hits+int64(len(b.Targets)), b.Before+b.Size
	}
}

// averagePrecision is the mean precision at the ranks of the targets, over all orders of tied pairs.
func averagePrecision(blocks []pairs.Block) float64 {
	var sum, hits float64
	for _, b := range blocks {
		before, size, targets := float64(b.Before), float64(b.Size), float64(len(b.Targets))
		// Place j of the block is a hit with chance targets/size, and then has
		// hits + 1 + (j−1)·others hits up to itself.
		others := 0.0
		if b.Size > 1 {
			others = (targets - 1) / (size - 1)
		}
		harmonic := harmonicRun(b.Before, b.Size)
		sum += targets / size * ((hits+1-others*(before+1))*harmonic + others*size)
		hits += targets
	}
	return sum / hits
}

// harmonicRun is 1/(after+1) + … + 1/(after+terms).
func harmonicRun(after, terms int64) float64 {
	if terms > 1000 {
		return mathext.Digamma(float64(after+terms+1)) - mathext.Digamma(float64(after+1))
	}
	sum := 0.0
	for j := range terms {
		sum += 1 / float64(after+j+1)
	}
	return sum
}
