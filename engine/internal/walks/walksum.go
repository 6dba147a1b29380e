package walks

import (
	"context"
	"fmt"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// walkSum is H, the sum of (αA)ʳ for r from 2 to p.
type walkSum struct {
	*scorer
	alpha float64
}

// DivergesFrom is where α·λmax counts as 1, allowing for the rounding of λmax.
const DivergesFrom = 1 - 1e-9

// Alpha is H's. The automatic one is Katz's, since one just below the limit would still give long walks as much
// say as short ones.
func Alpha(ctx context.Context, in *scoring.Input) (float64, error) {
	if in.Alpha == scoring.AutoAlpha {
		return KatzAlpha(ctx, in)
	}
	return in.Alpha, nil
}

// AutoAlphaNote says which α was chosen.
func AutoAlphaNote(alpha float64) string {
	return fmt.Sprintf("H's α is %.6g here, which is 1/(2·λmax).", alpha)
}

// Sum prepares H.
func Sum(ctx context.Context, in *scoring.Input) (scoring.Scorer, error) {
	alpha, err := Alpha(ctx, in)
	if err != nil {
		return nil, err
	}
	s := uniformSeries(in.Graph, alpha, in.MaxWalk)
	if !s.endless() {
		solver, err := newSolver(in, s)
		return walkSum{&scorer{solver: solver}, alpha}, err
	}
	radius, err := in.SpectralRadius(ctx)
	if err != nil {
		return nil, err
	}
	s.radius = alpha * radius
	if s.radius >= DivergesFrom {
		return nil, DivergenceError(alpha, radius)
	}
	resolvent, err := newResolvent(in, s, alpha)
	return walkSum{resolvent, alpha}, err
}

// DivergenceError refuses an endless sum, given the matrix's λmax.
func DivergenceError(alpha, radius float64) error {
	return fmt.Errorf(
		"with p = ∞ the sum over walks diverges, since α·λmax = %.4g; α must be below %.6g here, or p finite",
		alpha*radius, roundDown(1/radius))
}

// DivergenceNote warns of a finite sum that would diverge if it went on.
func DivergenceNote(alpha, radius float64) string {
	return fmt.Sprintf("H favours hubs here: set α to auto for closer pairs. "+
		"Its longest walks dominate unless α is below %.6g (α·λmax is now %.4g).",
		roundDown(1/radius), alpha*radius)
}

// roundDown keeps six digits, so that any α below the one named really works.
func roundDown(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-5)
	return math.Floor(x/unit*(1+1e-12)) * unit
}

func (h walkSum) Notes(ctx context.Context) ([]string, error) {
	if h.in.Alpha == scoring.AutoAlpha {
		return []string{AutoAlphaNote(h.alpha)}, nil
	}
	if h.endless() {
		return nil, nil
	}
	radius, err := h.in.SpectralRadius(ctx)
	if err != nil || h.alpha*radius < DivergesFrom {
		return nil, err
	}
	return []string{DivergenceNote(h.alpha, radius)}, nil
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
