package engine

import (
	"math"
	"testing"
)

func TestAPairThatHubsOutscoreHasThatManyAboveIt(t *testing.T) {
	const enough = 30
	net := shapes(t, 1, 60)["hubs/1"]
	for _, id := range []string{"Cos", "CH2-L3"} {
		info, a := must(findMethod(id))(t), must(NewAnalysis(net, Options{}))(t)
		rows := must(must(NewAnalysis(net, Options{}))(t).Rank(t.Context(), id, Scope{}, 0))(t).Rows
		shown := 0
		for _, place := range []int{0, enough - 1, len(rows) / 2, len(rows) - 1} {
			score, outscored := a.outscoredByHubs(t.Context(), info, Scope{}, rows[place].internal(), enough)
			if !outscored {
				continue
			}
			if shown++; place < enough || math.Abs(score/rows[place].Score-1) > 1e-6 {
				t.Errorf("%s: row %d scores %v, yet is outscored with %v", id, place+1, rows[place].Score, score)
			}
		}
		if shown == 0 {
			t.Errorf("%s: the hubs do not even outscore the last row", id)
		}
	}
}
