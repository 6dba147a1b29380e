package walks

import (
	"context"
	"fmt"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// walkSum is H, the sum of (αA)ʳ for r from 2 to p.
type walkSum struct{ *scorer }

// divergesFrom is where α·λmax counts as 1, allowing for the rounding of λmax.
const divergesFrom = 1 - 1e-9

// Sum prepares H.
func Sum(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	s := uniformSeries(in.Graph, in.Alpha, in.MaxWalk)
	if !s.endless() {
		solver, err := newSolver(in, s)
		return walkSum{&scorer{solver: solver}}, err
	}
	radius, err := in.SpectralRadius(ctx)
	if err != nil {
		return nil, err
	}
	s.radius = in.Alpha * radius
	if s.radius >= divergesFrom {
		return nil, fmt.Errorf(
			"with p = ∞ the sum over walks diverges, since α·λmax = %.4g; α must be below %.6g here, or p finite",
			s.radius, roundDown(1/radius))
	}
	resolvent, err := newResolvent(in, s, in.Alpha)
	return walkSum{resolvent}, err
}

// roundDown keeps six digits, so that any α below the one named really works.
func roundDown(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-5)
	return math.Floor(x/unit*(1+1e-12)) * unit
}

func (h walkSum) Notes(ctx context.Context) ([]string, error) {
	if h.endless() {
		return nil, nil
	}
	radius, err := h.in.SpectralRadius(ctx)
	if err != nil || h.in.Alpha*radius < divergesFrom {
		return nil, err
	}
	return []string{fmt.Sprintf(
		"H: α·λmax = %.4g is not below 1, so the longest walks dominate; an α below %.6g would favour short ones.",
		h.in.Alpha*radius, roundDown(1/radius))}, nil
}

// Parts splits a score by the length of the walks.
func (h walkSum) Parts(ctx context.Context, p graph.Pair) ([]scoring.Part, error) {
	const longestListed = 30
	scores, err := h.Scores(ctx, []graph.Pair{p})
	if err != nil {
		return nil, err
	}
	longest := longestListed
	if !h.endless() {
		longest = min(longest, h.longest)
	}
	w := h.sweeper()
	v := w.borrow()
	defer w.spare.Put(v)
	here, next, rest := v.x, v.a, scores[0]
	here[p.U][0] = 1
	var parts []scoring.Part
	for length := 1; length <= longest && ctx.Err() == nil; length++ {
		w.advance(next, here)
		here, next = next, here
		value := here[p.V][0]
		if length >= 2 && value > 0 {
			parts, rest = append(parts, scoring.Part{Length: length, Value: value}), rest-value
		}
	}
	if longest != h.longest && rest > 1e-12*scores[0] {
		parts = append(parts, scoring.Part{Value: rest})
	}
	return parts, ctx.Err()
}
