package experiment

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Plan describes an evaluation, apart from its methods. Its results are reported as a Summary.
type Plan[Summary any] struct {
	Design         Design
	Nodes, Threads int
	// Split makes a run's split, whose methods use so many threads.
	Split func(ctx context.Context, run, threads int) (*Split, error)
	// Summarise must keep nothing of the standing, which changes as the work goes on.
	Summarise func(Standing) Summary
	OnRun     func(Summary) // if set, follows each run that every method has finished
}

// Runner does an evaluation's work run by run, cheap methods first, and keeps what it finished.
// Only Choose may be called while it runs.
type Runner[Summary any] struct {
	plan Plan[Summary]

	mu      sync.Mutex
	wanted  []scoring.Method // in the order asked for
	ledger  Ledger
	queues  map[string]*methodQueue
	running map[attempt]context.CancelFunc
	splits  map[int]func() (*Split, error) // by run: those in use
	owns    func(attempt) bool             // whether an attempt is this runner's to make, and not another part's
}

// methodQueue tracks which runs one method has still to do, and how long the others took.
type methodQueue struct {
	next     int // every earlier run is finished, running or another part's
	refused  bool
	finished int
	spent    time.Duration
}

// NewRunner makes a runner that has no methods yet.
func NewRunner[Summary any](plan Plan[Summary]) *Runner[Summary] {
	return &Runner[Summary]{
		plan: plan, ledger: newLedger(plan.Design), owns: func(attempt) bool { return true },
		queues: map[string]*methodQueue{}, running: map[attempt]context.CancelFunc{},
	}
}

// Choose replaces the methods, and stops the work of those that are no longer wanted.
func (r *Runner[Summary]) Choose(methods []scoring.Method) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.wanted = methods
	ids := r.wantedIDs()
	for _, id := range ids {
		if r.queues[id] == nil {
			r.queues[id] = &methodQueue{}
		}
	}
	for at, cancel := range r.running {
		if !slices.Contains(ids, at.method) {
			cancel()
		}
	}
}

// Run does whatever is left. If update is not nil, it is given the result so far as methods finish runs.
func (r *Runner[Summary]) Run(ctx context.Context, update func(Summary)) (summary Summary, err error) {
	for done := false; !done && err == nil; {
		if err = r.work(ctx, update); err == nil {
			summary, done, err = r.conclude()
		}
	}
	return summary, err
}

// conclude is not done if a method was chosen just as the workers ended.
func (r *Runner[Summary]) conclude() (summary Summary, done bool, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	standing := r.ledger.whole(r.wantedIDs())
	if slices.ContainsFunc(standing.Methods, r.advance) {
		return summary, false, nil
	}
	if err := standing.refusedByAll(); err != nil {
		return summary, true, err
	}
	return r.plan.Summarise(standing), true, nil
}

// RunPart is Run for one share of the work. It must be the only use of the runner.
func (r *Runner[Summary]) RunPart(ctx context.Context, share Share, update func(Summary)) (EvaluationWork, error) {
	// A method's runs are numbered one after another, so each part gets its share of the dear methods.
	firstPiece := map[string]int{}
	byCost := slices.SortedStableFunc(slices.Values(r.wanted), func(a, b scoring.Method) int { return a.Cost - b.Cost })
	for i, info := range byCost {
		firstPiece[info.ID] = i * r.ledger.Design.Runs
	}
	r.owns = func(at attempt) bool { return share.Owns(firstPiece[at.method] + at.run) }
	return EvaluationWork{r.wantedIDs(), r.ledger}, r.work(ctx, update)
}

func (r *Runner[Summary]) wantedIDs() []string {
	ids := make([]string, len(r.wanted))
	for i, info := range r.wanted {
		ids[i] = info.ID
	}
	return ids
}

func (r *Runner[Summary]) work(ctx context.Context, update func(Summary)) error {
	runs := r.ledger.Design.Runs
	workers, threads := ShareThreads(r.plan.Nodes, r.plan.Threads, r.ownRuns())
	news := &news[Summary]{runner: r, workers: workers, update: update}
	r.splits = map[int]func() (*Split, error){}
	makeSplit := func(run int) (*Split, error) { return r.plan.Split(ctx, run, threads) }
	return task.For(ctx, "", workers, workers, func(_, _ int) error {
		for {
			own, cancel := context.WithCancel(ctx)
			at, info, split := r.claim(cancel, makeSplit)
			if split == nil {
				cancel()
				return nil
			}
			own = task.Within(own, fmt.Sprintf("run %d of %d", at.run+1, runs))
			if workers > 1 { // the phases of several methods at once would only flicker
				_ = task.Step(own, info.ID, at.run, runs)
				own = task.WithReporter(own, nil)
			}
			err := r.attempt(own, at, info, split)
			cancel()
			if err = cmp.Or(ctx.Err(), err); err != nil {
				return err
			}
			news.tell()
		}
	})
}

// ownRuns counts the runs in which this runner has work.
func (r *Runner[Summary]) ownRuns() (runs int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for run := range r.ledger.Design.Runs {
		if slices.ContainsFunc(r.wanted, func(info scoring.Method) bool { return r.owns(attempt{run, info.ID}) }) {
			runs++
		}
	}
	return runs
}

// claim takes the cheapest waiting attempt of the earliest run. The split is nil if none waits.
func (r *Runner[Summary]) claim(
	cancel context.CancelFunc, makeSplit func(run int) (*Split, error),
) (attempt, scoring.Method, func() (*Split, error)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	waiting := slices.DeleteFunc(slices.Clone(r.wanted), func(info scoring.Method) bool { return !r.advance(info.ID) })
	if len(waiting) == 0 {
		clear(r.splits)
		return attempt{}, scoring.Method{}, nil
	}
	info := slices.MinFunc(waiting, func(a, b scoring.Method) int {
		return cmp.Or(cmp.Compare(r.queues[a.ID].next, r.queues[b.ID].next), cmp.Compare(a.Cost, b.Cost))
	})
	at := attempt{r.queues[info.ID].next, info.ID}
	r.running[at] = cancel
	if r.splits[at.run] == nil {
		clear(r.splits) // an earlier run's split is freed once its last attempt ends
		r.splits[at.run] = sync.OnceValues(func() (*Split, error) { return makeSplit(at.run) })
	}
	return at, info, r.splits[at.run]
}

// advance moves a method's queue to its first waiting run, and reports whether it has one.
func (r *Runner[Summary]) advance(id string) bool {
	queue := r.queues[id]
	for ; !queue.refused && queue.next < r.ledger.Design.Runs; queue.next++ {
		at := attempt{queue.next, id}
		if r.owns(at) && r.running[at] == nil && r.ledger.result(at) == nil {
			return true
		}
	}
	return false
}

// attempt records a result or a refusal. Cancelled work goes back into its queue, and so does work
// whose split could not be made, which is the only error.
func (r *Runner[Summary]) attempt(
	ctx context.Context, at attempt, info scoring.Method, made func() (*Split, error),
) error {
	var result accuracy.Result
	split, splitErr := made()
	start, err := time.Now(), splitErr
	if err == nil {
		result, err = split.Measure(ctx, info, at.run == 0)
	}
	if err == nil {
		split.Visible.Release(info.ID)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.running, at)
	queue := r.queues[at.method]
	if splitErr != nil || (err != nil && ctx.Err() != nil) {
		queue.next = min(queue.next, at.run)
		return splitErr
	}
	if err != nil {
		result, queue.refused = accuracy.Result{Refused: err.Error()}, true
	}
	queue.finished, queue.spent = queue.finished+1, queue.spent+time.Since(start)
	r.ledger.record(at, split.Hidden, &result)
	return nil
}
