package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/method"
	"clx/engine/internal/task"
)

// Evaluator is an evaluation that reports as it goes, and whose methods may change on the way.
// It works run by run, cheap methods first, and keeps what it finished.
type Evaluator struct {
	splitter      *splitter
	oneRunAtATime sync.Mutex

	mu      sync.Mutex
	wanted  []method.Info // in the order asked for
	ledger  ledger
	queues  map[string]*methodQueue
	running map[attempt]context.CancelFunc
	trials  map[int]func() *trial // by run: those in use
	owns    func(attempt) bool    // whether an attempt is this evaluator's to make, and not another part's
}

// attempt is one method's work on one run.
type attempt struct {
	run    int
	method string
}

// methodQueue is how far one method has come.
type methodQueue struct {
	next     int // no earlier run is waiting
	refused  bool
	finished int
	spent    time.Duration
}

// NewEvaluator checks a plan. It scores nothing yet.
func (a *Analysis) NewEvaluator(plan EvaluationPlan) (*Evaluator, error) {
	e := &Evaluator{
		queues: map[string]*methodQueue{}, running: map[attempt]context.CancelFunc{}, trials: map[int]func() *trial{},
		owns: func(attempt) bool { return true },
	}
	err := e.Choose(plan.Methods)
	if err != nil {
		return nil, err
	}
	if e.splitter, err = newSplitter(a, plan); err != nil {
		return nil, err
	}
	e.ledger = ledger{Design: e.splitter.design, Runs: map[int]*runRecord{}}
	return e, nil
}

// Choose replaces the plan's methods. It returns at once, and may be called during [Evaluator.Run],
// which then stops only the work that is no longer wanted.
func (e *Evaluator) Choose(methods []string) error {
	ids, err := canonicalIDs(methods, false)
	if err != nil {
		return err
	}
	if len(ids) == 0 {
		return errors.New("an evaluation needs at least one method")
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	e.wanted = nil
	for _, id := range ids {
		info, _ := findMethod(id)
		e.wanted = append(e.wanted, info)
		if e.queues[id] == nil {
			e.queues[id] = &methodQueue{}
		}
	}
	for at, cancel := range e.running {
		if !slices.Contains(ids, at.method) {
			cancel()
		}
	}
	return nil
}

// Run does whatever is left of the evaluation; a later call resumes one that was cancelled.
// If update is not nil, it is given the result so far as methods finish runs, one call at a time.
func (e *Evaluator) Run(ctx context.Context, update func(*Evaluation)) (*Evaluation, error) {
	e.oneRunAtATime.Lock()
	defer e.oneRunAtATime.Unlock()
	for {
		if err := e.work(ctx, update); err != nil {
			return nil, err
		}
		result, err := e.conclude()
		if result != nil || err != nil {
			return result, err
		}
	}
}

// conclude gives nothing if a method was chosen just as the workers ended.
func (e *Evaluator) conclude() (*Evaluation, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	ids := e.wantedIDs()
	if slices.ContainsFunc(ids, e.advance) {
		return nil, nil
	}
	return e.ledger.conclusion(ids)
}

func (e *Evaluator) wantedIDs() []string {
	ids := make([]string, len(e.wanted))
	for i, info := range e.wanted {
		ids[i] = info.ID
	}
	return ids
}

func (e *Evaluator) work(ctx context.Context, update func(*Evaluation)) error {
	a, runs := e.splitter.analysis, e.splitter.design.Runs
	workers, threads := shareThreads(a.network, a.input.Threads, e.ownRuns())
	news := &evaluationNews{evaluator: e, workers: workers, update: update}
	return task.For(ctx, "", workers, workers, func(_, _ int) error {
		for {
			own, cancel := context.WithCancel(ctx)
			at, info, trial := e.claim(cancel, threads)
			if trial == nil {
				cancel()
				return nil
			}
			own = task.Within(own, fmt.Sprintf("run %d of %d", at.run+1, runs))
			if workers > 1 { // the phases of several methods at once would only flicker
				_ = task.Step(own, info.ID, at.run, runs)
				own = task.WithReporter(own, nil)
			}
			e.attempt(own, at, info, trial())
			cancel()
			if ctx.Err() != nil {
				return ctx.Err()
			}
			news.tell()
		}
	})
}

// ownRuns counts the runs in which this evaluator has work.
func (e *Evaluator) ownRuns() (runs int) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for run := range e.splitter.design.Runs {
		if slices.ContainsFunc(e.wanted, func(info method.Info) bool { return e.owns(attempt{run, info.ID}) }) {
			runs++
		}
	}
	return runs
}

// claim takes the cheapest waiting attempt of the earliest run. The trial is nil if none waits.
func (e *Evaluator) claim(cancel context.CancelFunc, threads int) (attempt, method.Info, func() *trial) {
	e.mu.Lock()
	defer e.mu.Unlock()
	waiting := slices.DeleteFunc(slices.Clone(e.wanted), func(info method.Info) bool { return !e.advance(info.ID) })
	if len(waiting) == 0 {
		clear(e.trials)
		return attempt{}, method.Info{}, nil
	}
	info := slices.MinFunc(waiting, func(a, b method.Info) int {
		return cmp.Or(cmp.Compare(e.queues[a.ID].next, e.queues[b.ID].next), cmp.Compare(a.Cost, b.Cost))
	})
	at := attempt{e.queues[info.ID].next, info.ID}
	e.running[at] = cancel
	if e.trials[at.run] == nil {
		clear(e.trials) // those of other runs live on only as long as their attempts
		e.trials[at.run] = sync.OnceValue(func() *trial { return e.splitter.trial(at.run, threads) })
	}
	return at, info, e.trials[at.run]
}

// advance moves a method's queue to its first waiting run, and reports whether it has one.
func (e *Evaluator) advance(id string) bool {
	queue := e.queues[id]
	for ; !queue.refused && queue.next < e.ledger.Design.Runs; queue.next++ {
		at := attempt{queue.next, id}
		if e.owns(at) && e.running[at] == nil && e.ledger.result(at) == nil {
			return true
		}
	}
	return false
}

// attempt records a result or a refusal. Cancelled work goes back into its queue.
func (e *Evaluator) attempt(ctx context.Context, at attempt, info method.Info, t *trial) {
	start := time.Now()
	result, err := t.measure(ctx, info, at.run == 0)
	if err == nil && t.visible != e.splitter.whole { // whose scorers may yet serve its rankings
		t.visible.release(info.ID)
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	delete(e.running, at)
	queue := e.queues[at.method]
	if err != nil && ctx.Err() != nil {
		queue.next = min(queue.next, at.run)
		return
	}
	if err != nil {
		result, queue.refused = accuracy.Result{Refused: err.Error()}, true
	}
	queue.finished, queue.spent = queue.finished+1, queue.spent+time.Since(start)
	e.ledger.record(at, t.hidden, &result)
}
