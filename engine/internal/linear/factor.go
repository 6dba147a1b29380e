package linear

import (
	"context"
	"errors"
	"math"
	"slices"

	"clx/engine/internal/dense"
	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// System is the symmetric matrix with −Scale·weight off the diagonal, whose rows sum to RowSum.
// Stating the sums instead of the diagonal lets elimination find its pivots without subtracting.
type System struct {
	Graph  *graph.Graph
	Scale  float64
	RowSum []float64
}

// ErrIllConditioned reports a system that a float cannot solve to the accuracy promised.
var ErrIllConditioned = errors.New(
	"the weights span too many orders of magnitude for an exact result; rescale or drop the smallest")

// Factor is a System factored as L·D·Lᵀ, with the inverse of its core. It works in the places of its
// Ordering, and is safe for concurrent use.
type Factor struct {
	*Ordering
	Diagonal []float64 // of the inverse

	columns      kernel.Sparse // −L below its diagonal
	selected     []float64     // the inverse, wherever columns has an entry
	inversePivot []float64
	inverseCore  *dense.Symmetric
	widePanels   []panel // those that substitution treats as dense blocks
	panels       []panel
	panelOf      []int32 // by sparse column
}

// LargestSafeCondition is the largest ratio of an entry of the inverse to a difference of such entries
// that leaves the difference good to the tolerance of a tie.
const LargestSafeCondition = 1e5

// NewFactor factors a system. The dense core subtracts to find its pivots, so where that would lose
// digits the system is factored again without one.
func NewFactor(ctx context.Context, s System, o *Ordering, limits task.Limits) (*Factor, error) {
	const hopelessCondition = 1e20
	f, err := factorise(ctx, s, o, limits)
	lostDigits := errors.Is(err, dense.ErrNotPositiveDefinite) || (err == nil && f.condition(s) > LargestSafeCondition)
	if lostDigits && o.core() > 0 {
		f, err = factorise(ctx, s, o.withoutCore(s.Graph), limits)
	}
	if err == nil && !(f.condition(s) < hopelessCondition) {
		return nil, ErrIllConditioned
	}
	return f, err
}

// condition estimates the system's condition number from its diagonal and that of its inverse.
func (f *Factor) condition(s System) float64 {
	condition := 0.0
	for place, u := range f.Node {
		condition = max(condition, f.Diagonal[place]*(s.RowSum[u]+s.Scale*s.Graph.Strength(u)))
	}
	return condition
}

func factorise(ctx context.Context, s System, o *Ordering, limits task.Limits) (*Factor, error) {
	if err := limits.Afford("factoring this network", o.Bytes()); err != nil {
		return nil, err
	}
	if o.entries > math.MaxInt32/2 {
		return nil, errors.New("this network's factor would have too many entries to index")
	}
	f := &Factor{Ordering: o, inversePivot: make([]float64, o.sparse), inverseCore: dense.NewSymmetric(o.core())}
	if err := f.findPattern(ctx, s.Graph); err != nil {
		return nil, err
	}
	f.findPanels()
	if err := f.eliminate(ctx, s, limits.Threads); err != nil {
		return nil, err
	}
	if err := f.inverseCore.Invert(ctx, limits.Threads); err != nil {
		return nil, err
	}
	return f, f.invertSelected(ctx, limits.Threads)
}

// rows lists the places below the diagonal where a sparse column has entries, in ascending order.
func (f *Factor) rows(column int32) []int32 {
	return f.columns.Index[f.columns.Start[column]:f.columns.Start[column+1]]
}

// column is the part of values, which is laid out like the factor, that belongs to one column.
func (f *Factor) column(values []float64, column int32) []float64 {
	return values[f.columns.Start[column]:f.columns.Start[column+1]]
}

// parent is a column's parent in the elimination tree, or -1 where the core or nothing follows.
func (f *Factor) parent(column int32) int32 {
	if rows := f.rows(column); len(rows) > 0 && int(rows[0]) < f.sparse {
		return rows[0]
	}
	return -1
}

// findPattern finds where the factor has entries. A column has the rows of its node's links, and those
// of its children in the elimination tree.
func (f *Factor) findPattern(ctx context.Context, g *graph.Graph) error {
	m := &f.columns
	m.Start, m.Index = make([]int32, 1, f.sparse+1), huge.Make[int32](int(f.entries))[:0]
	seen := unset(len(f.Node))
	var orphans []int32 // columns whose parent is still to come; postorder puts a column's children on top
	for place := range int32(f.sparse) {
		if place%4096 == 0 {
			if err := task.Step(ctx, "planning the factor", int(place), f.sparse); err != nil {
				return err
			}
		}
		first := len(m.Index)
		add := func(row int32) {
			if row > place && seen[row] != place {
				seen[row], m.Index = place, append(m.Index, row)
			}
		}
		for len(orphans) > 0 && f.parent(orphans[len(orphans)-1]) == place {
			for _, row := range f.rows(orphans[len(orphans)-1]) {
				add(row)
			}
			orphans = orphans[:len(orphans)-1]
		}
		for _, v := range g.Neighbours(f.Node[place]) {
			add(f.Place[v])
		}
		slices.Sort(m.Index[first:])
		m.Start = append(m.Start, int32(len(m.Index)))
		if f.parent(place) >= 0 {
			orphans = append(orphans, place)
		}
	}
	m.Value = huge.Make[float64](len(m.Index))
	return nil
}
