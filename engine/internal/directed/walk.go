package directed

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
)

// step is the matrix of one step of a walk, by rows and by columns.
type step struct{ along, against kernel.Sparse }

// newStep scales the weight of each link from → to.
func newStep(arcs *graph.Directed, scale func(from, to int32) float64) step {
	matrix := func(lists *graph.Lists, scale func(u, v int32) float64) kernel.Sparse {
		m := kernel.Sparse{Start: lists.Start, Index: lists.Adj, Value: make([]float64, len(lists.Adj))}
		for u := range int32(arcs.Nodes()) {
			for i := lists.Start[u]; i < lists.Start[u+1]; i++ {
				m.Value[i] = lists.WeightAt(i) * scale(u, lists.Adj[i])
			}
		}
		return m
	}
	return step{matrix(arcs.Out, scale), matrix(arcs.In, func(to, from int32) float64 { return scale(from, to) })}
}

func (s step) reversed() step { return step{s.against, s.along} }

// walk sums the walks of some lengths from one node to all others.
type walk struct {
	// steps are taken in turn, over and over. Walks of more than one length have only one kind of step.
	steps             []step
	shortest, longest int // longest may be scoring.InfiniteWalks
	// atStart and atEnd multiply a walk by a factor of its first and its last node. Nil is 1.
	atStart, atEnd []float64
}

// reversed sums the same walks from their last node.
func (w walk) reversed() walk {
	back := walk{shortest: w.shortest, longest: w.longest, atStart: w.atEnd, atEnd: w.atStart}
	for _, s := range slices.Backward(w.steps) {
		back.steps = append(back.steps, s.reversed())
	}
	return back
}

func (w walk) step(length int) step { return w.steps[(length-1)%len(w.steps)] }

func factor(factors []float64, u int32) float64 {
	if factors == nil {
		return 1
	}
	return factors[u]
}

// sweepWork is about the number of entries that sweeping reads for one block of lanes.
func (w walk) sweepWork() int {
	const usualSweeps = 64 // until an endless sum comes to rest
	m, sweeps := w.steps[0].along, w.longest
	if sweeps == scoring.InfiniteWalks {
		sweeps = usualSweeps
	}
	return sweeps * (len(m.Index) + len(m.Start))
}

// walker is one thread's scratch space.
type walker struct {
	sums, here, next *tally
	start, a, b      []kernel.Row // for sweeps, made on first use
	ones, zeros      []float64
}

// walkerBytes is the size of a walker, for each node.
const walkerBytes = 3*tallyBytes + 3*kernel.RowBytes + 16

func newWalker(nodes int) *walker {
	return &walker{sums: newTally(nodes), here: newTally(nodes), next: newTally(nodes)}
}

// follow adds to k.sums the walks from one node, link by link, which is cheap while they reach few nodes.
// It gives up, leaving the sums empty, rather than read more links than its budget.
func (k *walker) follow(w walk, from int32, budget int) (work int, ok bool) {
	k.here.add(from, factor(w.atStart, from))
	for length := 1; len(k.here.ends) > 0 && length-1 != w.longest; length++ {
		m, reached := w.step(length).along, k.here.drain(from)
		for _, u := range reached.Ends {
			work += 1 + int(m.Start[u+1]-m.Start[u])
		}
		if work > budget {
			k.sums.drain(from)
			return work, false
		}
		for i, u := range reached.Ends {
			for link := m.Start[u]; link < m.Start[u+1]; link++ {
				k.next.add(m.Index[link], reached.Values[i]*m.Value[link])
			}
		}
		k.here, k.next = k.next, k.here
		if length >= w.shortest && !k.addReached(w) && w.longest == scoring.InfiniteWalks {
			break // these walks were too faint to count beside the sums, and so are all that continue them
		}
	}
	k.here.drain(from)
	return work, true
}

// addReached adds the walks of the present length to the sums, and reports whether that changed any.
func (k *walker) addReached(w walk) (changed bool) {
	for _, v := range k.here.ends {
		before := k.sums.sum[v]
		k.sums.add(v, k.here.sum[v]*factor(w.atEnd, v))
		changed = changed || k.sums.sum[v] != before
	}
	return changed
}

// clearStart prepares for a sweep. Each lane of k.start is then given the nodes that its walks start from.
func (k *walker) clearStart() {
	if nodes := len(k.sums.sum); k.start == nil {
		k.start, k.a, k.b = kernel.NewRows(nodes), kernel.NewRows(nodes), kernel.NewRows(nodes)
		k.ones, k.zeros = slices.Repeat([]float64{1}, nodes), make([]float64, nodes)
	}
	clear(k.start)
}

// sweep sums the walks from k.start to every node, short of their factor atEnd. It uses Horner's rule:
// for lengths from 2, that is (x + (x + …)·M)·M².
func (k *walker) sweep(ctx context.Context, w walk) ([]kernel.Row, error) {
	sum, next, nodes := k.a, k.b, len(k.start)
	copy(sum, k.start)
	if w.longest == scoring.InfiniteWalks {
		if err := k.settle(ctx, w.steps[0].against); err != nil {
			return nil, err
		}
	}
	for length := w.longest; length > w.shortest && ctx.Err() == nil; length-- {
		kernel.Gather(next, k.start, sum, k.ones, w.steps[0].against, 0, nodes)
		sum, next = next, sum
	}
	for length := 1; length <= w.shortest; length++ {
		kernel.Gather(next, sum, sum, k.zeros, w.step(length).against, 0, nodes)
		sum, next = next, sum
	}
	return sum, ctx.Err()
}

// settle solves a = start + m·a by Gauss-Seidel sweeps. The sums only grow, even as rounded, so they come to
// rest with every entry at full precision, and no lane depends on how long the others take.
func (k *walker) settle(ctx context.Context, m kernel.Sparse) error {
	const mostSweeps, checkEvery = 200_000, 4
	for sweeps := 0; sweeps < mostSweeps; sweeps += checkEvery {
		if err := ctx.Err(); err != nil {
			return err
		}
		for i := range checkEvery {
			if i == checkEvery-1 {
				copy(k.b, k.a)
			}
			kernel.Gather(k.a, k.start, k.a, k.ones, m, 0, len(k.a))
		}
		if slices.Equal(k.a, k.b) {
			return nil
		}
	}
	return linear.ErrNoConvergence
}

func isFinite(sum float64) bool { return sum <= math.MaxFloat64 }
