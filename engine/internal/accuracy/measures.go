// Package accuracy draws the non-links of an evaluation and computes its tie-aware measures.
package accuracy

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"

	"clx/engine/internal/pairs"
)

// Pool is the scores of some non-links, to compare hidden links with.
type Pool struct {
	ascending []float64 // without the zeros, which rank below everything, even negative scores
	size      int
}

// NewPool sorts the scores of non-links.
func NewPool(scores []float64) Pool {
	nonzero := slices.DeleteFunc(slices.Clone(scores), func(s float64) bool { return s == 0 })
	slices.Sort(nonzero)
	return Pool{nonzero, len(scores)}
}

// shares are the parts of the pool that rank above a score and that tie with it.
func (p Pool) shares(score float64) (above, tied float64) {
	s, size := p.ascending, float64(p.size)
	if score == 0 {
		return float64(len(s)) / size, float64(p.size-len(s)) / size
	}
	from := sort.Search(len(s), func(i int) bool { return s[i] > score || pairs.Tied(s[i], score) })
	to := sort.Search(len(s), func(i int) bool { return s[i] > score && !pairs.Tied(s[i], score) })
	return float64(len(s)-to) / size, float64(to-from) / size
}

// AUC is the mean share of the pool that a hidden link beats, a tie counting ½, and each link's
// own share. It is NaN for an empty pool.
func (p Pool) AUC(hidden []float64) (auc float64, beaten []float64) {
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

// ROC is the true positive rate at false positive rates from 0 to 1 in equal steps; nil for an empty pool.
func (p Pool) ROC(hidden []float64, steps int) []float64 {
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

// EstimateBeyond places the blocks that counting gave up on, by scaling the pool up to all non-links.
func (p Pool) EstimateBeyond(blocks []pairs.Block, nonLinks, limit int64) {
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

// AveragePrecision is the mean precision at the ranks of the targets, over all orders of tied pairs.
func AveragePrecision(blocks []pairs.Block) float64 {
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
