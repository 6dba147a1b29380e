package resistance

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// hubSolver knows the grounded Laplacian's inverse among the nodes it has solved for, and nowhere else.
type hubSolver struct {
	in     *scoring.Input
	ground []int32 // by component

	solver         *linear.Iterative
	preconditioned bool
	settled        bool // the choice of preconditioner

	solved []int32
	slot   map[int32]int // position in solved
	gram   [][]float64   // the lower triangle, by slot

	screened map[graph.Pair]screenedPair
}

// screenedPair is a pair's conductance, or an upper bound on it.
type screenedPair struct {
	conductance float64
	exact       bool
}

// trialBatch is how many solves choose the preconditioner. It is fixed so that the choice does
// not depend on the number of threads.
const trialBatch = 2 * kernel.Lanes

func newHubSolver(in *scoring.Input) *hubSolver {
	return &hubSolver{in: in, ground: grounds(in), slot: map[int32]int{}, screened: map[graph.Pair]screenedPair{}}
}

func (h *hubSolver) groundOf(u int32) int32 { return h.ground[h.in.Components().Of[u]] }

// batch is how many nodes to ask for at once.
func (h *hubSolver) batch() int {
	switch {
	case !h.settled:
		return trialBatch
	case h.solver.Parallel():
		return kernel.Lanes
	}
	return max(trialBatch, kernel.Lanes*h.in.Threads)
}

func (h *hubSolver) cost(solves int) float64 {
	if h.solver == nil {
		return linear.NewJacobi(h.in.Graph, 1).Cost(solves)
	}
	return h.solver.Cost(solves)
}

// conductance is G between two solved nodes.
func (h *hubSolver) conductance(u, v int32) float64 {
	if h.groundOf(u) != h.groundOf(v) {
		return 0
	}
	i, j := h.slot[u], h.slot[v]
	return 1 / (h.gram[i][i] + h.gram[j][j] - 2*h.gram[max(i, j)][min(i, j)])
}

func (h *hubSolver) isSolved(u int32) bool {
	_, solved := h.slot[u]
	return solved
}

// unsolvedEnds lists the nodes that scoring these pairs would need.
func (h *hubSolver) unsolvedEnds(list []graph.Pair) []int32 {
	var nodes []int32
	for _, p := range list {
		if h.groundOf(p.U) == h.groundOf(p.V) {
			nodes = append(nodes, p.U, p.V)
		}
	}
	slices.Sort(nodes)
	return slices.DeleteFunc(slices.Compact(nodes), h.isSolved)
}

// solve adds nodes to those solved for. They follow done others, out of a total, in the progress shown.
func (h *hubSolver) solve(ctx context.Context, nodes []int32, done, total int) error {
	nodes = slices.DeleteFunc(slices.Clone(nodes), h.isSolved)
	if _, err := h.workers(len(nodes)); err != nil {
		return err
	}
	for len(nodes) > 0 {
		size := len(nodes)
		if !h.settled {
			size = min(size, trialBatch)
		}
		all := append(h.solved, nodes[:size]...)
		currents, rows := make([]linear.Current, size), make([][]float64, size)
		for i, u := range nodes[:size] {
			currents[i] = linear.Current{In: u, Out: h.groundOf(u)}
		}
		err := h.run(ctx, currents, done, total, func(i int, at func(node int32) float64) {
			rows[i] = make([]float64, len(h.solved)+i+1)
			for slot := range rows[i] {
				rows[i][slot] = at(all[slot])
			}
		})
		if err != nil {
			return err
		}
		for i, u := range nodes[:size] {
			// The solver's error is relative to this entry, and a resistance can be as small as 1/strength.
			if rows[i][len(rows[i])-1]*h.in.Strengths()[u] > linear.LargestSafeSpread/10 {
				return linear.ErrIllConditioned
			}
			h.slot[u], h.solved, h.gram = len(h.solved), append(h.solved, u), append(h.gram, rows[i])
			h.in.Held.Add(8 * int64(len(rows[i])))
		}
		nodes, done = nodes[size:], done+size
	}
	return nil
}

// screen finds G between u and each of some nodes, or shows it to be below the floor.
// It follows a call of potentials, which prepares the solver.
func (h *hubSolver) screen(ctx context.Context, u int32, nodes []int32, floor float64, done, total int) error {
	var currents []linear.Current
	for _, v := range nodes {
		if known, seen := h.screened[graph.NewPair(u, v)]; !seen || (!known.exact && known.conductance >= floor) {
			currents = append(currents, linear.Current{In: u, Out: v})
		}
	}
	ceiling := math.Inf(1)
	if floor > 0 {
		ceiling = 1 / floor
	}
	found := make([]screenedPair, len(currents))
	err := h.eachBlock(ctx, currents, done, total, func(ctx context.Context, first int, block []linear.Current) error {
		resistance, err := h.solver.Resistances(ctx, block, ceiling)
		for lane := range block {
			found[first+lane] = screenedPair{1 / resistance[lane], resistance[lane] <= ceiling}
		}
		return err
	})
	if err != nil {
		return err
	}
	for i, c := range currents {
		h.screened[graph.NewPair(c.In, c.Out)] = found[i]
	}
	return nil
}

// potentials is every node's potential under one current.
func (h *hubSolver) potentials(ctx context.Context, current linear.Current) ([]float64, error) {
	potential := make([]float64, h.in.Graph.Nodes())
	return potential, h.run(ctx, []linear.Current{current}, 0, 1, func(_ int, at func(node int32) float64) {
		for u := range potential {
			potential[u] = at(int32(u))
		}
	})
}

func (h *hubSolver) workers(more int) (int, error) {
	shared, each := linear.IterativeBytes(h.in.Graph, h.preconditioned)
	slots := int64(len(h.solved) + more)
	return h.in.Workers("solving for this network's hubs", shared+4*slots*slots, each)
}

// eachBlock hands out currents Lanes at a time, in parallel.
func (h *hubSolver) eachBlock(ctx context.Context, currents []linear.Current, done, total int, body func(ctx context.Context, first int, block []linear.Current) error) error {
	threads, err := h.workers(0)
	if err != nil {
		return err
	}
	if h.solver.Parallel() {
		threads = 1
	}
	var progress atomic.Int64 // in hundredths of a solve
	return task.For(ctx, "", threads, (len(currents)+kernel.Lanes-1)/kernel.Lanes, func(_, number int) error {
		first := number * kernel.Lanes
		block, counted := currents[first:min(len(currents), first+kernel.Lanes)], int64(0)
		advance := func(_ string, percent, _ int64) {
			gain := max(0, percent-counted)
			counted += gain
			_ = task.Step(ctx, "solving for hubs", 100*done+int(progress.Add(gain*int64(len(block)))), 100*total)
		}
		defer advance("", 100, 100)
		return body(task.WithReporter(ctx, advance), first, block)
	})
}

// run solves for currents in parallel. It starts with Jacobi's preconditioner, and starts again with
// a better one if that proves slow.
func (h *hubSolver) run(ctx context.Context, currents []linear.Current, done, total int, use func(i int, at func(node int32) float64)) error {
	if _, err := h.workers(0); err != nil {
		return err
	}
	if h.solver == nil {
		h.solver = linear.NewJacobi(h.in.Graph, h.in.Threads)
	}
	shared, each := linear.IterativeBytes(h.in.Graph, true)
	canImprove := !h.preconditioned && shared+each <= h.in.Memory
	err := h.eachBlock(ctx, currents, done, total, func(ctx context.Context, first int, own []linear.Current) error {
		return h.solver.Solve(ctx, own, canImprove && !h.settled, func(p linear.Potentials) {
			for lane := range own {
				use(first+lane, func(node int32) float64 { return p.At(node, lane) })
			}
		})
	})
	if canImprove && (errors.Is(err, linear.ErrSlow) || errors.Is(err, linear.ErrNoConvergence)) {
		better, err := linear.NewPreconditioned(ctx, h.in.Graph)
		if err != nil {
			return err
		}
		h.solver, h.preconditioned = better, true
		h.in.Held.Add(shared)
		return h.run(ctx, currents, done, total, use)
	}
	// A current that enters at the ground is no test of the solver.
	h.settled = h.settled || (err == nil && slices.ContainsFunc(currents, func(c linear.Current) bool { return c.In != c.Out }))
	return err
}
