package experiment

import (
	"context"
	"fmt"
	"maps"
	"sync"

	"clx/engine/internal/task"
)

// Random is the removal rule that picks links by chance instead of by a method.
const Random = "random"

// Matrix removes links from each run's network by every remover, and restores them by every restorer.
type Matrix struct {
	Ledger MatrixLedger // says what to do, and receives the outcomes
	Share  Share
	Draw   func(ctx context.Context, run int) (Drawn, error)
	OnRun  func(MatrixLedger) // if set, follows each run, one call at a time
	Known  *KnownCells        // may be nil

	fixedRows sync.Map // by remover: a row that is the same in every run
	mu        sync.Mutex
}

// Drawn is one run's network.
type Drawn struct {
	Fixed  bool // it is the first run's
	Remove func(ctx context.Context, rule string) (Restore, error)
}

// Restore looks for removed links by a method.
type Restore func(ctx context.Context, method string) (CellOutcome, error)

// Fill does the share's work, so many runs at once.
func (m *Matrix) Fill(ctx context.Context, atOnce int) error {
	m.Ledger.Runs = map[int]*matrixRun{}
	inner, runs := ctx, m.Ledger.Planned
	if atOnce > 1 {
		inner = task.WithReporter(ctx, nil)
	}
	return task.For(ctx, "damaging and restoring", atOnce, runs, func(_, run int) error {
		return m.run(task.Within(inner, fmt.Sprintf("run %d of %d", run+1, runs)), run)
	})
}

func (m *Matrix) run(ctx context.Context, run int) error {
	drawn, err := m.Draw(ctx, run)
	if err != nil {
		return err
	}
	outcome := &matrixRun{Fixed: drawn.Fixed, Cells: map[int]CellOutcome{}}
	for remover, rule := range m.Ledger.Removers {
		compute := sync.OnceValues(func() (map[int]CellOutcome, error) { return m.row(ctx, drawn, remover, run) })
		if sameInEveryRun(drawn, rule) {
			shared, _ := m.fixedRows.LoadOrStore(rule, compute)
			compute = shared.(func() (map[int]CellOutcome, error))
		}
		row, err := compute()
		if err != nil {
			return err
		}
		maps.Copy(outcome.Cells, row)
	}
	m.record(run, outcome)
	return nil
}

// sameInEveryRun reports whether a rule's row need be computed only once.
func sameInEveryRun(drawn Drawn, rule string) bool { return drawn.Fixed && rule != Random }

func (m *Matrix) record(run int, outcome *matrixRun) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.Ledger.Runs[run] = outcome
	if m.OnRun != nil && m.Share == Whole { // a part has only some of a run's cells
		m.OnRun(m.Ledger)
	}
}

// row removes links by one rule, and fills those of the rule's cells that this share owns.
func (m *Matrix) row(ctx context.Context, drawn Drawn, remover, run int) (map[int]CellOutcome, error) {
	rule := m.Ledger.Removers[remover]
	remove := sync.OnceValues(func() (Restore, error) { return drawn.Remove(ctx, rule) })
	row := map[int]CellOutcome{}
	for restorer, id := range m.Ledger.Restorers {
		cell := m.Ledger.cellNumber(remover, restorer)
		piece, key := cell*m.Ledger.Planned+run, cellKey{run, m.Ledger.Count, rule, id}
		if sameInEveryRun(drawn, rule) {
			piece, key.run = cell, 0
		}
		if !m.Share.Owns(piece) {
			continue
		}
		var err error
		row[cell], err = m.Known.fill(key, func() (CellOutcome, error) {
			restore, err := remove()
			if err != nil {
				return CellOutcome{}, err
			}
			return restore(ctx, id)
		})
		if err != nil {
			return nil, err
		}
	}
	return row, nil
}
