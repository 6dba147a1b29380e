// Package resistance scores pairs by the network as an electrical circuit: G and Cos.
package resistance

import (
	"context"
	"errors"
	"math"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
)

// conductance is G = 1/R. It solves for the few hubs that can reach the list, and turns to a
// factor of the Laplacian where the network is small, the bound is weak or many pairs are wanted.
type conductance struct {
	in       *scoring.Input
	hubs     *hubSolver
	factored *inverse.Scorer // once built, it serves everything
}

// Conductance prepares G.
func Conductance(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	return &conductance{in: in, hubs: newHubSolver(in)}, nil
}

// Ceiling is the conductance between two nodes if all others were fused into one, which no network
// can exceed. It takes their strengths and the weight of the link between them, if any.
func Ceiling(a, b, link float64) float64 {
	a, b = a-link, b-link
	if a <= 0 || b <= 0 {
		return link
	}
	return link + a*b/(a+b)
}

// grounds is the strongest node of each component.
func grounds(in *scoring.Input) []int32 {
	components, strength := in.Components(), in.Strengths()
	ground := make([]int32, len(components.Size))
	for u := int32(len(strength)) - 1; u >= 0; u-- {
		if c := components.Of[u]; components.Of[ground[c]] != c || strength[u] >= strength[ground[c]] {
			ground[c] = u
		}
	}
	return ground
}

// Laplacian factors the Laplacian, made invertible by a leak at each ground. A single leak adds a
// constant to its component's inverse, which no resistance sees.
func Laplacian(ctx context.Context, in *scoring.Input) (*linear.Factor, error) {
	leak := make([]float64, in.Graph.Nodes())
	for _, u := range grounds(in) {
		if leak[u] = in.Strengths()[u]; leak[u] == 0 {
			leak[u] = 1
		}
	}
	return inverse.Factor(ctx, in, 1, leak)
}

// ConductanceFrom scores G from a factor that Laplacian made.
func ConductanceFrom(in *scoring.Input, f *linear.Factor) *inverse.Scorer {
	var spaces sync.Pool
	return &inverse.Scorer{In: in, Factor: f, Score: func(i, j int32, entry, floor float64) float64 {
		ends := f.Diagonal[i] + f.Diagonal[j]
		resistance := ends - 2*entry
		if cancels := resistance*2*linear.LargestSafeSpread < ends; !cancels || f.HasCore() {
			return 1 / resistance
		}
		if least := resistance - 1e-12*ends; least > 0 && least*floor > 1 {
			return 1 / least
		}
		w, _ := spaces.Get().(*linear.Workspace)
		if w == nil {
			w = f.NewWorkspace()
		}
		defer spaces.Put(w)
		return 1 / f.Energy(w, i, j)
	}}
}

func (c *conductance) factor(ctx context.Context) error {
	if c.factored != nil {
		return nil
	}
	f, err := Laplacian(ctx, c.in)
	if err == nil {
		c.factored = ConductanceFrom(c.in, f)
	}
	return err
}

// either runs the iterative route, unless the factor is at hand or turns out to be needed.
func (c *conductance) either(ctx context.Context, iterate, direct func() error) error {
	if c.factored == nil && (c.in.Graph.Nodes() > c.in.Thresholds.SmallForConductance || !inverse.FactoringPays(ctx, c.in, 0, math.Inf(1))) {
		err := iterate()
		if !errors.Is(err, inverse.ErrFactorInstead) && !errors.Is(err, linear.ErrNoConvergence) && !errors.Is(err, linear.ErrIllConditioned) {
			return err
		}
	}
	if err := c.factor(ctx); err != nil {
		return err
	}
	return direct()
}

// considerFactor compares the solves that remain with the columns that the factor would need.
func (c *conductance) considerFactor(ctx context.Context, solves, columns int) error {
	if solves/2 > c.in.Thresholds.ManySolves && inverse.FactoringPays(ctx, c.in, columns, c.hubs.cost(solves)) {
		return inverse.ErrFactorInstead
	}
	return ctx.Err()
}

func (c *conductance) Scores(ctx context.Context, list []graph.Pair) (scores []float64, err error) {
	err = c.either(ctx, func() error {
		nodes := c.hubs.unsolvedEnds(list)
		if err := c.considerFactor(ctx, len(nodes), len(nodes)); err != nil {
			return err
		}
		if err := c.hubs.solve(ctx, nodes, 0, len(nodes)); err != nil {
			return err
		}
		for _, p := range list {
			scores = append(scores, c.hubs.conductance(p.U, p.V))
		}
		return nil
	}, func() error {
		scores, err = c.factored.Scores(ctx, list)
		return err
	})
	return scores, err
}

func (c *conductance) Parts(ctx context.Context, p graph.Pair) ([]scoring.Part, error) {
	scores, err := c.Scores(ctx, []graph.Pair{p})
	if err != nil || scores[0] == 0 {
		return nil, err
	}
	var potential []float64
	err = c.either(ctx, func() error {
		potential, err = c.hubs.potentials(ctx, linear.Current{In: p.U, Out: p.V})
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
