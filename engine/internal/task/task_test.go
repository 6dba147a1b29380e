package task

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

func TestMemoryLimitsTheJobAndItsThreads(t *testing.T) {
	limits := Limits{Threads: 4, Memory: 100}
	// Beside 40 shared bytes, each thread's scratch space has to fit in the other 60.
	for each, want := range map[int64]int{0: 4, 15: 4, 16: 3, 60: 1, 61: 0} {
		got, err := limits.Workers("a job", 40, each)
		var refusal *MemoryError
		if got != want || errors.As(err, &refusal) != (want == 0) {
			t.Errorf("%d bytes each: %d threads, error %v; want %d", each, got, err, want)
		}
	}
}

func TestRangesCoverEveryItemOnce(t *testing.T) {
	visits := make([]int, 103)
	err := Ranges(t.Context(), "", 3, len(visits), 10, func(_, from, to int) {
		for i := from; i < to; i++ {
			visits[i]++
		}
	})
	if err != nil || slices.Min(visits) != 1 || slices.Max(visits) != 1 {
		t.Errorf("visits = %v, error %v", visits, err)
	}
}

func TestAFailureStopsTheOtherWorkers(t *testing.T) {
	const items = 1 << 28 // which would take seconds
	var started atomic.Int64
	err := For(t.Context(), "", 2, items, func(_, item int) error {
		started.Add(1)
		if item == 5 {
			panic("no such node")
		}
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "no such node") || started.Load() == items {
		t.Errorf("%d items were started, error %v", started.Load(), err)
	}
}

func TestProgressNamesItsStepAndCanCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var phases []string
	reporting := WithReporter(ctx, func(phase string, done, _ int64) {
		phases = append(phases, phase)
		if done == 1 {
			cancel()
		}
	})
	err := For(Within(reporting, "G"), "solving", 1, 9, func(_, _ int) error { return nil })
	if !errors.Is(err, context.Canceled) || !slices.Equal(phases, []string{"G: solving", "G: solving"}) {
		t.Errorf("phases = %q, error %v", phases, err)
	}
}
