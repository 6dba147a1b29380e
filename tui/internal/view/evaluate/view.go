// Package evaluate is the view that hides links and measures how well each method finds them.
package evaluate

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/defaults"
	"clx/tui/internal/experiment"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/work"
)

var useWinner = keys.Experiment.Bind("w", "rank by the winner", "w").Else("The Evaluate view finds the winner")

// Host is what the view may use.
type Host interface {
	app.Host
	SourceFor(spec string) study.Source
	// Protect keeps files from being saved over.
	Protect(paths ...string)
}

// View hides links at random and measures how well each method finds them.
type View struct {
	host Host

	hide          float64
	runs          int
	keepConnected bool
	everyMethod   *bool         // nil leaves it to the network's size
	truth         *study.Source // links known from elsewhere, in place of hidden ones

	shown    results
	cursor   pane.Cursor
	enlarged bool // the curves take the place of the table
}

type results = experiment.Progressive[question, engine.Evaluation]

// New makes the view.
func New(host Host) *View {
	return &View{host: host, hide: defaults.HiddenShare, runs: defaults.EvaluationRuns.Default}
}

func (v *View) Tab() app.Tab {
	return app.Tab{Title: "Evaluate", Purpose: "which to trust", Keys: keys.Map{useWinner}}
}

func (v *View) Reset() {
	v.shown, v.cursor, v.everyMethod, v.truth = results{}, pane.Cursor{}, nil, nil
}

// testsEveryMethod is true unasked only where that takes seconds rather than minutes.
func (v *View) testsEveryMethod() bool {
	const mostNodes, mostLinks = 500, 3000
	if v.everyMethod != nil {
		return *v.everyMethod
	}
	return v.host.Study().Network.NumNodes() <= mostNodes && v.host.Study().Network.NumLinks() <= mostLinks
}

// A question is everything that an evaluation depends on. The plan is made from it alone.
type question struct {
	study         int64
	methods       study.MethodList
	hide          float64
	runs          int
	keepConnected bool
	truth         *study.Source
}

func (v *View) question() question {
	methods := v.host.Methods().Toggled()
	if v.testsEveryMethod() {
		methods = v.host.Methods().Every()
	}
	return question{v.host.Study().ID, study.ListOf(methods), v.hide, v.runs, v.keepConnected, v.truth}
}

// plan reads the file of true links, if there is one, so it belongs in a task.
func (q question) plan(ctx context.Context) (plan engine.EvaluationPlan, err error) {
	plan = engine.EvaluationPlan{Methods: q.methods.IDs(), Hide: q.hide, Runs: q.runs, KeepConnected: q.keepConnected}
	if q.truth != nil {
		plan.Truth, err = q.truth.Read(ctx)
	}
	return plan, err
}

func (v *View) Needs(pane.Rect) work.Needs {
	q, analysis := v.question(), v.host.Study().Analysis
	evaluate := func(ctx context.Context, partial func(*engine.Evaluation)) (*engine.Evaluation, error) {
		plan, err := q.plan(ctx)
		if err != nil {
			return nil, err
		}
		plan.OnRun = partial
		return analysis.Evaluate(ctx, plan)
	}
	return v.shown.Needs(q, "evaluating", evaluate)
}

// standings are the methods by AUC, and then those that have none.
func (v *View) standings() []engine.MethodEvaluation {
	if v.shown.Result == nil {
		return nil
	}
	return slices.SortedStableFunc(slices.Values(v.shown.Result.Methods), func(a, b engine.MethodEvaluation) int {
		if (a.Refused == "") != (b.Refused == "") {
			return cmp.Compare(a.Refused, b.Refused)
		}
		return cmp.Compare(b.AUC.Mean, a.AUC.Mean)
	})
}

// cursorMethod is empty until there is a result.
func (v *View) cursorMethod() string {
	if standings := v.standings(); len(standings) > 0 {
		return standings[min(v.cursor.At, len(standings)-1)].Method
	}
	return ""
}

func (v *View) Act(a *keys.Action) bool {
	e := v.shown.Result
	switch {
	case a == keys.RemoveMore || a == keys.RemoveFewer:
		app.RefuseOn(v.host, v.stepHide(keys.Direction(a, keys.RemoveFewer, keys.RemoveMore)))
	case a == keys.Plot:
		v.enlarged = !v.enlarged
	case a == keys.Back && v.enlarged:
		v.enlarged = false
	case a == useWinner && !v.shown.Answers(v.question()):
		v.host.Refuse("There is no verdict until the runs have finished.")
	case a == useWinner && (e == nil || e.Best == ""):
		v.host.Refuse("No method beats chance here, so there is no winner.")
	case a == useWinner:
		v.host.Go(app.RankBy{Method: e.Best})
	case e == nil:
		return false
	case a == keys.Choose:
		v.host.Go(app.RankBy{Method: v.cursorMethod()})
	case a == keys.Toggle:
		app.RefuseOn(v.host, v.host.Methods().Toggle(v.cursorMethod()))
	case a == keys.Copy:
		v.host.Copy("the verdict", strings.Join(e.Verdict, "\n"))
	default:
		return keys.MoveCursor(a, &v.cursor, len(e.Methods))
	}
	return true
}

func (v *View) Hints() []keys.Hint {
	hints := []keys.Hint{keys.UpAndDown.Hint("method")}
	if v.enlarged {
		hints = append(hints, keys.Back.Hint("back"))
	}
	if e := v.shown.Result; e != nil && e.Best != "" && v.shown.Answers(v.question()) {
		hints = append(hints, useWinner.Hint("rank by "+e.Best))
	}
	return append(hints, keys.Plot.Hint("curves"), keys.MoreAndFewer.Hint("hide"), keys.NextPane.Hint("pane"),
		keys.Toggle.Hint("on or off"), keys.Choose.Hint("rank by this"), keys.Save.Hint("save"), keys.Copy.Hint("copy"))
}

func (v *View) Notes() []string {
	e := v.shown.Result
	if e == nil {
		return nil
	}
	notes := slices.Clone(e.Notes)
	for _, m := range e.Methods {
		notes = append(notes, m.Refused)
	}
	if !v.testsEveryMethod() {
		const more = "Only the methods that are on were evaluated; “try all” in the Settings pane adds the rest."
		notes = append(notes, more)
	}
	return text.Distinct(slices.Concat(notes, []string{report.MeasuresKey(e), v.host.Study().WeightsNote()}))
}

func (v *View) Outputs() []app.Output {
	network, result := v.host.Study().Network, v.shown.Result
	table := func() report.Report { return report.Evaluation(network, result) }
	return []app.Output{app.Table("evaluation", table, v.shown.Unavailable(v.question()))}
}
