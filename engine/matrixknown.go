package engine

import "sync"

// KnownCells are the finished cells of some matrices, so that adding a method or more runs computes
// only what is new. The plans that share them must have the same Draw and [Options].
// The zero value is empty and ready to use. It is safe for concurrent use.
type KnownCells struct {
	mu    sync.Mutex
	cells map[cellKey]cellOutcome
}

// cellKey is all that one run of a cell depends on, apart from the networks and the options.
type cellKey struct {
	run, removed   int
	rule, restorer string
}

func (k *KnownCells) load(key cellKey) (cellOutcome, bool) {
	if k == nil {
		return cellOutcome{}, false
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	outcome, known := k.cells[key]
	return outcome, known
}

func (k *KnownCells) store(key cellKey, outcome cellOutcome) {
	if k == nil {
		return
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.cells == nil {
		k.cells = map[cellKey]cellOutcome{}
	}
	k.cells[key] = outcome
}
