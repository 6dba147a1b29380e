package walks

import (
	"context"
	"errors"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
)

// resolvent sums (αA)ʳ over every length from the shortest on: off the diagonal, that is
// (I − αA)⁻¹ less the shorter terms. It factors that matrix, or on a large network sums the series.
type resolvent struct {
	in       *scoring.Input
	alpha    float64
	shortest int // 1 or 2
	steps    int // that the series is expected to take

	series   *pushed
	factored *inverse.Scorer // once built, it serves every unlinked pair
}

func newResolvent(in *scoring.Input, alpha, radius float64, shortest int) *resolvent {
	r := &resolvent{in: in, alpha: alpha, shortest: shortest}
	r.steps = 20 + int(math.Log(1e-20)/math.Log(alpha*radius))
	s, ratio := newStepper(in.Graph, alpha), alpha*radius
	r.series = &pushed{in: in, plan: alongOneMatrix(s, shortest, scoring.InfiniteWalks, r.steps), truncates: true, giveUp: r.factoringPays}
	r.series.apply = func(ctx context.Context, v *vectors, slack float64) ([]kernel.Row, error) {
		// The terms after the tth add at most ratioᵗ⁺¹/(1 − ratio) to any entry.
		if err := sumSeries(ctx, s, v, math.Log(slack*(1-ratio))/math.Log(ratio)); err != nil {
			return nil, err
		}
		sum, next := v.a, v.b
		for range shortest {
			s.step(next, sum)
			sum, next = next, sum
		}
		return sum, nil
	}
	return r
}

// sumSeries leaves x + αA·x + (αA)²·x + … in v.a, to at least the given number of terms. The sums
// only grow, even as rounded, so without a limit they come to rest with every entry at full precision.
func sumSeries(ctx context.Context, s stepper, v *vectors, terms float64) error {
	const mostSteps = 100_000
	copy(v.a, v.x)
	for step := 0; step < mostSteps; step += 2 {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.stepAndAdd(v.b, v.a, v.x)
		s.stepAndAdd(v.a, v.b, v.x)
		if float64(step+2) >= terms || (step%8 == 0 && slices.Equal(v.a, v.b)) {
			return nil
		}
	}
	return linear.ErrNoConvergence
}

// factoringPays weighs the factor, which scans every column, against summing the series for some.
func (r *resolvent) factoringPays(ctx context.Context, columns int) bool {
	g := r.in.Graph
	sweeps := float64(columns/kernel.Lanes+1) * float64(r.steps)
	switch {
	case g.Nodes() <= r.in.Thresholds.SmallForSeries:
		return inverse.FactoringPays(ctx, r.in, 0, math.Inf(1))
	case sweeps < float64(r.in.Thresholds.ManySweeps):
		return false
	}
	return inverse.FactoringPays(ctx, r.in, g.Nodes(), sweeps*float64(len(g.Adj)+4*g.Nodes()))
}

func (r *resolvent) factor(ctx context.Context) error {
	if r.factored != nil {
		return nil
	}
	excess := slices.Clone(r.in.Strengths())
	for u, strength := range excess {
		excess[u] = 1 - r.alpha*strength
	}
	f, err := inverse.Factor(ctx, r.in, r.alpha, excess)
	if err == nil {
		r.factored = &inverse.Scorer{In: r.in, Factor: f, Score: func(_, _ int32, entry, _ float64) float64 { return entry }}
	}
	return err
}

func (r *resolvent) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	if r.factored == nil && !r.factoringPays(ctx, len(scan.GroupBySource(r.in, list))) {
		return r.series.Scores(ctx, list)
	}
	if err := r.factor(ctx); err != nil {
		return nil, err
	}
	scores, err := r.factored.Scores(ctx, list)
	if err != nil || r.shortest == 1 {
		return scores, err
	}
	// The link itself is taken off. Where little or nothing is left, only the series has the digits.
	var faint []graph.Pair
	var items []int
	for i, p := range list {
		link := r.alpha * r.in.Graph.LinkWeight(p.U, p.V)
		if scores[i] -= link; scores[i]*linear.LargestSafeSpread < link {
			faint, items = append(faint, p), append(items, i)
		}
	}
	exact, err := r.series.Scores(ctx, faint)
	for i, item := range items {
		scores[item] = exact[i]
	}
	return scores, err
}

func (r *resolvent) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	if r.factored == nil && !r.factoringPays(ctx, r.trialColumns()) {
		play, err := r.series.scan(ctx, skip, false, sink)
		if !errors.Is(err, inverse.ErrFactorInstead) {
			return err
		}
		skip = allBut(r.in.Graph, play)
	}
	if err := r.factor(ctx); err != nil {
		return err
	}
	return r.factored.Scan(ctx, skip, sink)
}

func (r *resolvent) ScanLinks(ctx context.Context, sink pairs.Sink) error {
	links := r.in.Graph.LinkPairs()
	if r.factored == nil && !r.factoringPays(ctx, r.trialColumns()) {
		play, err := r.series.scan(ctx, scoring.SkipNone, true, sink)
		if !errors.Is(err, inverse.ErrFactorInstead) {
			return err
		}
		if err := r.factor(ctx); err != nil {
			return err
		}
		settled := allBut(r.in.Graph, play)
		links = slices.DeleteFunc(links, func(p graph.Pair) bool { return settled(p.U) || settled(p.V) })
	}
	return scoring.OfferAll(ctx, r, r.in.Graph, links, sink)
}

// trialColumns is about what a scan pushes before it knows whether its bounds bite.
func (r *resolvent) trialColumns() int { return 8 * r.in.Thresholds.Groups }

func allBut(g *graph.Graph, nodes []int32) scoring.Skip {
	kept := make([]bool, g.Nodes())
	for _, u := range nodes {
		kept[u] = true
	}
	return func(u int32) bool { return !kept[u] }
}
