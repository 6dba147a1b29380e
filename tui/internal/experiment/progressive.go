// Package experiment holds what the views that damage a network have in common: the number of links
// to remove, and results that fill in run by run.
package experiment

import (
	"context"
	"fmt"

	"github.com/dustin/go-humanize/english"

	"clx/tui/internal/app"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// Progressive is the latest result of an experiment, which may be partial or answer an earlier
// question. A Question holds everything that the result depends on.
type Progressive[Question comparable, Result any] struct {
	Result *Result // nil until the first run has ended, and after a failure

	question Question
	finished bool
	failure  error
}

// Answers reports that the experiment has been run to its end for this question.
func (p Progressive[Question, Result]) Answers(q Question) bool { return p.question == q && p.finished }

// Caveat says how far the result on screen can be trusted.
func (p Progressive[Question, Result]) Caveat(q Question, runs, of int) string {
	switch {
	case p.question != q:
		return "not up to date"
	case !p.finished:
		return fmt.Sprintf("run %d of %d", runs, of)
	}
	return english.Plural(runs, "run", "")
}

// Needs runs the experiment, unless that has been done, and keeps each partial result.
func (p *Progressive[Question, Result]) Needs(
	q Question, label string, run func(ctx context.Context, partial func(*Result)) (*Result, error),
) work.Needs {
	if p.Answers(q) {
		return work.Needs{}
	}
	keep := func(result *Result, finished bool, failure error) {
		*p = Progressive[Question, Result]{Result: result, question: q, finished: finished, failure: failure}
	}
	return work.Needs{Results: []work.Task{{
		ID: work.IDOf(q), Label: label,
		Run: func(ctx context.Context, deliver work.Deliver) error {
			result, err := run(ctx, func(soFar *Result) { deliver(func() { keep(soFar, false, nil) }) })
			if err == nil {
				deliver(func() { keep(result, true, nil) })
			}
			return err
		},
		Failed: func(err error) { keep(nil, true, err) },
	}}}
}

// DrawAbsent says why there is no result to draw.
func (p Progressive[Question, Result]) DrawAbsent(
	s widget.Surface, area pane.Rect, title string, q Question, status work.Status,
) {
	inside := s.Frame(area, widget.Box{Title: title, Focused: s.Focused})
	if p.Answers(q) {
		s.Prose(inside, text.Sentence(p.failure), s.Bad)
	} else {
		s.Waiting(inside, status)
	}
}

// Unavailable is why there is no finished result, if there is none.
func (p Progressive[Question, Result]) Unavailable(q Question) error {
	if !p.Answers(q) {
		return app.ErrUnfinished
	}
	return p.failure
}
