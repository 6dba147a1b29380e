package neural

import (
	"math"
	"math/rand/v2"
	"testing"

	"clx/engine/internal/learn"
	"clx/engine/internal/learn/learntest"
)

var testSettings = Settings{Members: 2, Steps: 600, Rate: 0.02, Penalty: 3}

func TestFitRecoversKnownOdds(t *testing.T) {
	learntest.RecoversKnownOdds(t, func(examples learn.Examples, threads int) (learn.Model, error) {
		return Fit(t.Context(), examples, testSettings, rand.New(rand.NewPCG(1, 1)), threads)
	})
}

func TestOneClassTeachesNothing(t *testing.T) {
	examples := learn.Examples{Table: learn.NewTable(2, 1), Labels: []bool{true, true}, Offsets: []float32{0, 0}}
	model, err := Fit(t.Context(), examples, testSettings, rand.New(rand.NewPCG(1, 1)), 1)
	if err != nil {
		t.Fatal(err)
	}
	if got := model.Predict(examples.Table)[0]; got != 0 {
		t.Errorf("log-odds = %v", got)
	}
}

func TestScalesStayFiniteAndRisingOnExtremeValues(t *testing.T) {
	values := []float32{-learn.Infinite, -1, 0, 1e-40, 1e-20, 1, 1e30, learn.Infinite}
	for first := range values {
		for last := first; last < len(values); last++ {
			s, previous := newScale(values[first:last+1]), math.Inf(-1)
			for _, value := range values {
				got := s.apply(value)
				if !(got >= previous && math.Abs(got) < 1000) {
					t.Fatalf("fitted to %v, %v becomes %v after %v", values[first:last+1], value, got, previous)
				}
				previous = got
			}
		}
	}
}
