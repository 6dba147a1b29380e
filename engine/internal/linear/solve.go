package linear

import "clx/engine/internal/kernel"

// Workspace is one goroutine's room for solving with a Factor.
type Workspace struct {
	X []kernel.Row // by place
	substituter
}

// NewWorkspace makes room for Lanes right-hand sides.
func (f *Factor) NewWorkspace() *Workspace {
	return &Workspace{kernel.NewRows(len(f.Node)), substituter{factor: f}}
}

// WorkspaceBytes is the size of a Workspace.
func (f *Factor) WorkspaceBytes() int64 { return kernel.RowBytes * int64(len(f.Node)+f.core()) }

// Solve turns the right-hand sides in w.X into solutions. Places before first are taken to be zero
// on entry and are not solved for.
func (f *Factor) Solve(w *Workspace, first int) {
	w.forward(w.X, first, f.sparse)
	core := w.X[f.sparse:]
	clear(core[:max(0, first-f.sparse)])
	w.dense = append(w.dense[:0], core...)
	w.multiplyCore(core, w.dense)
	w.backward(w.X, w.X, first, f.sparse)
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
