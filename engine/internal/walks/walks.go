// Package walks scores pairs by the walks between them: H, L3, Katz and RWR.
package walks

import (
	"context"
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/scoring"
)

// walks is H, the sum of (αA)ʳ for r from 2 to p.
type walks struct {
	matrixScorer
	in *scoring.Input
}

// matrixScorer is a route to the sum: pushing vectors, or for p = ∞ possibly a factor.
type matrixScorer interface {
	scoring.Scorer
	scoring.LinkScanner
}

// divergesFrom is where α·λmax counts as 1, allowing for the rounding of λmax.
const divergesFrom = 1 - 1e-9

// Sum prepares H.
func Sum(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	if err := affordPushing(in); err != nil {
		return nil, err
	}
	if in.MaxWalk != scoring.InfiniteWalks {
		return &walks{finiteWalks(in), in}, nil
	}
	radius, err := in.SpectralRadius(ctx)
	if err != nil {
		return nil, err
	}
	if in.Alpha*radius >= divergesFrom {
		return nil, fmt.Errorf("with p = ∞ the sum over walks diverges, since α·λmax = %.4g; α must be below %.6g here, or p finite",
			in.Alpha*radius, roundDown(1/radius))
	}
	return &walks{newResolvent(in, in.Alpha, radius, 2), in}, nil
}

// roundDown keeps six digits, so that any α below the one named really works.
func roundDown(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-5)
	return math.Floor(x/unit*(1+1e-12)) * unit
}

// stepper takes steps of a walk.
type stepper struct {
	matrix      kernel.Sparse // αA
	ones, zeros []float64
}

func newStepper(g *graph.Graph, alpha float64) stepper {
	matrix := adjacency(g, func(_, _ int32) float64 { return alpha })
	return stepper{matrix, slices.Repeat([]float64{1}, g.Nodes()), make([]float64, g.Nodes())}
}

// step sets to = αA·from.
func (s stepper) step(to, from []kernel.Row) {
	kernel.Gather(to, from, from, s.zeros, s.matrix, 0, len(to))
}

// stepAndAdd sets to = x + αA·from.
func (s stepper) stepAndAdd(to, from, x []kernel.Row) {
	kernel.Gather(to, x, from, s.ones, s.matrix, 0, len(to))
}

// finiteWalks sums by Horner's rule: (αA)²·(x + αA·(x + …)).
func finiteWalks(in *scoring.Input) *pushed {
	s := newStepper(in.Graph, in.Alpha)
	plan := alongOneMatrix(s, 2, in.MaxWalk, in.MaxWalk)
	return &pushed{in: in, plan: plan, apply: func(ctx context.Context, v *vectors, _ float64) ([]kernel.Row, error) {
		sum, next, other := v.x, v.a, v.b
		for left := in.MaxWalk; left > 0 && ctx.Err() == nil; left-- {
			if left > 2 {
				s.stepAndAdd(next, sum, v.x)
			} else {
				s.step(next, sum)
			}
			sum, next, other = next, other, next
		}
		return sum, ctx.Err()
	}}
}

func (w *walks) Notes(ctx context.Context) ([]string, error) {
	if w.in.MaxWalk == scoring.InfiniteWalks {
		return nil, nil
	}
	radius, err := w.in.SpectralRadius(ctx)
	if err != nil || w.in.Alpha*radius < divergesFrom {
		return nil, err
	}
	return []string{fmt.Sprintf("H: α·λmax = %.4g is not below 1, so the longest walks dominate; an α below %.6g would favour short ones.",
		w.in.Alpha*radius, roundDown(1/radius))}, nil
}

func (w *walks) Parts(ctx context.Context, p graph.Pair) ([]scoring.Part, error) {
	const longestListed = 30
	scores, err := w.Scores(ctx, []graph.Pair{p})
	if err != nil {
		return nil, err
	}
	longest := longestListed
	if w.in.MaxWalk != scoring.InfiniteWalks {
		longest = min(longest, w.in.MaxWalk)
	}
	s, rest := newStepper(w.in.Graph, w.in.Alpha), scores[0]
	here, next := kernel.NewRows(w.in.Graph.Nodes()), kernel.NewRows(w.in.Graph.Nodes())
	here[p.U][0] = 1
	var parts []scoring.Part
	for length := 1; length <= longest && ctx.Err() == nil; length++ {
		s.step(next, here)
		here, next = next, here
		if value := here[p.V][0]; length >= 2 && value > 0 {
			parts, rest = append(parts, scoring.Part{Length: length, Value: value}), rest-value
		}
	}
	if longest != w.in.MaxWalk && rest > 1e-12*scores[0] {
		parts = append(parts, scoring.Part{Value: rest})
	}
	return parts, ctx.Err()
}
