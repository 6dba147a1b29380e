package blend

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
)

// The features of a number. Each is 0 where a value that it needs is unknown.
const (
	numberRank = iota // by end
	_
	numberTaste // by end: how near the other's value is to the mean of its neighbours'
	_
	numberNearness
	numberRise // from source to target, so only for ordered pairs
)

func numberFeatures(t trait, directed bool) features {
	names := slices.Concat(
		byEnd(directed, t.Name+": value"), byEnd(directed, t.Name+": neighbours near the other end"),
		[]string{t.Name + ": difference"})
	if directed {
		names = append(names, t.Name+": target's above source's")
	}
	values := standardised(t.Values)
	prepare := func(_ context.Context, arcs *graph.Directed, _ int) (measure, error) {
		ofTargets, ofSources := neighbourMeans(values, arcs.Out), neighbourMeans(values, arcs.In)
		return func(_ int, u, v int32, row []float32) {
			setEnds(row[numberRank:], directed, t.ranks[u], t.ranks[v])
			setEnds(row[numberTaste:], directed, near(ofTargets[u], values[v]), near(ofSources[v], values[u]))
			row[numberNearness] = float32(near(values[u], values[v]))
			if directed && t.Known(u) && t.Known(v) {
				row[numberRise] = float32(values[v] - values[u])
			}
		}, nil
	}
	return features{names, []int{numberNearness}, prepare}
}

// near falls as two standardised values part. It resolves small differences, since in a large network
// only those may matter.
func near(x, y float64) float64 {
	const finest = 1e-3
	if math.IsNaN(x) || math.IsNaN(y) {
		return 0
	}
	return 1 / (finest + math.Abs(x-y))
}

// neighbourMeans is NaN for a node that has no neighbour with a value.
func neighbourMeans(values []float64, lists *graph.Lists) []float64 {
	means := make([]float64, len(values))
	for u := range means {
		var sum, count float64
		for _, v := range lists.Neighbours(int32(u)) {
			if !math.IsNaN(values[v]) {
				sum, count = sum+values[v], count+1
			}
		}
		means[u] = sum / count
	}
	return means
}

func sortedKnown(values []float64) []float64 {
	known := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(known)
	return known
}

// ranksOf gives each known value the share of them that lie below it, equal ones counting half.
func ranksOf(values []float64) []float64 {
	known, ranks := sortedKnown(values), make([]float64, len(values))
	for u, x := range values {
		if !math.IsNaN(x) {
			first, _ := slices.BinarySearch(known, x)
			past, _ := slices.BinarySearch(known, math.Nextafter(x, math.Inf(1)))
			ranks[u] = float64(first+past) / float64(2*len(known))
		}
	}
	return ranks
}

// standardised brings values to a mean of 0 and a spread of 1. Sizes such as masses and incomes, whose
// largest lie far above the rest, go by their logarithms, so that a difference stands for a ratio.
func standardised(values []float64) []float64 {
	const skew = 10 // how much further the largest is from the median than the least is
	known, values := sortedKnown(values), slices.Clone(values)
	if len(known) == 0 {
		return values
	}
	least, median, largest := known[0], known[len(known)/2], known[len(known)-1]
	firstPositive, _ := slices.BinarySearch(known, math.SmallestNonzeroFloat64)
	var sum, squares float64
	for u, x := range values {
		switch {
		case math.IsNaN(x):
			continue
		case least >= 0 && largest-median > skew*(median-least):
			values[u] = math.Log(max(x, known[firstPositive]/2, math.SmallestNonzeroFloat64))
		case largest > least:
			values[u] = (x/2 - least/2) / (largest/2 - least/2) // halved, so that nothing overflows
		default:
			values[u] = 0
		}
		sum, squares = sum+values[u], squares+values[u]*values[u]
	}
	const leastVariance = 1e-12
	mean := sum / float64(len(known))
	spread := math.Sqrt(max(squares/float64(len(known))-mean*mean, leastVariance))
	for u := range values {
		values[u] = (values[u] - mean) / spread
	}
	return values
}

// mayBeCodes reports whether a number has whole values that many nodes share, and so may stand for categories.
// With just two values, it says all there is to say as a number.
func (t trait) mayBeCodes() bool {
	const fewestPerCode = 3
	known := sortedKnown(t.Values)
	filled := len(known)
	known = slices.Compact(known)
	whole := !slices.ContainsFunc(known, func(x float64) bool { return x != math.Trunc(x) })
	return whole && len(known) > 2 && fewestPerCode*len(known) <= filled
}
