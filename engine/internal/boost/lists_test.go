package boost

import (
	"math"
	"math/rand/v2"
	"testing"

	"clx/engine/internal/learn"
)

// The second feature is the same throughout a list, and goes with the list's length. So it tells how likely
// a row is to be the yes, but not which of a list's rows is.
func TestListsTeachOnlyTheDifferencesBetweenRivals(t *testing.T) {
	const effect = 1.5
	random, examples := rand.New(rand.NewPCG(1, 2)), learn.Examples{Table: learn.Table{Width: 2}}
	for list := range 6000 {
		chosen, best := 0, math.Inf(-1)
		for range 2 + 8*(list%2) {
			x := float64(random.IntN(2))
			// The largest of utilities with Gumbel noise is drawn by the softmax.
			if utility := effect*x - math.Log(random.ExpFloat64()); utility > best {
				chosen, best = len(examples.Labels), utility
			}
			examples.Values = append(examples.Values, float32(x), float32(list%2))
			examples.Labels = append(examples.Labels, false)
		}
		examples.Labels[chosen], examples.Lists = true, append(examples.Lists, int32(len(examples.Labels)))
	}
	examples.Offsets = make([]float32, examples.Rows())
	s := Settings{Members: 1, Trees: 60, Depth: 1, Rate: 0.3, Penalty: 1, FeatureShare: 1, Sampling: 3}
	m, err := Fit(t.Context(), examples, s, random, 1)
	if err != nil {
		t.Fatal(err)
	}
	got := m.Predict(learn.Table{Width: 2, Values: []float32{0, 0, 1, 0, 0, 1}})
	if math.Abs(got[1]-got[0]-effect) > 0.15 || math.Abs(got[2]-got[0]) > 0.15 {
		t.Errorf("effects %.2f and %.2f, want %v and 0", got[1]-got[0], got[2]-got[0], effect)
	}
}
