package engine

import (
	"slices"
	"sync"
)

// KnownCells are the finished cells of some matrices, so that adding a method or more runs computes
// only what is new. The plans that share them must have the same Draw and [Options].
// The zero value is empty and ready to use. It is safe for concurrent use.
type KnownCells struct {
	mu    sync.Mutex
	cells map[cellKey]cellOutcome
	begun []cellKey // and not yet finished or given up
}

// Filling reports whether some cells are being computed, all of which remove and restore by these methods.
// To cancel their matrix for one of just these methods would then waste work.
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
func (k *KnownCells) fill(key cellKey, compute func() (cellOutcome, error)) (cellOutcome, error) {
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
		k.cells = map[cellKey]cellOutcome{}
	}
	k.cells[key] = outcome
	return outcome, nil
}

func (k *KnownCells) loadOrBegin(key cellKey) (cellOutcome, bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	outcome, known := k.cells[key]
	if !known {
		k.begun = append(k.begun, key)
	}
	return outcome, known
}
