package boost

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestFitRecoversKnownOddsAndCreditsTheRightFeatures(t *testing.T) {
	logOdds := func(row []float32) float64 {
		if row[0] > 0.5 && row[2] == 1 {
			return 1.5
		}
		return -2
	}
	random, table := rand.New(rand.NewPCG(1, 1)), Table{Width: 3}
	var labels []bool
	for range 20_000 {
		row := []float32{random.Float32(), random.Float32(), float32(random.IntN(2))}
		table.Values, labels = append(table.Values, row...), append(labels, random.Float64() < 1/(1+math.Exp(-logOdds(row))))
	}
	settings := Settings{Trees: 100, Leaves: 4, Rate: 0.15, Penalty: 5, LeastWeight: 20, FeatureShare: 1, RowShare: 0.8}
	model, err := Fit(t.Context(), table, labels, settings, random, 2)
	if err != nil {
		t.Fatal(err)
	}
	var miss, noise, signal float64
	for i := range 1000 {
		row := table.Row(i)
		got := model.Predict(row)
		base, effects := model.Effects(row)
		if math.Abs(base+effects[0]+effects[1]+effects[2]-got) > 1e-9 {
			t.Fatalf("%v: %v + %v is not %v", row, base, effects, got)
		}
		miss, noise, signal = miss+math.Abs(got-logOdds(row))/1000, noise+math.Abs(effects[1]), signal+math.Abs(effects[0])
	}
	if miss > 0.15 || noise > signal/10 {
		t.Errorf("the log-odds are off by %v on average; the idle feature gets %v against %v", miss, noise, signal)
	}
}
