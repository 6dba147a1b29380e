package pairs

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"clx/engine/internal/graph"
)

// Scores that creep up by a third of the tolerance have no natural groups, which is the hard case
// for giving one answer whatever the order of arrival.
func TestTopEqualsSortingEverythingInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, levels := range []int{1, 4, 60} {
		var all []Scored
		for v := range int32(3000) {
			score := 1 + float64(random.IntN(levels))*Tolerance/3.1 + 1e-15*random.Float64()
			all = append(all, Scored{graph.Pair{U: 0, V: v + 1}, score})
		}
		everything := NewTop(len(all))
		for _, s := range all {
			everything.Add(s)
		}
		want, _ := everything.List()
		for _, k := range []int{1, 10, 500} {
			random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
			top := NewTop(k)
			feed := NewFeed(top, &graph.Graph{})
			for _, s := range all {
				feed.Offer(s.U, s.V, s.Score)
			}
			feed.Flush()
			top.Bar()
			if k == 10 && len(top.held) > 200 {
				t.Errorf("%d levels: %d pairs are held for a list of 10", levels, len(top.held))
			}
			got, more := top.List()
			if !more || !slices.Equal(got, want[:k]) {
				t.Errorf("%d levels, k = %d: the list differs from the head of the whole", levels, k)
			}
		}
	}
}

func TestARehearsalKeepsTheFilterAndLeavesTheListAlone(t *testing.T) {
	top := NewTop(1)
	rehearsal := Rehearsal(Filter(top, false, func(p graph.Pair) bool { return p.V != 1 }), 1)
	offerAll(rehearsal, []float64{9, 8, 7, 6}, rand.New(rand.NewPCG(1, 1)))
	if !Tied(rehearsal.Bar().Floor, belowTies(7)) || len(top.held) != 0 {
		t.Errorf("floor = %v, want just under 7; the list holds %v", rehearsal.Bar().Floor, top.held)
	}
	if Rehearsal(NewTop(2), 1) != nil || Rehearsal(NewCounter([]float64{1}, 1), 1) != nil {
		t.Error("a long list and a counter can have no rehearsal")
	}
}

func TestAFeedDropsWhatNoListMayHold(t *testing.T) {
	top := NewTop(9)
	feed := NewFeed(top, &graph.Graph{Side: []bool{true, true, false, false, false}})
	for v, score := range []float64{0: 5, 1: 5, 2: 0, 3: math.NaN(), 4: 1} { // itself, its side, zero, NaN
		feed.Offer(0, int32(v), score)
	}
	feed.Flush()
	if !slices.Equal(top.held, []Scored{{graph.NewPair(0, 4), 1}}) {
		t.Errorf("held = %v, want only 0–4", top.held)
	}
}
