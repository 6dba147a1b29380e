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

	hide          float64 // 0 until the user chooses one
	runs          int
	keepConnected bool
	everyMethod   *bool         // nil leaves it to the network's size
	truth         *study.Source // links known from elsewhere, in place of hidden ones
	future        bool          // the links to find are those that came next
	futureShare   float64
	each          bool // each node's own list is judged
	listLength    int
	known         *study.Source
	scores        string // the path of another tool's scores, which need a truth

	task     task
	shown    results
	cursor   pane.Cursor
	enlarged bool // the curves take the place of the table
}

type results = experiment.Progressive[task, engine.Evaluation]

// A task is one spell of a runner's work. Another follows when methods are toggled after its end.
type task struct {
	runner *runner
	number int
}

// New makes the view.
func New(host Host) *View {
	const futureShare = 0.2
	return &View{host: host, runs: defaults.EvaluationRuns.Default,
		futureShare: futureShare, listLength: engine.DefaultListLength}
}

func (v *View) Tab() app.Tab {
	return app.Tab{Title: "Evaluate", Purpose: "which to trust", Keys: keys.Map{useWinner}}
}

func (v *View) Reset() {
	v.shown, v.cursor, v.everyMethod, v.truth = results{}, pane.Cursor{}, nil, nil
	v.task, v.future, v.known, v.scores = task{}, false, nil, ""
}

// testsEveryMethod is true unasked only where that takes seconds rather than minutes.
func (v *View) testsEveryMethod() bool {
	const mostNodes, mostLinks = 500, 3000
	if v.everyMethod != nil {
		return *v.everyMethod
	}
	return v.host.Study().Network.NumNodes() <= mostNodes && v.host.Study().Network.NumLinks() <= mostLinks
}

// testsFuture is false while the network has no times, whatever was asked for.
func (v *View) testsFuture() bool { return v.future && v.host.Study().Network.HasTimes() }

func (v *View) question() question {
	q := question{study: v.host.Study().ID, known: v.known}
	if v.each {
		q.listLength = v.listLength
	}
	switch {
	case v.testsFuture():
		q.future = v.futureShare
	case v.truth != nil:
		q.truth, q.scores = v.truth, v.scores
	default:
		q.hide, q.runs, q.keepConnected = v.share(), v.runs, v.keepConnected
	}
	return q
}

func (v *View) methods() []string {
	if v.testsEveryMethod() {
		return v.host.Methods().Every()
	}
	return v.host.Methods().Toggled()
}

// Needs tells a running task about toggled methods. Only one that has ended is followed by another.
func (v *View) Needs(pane.Rect) work.Needs {
	q, s := v.question(), v.host.Study()
	if v.task.runner == nil || v.task.runner.question != q {
		v.task = task{runner: &runner{question: q}}
	}
	outdated := v.task.runner.want(study.ListOf(v.methods()))
	if outdated && v.finished() {
		v.task.number++
	}
	own := v.task
	return v.shown.Needs(own, "evaluating",
		func(ctx context.Context, partial func(*engine.Evaluation)) (*engine.Evaluation, error) {
			return own.runner.run(ctx, s, partial)
		})
}

func (v *View) finished() bool { return v.shown.Answers(v.task) }

// winner is the method to rank by: people read the head of a list, so precision decides before AUC.
func winner(e *engine.Evaluation) string {
	if e == nil {
		return ""
	}
	return cmp.Or(e.BestAtTop, e.Best)
}

// standings are the methods by their first measure, then those still to come, then those that refused.
func (v *View) standings() (standings []engine.MethodEvaluation) {
	if v.shown.Result == nil {
		return nil
	}
	known := v.shown.Result.Methods
	for _, id := range v.host.Methods().CheapFirst(v.methods()) {
		m := engine.MethodEvaluation{Method: id}
		if i := slices.IndexFunc(known, func(m engine.MethodEvaluation) bool { return m.Method == id }); i >= 0 {
			m = known[i]
		}
		standings = append(standings, m)
	}
	for _, m := range known {
		if isGiven(m.Method) {
			standings = append(standings, m)
		}
	}
	merit := func(m engine.MethodEvaluation) float64 {
		switch {
		case m.Refused != "":
			return -2
		case m.Runs == 0:
			return -1
		}
		return report.HeadMeasure(m)
	}
	slices.SortStableFunc(standings, func(a, b engine.MethodEvaluation) int { return cmp.Compare(merit(b), merit(a)) })
	return standings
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
	case a == useWinner && !v.finished():
		v.host.Refuse("There is no verdict until the runs have finished.")
	case a == useWinner && winner(e) == "":
		v.host.Refuse("No method beats chance here, so there is no winner.")
	case a == useWinner && isGiven(winner(e)), (a == keys.Choose || a == keys.Toggle) && e != nil &&
		isGiven(v.cursorMethod()):
		v.host.Refuse("Those scores come from a file, so clx cannot rank by them.")
	case a == useWinner:
		v.host.Go(app.RankBy{Method: winner(e)})
	case e == nil:
		return false
	case a == keys.Choose:
		v.host.Go(app.RankBy{Method: v.cursorMethod()})
	case a == keys.Toggle:
		app.RefuseOn(v.host, v.host.Methods().Toggle(v.cursorMethod()))
	case a == keys.Copy:
		v.host.Copy("the verdict", strings.Join(e.Verdict, "\n"))
	default:
		return keys.MoveCursor(a, &v.cursor, len(v.standings()))
	}
	return true
}

func (v *View) Hints() []keys.Hint {
	hints := []keys.Hint{keys.UpAndDown.Hint("method")}
	if v.enlarged {
		hints = append(hints, keys.Back.Hint("back"))
	}
	if best := winner(v.shown.Result); best != "" && v.finished() && !isGiven(best) {
		hints = append(hints, useWinner.Hint("rank by "+best))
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
	if v.host.Study().Network.HasTimes() && !v.testsFuture() {
		notes = append(notes, "The links have times, so “future” in the Settings pane can test against what "+
			"happened next.")
	}
	legend := []string{report.MeasuresKey(e), report.SamplingKey(e), v.host.Study().WeightsNote()}
	return text.Distinct(slices.Concat(notes, report.Promises(e), legend, v.task.runner.notes()))
}

func (v *View) Outputs() []app.Output {
	s, result, runner := v.host.Study(), v.shown.Result, v.task.runner
	table := func() report.Report {
		title := report.SummaryOf(s.Network, s.Options.Directed)
		return report.Evaluation(title, result, report.OriginOf(runner.made(), s.Options))
	}
	evaluation := app.Table("evaluation", table, v.shown.Unavailable(v.task))
	evaluation.Curves = true
	return []app.Output{evaluation, {
		What: "each run's seen and hidden links", Suffix: "splits", Unavailable: evaluation.Unavailable,
		Fill: func(ctx context.Context, folder string, inputs []string) error {
			return s.SaveSplits(ctx, runner.made(), folder, inputs)
		},
	}}
}
