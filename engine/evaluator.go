package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"clx/engine/internal/experiment"
	"clx/engine/internal/given"
	"clx/engine/internal/graph"
	"clx/engine/internal/method"
)

// Evaluator is an evaluation that reports as it goes, and whose methods may change on the way.
// It works run by run, cheap methods first, and keeps what it finished.
type Evaluator struct {
	splitter      *splitter
	runner        *experiment.Runner[*Evaluation]
	given         []method.Info // those made of the plan's Scores
	oneRunAtATime sync.Mutex
}

// NewEvaluator checks a plan. It scores nothing yet.
func (a *Analysis) NewEvaluator(plan EvaluationPlan) (*Evaluator, error) {
	given, err := a.givenMethods(plan)
	if err != nil {
		return nil, err
	}
	methods, err := methodsToEvaluate(plan.Methods, given)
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
	return &Evaluator{splitter: s, runner: runner, given: given}, nil
}

// Choose replaces the plan's methods. It returns at once, and may be called during [Evaluator.Run],
// which then stops only the work that is no longer wanted.
func (e *Evaluator) Choose(methods []string) error {
	wanted, err := methodsToEvaluate(methods, e.given)
	if err == nil {
		e.runner.Choose(wanted)
	}
	return err
}

func methodsToEvaluate(asked []string, given []method.Info) ([]method.Info, error) {
	ids, err := canonicalIDs(asked, false)
	if err != nil {
		return nil, err
	}
	if len(ids)+len(given) == 0 {
		return nil, errors.New("an evaluation needs at least one method")
	}
	methods := make([]method.Info, len(ids))
	for i, id := range ids {
		methods[i], _ = findMethod(id)
	}
	return append(methods, given...), nil
}

// givenMethods makes a method of each of a plan's Scores.
func (a *Analysis) givenMethods(plan EvaluationPlan) (methods []method.Info, err error) {
	for i, g := range plan.Scores {
		sameName := func(other GivenScores) bool { return other.Name == g.Name }
		if _, err := findMethod(g.Name); err == nil || g.Name == "" || slices.ContainsFunc(plan.Scores[:i], sameName) {
			return nil, fmt.Errorf("given scores need a name of their own, not %q", g.Name)
		}
		if len(g.Pairs) != len(g.Scores) {
			return nil, fmt.Errorf("%s has %d scores for %d pairs", g.Name, len(g.Scores), len(g.Pairs))
		}
		list, err := a.network.orderedPairs(g.Pairs)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", g.Name, err)
		}
		if g.Kinds != nil && len(g.Kinds) != len(list) {
			return nil, fmt.Errorf("%s has %d pairs but %d kinds", g.Name, len(list), len(g.Kinds))
		}
		scored := make([]given.Score, len(list))
		for i, p := range list {
			if scored[i] = (given.Score{Pair: p, Kind: NoKind, Value: g.Scores[i]}); g.Kinds != nil {
				scored[i].Kind = int32(g.Kinds[i])
			}
		}
		methods = append(methods, given.Method(g.Name, scored, plan.Each))
	}
	return methods, nil
}

// Runs is the number of runs that the evaluation will have.
func (e *Evaluator) Runs() int { return e.splitter.design.Runs }

// Split is what the methods see in a run, counted from 0, and the links that they could find in it.
func (e *Evaluator) Split(ctx context.Context, run int) (seen *Network, hidden []Row, err error) {
	if run < 0 || run >= e.Runs() {
		return nil, nil, fmt.Errorf("there is no run %d among %d, counted from 0", run, e.Runs())
	}
	visible, links, err := e.splitter.hide(ctx, run, e.splitter.analysis.random(hidingStream, run))
	if err != nil {
		return nil, nil, err
	}
	for _, link := range graph.SortedTriples(links) {
		layer := visible.layers()[visible.layerOf(int(link.Kind))]
		if set := layer.chosen(); experiment.Listable(set, link.Pair) {
			hidden = append(hidden, layer.newRow(set.SourceFirst(link.Pair), 0, false))
		}
	}
	return visible.network, hidden, nil
}

// Checksum identifies the data of the evaluation, whatever the order of its files' lines. It reads all of it.
func (e *Evaluator) Checksum() string {
	s := e.splitter
	return fingerprint([]*Network{s.whole.network, s.plan.Truth, s.plan.Known}, s.plan.Scores)
}

// Run does whatever is left of the evaluation; a later call resumes one that was cancelled.
// If update is not nil, it is given the result so far as methods finish runs, one call at a time.
func (e *Evaluator) Run(ctx context.Context, update func(*Evaluation)) (*Evaluation, error) {
	e.oneRunAtATime.Lock()
	defer e.oneRunAtATime.Unlock()
	return e.runner.Run(ctx, update)
}
