package walks

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
)

// ErrOverflow refuses a sum that no float can hold.
var ErrOverflow = errors.New("the sum over walks is too large for a number to hold; lower α or the longest walk p")

// sweeper multiplies vectors by a series, kernel.Lanes at a time. It is safe for concurrent use.
type sweeper struct {
	*series
	graph       *graph.Graph
	step        kernel.Sparse // W
	relaxed     kernel.Sparse // ω·W + (1 − ω)·I, for an endless series
	zeros, ones []float64
	omegas      []float64
	spare       sync.Pool // of *vectors
}

// vectors is one thread's room for sweeping.
type vectors struct{ x, a, b []kernel.Row }

func newSweeper(g *graph.Graph, s *series) *sweeper {
	n := g.Nodes()
	w := &sweeper{series: s, graph: g, zeros: make([]float64, n), ones: slices.Repeat([]float64{1}, n)}
	w.step = kernel.Sparse{Start: g.Start, Index: g.Adj, Value: huge.Make[float64](len(g.Adj))}
	for u := range n {
		for i := g.Start[u]; i < g.Start[u+1]; i++ {
			w.step.Value[i] = s.gain[u] * g.WeightAt(i)
		}
	}
	if s.endless() {
		w.omegas = slices.Repeat([]float64{s.overRelaxation()}, n)
		w.relaxed = overRelaxed(w.step, s.overRelaxation())
	}
	return w
}

func overRelaxed(step kernel.Sparse, omega float64) kernel.Sparse {
	rows := len(step.Start) - 1
	size := len(step.Index) + rows
	m := kernel.Sparse{
		Start: make([]int32, 1, rows+1), Index: huge.Make[int32](size)[:0], Value: huge.Make[float64](size)[:0],
	}
	for u := range int32(rows) {
		for i := step.Start[u]; i < step.Start[u+1]; i++ {
			m.Index, m.Value = append(m.Index, step.Index[i]), append(m.Value, omega*step.Value[i])
		}
		m.Index, m.Value = append(m.Index, u), append(m.Value, 1-omega)
		m.Start = append(m.Start, int32(len(m.Index)))
	}
	return m
}

// borrow lends vectors whose x is zero. They go back to w.spare.
func (w *sweeper) borrow() *vectors {
	v, used := w.spare.Get().(*vectors)
	if !used {
		v = &vectors{}
	}
	clear(v.x)
	for _, rows := range v.all() {
		if *rows == nil {
			*rows = kernel.NewRows(w.graph.Nodes())
		}
	}
	return v
}

func (v *vectors) all() [3]*[]kernel.Row { return [...]*[]kernel.Row{&v.x, &v.a, &v.b} }

// giveAway parts with one of the vectors, to save copying it. The next borrower gets a new one.
func (v *vectors) giveAway(product []kernel.Row) []kernel.Row {
	for _, rows := range v.all() {
		if &(*rows)[0] == &product[0] {
			*rows = nil
		}
	}
	return product
}

// advance sets to = W·from.
func (w *sweeper) advance(to, from []kernel.Row) {
	kernel.Gather(to, from, from, w.zeros, w.step, 0, len(to))
}

// times multiplies v.x by the series, and returns one of v's vectors. An endless series stops
// as relax does.
func (w *sweeper) times(ctx context.Context, v *vectors, tolerance float64) ([]kernel.Row, error) {
	w.advance(v.a, v.x)
	w.advance(v.x, v.a)
	return w.afterTwoSteps(ctx, v, tolerance)
}

// columns is times for the columns of up to kernel.Lanes nodes, given a zero v.x.
func (w *sweeper) columns(ctx context.Context, v *vectors, nodes []int32, tolerance float64) ([]kernel.Row, error) {
	g, paths := w.graph, 0
	for _, u := range nodes {
		for _, z := range g.Neighbours(u) {
			paths += g.Degree(z)
		}
	}
	if paths > len(g.Adj) {
		for lane, u := range nodes {
			v.x[u][lane] = w.start[u]
		}
		return w.times(ctx, v, tolerance)
	}
	// The first two steps reach few nodes, so they need no sweep.
	for lane, u := range nodes {
		for z, first := range g.Around(u) {
			halfway := w.start[u] * first * w.gain[z]
			for end, second := range g.Around(z) {
				v.x[end][lane] += halfway * second * w.gain[end]
			}
		}
	}
	return w.afterTwoSteps(ctx, v, tolerance)
}

// afterTwoSteps finishes a product, given the walks of length 2 in v.x.
func (w *sweeper) afterTwoSteps(ctx context.Context, v *vectors, tolerance float64) ([]kernel.Row, error) {
	if w.endless() {
		return v.a, w.relax(ctx, v, tolerance)
	}
	// Horner's rule: x + W·(x + W·(…)), and then plain steps up to the shortest length.
	sum, next, other := v.x, v.a, v.b
	for length := w.longest; length > 2 && ctx.Err() == nil; length-- {
		if length > w.shortest {
			kernel.Gather(next, v.x, sum, w.ones, w.step, 0, len(next))
		} else {
			w.advance(next, sum)
		}
		sum, next, other = next, other, next
	}
	return sum, ctx.Err()
}

// settledChange is the relative change in a sweep below which an entry counts as exact.
const settledChange = 1e-13

// relax solves (I − W)·a = x by successive over-relaxation, until no sweep changes an entry by more than
// the tolerance, or than settledChange of itself.
//
// After a sweep that changes a by δ, the residual is at most |δ| + W·|δ|. So with |δ| ≤ tolerance, the
// error is at most 2·tolerance·(I − W)⁻¹·1.
func (w *sweeper) relax(ctx context.Context, v *vectors, tolerance float64) error {
	const mostSweeps, loosestChange = 100_000, 1e-11
	test := convergence{absolute: max(tolerance, smallestEntry), relative: settledChange}
	expected := w.expectedSweeps()
	copy(v.a, v.x)
	// Comparing every row costs as much as a sweep, so that waits until the worst row so far has settled.
	worst, compareAll := 0, false
	for sweep := 1; sweep <= mostSweeps; sweep++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		before := v.a[worst]
		if compareAll {
			copy(v.b, v.a)
		}
		if sweep <= 2*expected {
			kernel.Gather(v.a, v.x, v.a, w.omegas, w.relaxed, 0, len(v.a))
		} else {
			// Over-relaxation subtracts, which can keep tiny, distant entries from settling. Gauss-Seidel does not.
			kernel.Gather(v.a, v.x, v.a, w.ones, w.step, 0, len(v.a))
		}
		if compareAll {
			var settled bool
			worst, settled = test.worstRow(v.b, v.a)
			if settled {
				return nil
			}
			compareAll = false
		} else {
			compareAll = sweep >= 3 && test.excess(&before, &v.a[worst]) <= 1/(w.omegas[0]-1)
		}
		if sweep%(4*expected) == 0 {
			test.relative = min(4*test.relative, loosestChange) // a hub's long sum may never round more steadily
		}
	}
	return linear.ErrNoConvergence
}

// smallestEntry is where walks are taken to have died out. Below it, rounding could keep them alive for ever.
const smallestEntry = 1e-305

// convergence is the change that a sweep may make to an entry that has settled.
type convergence struct{ absolute, relative float64 }

// excess is the largest change in a row, as a multiple of what is allowed. It is 0 if none is too large.
func (c convergence) excess(before, after *kernel.Row) (most float64) {
	for lane := range kernel.Lanes {
		change, allowed := math.Abs(after[lane]-before[lane]), c.absolute+c.relative*math.Abs(after[lane])
		if change > allowed && change > most*allowed {
			most = change / allowed
		}
	}
	return most
}

// worstRow finds a row that is far from settled. It looks at every row only if a sample shows none.
func (c convergence) worstRow(before, after []kernel.Row) (worst int, settled bool) {
	for _, stride := range []int{61, 1} {
		most := 0.0
		for u := 0; u < len(after); u += stride {
			excess := c.excess(&before[u], &after[u])
			if excess > most {
				worst, most = u, excess
			}
		}
		if most > 0 {
			return worst, false
		}
	}
	return 0, true
}
