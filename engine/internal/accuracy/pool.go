package accuracy

import (
	"cmp"
	"math"
	"slices"

	"clx/engine/internal/pairs"
)

// pool is the scores of some non-links, to compare hidden links with.
type pool struct {
	ascending []float64 // without the zeros, which rank below everything, even negative scores
	below     []float64 // below[i] is the weight of ascending[:i]
	size      float64   // the weight of all, zeros included
}

// sortedSample is the scores of a sample in ascending order.
type sortedSample []scoredNonLink

type scoredNonLink struct {
	score  float64
	weight float32
	groups groupSet
}

func sortScores(sample []NonLink, scores []float64) sortedSample {
	sorted := make(sortedSample, len(sample))
	for i, n := range sample {
		sorted[i] = scoredNonLink{scores[i], n.weight, n.groups}
	}
	slices.SortFunc(sorted, func(a, b scoredNonLink) int { return cmp.Compare(a.score, b.score) })
	return sorted
}

// without pools the scores of all groups but one.
func (sorted sortedSample) without(group int) pool {
	p := pool{ascending: make([]float64, 0, len(sorted)), below: make([]float64, 1, len(sorted)+1)}
	var zeros, others float64
	for _, s := range sorted {
		switch {
		case group != noGroup && s.groups&groupOf(group) != 0:
		case s.score == 0:
			zeros += float64(s.weight)
		default:
			others += float64(s.weight)
			p.ascending, p.below = append(p.ascending, s.score), append(p.below, others)
		}
	}
	p.size = zeros + others
	return p
}

// shares are the parts of the pool that rank above a score and that tie with it.
func (p pool) shares(score float64) (above, tied float64) {
	s, nonzero := p.ascending, p.below[len(p.ascending)]
	if score == 0 {
		return nonzero / p.size, (p.size - nonzero) / p.size
	}
	margin := pairs.Tolerance * math.Abs(score)
	from, _ := slices.BinarySearch(s, score-margin)
	to := from
	if from < len(s) && s[from] <= score+margin {
		to, _ = slices.BinarySearch(s, math.Nextafter(score+margin, math.Inf(1)))
	}
	return (nonzero - p.below[to]) / p.size, (p.below[to] - p.below[from]) / p.size
}
