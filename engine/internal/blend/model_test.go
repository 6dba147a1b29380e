package blend

import (
	"fmt"
	"math"
	"testing"

	"clx/engine/internal/learn"
)

// Either half alone ranks nearly as well on a small network, so no test of accuracy would miss the other.
func TestTreesAndNetworksBothMoveTheScores(t *testing.T) {
	l := trained(t, input(48, randomLinks(48, inGroups(8, 0.7))))
	list := l.Input.Graph.CandidatePairs()
	whole, halves := must(l.Scores(t.Context(), list)), l.model.(learn.Mean)
	if len(halves) != 2 || fmt.Sprintf("%T", halves[0]) == fmt.Sprintf("%T", halves[1]) {
		t.Fatalf("the model has %d members, which are not of two sorts", len(halves))
	}
	for _, l.model = range halves {
		moved := 0.0
		for i, score := range must(l.Scores(t.Context(), list)) {
			moved = max(moved, math.Abs(score/whole[i]-1))
		}
		if moved < 0.01 {
			t.Errorf("with only %T, no score moves by more than %v", l.model, moved)
		}
	}
}
