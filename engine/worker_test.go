package engine

import (
	"context"
	"slices"
	"testing"

	"go.uber.org/goleak"
)

func finish(w *Worker[string], generation uint64) (results []string, err error) {
	for e := range w.Events() {
		switch {
		case e.Generation != generation:
		case e.Kind == Produced:
			results = append(results, e.Result)
		case e.Kind == Finished:
			return results, e.Err
		}
	}
	return results, context.Canceled
}

func TestTheNewestJobWins(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	w := NewWorker[string]()
	defer w.Close()
	started, release := make(chan struct{}), make(chan struct{})
	w.Submit(func(ctx context.Context, emit func(string)) error {
		close(started)
		<-ctx.Done()
		<-release
		emit("stale")
		return nil
	})
	<-started
	w.Submit(func(context.Context, func(string)) error {
		t.Error("a replaced job ran")
		return nil
	})
	newest := w.Submit(func(_ context.Context, emit func(string)) error {
		emit("one")
		emit("two")
		return nil
	})
	close(release)
	if first := <-w.Events(); first.Generation != newest || first.Result != "one" {
		t.Errorf("first event = %+v", first)
	}
	if results, err := finish(w, newest); err != nil || !slices.Equal(results, []string{"two"}) {
		t.Errorf("results %q, error %v", results, err)
	}
}

func TestAPanicBecomesAnErrorAndTheWorkerGoesOn(t *testing.T) {
	w := NewWorker[string]()
	defer w.Close()
	_, err := finish(w, w.Submit(func(context.Context, func(string)) error { panic("boom") }))
	wantError(t, err, "boom")
	if _, err := finish(w, w.Submit(func(context.Context, func(string)) error { return nil })); err != nil {
		t.Error(err)
	}
}

func TestALongJobShowsProgressAndCloseStopsIt(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	w := NewWorker[string]()
	w.Submit(func(ctx context.Context, _ func(string)) error {
		ReportProgress(ctx, Progress{"waiting", 1, 2})
		<-ctx.Done()
		return ctx.Err()
	})
	if e := <-w.Events(); e.Kind != Progressed || e.Progress != (Progress{"waiting", 1, 2}) {
		t.Errorf("event = %+v", e)
	}
	w.Close()
	w.Close()
	if e, open := <-w.Events(); open {
		t.Errorf("event after Close: %+v", e)
	}
}

func TestACancelledJobSendsNothingMore(t *testing.T) {
	w := NewWorker[string]()
	defer w.Close()
	started, ended := make(chan struct{}), make(chan struct{})
	w.Submit(func(ctx context.Context, emit func(string)) error {
		defer close(ended)
		close(started)
		<-ctx.Done()
		emit("late")
		return ctx.Err()
	})
	<-started
	w.Cancel()
	<-ended
	next := w.Submit(func(context.Context, func(string)) error { return nil })
	if e := <-w.Events(); e.Generation != next || e.Kind != Finished {
		t.Errorf("event = %+v", e)
	}
}
