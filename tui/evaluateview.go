package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
)

// evaluateView hides links at random and measures how well each method finds them.
type evaluateView struct {
	*session
	rankBy func(method string)

	hide          float64
	runs          int
	keepConnected bool
	everyMethod   *bool   // nil leaves it to the network's size
	truth         *source // links known from elsewhere, in place of hidden ones

	shown    experiment[*engine.Evaluation]
	cursor   pane.Cursor
	enlarged bool // the curves take the place of the table
}

func newEvaluateView(s *session, rankBy func(method string)) *evaluateView {
	return &evaluateView{session: s, rankBy: rankBy, hide: 0.1, runs: 10}
}

func (v *evaluateView) title() string { return "Evaluate" }

func (v *evaluateView) reset() {
	v.shown, v.cursor, v.everyMethod, v.truth = experiment[*engine.Evaluation]{}, pane.Cursor{}, nil, nil
}

// testsEveryMethod is true unasked only where that takes seconds rather than minutes.
func (v *evaluateView) testsEveryMethod() bool {
	const mostNodes, mostLinks = 500, 3000
	if v.everyMethod != nil {
		return *v.everyMethod
	}
	return v.study.network.NumNodes() <= mostNodes && v.study.network.NumLinks() <= mostLinks
}

func (v *evaluateView) plan() engine.EvaluationPlan {
	plan := engine.EvaluationPlan{Methods: v.methods.toggled(), Hide: v.hide, Runs: v.runs, KeepConnected: v.keepConnected}
	if v.testsEveryMethod() {
		plan.Methods = v.methods.every()
	}
	return plan
}

func (v *evaluateView) key() string {
	plan, truth := v.plan(), ""
	if v.truth != nil {
		truth = v.truth.spec
	}
	return fmt.Sprint("evaluate", v.study.id, plan.Methods, plan.Hide, plan.Runs, plan.KeepConnected, truth)
}

func (v *evaluateView) work() task {
	plan, analysis, truth := v.plan(), v.study.analysis, v.truth
	return v.shown.task(v.key(), "evaluating", func(ctx context.Context, partial func(*engine.Evaluation)) (*engine.Evaluation, error) {
		if plan.OnRun = partial; truth != nil {
			var err error
			if plan.Truth, err = truth.read(ctx); err != nil {
				return nil, err
			}
		}
		return analysis.Evaluate(ctx, plan)
	})
}

// standings are the methods by AUC, and then those that have none.
func (v *evaluateView) standings() []engine.MethodEvaluation {
	if v.shown.result == nil {
		return nil
	}
	return slices.SortedStableFunc(slices.Values(v.shown.result.Methods), func(a, b engine.MethodEvaluation) int {
		if (a.Refused == "") != (b.Refused == "") {
			return cmp.Compare(a.Refused, b.Refused)
		}
		return cmp.Compare(b.AUC.Mean, a.AUC.Mean)
	})
}

// cursorMethod is empty until there is a result.
func (v *evaluateView) cursorMethod() string {
	if standings := v.standings(); len(standings) > 0 {
		return standings[min(v.cursor.At, len(standings)-1)].Method
	}
	return ""
}

func (v *evaluateView) act(a action) bool {
	e := v.shown.result
	switch {
	case a == removeMore || a == removeFewer:
		v.stepHide(direction(a, removeFewer, removeMore))
	case a == showPlot:
		v.enlarged = !v.enlarged
	case a == back && v.enlarged:
		v.enlarged = false
	case a == useWinner && !v.shown.answers(v.key()):
		v.refuse("There is no verdict until the runs have finished.")
	case a == useWinner && (e == nil || e.Best == ""):
		v.refuse("No method beats chance here, so there is no winner.")
	case a == useWinner:
		v.rankBy(e.Best)
	case e == nil:
		return false
	case a == choose:
		v.rankBy(v.cursorMethod())
	case a == toggle:
		v.toggleMethod(v.cursorMethod())
	case a == copyText:
		v.copy("the verdict", strings.Join(e.Verdict, "\n"))
	default:
		return moveCursor(a, &v.cursor, len(e.Methods))
	}
	return true
}

func (v *evaluateView) hints() []hint {
	hints := []hint{{upAndDown, "method"}}
	if v.enlarged {
		hints = append(hints, back.hint("back"))
	}
	if e := v.shown.result; e != nil && e.Best != "" && v.shown.answers(v.key()) {
		hints = append(hints, useWinner.hint("rank by "+e.Best))
	}
	return append(hints, showPlot.hint("curves"), hint{moreAndFewer, "hide"}, nextPane.hint("pane"),
		toggle.hint("on or off"), choose.hint("rank by this"), save.hint("save"), copyText.hint("copy"))
}

var errHiddenShare = errors.New("the share of links to hide must lie between 0% and 100%")

func (v *evaluateView) stepHide(by int) {
	const least = 0.0001
	switch next := nextRound(v.hide, by); {
	case v.truth != nil:
		v.refuse("Nothing is hidden while the links to find come from a file.")
	case next >= 1 || next < least:
		v.refuseOn(errHiddenShare)
	default:
		v.hide = next
	}
}

func (v *evaluateView) settings() []setting {
	every := switchSetting("try all", "Evaluate every method, or only those that are on.", v.testsEveryMethod(), func(on bool) { v.everyMethod = &on })
	truth := switchSetting("truth file", "Look for links known from elsewhere, such as a later snapshot.", v.truth != nil, func(on bool) {
		if v.truth = nil; on {
			v.open(newFilePicker(v.session, "Open the links to look for", func(path string) {
				v.protect(path)
				v.truth = new(v.sourceFor(path))
			}))
		}
	})
	if v.truth != nil {
		return []setting{every, truth}
	}
	hide := setting{
		label: "hide", value: strconv.FormatFloat(100*v.hide, 'g', 4, 64) + "%", about: "The share of links hidden in each run, in per cent.",
		step: v.stepHide,
		parse: func(typed string) error {
			percent, ok := parseNumber(strings.TrimSuffix(strings.TrimSpace(typed), "%"))
			if !ok || percent <= 0 || percent >= 100 {
				return errHiddenShare
			}
			v.hide = percent / 100
			return nil
		},
	}
	return []setting{
		hide,
		v.countSetting("runs", "How many times links are hidden and looked for.", v.runs, mostRuns, func(n int) { v.runs = n }),
		switchSetting("connected", "Hide no link whose loss would split a component.", v.keepConnected, func(on bool) { v.keepConnected = on }),
		every, truth,
	}
}

func (v *evaluateView) notes() []string {
	e := v.shown.result
	if e == nil {
		return nil
	}
	notes := slices.Clone(e.Notes)
	for _, m := range e.Methods {
		notes = append(notes, m.Refused)
	}
	if !v.testsEveryMethod() {
		notes = append(notes, "Only the methods that are on were evaluated; “try all” in the Settings pane adds the rest.")
	}
	return distinct(slices.Concat(notes, []string{report.MeasuresKey(e), v.weightsNote()}))
}

func (v *evaluateView) table() (document, error) {
	network, result := v.study.network, v.shown.result
	return document{"evaluation", func() report.Report { return report.Evaluation(network, result) }}, v.shown.unavailable(v.key())
}
