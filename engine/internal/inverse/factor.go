package inverse

import (
	"context"
	"errors"
	"math"

	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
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
