package experiment

import (
	"slices"
	"sync"
)

// KnownCells are the finished cells of some matrices on the same networks. It is safe for concurrent use.
type KnownCells struct {
	mu    sync.Mutex
	cells map[cellKey]CellOutcome
	begun []cellKey // and not yet finished or given up
}

// Filling reports whether some cells are being computed, all of which remove and restore by these methods.
func (k *KnownCells) Filling(methods []string) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	return len(k.begun) > 0 && !slices.ContainsFunc(k.begun, func(key cellKey) bool {
		return !slices.Contains(methods, key.rule) || !slices.Contains(methods, key.restorer)
	})
}

// cellKey is all that one run of a cell depends on, apart from the networks and the options.
type cellKey struct {
	run, removed   int
	rule, restorer string
}

// fill computes a cell unless it is known.
func (k *KnownCells) fill(key cellKey, compute func() (CellOutcome, error)) (CellOutcome, error) {
	if k == nil {
		return compute()
	}
	if outcome, known := k.loadOrBegin(key); known {
		return outcome, nil
	}
	outcome, err := compute()
	k.mu.Lock()
	defer k.mu.Unlock()
	place := slices.Index(k.begun, key)
	k.begun = slices.Delete(k.begun, place, place+1)
	if err != nil {
		return outcome, err
	}
	if k.cells == nil {
		k.cells = map[cellKey]CellOutcome{}
	}
	k.cells[key] = outcome
	return outcome, nil
}

func (k *KnownCells) loadOrBegin(key cellKey) (CellOutcome, bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	outcome, known := k.cells[key]
	if !known {
		k.begun = append(k.begun, key)
	}
	return outcome, known
}
