package linear

import (
	"context"

	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// Workspace is one goroutine's room for solving with a Factor.
type Workspace struct {
	X    []kernel.Row // by place
	core []kernel.Row
}

// NewWorkspace makes room for Lanes right-hand sides.
func (f *Factor) NewWorkspace() *Workspace {
	return &Workspace{kernel.NewRows(len(f.Node)), kernel.NewRows(f.core())}
}

// WorkspaceBytes is the size of a Workspace.
func (f *Factor) WorkspaceBytes() int64 { return kernel.RowBytes * int64(len(f.Node)+f.core()) }

// Solve turns the right-hand sides in w.X into solutions. Places before first are taken to be zero
// on entry and are not solved for.
func (f *Factor) Solve(w *Workspace, first int) {
	kernel.Scatter(w.X, f.columns, first, f.sparse)
	core := w.X[f.sparse:]
	clear(w.core)
	for k := max(0, first-f.sparse); k < len(core); k++ {
		if core[k] != (kernel.Row{}) {
			kernel.Spread(w.core, f.inverseCore.Row(k), &core[k])
		}
	}
	copy(core, w.core)
	kernel.Gather(w.X, w.X, w.X, f.inversePivot, f.columns, first, f.sparse)
}

// Columns puts the inverse's columns for up to Lanes places in w.X, from row first on.
// None of the places may lie before first.
func (f *Factor) Columns(w *Workspace, places []int32, first int) {
	clear(w.X[first:])
	for lane, place := range places {
		w.X[place][lane] = 1
	}
	f.Solve(w, first)
}

// Energy is bᵀ·M⁻¹·b for b = eᵢ − eⱼ. It is a sum of squares, so it stays accurate where the
// entries of the inverse would cancel. It needs a factor without a core, which NewFactor gives
// whenever such cancellation can occur.
func (f *Factor) Energy(w *Workspace, i, j int32) float64 {
	first := int(min(i, j))
	clear(w.X[first:])
	w.X[i][0], w.X[j][0] = 1, -1
	kernel.Scatter(w.X, f.columns, first, f.sparse)
	energy := 0.0
	for place := first; place < f.sparse; place++ {
		energy += w.X[place][0] * w.X[place][0] * f.inversePivot[place]
	}
	return energy
}

// HasCore reports whether part of the factor is dense.
func (f *Factor) HasCore() bool { return f.core() > 0 }

// findDiagonal computes the inverse wherever the factor has an entry, last column first
// (Takahashi's recurrence), and keeps the diagonal.
func (f *Factor) findDiagonal(ctx context.Context) error {
	f.Diagonal = make([]float64, len(f.Node))
	for k := range f.core() {
		f.Diagonal[f.sparse+k] = f.inverseCore.Row(k)[k]
	}
	m := f.columns
	inverse := make([]float64, len(m.Index))
	for j := f.sparse - 1; j >= 0; j-- {
		from, to := m.Start[j], m.Start[j+1]
		if j%256 == 0 || to-from > 256 {
			if err := task.Step(ctx, "finding the diagonal", f.sparse-j, f.sparse); err != nil {
				return err
			}
		}
		f.Diagonal[j] = f.inversePivot[j]
		for a := from; a < to; a++ {
			k := int(m.Index[a])
			sum := inverse[a] + m.Value[a]*f.Diagonal[k]
			if k >= f.sparse {
				row := f.inverseCore.Row(k - f.sparse)
				for b := a + 1; b < to; b++ {
					between := row[int(m.Index[b])-f.sparse]
					sum += m.Value[b] * between
					inverse[b] += m.Value[a] * between
				}
			} else {
				for b, p := a+1, m.Start[k]; b < to; b++ {
					for m.Index[p] != m.Index[b] { // column k holds every later row of column j
						p++
					}
					sum += m.Value[b] * inverse[p]
					inverse[b] += m.Value[a] * inverse[p]
				}
			}
			inverse[a] = sum
			f.Diagonal[j] += m.Value[a] * sum
		}
	}
	return nil
}
