// Package learntest holds the checks that every learner must pass.
package learntest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"clx/engine/internal/learn"
)

// trueLogOdds needs two features together, and ignores the one between them.
func trueLogOdds(row []float32) float64 {
	if row[2] == learn.Infinite {
		return -3 + 4*float64(row[0])
	}
	return -2
}

// RecoversKnownOdds fits examples drawn from known odds. The model must find those odds, credit them to
// the right features, and be the same for any number of threads and however its rows are batched.
func RecoversKnownOdds(t *testing.T, fit func(examples learn.Examples, threads int) (learn.Model, error)) {
	t.Helper()
	const fitted, checked = 20_000, 1001
	random, examples := rand.New(rand.NewPCG(1, 1)), learn.Examples{Table: learn.Table{Width: 3}}
	for range fitted {
		row := []float32{random.Float32(), float32(random.NormFloat64()), float32(random.IntN(2)) * learn.Infinite}
		examples.Values = append(examples.Values, row...)
		offset := 2 * row[0]
		examples.Labels = append(examples.Labels, random.Float64() < 1/(1+math.Exp(-trueLogOdds(row)-float64(offset))))
		examples.Offsets = append(examples.Offsets, offset)
	}
	var model learn.Model
	var predicted []float64
	for _, threads := range []int{1, 2} {
		var err error
		if model, err = fit(examples, threads); err != nil {
			t.Fatal(err)
		}
		again := model.Predict(examples.Slice(0, checked))
		if predicted != nil && !slices.Equal(again, predicted) {
			t.Error("the model depends on the threads")
		}
		predicted = again
	}
	var miss, noise, signal float64
	for i, got := range predicted {
		base, effects := model.Effects(examples.Row(i))
		alone := model.Predict(examples.Slice(i, i+1))[0]
		if alone != got || math.Abs(base+effects[0]+effects[1]+effects[2]-got) > 1e-9 {
			t.Fatalf("%v: predicted %v, alone %v, from %v + %v", examples.Row(i), got, alone, base, effects)
		}
		miss += math.Abs(got-trueLogOdds(examples.Row(i))) / checked
		noise, signal = noise+math.Abs(effects[1]), signal+math.Abs(effects[0])
	}
	if miss > 0.15 || noise > signal/5 {
		t.Errorf("the log-odds are off by %v on average; the idle feature gets %v against %v", miss, noise, signal)
	}
}
