// Package work runs the app's tasks in the background.
//
// Nobody starts or cancels a computation by hand. After every message the root asks what the state
// on screen still needs, and hands those tasks to a [Lane]. The lane starts what is new, leaves
// running what is still wanted, and cancels the rest and drops its results.
package work

import (
	"context"

	"clx/engine"
)

// Deliver hands a change of state to Update, which runs it unless the task is no longer wanted.
type Deliver func(change func())

// A Task is background work. It reads only values that were captured when it was made, and changes
// state only through what it delivers.
type Task struct {
	ID     ID
	Label  string // the phase shown until the work names its own
	Run    func(ctx context.Context, deliver Deliver) error
	Failed func(error) // nil leaves a failure to the root, which shows it
}

// An ID is equal for tasks that answer the same question.
type ID struct{ question any }

// IDOf identifies a task by a struct that holds everything its result depends on. The struct's type
// is part of the identity, so the tasks of different packages never collide.
func IDOf[Question comparable](question Question) ID { return ID{question} }

// Needs are the tasks that a view waits for, by lane, each list with the most urgent first.
type Needs struct{ Results, Picture, Detail []Task }

// Announce names a phase of unknown length, so that the last one's bar does not linger.
func Announce(ctx context.Context, phase string) {
	engine.ReportProgress(ctx, engine.Progress{Phase: phase})
}
