// Package task gives long computations their limits, their parallel loops and their progress reports.
package task

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"clx/engine/internal/words"
)

// Limits are what one job may use.
type Limits struct {
	Threads int
	Memory  int64

	Pool  *Pool  // that the job shares with others, if any
	Claim *Claim // its own part of that
}

// MemoryError refuses a job before it allocates.
type MemoryError struct {
	What          string
	Need, Allowed int64
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("%s needs about %s of memory, but the limit is %s; raise --memory or ask for less",
		e.What, words.Bytes(e.Need), words.Bytes(e.Allowed))
}

// Afford refuses a job that needs more memory than is allowed, and waits if other jobs have that memory now.
func (l Limits) Afford(what string, bytes int64) error {
	if bytes > l.Memory {
		return &MemoryError{what, bytes, l.Memory}
	}
	if l.Claim == nil {
		return nil
	}
	return l.Claim.growTo(bytes)
}

// Workers is how many threads can each have their scratch space beside the shared data.
func (l Limits) Workers(what string, shared, each int64) (int, error) {
	// Past this much scratch space, memory bandwidth is the limit and more threads only take room.
	const usefulScratch = 1 << 30
	each = max(each, 1)
	threads := max(1, min(int64(l.Threads), (l.Memory-shared)/each, max(2, usefulScratch/each)))
	if err := l.Afford(what, shared+threads*each); err != nil {
		return 0, err
	}
	return int(threads), nil
}

// Reporter receives progress. A total of 0 means that the end is unknown.
type Reporter func(phase string, done, total int64)

type reporterKey struct{}

// WithReporter directs the progress of work done under the returned context; nil silences it.
func WithReporter(ctx context.Context, r Reporter) context.Context {
	return context.WithValue(ctx, reporterKey{}, r)
}

// Within names the larger step that the work under the returned context belongs to.
func Within(ctx context.Context, step string) context.Context {
	outer, _ := ctx.Value(reporterKey{}).(Reporter)
	if outer == nil {
		return ctx
	}
	return WithReporter(ctx, func(phase string, done, total int64) { outer(step+": "+phase, done, total) })
}

// Step reports progress, and returns the context's error once it is cancelled.
func Step(ctx context.Context, phase string, done, total int) error {
	r, _ := ctx.Value(reporterKey{}).(Reporter)
	if r != nil && phase != "" {
		r(phase, int64(done), int64(total))
	}
	return ctx.Err()
}

// For calls body for each item in [0, items), claimed in order by workers numbered below threads.
// It stops at the first error, panic or cancellation. An empty phase reports no progress.
func For(ctx context.Context, phase string, threads, items int, body func(worker, item int) error) error {
	var next, done atomic.Int64
	var failure atomic.Pointer[error]
	work := func(worker int) {
		err := Guard(func() error {
			for failure.Load() == nil {
				item := int(next.Add(1)) - 1
				if item >= items {
					break
				}
				if err := Step(ctx, phase, int(done.Load()), items); err != nil {
					return err
				}
				if err := body(worker, item); err != nil {
					return err
				}
				done.Add(1)
			}
			return nil
		})
		if err != nil {
			failure.CompareAndSwap(nil, &err)
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(threads, items); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
	if err := failure.Load(); err != nil {
		return *err
	}
	return ctx.Err()
}

// Ranges is For over runs of up to size items, for items too small to claim one by one.
func Ranges(ctx context.Context, phase string, threads, items, size int, body func(worker, from, to int)) error {
	return For(ctx, phase, threads, (items+size-1)/size, func(worker, run int) error {
		body(worker, run*size, min(items, (run+1)*size))
		return nil
	})
}

// Guard turns a panic into an error.
func Guard(job func() error) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("internal error, please report it: %v", cause)
		}
	}()
	return job()
}

// Scratch holds one lazily made value for each worker of a For.
type Scratch[T any] struct {
	made   []*T
	create func() *T
}

// NewScratch prepares scratch space for up to threads workers.
func NewScratch[T any](threads int, create func() *T) *Scratch[T] {
	return &Scratch[T]{make([]*T, threads), create}
}

// Of is the worker's own value.
func (s *Scratch[T]) Of(worker int) *T {
	if s.made[worker] == nil {
		s.made[worker] = s.create()
	}
	return s.made[worker]
}
