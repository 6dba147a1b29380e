package tui

import (
	"context"
	"fmt"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// An experiment is a result that fills in run by run.
type experiment[Result interface {
	*engine.MatrixResult | *engine.Evaluation
}] struct {
	key      string // of the task that it came from
	result   Result
	finished bool
	failure  error
}

func (e experiment[Result]) answers(key string) bool { return e.key == key && e.finished }

// caveat says how far the result on screen can be trusted.
func (e experiment[Result]) caveat(key string, runs, of int) string {
	switch {
	case e.key != key:
		return "not up to date"
	case !e.finished:
		return fmt.Sprintf("run %d of %d", runs, of)
	}
	return text.Plural(runs, "run")
}

// task runs the experiment, unless that has been done, and keeps each partial result.
func (e *experiment[Result]) task(key, label string, run func(ctx context.Context, partial func(Result)) (Result, error)) task {
	if e.answers(key) {
		return task{}
	}
	return task{
		key: key, label: label,
		failed: func(err error) { *e = experiment[Result]{key: key, finished: true, failure: err} },
		run: func(ctx context.Context, deliver func(func())) error {
			result, err := run(ctx, func(sofar Result) { deliver(func() { *e = experiment[Result]{key: key, result: sofar} }) })
			if err == nil {
				deliver(func() { *e = experiment[Result]{key: key, result: result, finished: true} })
			}
			return err
		},
	}
}

// drawAbsent says why there is no result to draw.
func (e experiment[Result]) drawAbsent(s surface, area pane.Rect, title, key string, l *lane) {
	if inside := s.frame(area, box{title: title, focused: s.focused}); e.answers(key) {
		s.prose(inside, sentence(e.failure), s.bad)
	} else {
		s.waiting(inside, l)
	}
}

// unavailable is why there is no finished result, if there is none.
func (e experiment[Result]) unavailable(key string) error {
	if !e.answers(key) {
		return errUnfinished
	}
	return e.failure
}
