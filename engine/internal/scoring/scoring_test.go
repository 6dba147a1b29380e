package scoring_test

import (
	"testing"

	"clx/engine/internal/scoring"
	"clx/engine/internal/scoringtest"
)

func TestOnlyAStructuralMethodSkipsTwins(t *testing.T) {
	const rows = 3
	star := scoringtest.Input(
		scoringtest.Graph(20, nil, func(u, _ int) float64 { return scoringtest.LinkIf(u == 0) }),
		1,
	)
	structural := scoring.Method{Structural: true}.SkipBeyond(star, rows)
	other := scoring.Method{}.SkipBeyond(star, rows)
	for node := range int32(20) {
		// The rows are 1–2, 1–3 and 1–4, and 1–5 shows that the list goes on.
		if structural(node) != (node > 5) || other(node) {
			t.Errorf(
				"node %d: skipped %v by a structural method, and %v by another",
				node,
				structural(node),
				other(node),
			)
		}
	}
}
