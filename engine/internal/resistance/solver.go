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
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// solver runs conjugate gradients, and keeps what they find: the grounded Laplacian's inverse among the
// nodes solved for, and the conductances of the pairs screened.
type solver struct {
	in     *scoring.Input
	ground []int32 // by component

	iterative      *linear.Iterative
	preconditioned bool
	unitCost       float64 // of solving for one node
	settled        bool    // the choice of preconditioner
	impatient      bool    // it gives up where it would need a better one

	solved []int32
	slot   map[int32]int // position in solved
	gram   [][]float64   // the lower triangle, by slot

	screened map[graph.Pair]screenedPair
	offset   []float64 // by node, once centre has run
}

// screenedPair is a pair's conductance, or an upper bound on it.
type screenedPair struct {
	conductance float64
	exact       bool
}

// firstBatch is how many solves choose the preconditioner. It is fixed so that the choice does
// not depend on the number of threads.
const firstBatch = 2 * kernel.Lanes

func newSolver(in *scoring.Input) *solver {
	return &solver{
		in: in, ground: grounds(in), unitCost: linear.IterativeCost(in.Graph),
		slot: map[int32]int{}, screened: map[graph.Pair]screenedPair{},
	}
}

func (h *solver) groundOf(u int32) int32 { return h.ground[h.in.Components().Of[u]] }

// batch is how many nodes to ask for at once.
func (h *solver) batch() int {
	switch {
	case !h.settled:
		return firstBatch
	case h.iterative.Parallel():
		return kernel.Lanes
	}
	return max(firstBatch, kernel.Lanes*h.in.Threads)
}

// cost estimates the work of solving for some nodes, in the units of linear.Ordering.Cost.
func (h *solver) cost(nodes int) float64 { return float64(nodes) * h.unitCost }

// pairsCost is cost for screening pairs, which takes half the steps.
func (h *solver) pairsCost(pairs int) float64 { return h.cost(pairs) / 2 }

// conductance is G between two solved nodes.
func (h *solver) conductance(u, v int32) float64 {
	if h.groundOf(u) != h.groundOf(v) {
		return 0
	}
	uu, vv, uv := h.entries(u, v)
	return 1 / (uu + vv - 2*uv)
}

// entries is the grounded inverse among two solved nodes of one component.
func (h *solver) entries(u, v int32) (uu, vv, uv float64) {
	i, j := h.slot[u], h.slot[v]
	return h.gram[i][i], h.gram[j][j], h.gram[max(i, j)][min(i, j)]
}

func (h *solver) isSolved(u int32) bool {
	_, solved := h.slot[u]
	return solved
}

// unsolvedEnds lists the nodes that scoring these pairs would need.
func (h *solver) unsolvedEnds(list []graph.Pair) []int32 {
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
func (h *solver) solve(ctx context.Context, nodes []int32, done, total int) error {
	nodes = slices.DeleteFunc(slices.Clone(nodes), h.isSolved)
	if _, err := h.workers(len(nodes)); err != nil {
		return err
	}
	for len(nodes) > 0 {
		size := len(nodes)
		if !h.settled {
			size = min(size, firstBatch)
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
			if rows[i][len(rows[i])-1]*h.in.Strengths()[u] > linear.LargestSafeCondition/10 {
				return linear.ErrIllConditioned
			}
			h.slot[u], h.solved, h.gram = len(h.solved), append(h.solved, u), append(h.gram, rows[i])
			h.in.Held.Add(8 * int64(len(rows[i])))
		}
		nodes, done = nodes[size:], done+size
	}
	return nil
}

// screen finds G for each of some pairs, or shows it to be below the floor.
func (h *solver) screen(ctx context.Context, list []graph.Pair, floor float64, done, total int) error {
	var currents []linear.Current
	for _, p := range list {
		known, seen := h.screened[p]
		if h.groundOf(p.U) == h.groundOf(p.V) && (!seen || (!known.exact && known.conductance >= floor)) {
			currents = append(currents, linear.Current{In: p.U, Out: p.V})
		}
	}
	if !h.settled && len(currents) > 0 {
		if err := h.choosePreconditioner(ctx, currents[0]); err != nil {
			return err
		}
	}
	ceiling := math.Inf(1)
	if floor > 0 {
		ceiling = 1 / floor
	}
	found := make([]screenedPair, len(currents))
	err := h.eachBlock(ctx, currents, done, total, func(ctx context.Context, first int, block []linear.Current) error {
		resistance, err := h.iterative.Resistances(ctx, block, ceiling)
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

// offerScreened offers a pair that screen has been given, unless it proved to be below the floor.
func (h *solver) offerScreened(feed *pairs.Feed, p graph.Pair) {
	if known := h.screened[p]; known.exact {
		feed.Offer(p.U, p.V, known.conductance)
	}
}

// centre finds the offsets that turn the grounded inverse into L⁺ (see centring). It follows a solve.
func (h *solver) centre(ctx context.Context) error {
	if h.offset != nil {
		return nil
	}
	components := h.in.Components()
	currents := make([]float64, len(components.Of))
	for u, c := range components.Of {
		currents[u] = 1 / float64(components.Size[c])
	}
	for _, u := range h.ground {
		currents[u]--
	}
	potential, err := h.iterative.SolveVector(task.WithReporter(ctx, nil), currents)
	if err != nil {
		return err
	}
	mean, overall := make([]float64, len(potential)), make([]float64, len(components.Size))
	for u, c := range components.Of {
		mean[u] = potential[u] - potential[h.ground[c]]
		overall[c] += mean[u] / float64(components.Size[c])
	}
	for u, c := range components.Of {
		mean[u] -= overall[c] / 2
	}
	h.offset = mean
	return nil
}

// centred is u's column of L⁺ within its component, given the potentials of a current from u to its ground.
func (h *solver) centred(ctx context.Context, u int32, potential []float64) ([]float64, error) {
	if err := h.centre(ctx); err != nil {
		return nil, err
	}
	column := make([]float64, len(potential))
	for v := range column {
		column[v] = potential[v] - h.offset[u] - h.offset[v]
	}
	return column, nil
}

// potentials is every node's potential under one current.
func (h *solver) potentials(ctx context.Context, current linear.Current) ([]float64, error) {
	potential := make([]float64, h.in.Graph.Nodes())
	return potential, h.run(ctx, []linear.Current{current}, 0, 1, func(_ int, at func(node int32) float64) {
		for u := range potential {
			potential[u] = at(int32(u))
		}
	})
}

func (h *solver) workers(more int) (int, error) {
	shared, each := linear.IterativeBytes(h.in.Graph, h.preconditioned)
	slots := int64(len(h.solved) + more)
	return h.in.Workers("solving for this network's best nodes", shared+4*slots*slots, each)
}

// eachBlock hands out currents Lanes at a time, in parallel.
func (h *solver) eachBlock(
	ctx context.Context, currents []linear.Current, done, total int,
	body func(ctx context.Context, first int, block []linear.Current) error,
) error {
	threads, err := h.workers(0)
	if err != nil {
		return err
	}
	if len(currents) > 0 && h.iterative.Parallel() {
		threads = 1
	}
	var progress atomic.Int64 // in hundredths of a solve
	return task.For(ctx, "", threads, (len(currents)+kernel.Lanes-1)/kernel.Lanes, func(_, number int) error {
		first := number * kernel.Lanes
		block, counted := currents[first:min(len(currents), first+kernel.Lanes)], int64(0)
		advance := func(_ string, percent, _ int64) {
			gain := max(0, percent-counted)
			counted += gain
			_ = task.Step(ctx, "solving", 100*done+int(progress.Add(gain*int64(len(block)))), 100*total)
		}
		defer advance("", 100, 100)
		return body(task.WithReporter(ctx, advance), first, block)
	})
}

// run solves for currents in parallel. It starts with Jacobi's preconditioner, and starts again with
// a better one if that proves slow.
func (h *solver) run(
	ctx context.Context, currents []linear.Current, done, total int, use func(i int, at func(node int32) float64),
) error {
	if err := h.begin(); err != nil {
		return err
	}
	solveBlock := func(ctx context.Context, first int, own []linear.Current) error {
		return h.iterative.Solve(ctx, own, h.canImprove() && !h.settled, func(p linear.Potentials) {
			for lane := range own {
				use(first+lane, func(node int32) float64 { return p.At(node, lane) })
			}
		})
	}
	err := h.eachBlock(ctx, currents, done, total, solveBlock)
	if h.canImprove() && isSlow(err) && !h.impatient {
		if err := h.improve(ctx); err != nil {
			return err
		}
		err = h.eachBlock(ctx, currents, done, total, solveBlock)
	}
	// A current that enters at the ground is no test of the solver.
	tested := slices.ContainsFunc(currents, func(c linear.Current) bool { return c.In != c.Out })
	h.settled = h.settled || (err == nil && tested)
	return err
}

// choosePreconditioner tries Jacobi's on one current.
func (h *solver) choosePreconditioner(ctx context.Context, current linear.Current) error {
	err := h.begin()
	if err == nil && h.canImprove() {
		err = h.iterative.Solve(
			task.WithReporter(ctx, nil),
			[]linear.Current{current},
			true,
			func(linear.Potentials) {},
		)
	}
	if isSlow(err) {
		err = h.improve(ctx)
	}
	h.settled = err == nil
	return err
}

func isSlow(err error) bool {
	return errors.Is(err, linear.ErrSlow) || errors.Is(err, linear.ErrNoConvergence)
}

func (h *solver) begin() error {
	_, err := h.workers(0)
	if err == nil && h.iterative == nil {
		h.iterative = linear.NewJacobi(h.in.Graph, h.in.Threads)
	}
	return err
}

func (h *solver) canImprove() bool {
	shared, each := linear.IterativeBytes(h.in.Graph, true)
	return !h.preconditioned && shared+each <= h.in.Memory
}

func (h *solver) improve(ctx context.Context) error {
	better, err := linear.NewPreconditioned(ctx, h.in.Graph)
	if err != nil {
		return err
	}
	shared, _ := linear.IterativeBytes(h.in.Graph, true)
	h.iterative, h.preconditioned = better, true
	h.in.Held.Add(shared)
	return nil
}
