package pairs

import (
	"math"
	"math/rand/v2"
	"testing"

	"clx/engine/internal/graph"
)

// offerAll offers the pairs 0–1, 0–2, … in random order, refreshing the bar as often as it can.
func offerAll(sink Sink, scores []float64, random *rand.Rand) {
	feed := NewFeed(sink, &graph.Graph{})
	for _, i := range random.Perm(len(scores)) {
		feed.Offer(0, int32(i+1), scores[i])
		feed.Flush()
	}
}

// tiedScores are whole numbers from 0 to 11, each blurred by less than the tolerance.
func tiedScores(random *rand.Rand) []float64 {
	scores := make([]float64, 60)
	for i := range scores {
		scores[i] = float64(random.IntN(12)) * (1 + random.Float64()*Tolerance/2)
	}
	return scores
}

func TestCounterEqualsCountingByHandUpToItsLimit(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for limit := int64(1); limit < 70; limit++ {
		scores := tiedScores(random)
		targets := scores[:8]
		counter := NewCounter(targets, limit)
		offerAll(counter, scores, random)
		placed := 0
		for _, block := range counter.Blocks(int64(len(scores))) {
			var before, size int64
			for _, score := range scores {
				if math.Round(score) > math.Round(block.Score) {
					before++
				} else if math.Round(score) == math.Round(block.Score) {
					size++
				}
			}
			if block.Beyond != (before >= limit) || (!block.Beyond && (block.Before != before || block.Size != size)) {
				t.Fatalf("limit %d: %+v, want %d before and %d within", limit, block, before, size)
			}
			for _, target := range block.Targets {
				if Tied(targets[target], block.Score) {
					placed++
				}
			}
		}
		if placed != len(targets) {
			t.Fatalf("limit %d: %d of %d targets are in their blocks", limit, placed, len(targets))
		}
	}
}

func TestCounterRaisesItsBarToTheLastOpenTarget(t *testing.T) {
	counter := NewCounter([]float64{9, 3, 0}, 3)
	offerAll(counter, []float64{9, 8, 7, 3, 1}, rand.New(rand.NewPCG(1, 1)))
	if floor := counter.Bar().Floor; floor > 9 || floor < 8.999 {
		t.Errorf("floor = %v, want just under 9", floor)
	}
}

func TestRowCounterAgreesWithTheList(t *testing.T) {
	const limit = 40
	random := rand.New(rand.NewPCG(3, 3))
	scores := append(tiedScores(random), 6.5) // one without a tie
	top := NewTop(len(scores))
	offerAll(top, scores, random)
	list, _ := top.List()
	for i, want := range list {
		counter := NewRowCounter(want.Scored, limit)
		offerAll(counter, scores, random)
		row, tied := counter.Row()
		if (i < limit && (row != int64(i+1) || tied != want.Tied)) || (i >= limit && row != 0) {
			t.Errorf("row %d, %+v, was counted as row %d, tied %v", i+1, want, row, tied)
		}
	}
}

func TestExpectationsOverTheOrdersOfATie(t *testing.T) {
	// Two targets among rows 11 to 15 take the ten pairs of rows alike: the first is on average at 12.
	block := Block{Targets: []int{0, 1}, Before: 10, Size: 5}
	if block.ExpectedRank(1) != 12 || block.ExpectedRank(2) != 14 {
		t.Errorf("ranks = %v and %v, want 12 and 14", block.ExpectedRank(1), block.ExpectedRank(2))
	}
	for rows, want := range map[int64]float64{9: 0, 10: 0, 12: 0.8, 15: 2, 99: 2} {
		if got := ExpectedHits([]Block{block}, rows); got != want {
			t.Errorf("hits in %d rows = %v, want %v", rows, got, want)
		}
	}
}
