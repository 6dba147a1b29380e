package linear

import (
	"context"
	"errors"
	"math"
	"slices"

	"clx/engine/internal/dense"
	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// System is the symmetric matrix with −Scale·weight off the diagonal, whose rows sum to Excess.
// Stating the sums instead of the diagonal lets elimination find its pivots without subtracting.
type System struct {
	Graph  *graph.Graph
	Scale  float64
	Excess []float64
}

// ErrIllConditioned reports a system that a float cannot solve to the accuracy promised.
var ErrIllConditioned = errors.New("the weights span too many orders of magnitude for an exact result; rescale or drop the smallest")

// Factor is a System factored as L·D·Lᵀ, with the inverse of its core. It works in the places of its
// Ordering, and is safe for concurrent use.
type Factor struct {
	*Ordering
	Diagonal []float64 // of the inverse

	columns      kernel.Sparse // −L below its diagonal
	inversePivot []float64
	inverseCore  *dense.Symmetric
}

// LargestSafeSpread is the largest ratio of an entry of the inverse to a difference of such entries
// that leaves the difference good to the tolerance of a tie.
const LargestSafeSpread = 1e5

// NewFactor factors a system. The dense core subtracts to find its pivots, so where that would lose
// digits the system is factored again without one.
func NewFactor(ctx context.Context, s System, o *Ordering, limits task.Limits) (*Factor, error) {
	const hopelessSpread = 1e20
	f, err := factorise(ctx, s, o, limits)
	if o.core() > 0 && (errors.Is(err, dense.ErrNotPositiveDefinite) || (err == nil && f.spread(s) > LargestSafeSpread)) {
		f, err = factorise(ctx, s, o.withoutCore(), limits)
	}
	if err == nil && !(f.spread(s) < hopelessSpread) {
		return nil, ErrIllConditioned
	}
	return f, err
}

// spread compares the diagonals of the system and of its inverse, which gauges its condition.
func (f *Factor) spread(s System) float64 {
	spread := 0.0
	for place, u := range f.Node {
		spread = max(spread, f.Diagonal[place]*(s.Excess[u]+s.Scale*s.Graph.Strength(u)))
	}
	return spread
}

func factorise(ctx context.Context, s System, o *Ordering, limits task.Limits) (*Factor, error) {
	if err := limits.Afford("factoring this network", o.Bytes()); err != nil {
		return nil, err
	}
	if o.entries > math.MaxInt32/2 {
		return nil, errors.New("this network's factor would have too many entries to index")
	}
	n := len(o.Node)
	f := &Factor{Ordering: o, inversePivot: make([]float64, o.sparse), inverseCore: dense.NewSymmetric(o.core())}
	f.columns = kernel.Sparse{Start: make([]int32, 1, o.sparse+1), Index: make([]int32, 0, int(o.entries)), Value: make([]float64, 0, int(o.entries))}
	e := eliminator{
		Factor: f, system: s, weight: make([]float64, n), seen: unset(n), excess: make([]float64, n),
		waiting: unset(n), nextWaiting: make([]int32, o.sparse), cursor: make([]int32, o.sparse),
	}
	for place := range int32(n) {
		if place%16 == 0 {
			if err := task.Step(ctx, "eliminating nodes", int(place), n); err != nil {
				return nil, err
			}
		}
		if err := e.eliminate(place); err != nil {
			return nil, err
		}
	}
	if err := f.inverseCore.Invert(ctx, limits.Threads); err != nil {
		return nil, err
	}
	return f, f.findDiagonal(ctx)
}

// eliminator builds the factor a column at a time, each from the earlier columns that reach its row.
type eliminator struct {
	*Factor
	system System
	weight []float64 // the column being built
	seen   []int32   // by row: the last column that touched it
	rows   []int32   // those that this column touches
	excess []float64 // by place: the row's sum, as it was when eliminated

	waiting     []int32 // by row: the first column whose next entry is in it
	nextWaiting []int32 // by column
	cursor      []int32 // by column: its next entry
}

func (e *eliminator) add(column, row int32, weight float64) {
	if e.seen[row] != column {
		e.seen[row], e.weight[row], e.rows = column, 0, append(e.rows, row)
	}
	e.weight[row] += weight
}

func (e *eliminator) await(column, entry int32) {
	if e.cursor[column] = entry; entry < e.columns.Start[column+1] {
		row := e.columns.Index[entry]
		e.waiting[row], e.nextWaiting[column] = column, e.waiting[row]
	}
}

func (e *eliminator) eliminate(place int32) error {
	node, columns := e.Node[place], &e.columns
	e.rows, e.excess[place] = e.rows[:0], e.system.Excess[node]
	for v, w := range e.system.Graph.Around(node) {
		if e.Place[v] > place {
			e.add(place, e.Place[v], e.system.Scale*w)
		}
	}
	for earlier := e.waiting[place]; earlier >= 0; {
		entry, next := e.cursor[earlier], e.nextWaiting[earlier]
		e.excess[place] += columns.Value[entry] * e.excess[earlier]
		link := columns.Value[entry] / e.inversePivot[earlier]
		for p := entry + 1; p < columns.Start[earlier+1]; p++ {
			e.add(place, columns.Index[p], link*columns.Value[p])
		}
		e.await(earlier, entry+1)
		earlier = next
	}
	pivot := e.excess[place]
	for _, row := range e.rows {
		pivot += e.weight[row]
	}
	if own := int(place) - e.sparse; own >= 0 {
		core := e.inverseCore.Row(own)
		for _, row := range e.rows {
			core[int(row)-e.sparse] = -e.weight[row]
		}
		// The links to earlier rows of the core belong to this row's sum too.
		core[own] += pivot
		for _, row := range e.rows {
			e.inverseCore.Row(int(row) - e.sparse)[int(row)-e.sparse] += e.weight[row]
		}
		return nil
	}
	if !(pivot > 0) {
		return dense.ErrNotPositiveDefinite
	}
	slices.Sort(e.rows)
	for _, row := range e.rows {
		columns.Index, columns.Value = append(columns.Index, row), append(columns.Value, e.weight[row]/pivot)
	}
	columns.Start, e.inversePivot[place] = append(columns.Start, int32(len(columns.Index))), 1/pivot
	e.await(place, columns.Start[place])
	return nil
}
