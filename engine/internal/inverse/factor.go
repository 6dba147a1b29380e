package inverse

import (
	"context"
	"errors"
	"fmt"
	"math"

	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
	"clx/engine/internal/words"
)

// ErrFactorInstead ends an iterative strategy that has become the dearer one.
var ErrFactorInstead = errors.New("factoring is cheaper")

// FactoringPays reports whether factoring fits in memory and finds some columns for less than a rival's cost.
func FactoringPays(ctx context.Context, in *scoring.Input, columns int, rival float64) bool {
	ordering, err := in.Ordering(ctx, rival)
	workspace := 2 * kernel.RowBytes * int64(in.Graph.Nodes())
	return err == nil && ordering.Bytes()+workspace <= in.Memory && ordering.Cost(columns) < rival
}

// Factor factors scale times the Laplacian, plus what makes its rows sum to rowSum.
func Factor(ctx context.Context, in *scoring.Input, scale float64, rowSum []float64) (*linear.Factor, error) {
	ordering, err := in.Ordering(ctx, math.Inf(1))
	if err != nil {
		return nil, err
	}
	system := linear.System{Graph: in.Graph, Scale: scale, RowSum: rowSum}
	factor, err := linear.NewFactor(ctx, system, ordering, in.Limits)
	if err == nil {
		in.Held.Add(factor.Bytes())
	}
	return factor, err
}

// RefuseIfHuge stops a method that has no bound to prune by, and so must score every pair.
// Twins beyond those that a list can show do not count.
func RefuseIfHuge(in *scoring.Input) error {
	const mostNodes = 50_000
	if in.Graph.Nodes() <= mostNodes {
		return nil
	}
	distinct := 0
	for u, surplus := range in.Graph.SurplusTwins(100) {
		if !surplus && in.Graph.Degree(int32(u)) > 0 {
			distinct++
		}
	}
	if distinct > mostNodes {
		return fmt.Errorf("it must score every pair, so it takes up to %s nodes, and this network has %s; G, H, L3 and RA take any size",
			words.Number(mostNodes), words.Number(in.Graph.Nodes()))
	}
	return nil
}
