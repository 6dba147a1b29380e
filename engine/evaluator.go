package engine

import (
	"context"
	"errors"
	"sync"

	"clx/engine/internal/experiment"
	"clx/engine/internal/method"
)

// Evaluator is an evaluation that reports as it goes, and whose methods may change on the way.
// It works run by run, cheap methods first, and keeps what it finished.
type Evaluator struct {
	splitter      *splitter
	runner        *experiment.Runner[*Evaluation]
	oneRunAtATime sync.Mutex
}

// NewEvaluator checks a plan. It scores nothing yet.
func (a *Analysis) NewEvaluator(plan EvaluationPlan) (*Evaluator, error) {
	methods, err := methodsToEvaluate(plan.Methods)
	if err != nil {
		return nil, err
	}
	s, err := newSplitter(a, plan)
	if err != nil {
		return nil, err
	}
	runner := experiment.NewRunner(experiment.Plan[*Evaluation]{
		Design: s.design, Nodes: s.analysis.network.NumNodes(), Threads: s.analysis.input.Threads,
		Split: s.split, Summarise: newEvaluation, OnRun: plan.OnRun,
	})
	runner.Choose(methods)
	return &Evaluator{splitter: s, runner: runner}, nil
}

// Choose replaces the plan's methods. It returns at once, and may be called during [Evaluator.Run],
// which then stops only the work that is no longer wanted.
func (e *Evaluator) Choose(methods []string) error {
	wanted, err := methodsToEvaluate(methods)
	if err == nil {
		e.runner.Choose(wanted)
	}
	return err
}

func methodsToEvaluate(asked []string) ([]method.Info, error) {
	ids, err := canonicalIDs(asked, false)
	if err != nil {
		return nil, err
	}
	if len(ids) == 0 {
		return nil, errors.New("an evaluation needs at least one method")
	}
	methods := make([]method.Info, len(ids))
	for i, id := range ids {
		methods[i], _ = findMethod(id)
	}
	return methods, nil
}

// Run does whatever is left of the evaluation; a later call resumes one that was cancelled.
// If update is not nil, it is given the result so far as methods finish runs, one call at a time.
func (e *Evaluator) Run(ctx context.Context, update func(*Evaluation)) (*Evaluation, error) {
	e.oneRunAtATime.Lock()
	defer e.oneRunAtATime.Unlock()
	return e.runner.Run(ctx, update)
}
