package boost

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"clx/engine/internal/learn"
	"clx/engine/internal/learn/learntest"
)

func TestFitRecoversKnownOdds(t *testing.T) {
	settings := Settings{Members: 2, Trees: 60, Depth: 3, Rate: 0.15, Penalty: 10, FeatureShare: 1, Sampling: 1}
	learntest.RecoversKnownOdds(t, func(examples learn.Examples, threads int) (learn.Model, error) {
		return Fit(t.Context(), examples, settings, rand.New(rand.NewPCG(1, 1)), threads)
	})
}

func TestCutsSeparateEveryValueOfASmallSet(t *testing.T) {
	values := slices.Concat(
		slices.Repeat([]float32{0}, 500),
		slices.Repeat([]float32{1}, 20),
		[]float32{learn.Infinite},
	)
	c := newCuts(values)
	if got := []uint8{c.Bin(-1), c.Bin(0), c.Bin(1), c.Bin(learn.Infinite)}; !slices.Equal(got, []uint8{0, 0, 1, 2}) {
		t.Errorf("bins = %v, cuts = %v", got, c)
	}
	constant := newCuts([]float32{3, 3, 3})
	if !math.IsInf(float64(constant[0]), 1) {
		t.Errorf("a constant is cut at %v", constant[0])
	}
}

func TestCutsShareOutEvenValuesEvenly(t *testing.T) {
	const perBin = 100
	var values []float32
	for i := range perBin * bins {
		values = append(values, float32(i))
	}
	c, counts := newCuts(values), make([]int, bins)
	for _, value := range values {
		counts[c.Bin(value)]++
	}
	if slices.Min(counts) < perBin-2 || slices.Max(counts) > perBin+2 {
		t.Errorf("counts = %v", counts)
	}
}
