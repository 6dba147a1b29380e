package datasets

import (
	"context"
	"fmt"

	"clx/datasets/internal/source"
)

// inBackground runs work on its own goroutine, so that cancelling returns at once even while the
// work waits on a silent pipe or sorts links. Progress is relayed to the calling goroutine.
func inBackground[T any](ctx context.Context, progress source.Progress,
	work func(source.Progress) (T, error),
) (T, error) {
	var none T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	type step struct {
		phase       string
		done, total int64
	}
	var (
		result   T
		err      error
		steps    = make(chan step)
		finished = make(chan struct{})
	)
	go func() {
		defer close(finished)
		// The caller cannot recover a panic on this goroutine, and it would leave a terminal raw.
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("loading failed on a fault in clx: %v", cause)
			}
		}()
		result, err = work(func(phase string, done, total int64) {
			if progress == nil {
				return
			}
			select {
			case steps <- step{phase, done, total}:
			case <-ctx.Done():
			}
		})
	}()
	for {
		select {
		case s := <-steps:
			progress(s.phase, s.done, s.total)
		case <-ctx.Done():
			return none, ctx.Err()
		case <-finished:
			if ctx.Err() != nil {
				return none, ctx.Err()
			}
			return result, err
		}
	}
}
