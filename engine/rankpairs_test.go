package engine

import (
	"slices"
	"testing"
)

func TestAGivenPairIsScoredThoughDismissed(t *testing.T) {
	net := must(parse(t, "a-b b-c c-d").WithDismissed([]Pair{{2, 0}}))(t)
	got := must(must(NewAnalysis(net, Options{}))(t).RankPairs(t.Context(), "CN", []Pair{{2, 0}, {1, 3}}, 0))(t)
	if len(got.Rows) != 2 || !slices.Contains(got.Notes, "Scored 1 dismissed pair too, as given.") {
		t.Errorf("rows %+v, notes %q", got.Rows, got.Notes)
	}
}
