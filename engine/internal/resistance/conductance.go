// Package resistance scores pairs by the network as an electrical circuit: G and Cos.
package resistance

import (
	"context"
	"errors"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
)

// conductance is G = 1/R. It solves for the few nodes or pairs that its bounds leave, and turns to a
// factor of the Laplacian where the network is small or fills in little, or where many pairs are wanted.
type conductance struct {
	in       *scoring.Input
	solver   *solver
	factored *factored // once built, it serves everything
	// factoringPays reports whether a factor finds some columns for less than a rival's cost.
	factoringPays func(ctx context.Context, columns int, rival float64) bool
}

// Conductance prepares G.
func Conductance(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	return newConductance(in), nil
}

func newConductance(in *scoring.Input) *conductance {
	pays := func(ctx context.Context, columns int, rival float64) bool {
		return inverse.FactoringPays(ctx, in, columns, rival)
	}
	return &conductance{in: in, solver: newSolver(in), factoringPays: pays}
}

// Ceiling is the conductance between two nodes if all others were fused into one. Fusing nodes can
// only lower a resistance (Rayleigh's law), so G ≤ Ceiling. It takes the two strengths and the weight of
// the link between them, if any: that link in parallel with the rest of each node's links in series.
func Ceiling(a, b, link float64) float64 {
	a, b = a-link, b-link
	if a <= 0 || b <= 0 {
		return link
	}
	return link + a*b/(a+b)
}

// either runs an iterative strategy, unless the factor is at hand or turns out to be needed.
func (c *conductance) either(ctx context.Context, iterate, direct func() error) error {
	if c.factored != nil {
		return direct()
	}
	if c.in.Graph.Nodes() > c.in.Thresholds.SmallForConductance || !c.factoringPays(ctx, 0, math.Inf(1)) {
		err := iterate()
		unsolvable := errors.Is(err, linear.ErrNoConvergence) || errors.Is(err, linear.ErrIllConditioned)
		if !unsolvable && !errors.Is(err, inverse.ErrFactorInstead) {
			return err
		}
	}
	f, err := Laplacian(ctx, c.in)
	if err != nil {
		return err
	}
	c.factored = factoredConductance(c.in, f)
	return direct()
}

// considerFactor compares the solves that remain with finding as many columns by a factor.
func (c *conductance) considerFactor(ctx context.Context, solves int) error {
	if solves/2 > c.in.Thresholds.ManySolves && c.factoringPays(ctx, solves, c.solver.cost(solves)) {
		return inverse.ErrFactorInstead
	}
	return ctx.Err()
}

// SolvesEachEnd is false if a factor would cost no more than a few thousand solves.
func (c *conductance) SolvesEachEnd(ctx context.Context) bool {
	const columns, solves = 1000, 4000
	return c.factored == nil && !c.factoringPays(ctx, columns, c.solver.cost(solves))
}

func (c *conductance) Scores(ctx context.Context, list []graph.Pair) (scores []float64, err error) {
	err = c.either(ctx, func() error {
		scores, err = c.solveFor(ctx, list)
		return err
	}, func() error {
		scores, err = c.factored.Scores(ctx, list)
		return err
	})
	return scores, err
}

// solveFor scores pairs by solving for each of their ends, or for each pair where that takes fewer steps.
func (c *conductance) solveFor(ctx context.Context, list []graph.Pair) ([]float64, error) {
	nodes, scores := c.solver.unsolvedEnds(list), make([]float64, len(list))
	if len(nodes) > firstBatch && c.solver.pairsCost(len(list)) < c.solver.cost(len(nodes)) {
		if err := c.considerFactor(ctx, len(list)/2); err != nil {
			return nil, err
		}
		err := c.solver.screen(ctx, list, 0, 0, len(list))
		for i, p := range list {
			scores[i] = c.solver.screened[p].conductance
		}
		return scores, err
	}
	if err := c.considerFactor(ctx, len(nodes)); err != nil {
		return nil, err
	}
	if err := c.solver.solve(ctx, nodes, 0, len(nodes)); err != nil {
		return nil, err
	}
	for i, p := range list {
		scores[i] = c.solver.conductance(p.U, p.V)
	}
	return scores, nil
}

func (c *conductance) Parts(ctx context.Context, p graph.Pair) ([]scoring.Part, error) {
	scores, err := c.Scores(ctx, []graph.Pair{p})
	if err != nil || scores[0] == 0 {
		return nil, err
	}
	var potential []float64
	err = c.either(ctx, func() error {
		potential, err = c.solver.potentials(ctx, linear.Current{In: p.U, Out: p.V})
		return err
	}, func() error {
		f := c.factored.Factor
		w := f.NewWorkspace()
		w.X[f.Place[p.U]][0], w.X[f.Place[p.V]][0] = 1, -1
		f.Solve(w, 0)
		potential = make([]float64, len(f.Place))
		for u, place := range f.Place {
			potential[u] = w.X[place][0]
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return routes(ctx, c.in.Graph, p, potential, scores[0])
}
