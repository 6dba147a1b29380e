package work

import (
	"context"
	"slices"

	"clx/engine"
)

// A Lane works through the tasks of one kind, the most urgent first. It runs one at a time, except
// that a task more urgent than the running one starts beside it: a quick method that has just been
// switched on neither waits for a slow one nor makes it start again.
type Lane struct {
	slots   [2]slot
	wanted  []ID
	ended   []ID // those of wanted that have run, so that one which failed is not tried for ever
	stopped bool // by the user, so nothing starts until something else is wanted
	noticed bool // one of the wanted tasks has shown progress, so those after it show theirs at once
}

// A slot is a worker and the task that it runs.
type slot struct {
	worker     *engine.Worker[func()]
	task       *Task // nil while idle
	generation uint64
	progress   *engine.Progress // nil until the task has taken long enough to notice
}

// Status is what a lane is doing.
type Status struct {
	Busy, Stopped bool
	Progress      *engine.Progress // nil until a task has taken long enough to notice
}

// Slow reports that the lane's results will not come at once.
func (s Status) Slow() bool { return s.Progress != nil || s.Stopped }

// Status says what the lane is doing.
func (l *Lane) Status() Status {
	status := Status{Stopped: l.stopped}
	for _, s := range l.slots {
		status.Busy = status.Busy || s.task != nil
		if status.Progress == nil {
			status.Progress = s.progress
		}
	}
	return status
}

// Want cancels the running tasks that are not among these, and starts the first that has yet to run.
func (l *Lane) Want(tasks []Task) {
	wanted := make([]ID, len(tasks))
	for i, t := range tasks {
		wanted[i] = t.ID
	}
	l.stopped = l.stopped && slices.Equal(wanted, l.wanted)
	l.noticed = l.noticed && slices.ContainsFunc(wanted, func(id ID) bool { return slices.Contains(l.wanted, id) })
	l.wanted = wanted
	l.ended = slices.DeleteFunc(l.ended, func(id ID) bool { return !slices.Contains(wanted, id) })
	for i, s := range l.slots {
		if s.task != nil && !slices.Contains(wanted, s.task.ID) {
			l.slots[i].cancel()
		}
	}
	next := slices.IndexFunc(wanted, func(id ID) bool { return !slices.Contains(l.ended, id) })
	if next < 0 || l.stopped || l.runs(wanted[next]) {
		return
	}
	free := slices.IndexFunc(l.slots[:], func(s slot) bool { return s.task == nil })
	if free < 0 {
		return
	}
	l.slots[free].start(tasks[next])
	if l.noticed {
		l.slots[free].progress = &engine.Progress{Phase: tasks[next].Label}
	}
}

func (l *Lane) runs(id ID) bool {
	return slices.ContainsFunc(l.slots[:], func(s slot) bool { return s.task != nil && s.task.ID == id })
}

// Start replaces whatever the lane is doing. It is for what the user orders outright, such as a save.
func (l *Lane) Start(t Task) {
	l.Stop()
	l.stopped, l.ended = false, nil
	l.slots[0].start(t)
}

// Stop cancels the lane's work, until it is resumed or other work is wanted.
func (l *Lane) Stop() {
	for i := range l.slots {
		l.slots[i].cancel()
	}
	l.stopped = true
}

// Resume lets the next [Lane.Want] go on, and reports whether the lane had been stopped.
func (l *Lane) Resume() bool {
	stopped := l.stopped
	l.stopped = false
	return stopped
}

func (s *slot) start(t Task) {
	s.task, s.progress = &t, nil
	s.generation = s.worker.Submit(func(ctx context.Context, deliver func(func())) error {
		Announce(ctx, t.Label)
		return t.Run(ctx, deliver)
	})
}

func (s *slot) cancel() {
	s.worker.Cancel()
	s.task, s.progress = nil, nil
}

// An Event is the message by which a task's news reaches Update.
type Event struct {
	engine.Event[func()]
	Lane *Lane
	slot *slot
}

// Stale reports that the event's task has ended or been cancelled.
func (e Event) Stale() bool { return e.slot.task == nil || e.Generation != e.slot.generation }

// Apply acts on an event unless it is stale. It returns a failure that the task does not handle itself.
func (e Event) Apply() error {
	if e.Stale() {
		return nil
	}
	switch e.Kind {
	case engine.Progressed:
		e.slot.progress, e.Lane.noticed = &e.Progress, true
	case engine.Produced:
		e.Result()
	case engine.Finished:
		task := e.slot.task
		e.slot.task, e.slot.progress = nil, nil
		e.Lane.ended = append(e.Lane.ended, task.ID)
		if e.Err == nil || task.Failed == nil {
			return e.Err
		}
		task.Failed(e.Err)
	}
	return nil
}
