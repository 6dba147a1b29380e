package loss

import (
	"errors"
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
)

// tallyOf makes a star whose links have these numbers of records.
func tallyOf(counts ...float64) Tally {
	var links []graph.Edge
	for i, count := range counts {
		links = append(links, graph.Edge{Pair: graph.Pair{V: int32(i + 1)}, Weight: count})
	}
	return Tally(slices.Values(links))
}

func TestUnseenIsChaosBound(t *testing.T) {
	if got, err := tallyOf(1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 900).Unseen(); got != 6*5/(2*5.0) || err != nil {
		t.Errorf("six singles and four doubles give %v, %v", got, err)
	}
	for name, counts := range map[string][]float64{
		"fractions": {1, 1, 1, 2, 2, 2, 2.5},
		"prices":    {100, 250, 120, 75},
		"ratings":   {1, 2, 2, 2, 4, 4, 4, 4, 5, 5, 5},
	} {
		if got, err := tallyOf(counts...).Unseen(); !errors.Is(err, ErrAmounts) {
			t.Errorf("%s give %v, %v", name, got, err)
		}
	}
	if got, err := tallyOf(1, 1, 1, 1, 2).Unseen(); err == nil || errors.Is(err, ErrAmounts) {
		t.Errorf("records that hardly repeat give %v, %v", got, err)
	}
}

// If a share p of the records is dropped, a link with n of them is lost with chance pⁿ.
func TestThinningLosesRareLinksFirst(t *testing.T) {
	const each, p = 4000, 0.5
	counts := slices.Concat(slices.Repeat([]float64{1}, each), slices.Repeat([]float64{3}, each))
	tally, all := tallyOf(counts...), map[graph.Pair]bool{}
	for link := range tally {
		all[link.Pair] = true
	}
	left, lost := tally.Thin(each*(p+p*p*p), all, graph.NewRandom(1, 0))
	var singles, records float64
	for _, link := range lost {
		if link.V <= each {
			singles++
		}
	}
	for link := range left {
		records += link.Weight
	}
	if len(lost) != each*(p+p*p*p) || math.Abs(singles/each-p) > 0.02 || math.Abs(records/(4*each)-(1-p)) > 0.02 {
		t.Errorf("lost %d links, %v of them singles, and kept %v records", len(lost), singles, records)
	}
}

func TestFewChecksDoLittleAndManyDecide(t *testing.T) {
	const promised = 0.15
	corrected := func(checked, links int) float64 {
		chances := slices.Repeat([]float64{promised}, checked)
		return NewCorrection(chances[:links], chances[links:]).Apply(promised)
	}
	for _, c := range []struct {
		checked, links int
		least, most    float64
	}{{3, 3, 0.16, 0.2}, {3, 0, 0.13, 0.149}, {40, 32, 0.7, 0.8}, {400, 4, 0.01, 0.02}} {
		if got := corrected(c.checked, c.links); got < c.least || got > c.most {
			t.Errorf("%d real of %d turn %v into %v", c.links, c.checked, promised, got)
		}
	}
}

func TestChecksFlattenAListThatToldNothingAndKeepOneThatDid(t *testing.T) {
	pairs := func(high, low int) []float64 {
		return slices.Concat(slices.Repeat([]float64{0.8}, high), slices.Repeat([]float64{0.2}, low))
	}
	if got := NewCorrection(pairs(100, 100), pairs(100, 100)).Apply(0.8); got > 0.6 || got <= 0.5 {
		t.Errorf("where half are real at any chance, 0.8 becomes %v", got)
	}
	if got := NewCorrection(pairs(160, 40), pairs(40, 160)).Apply(0.8); math.Abs(got-0.8) > 0.03 {
		t.Errorf("where the chances came true, 0.8 becomes %v", got)
	}
}

func TestRangeNarrowsTowardsLuckAlone(t *testing.T) {
	halves := slices.Repeat([]float64{0.5}, 20) // a binomial's tenth and ninetieth percentiles are 7 and 13
	low, high := Range(halves, 0)
	checkedLow, checkedHigh := Range(halves, 10_000)
	if low > 4 || high != 20-low || checkedLow < 6 || checkedLow > 7 || checkedHigh != 20-checkedLow {
		t.Errorf("%d to %d without checks, and %d to %d with many", low, high, checkedLow, checkedHigh)
	}
}
