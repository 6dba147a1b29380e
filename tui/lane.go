package tui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
)

// A task is background work. It reads only values captured when it was made, and changes the
// model only through the closures that it delivers, which Update runs. The zero task is no work.
type task struct {
	key    string // equal for tasks that answer the same question
	label  string // the phase shown until the work names its own
	run    func(ctx context.Context, deliver func(func())) error
	failed func(error)
}

// A lane runs one task at a time. Each kind of work has its own, so that moving the cursor, say,
// does not cancel a ranking.
type lane struct {
	worker     *engine.Worker[func()]
	task       task
	generation uint64
	busy       bool
	stopped    bool             // by the user, so the task is not started again unasked
	progress   *engine.Progress // nil until the task has taken long enough to notice
}

// laneEvent is the message by which a lane's news reaches Update.
type laneEvent struct {
	lane *lane
	engine.Event[func()]
}

func newLane() *lane { return &lane{worker: engine.NewWorker[func()]()} }

// want starts a task unless it is the one that was last started.
func (l *lane) want(t task) {
	if t.key != l.task.key {
		l.start(t)
	}
}

// start replaces whatever the lane is doing.
func (l *lane) start(t task) {
	l.task, l.busy, l.stopped, l.progress = t, t.run != nil, false, nil
	if !l.busy {
		l.worker.Cancel()
		return
	}
	l.generation = l.worker.Submit(func(ctx context.Context, deliver func(func())) error {
		announce(ctx, t.label)
		return t.run(ctx, deliver)
	})
}

// announce names a phase of unknown length, so that the last one's bar does not linger.
func announce(ctx context.Context, phase string) {
	engine.ReportProgress(ctx, engine.Progress{Phase: phase})
}

func (l *lane) stop() {
	l.worker.Cancel()
	l.busy, l.stopped, l.progress = false, true, nil
}

// forget lets the next want start its task afresh.
func (l *lane) forget() { l.start(task{}) }

// listen waits for one event. Update issues it again after each.
func (l *lane) listen() tea.Msg {
	event, open := <-l.worker.Events()
	if !open {
		return nil
	}
	return laneEvent{l, event}
}

// receive applies an event of the present task and drops any other. It returns a failure that the
// task does not handle itself.
func (l *lane) receive(event engine.Event[func()]) error {
	if !l.busy || event.Generation != l.generation {
		return nil
	}
	switch event.Kind {
	case engine.Progressed:
		l.progress = &event.Progress
	case engine.Produced:
		event.Result()
	case engine.Finished:
		failed := l.task.failed
		l.task, l.busy, l.progress = task{key: l.task.key}, false, nil
		if event.Err == nil || failed == nil {
			return event.Err
		}
		failed(event.Err)
	}
	return nil
}

// lanes are all the app's background work.
type lanes struct {
	load    *lane // reading a network, and applying options and edits to it
	main    *lane // the present view's results
	detail  *lane // what is known about the cursor's pair
	picture *lane // the map's layout
	dialog  *lane // a search, a folder's files or an explanation
	save    *lane
}

func newLanes() lanes {
	return lanes{newLane(), newLane(), newLane(), newLane(), newLane(), newLane()}
}

// all lists the lanes, those whose progress matters most first.
func (l lanes) all() []*lane { return []*lane{l.save, l.load, l.dialog, l.main, l.picture, l.detail} }

func (l lanes) close() {
	for _, each := range l.all() {
		each.worker.Cancel()
	}
	for _, each := range l.all() {
		each.worker.Close()
	}
}
