package engine

import (
	"strings"
	"testing"
)

func TestTheVerdictWarnsOfTwoSidesReadAsOne(t *testing.T) {
	across := func(i, j int) float64 { return when(i%2 != j%2, 0.2) }
	for name, c := range map[string]struct {
		net   *Network
		warns bool
	}{
		"two sides":   {randomNetwork(t, 80, across), true},
		"communities": {communities(t), false},
		"a path":      {randomNetwork(t, 40, func(i, j int) float64 { return when(i-j == 1 || j-i == 1, 1) }), false},
	} {
		plan := EvaluationPlan{Methods: []string{"L3"}, Hide: 0.1, Runs: 2}
		got := must(must(NewAnalysis(c.net, Options{}))(t).Evaluate(t.Context(), plan))(t)
		if strings.Contains(got.Verdict[0], "flatter") != c.warns {
			t.Errorf("%s: %q", name, got.Verdict)
		}
	}
}
