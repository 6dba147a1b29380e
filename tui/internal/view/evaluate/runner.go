package evaluate

import (
	"context"
	"sync"
	"time"

	"clx/engine"
	"clx/tui/internal/study"
)

// A question is everything that an evaluation depends on but its methods, which may change while it runs.
// The plan is made from it alone.
type question struct {
	study         int64
	hide          float64
	runs          int
	keepConnected bool
	truth         *study.Source
	future        float64
	known         *study.Source
	scores        string // a path
	listLength    int    // 0 unless each node's list is judged
}

// plan reads the files that the question names, so it belongs in a task.
func (q question) plan(
	ctx context.Context, s *study.Study, methods study.MethodList,
) (plan engine.EvaluationPlan, notes []string, err error) {
	plan = engine.EvaluationPlan{
		Methods: methods.IDs(), Hide: q.hide, Runs: q.runs, KeepConnected: q.keepConnected, Future: q.future,
		Each: q.listLength > 0, K: q.listLength,
	}
	files := study.TestFiles{Truth: q.truth, Known: q.known}
	if q.scores != "" {
		files.Scores = []string{q.scores}
	}
	notes, err = s.ReadTestFiles(ctx, files, &plan)
	return plan, notes, err
}

// A runner keeps one question's evaluator from task to task, so that neither toggling a method nor
// visiting another view loses finished work. The view and its task share it.
type runner struct {
	question question

	mu        sync.Mutex
	methods   study.MethodList  // wanted now
	endedWith study.MethodList  // those that the last task answered for
	evaluator *engine.Evaluator // nil until a task has made it
	fileNotes []string          // how the question's files were read
	left      engine.TimeLeft
	leftAt    time.Time
}

// timeLeft is the latest estimate, and its age.
func (r *runner) timeLeft() (engine.TimeLeft, time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.left, time.Since(r.leftAt)
}

// made is nil until a task has made the evaluator.
func (r *runner) made() *engine.Evaluator {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.evaluator
}

func (r *runner) notes() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.fileNotes
}

// want changes the methods, and reports whether the last task to end answered for others.
func (r *runner) want(methods study.MethodList) (outdated bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if methods != r.methods && r.evaluator != nil {
		_ = r.evaluator.Choose(methods.IDs()) // they come from the registry, and there is always one
	}
	r.methods = methods
	return methods != r.endedWith
}

// run is the task.
func (r *runner) run(
	ctx context.Context, s *study.Study, partial func(*engine.Evaluation),
) (result *engine.Evaluation, err error) {
	evaluator, err := r.prepare(ctx, s)
	if err == nil {
		result, err = evaluator.Run(ctx, func(sofar *engine.Evaluation) {
			r.mu.Lock()
			r.left, r.leftAt = sofar.Left, time.Now()
			r.mu.Unlock()
			partial(sofar)
		})
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.endedWith = r.methods
	if err == nil {
		r.endedWith = methodsOf(result) // a method may have been toggled a moment too late
	}
	return result, err
}

func (r *runner) prepare(ctx context.Context, s *study.Study) (*engine.Evaluator, error) {
	r.mu.Lock()
	evaluator, methods := r.evaluator, r.methods
	r.mu.Unlock()
	if evaluator != nil {
		return evaluator, nil
	}
	plan, notes, err := r.question.plan(ctx, s, methods)
	if err != nil {
		return nil, err
	}
	if evaluator, err = s.Analysis.NewEvaluator(plan); err != nil {
		return nil, err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.evaluator == nil { // a cancelled task may have got here first
		r.evaluator, r.fileNotes = evaluator, notes
	}
	return r.evaluator, r.evaluator.Choose(r.methods.IDs())
}

func methodsOf(e *engine.Evaluation) study.MethodList {
	var ids []string
	for _, m := range e.Methods {
		if !isGiven(m.Method) {
			ids = append(ids, m.Method)
		}
	}
	return study.ListOf(ids)
}

// isGiven tells the name of a file of scores from a method's id.
func isGiven(id string) bool {
	_, err := engine.FindMethod(id)
	return err != nil
}
