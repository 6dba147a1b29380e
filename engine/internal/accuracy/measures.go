// Package accuracy draws the non-links of an evaluation, computes its tie-aware measures, and
// judges whether they are more than luck.
package accuracy

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"

	"clx/engine/internal/pairs"
)

// pool is the scores of some non-links, to compare hidden links with.
type pool struct {
	ascending []float64 // without the zeros, which rank below everything, even negative scores
	size      int
}

// groupedScores are the scores of a sample in ascending order, each with its group.
type groupedScores []groupedScore

type groupedScore struct {
	score float64
	group int
}

func sortScores(sample []NonLink, scores []float64) groupedScores {
	sorted := make(groupedScores, len(sample))
	for i, n := range sample {
		sorted[i] = groupedScore{scores[i], int(n.group)}
	}
	slices.SortFunc(sorted, func(a, b groupedScore) int { return cmp.Compare(a.score, b.score) })
	return sorted
}

// without pools the scores of all groups but one.
func (sorted groupedScores) without(group int) pool {
	p := pool{ascending: make([]float64, 0, len(sorted))}
	for _, s := range sorted {
		if s.group == group {
			continue
		}
		p.size++
		if s.score != 0 {
			p.ascending = append(p.ascending, s.score)
		}
	}
	return p
}

// shares are the parts of the pool that rank above a score and that tie with it.
func (p pool) shares(score float64) (above, tied float64) {
	s, size := p.ascending, float64(p.size)
	if score == 0 {
		return float64(len(s)) / size, float64(p.size-len(s)) / size
	}
	margin := pairs.Tolerance * math.Abs(score)
	from, _ := slices.BinarySearch(s, score-margin)
	to := from
	if from < len(s) && s[from] <= score+margin {
		to, _ = slices.BinarySearch(s, math.Nextafter(score+margin, math.Inf(1)))
	}
	return float64(len(s)-to) / size, float64(to-from) / size
}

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
