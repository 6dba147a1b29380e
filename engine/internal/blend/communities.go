package blend

import (
	"context"

	"clx/engine/internal/graph"
	"clx/engine/internal/hebb"
)

// communityGroup holds the Cannistraci-Hebb indices on paths of three steps.
var communityGroup = Group{
	Features: []string{hebb.CH2: "CH2-L3", hebb.CH3: "CH3-L3"},
	Indices:  []int{int(hebb.CH2), int(hebb.CH3)},
	Prepare: func(_ context.Context, s Snapshot) (Measurer, error) {
		return communities{hebb.NewPaths(s.Input)}, nil
	},
}

type communities struct{ paths *hebb.Paths }

func (c communities) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	return c.paths.Each(ctx, list, func(item int, scores [2]float64) {
		row := out.Row(item)
		row[hebb.CH2], row[hebb.CH3] = finite(scores[hebb.CH2]), finite(scores[hebb.CH3])
	})
}
