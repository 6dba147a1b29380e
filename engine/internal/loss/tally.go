package loss

import (
	"cmp"
	"errors"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"clx/engine/internal/graph"
)

// Tally yields each link, in order of Key, with its number of records as its weight.
type Tally iter.Seq[graph.Edge]

// ErrAmounts says that weights do not count records.
var ErrAmounts = errors.New("its weights look like amounts, and not like numbers of records")

// SeenOnce lists the links that have a single record.
func (t Tally) SeenOnce() (links []graph.Pair) {
	for link := range t {
		if link.Weight == 1 {
			links = append(links, link.Pair)
		}
	}
	return links
}

// Unseen is Chao's (1984) lower bound on the links without a record, in its form for small samples:
// f₁(f₁ − 1)/2(f₂ + 1), where f₁ links were seen once and f₂ twice. It holds if the records are a random sample.
func (t Tally) Unseen() (float64, error) {
	const fewestTwice = 3 // the bound is a ratio, and on fewer it is mere noise
	var seen [64]float64  // by number of records
	links := 0.0
	for link := range t {
		if link.Weight != math.Trunc(link.Weight) {
			return 0, ErrAmounts
		}
		if links++; link.Weight < float64(len(seen)) {
			seen[int(link.Weight)]++
		}
	}
	once, twice := seen[1], seen[2]
	switch {
	// In a sample 1 is about the commonest count. Among prices or ratings it is not.
	case 2*once < slices.Max(seen[:]) || 50*once < links:
		return 0, ErrAmounts
	case twice < fewestTwice:
		return 0, errors.New("too few of its records repeat")
	}
	return once * (once - 1) / (2 * (twice + 1)), nil
}

// Thin drops records in random order until so many links have lost their last one. Only the links that mayVanish
// are counted and lost; any other keeps a record.
func (t Tally) Thin(links int, mayVanish map[graph.Pair]bool, random *rand.Rand) (_ Tally, lost []graph.Pair) {
	all := slices.Collect(iter.Seq[graph.Edge](t))
	// If each record goes at a uniform time from 0 to 1, the last of n goes at the nth root of such a time.
	lastGoes, order := make([]float64, len(all)), []int{}
	for i, link := range all {
		if lastGoes[i] = math.Pow(random.Float64(), 1/link.Weight); mayVanish[link.Pair] {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(lastGoes[a], lastGoes[b]) })
	order = order[:min(links, len(order))]
	now, isLost := 0.0, make([]bool, len(all))
	for _, i := range order {
		now, isLost[i], lost = lastGoes[i], true, append(lost, all[i].Pair)
	}
	var left []graph.Edge
	for i, link := range all {
		if !isLost[i] {
			link.Weight = 1 + survivors(link.Weight-1, max(0, 1-now/lastGoes[i]), random)
			left = append(left, link)
		}
	}
	return Tally(slices.Values(left)), lost
}

// survivors draws how many of some records stay. Only small counts matter, so a large one gets its mean.
func survivors(records, chance float64, random *rand.Rand) (count float64) {
	const mostDrawn = 1000
	if records > mostDrawn {
		return math.Round(records * chance)
	}
	for range int(records) {
		if random.Float64() < chance {
			count++
		}
	}
	return count
}
