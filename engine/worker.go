package engine

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"clx/engine/internal/task"
)

// Job is background work. It passes each result to emit as soon as it is ready.
type Job[T any] func(ctx context.Context, emit func(T)) error

// EventKind tells what an [Event] carries.
type EventKind int

// A job sends any number of Progressed and Produced events and then, unless it was replaced or
// cancelled, one Finished.
const (
	Progressed EventKind = iota
	Produced
	Finished
)

// Event is news from a [Worker]. One may already be on its way when its job is replaced, so a
// receiver drops those whose Generation is not the one it last submitted.
type Event[T any] struct {
	Generation uint64
	Kind       EventKind
	Progress   Progress // Progressed
	Result     T        // Produced
	Err        error    // Finished; a panic in the job arrives here too
}

// Worker runs one job at a time in the background. The newest job wins: it cancels the running one
// and replaces a waiting one. None of its methods but Close blocks.
type Worker[T any] struct {
	events  chan Event[T]
	waiting chan func()
	stopped chan struct{}

	mu         sync.Mutex
	generation uint64
	cancel     context.CancelFunc
	closed     bool
}

// NewWorker starts a worker. Close it when done.
func NewWorker[T any]() *Worker[T] {
	w := &Worker[T]{
		events: make(chan Event[T]), waiting: make(chan func(), 1), stopped: make(chan struct{}), cancel: func() {},
	}
	go func() {
		defer close(w.stopped)
		defer close(w.events)
		for run := range w.waiting {
			run()
		}
	}()
	return w
}

// Events delivers progress and results. It is closed after Close.
func (w *Worker[T]) Events() <-chan Event[T] { return w.events }

// Submit replaces the present job and returns the new one's generation, which counts from 1.
func (w *Worker[T]) Submit(job Job[T]) uint64 {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.drop()
	w.generation++
	if !w.closed {
		ctx, cancel := context.WithCancel(context.Background())
		generation := w.generation
		w.cancel = cancel
		w.waiting <- func() { w.run(ctx, generation, job) }
	}
	return w.generation
}

// Cancel stops the present job, if there is one.
func (w *Worker[T]) Cancel() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.drop()
}

// Close cancels the present job and waits for the worker to stop. It may be called more than once.
func (w *Worker[T]) Close() {
	w.mu.Lock()
	w.drop()
	if !w.closed {
		w.closed = true
		close(w.waiting)
	}
	w.mu.Unlock()
	<-w.stopped
}

func (w *Worker[T]) drop() {
	w.cancel()
	select {
	case <-w.waiting:
	default:
	}
}

func (w *Worker[T]) run(ctx context.Context, generation uint64, job Job[T]) {
	// Quick jobs show no progress at all, and long ones no more often than the eye can follow.
	const quiet, interval = 150 * time.Millisecond, 60 * time.Millisecond
	send := func(e Event[T]) {
		e.Generation = generation
		if ctx.Err() == nil {
			select {
			case w.events <- e:
			case <-ctx.Done():
			}
		}
	}
	var latest atomic.Pointer[Progress]
	done := make(chan error, 1)
	go func() {
		reporting := WithProgress(ctx, func(p Progress) { latest.Store(&p) })
		done <- task.Guard(func() error {
			return job(reporting, func(result T) { send(Event[T]{Kind: Produced, Result: result}) })
		})
	}()
	for timer := time.NewTimer(quiet); ; timer.Reset(interval) {
		select {
		case err := <-done:
			send(Event[T]{Kind: Finished, Err: err})
			return
		case <-timer.C:
			p := latest.Swap(nil)
			if p != nil {
				send(Event[T]{Kind: Progressed, Progress: *p})
			}
		}
	}
}

// ReportProgress lets a [Job] report a phase of its own, such as loading a file, to [WithProgress].
func ReportProgress(ctx context.Context, p Progress) {
	_ = task.Step(ctx, p.Phase, int(p.Done), int(p.Total))
}
