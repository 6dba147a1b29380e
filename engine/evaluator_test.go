package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// described spells out an evaluation, so that two can be compared in spite of NaN.
func described(e *Evaluation) string { return fmt.Sprintf("%+v", *e) }

func TestRowsArriveOneByOneAndCheapestFirst(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{Threads: 1}))(t)
	var wholeRuns []int
	plan := EvaluationPlan{Methods: []string{"Katz", "CH2", "RA"}, Hide: 0.1, Runs: 3}
	plan.OnRun = func(e *Evaluation) { wholeRuns = append(wholeRuns, e.Runs, e.Methods[0].Runs, e.Methods[2].Runs) }
	var news []string
	got := must(must(a.NewEvaluator(plan))(t).Run(t.Context(), func(e *Evaluation) {
		news = append(news, fmt.Sprint(e.Methods[0].Runs, e.Methods[1].Runs, e.Methods[2].Runs, e.Left.AtLeast))
	}))(t)
	if want := []string{"0 0 1 true", "0 1 1 true", "1 1 1 false"}; !slices.Equal(news[:3], want) {
		t.Errorf("news = %q, want it to start %q", news, want)
	}
	if !slices.Equal(wholeRuns, []int{1, 1, 1, 2, 2, 2, 3, 3, 3}) || got.Runs != 3 || got.Left != (TimeLeft{}) {
		t.Errorf("OnRun was told %v; the result has %d runs and %v left", wholeRuns, got.Runs, got.Left)
	}
	parallel := must(must(NewAnalysis(a.network, Options{Threads: 3}))(t).Evaluate(t.Context(), plan))(t)
	if described(parallel) != described(got) {
		t.Errorf("on three threads:\n%s\nwant\n%s", described(parallel), described(got))
	}
}

func TestChangingTheMethodsRepeatsNoWork(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{Threads: 1}))(t)
	e := must(a.NewEvaluator(EvaluationPlan{Methods: []string{"RA", "L3", "G"}, Hide: 0.1, Runs: 2}))(t)
	// As L3 begins, J is turned on. As G begins, it is turned off.
	var begun []string
	ctx := WithProgress(t.Context(), func(p Progress) {
		step := strings.Join(strings.Split(p.Phase, ": ")[:2], " ")
		if len(begun) > 0 && begun[len(begun)-1] == step {
			return
		}
		begun = append(begun, step)
		switch len(begun) {
		case 2:
			_ = e.Choose([]string{"RA", "L3", "G", "J"})
		case 4:
			_ = e.Choose([]string{"RA", "L3", "J"})
		}
	})
	must(e.Run(ctx, nil))(t)
	_ = e.Choose([]string{"G", "J", "RA", "L3"})
	got := must(e.Run(ctx, nil))(t)
	want := "RA L3 J G RA J L3 G G"
	steps := strings.NewReplacer("run 1 of 2 ", "", "run 2 of 2 ", "").Replace(strings.Join(begun, " "))
	if steps != want {
		t.Errorf("the work was %q, want %q", steps, want)
	}
	fresh := must(a.Evaluate(t.Context(), EvaluationPlan{Methods: []string{"G", "J", "RA", "L3"}, Hide: 0.1,
		Runs: 2}))(t)
	if described(got) != described(fresh) {
		t.Errorf("got\n%s\nwant\n%s", described(got), described(fresh))
	}
}

func TestACancelledEvaluationCanBeResumed(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{}))(t)
	plan := EvaluationPlan{Methods: []string{"RA", "G"}, Hide: 0.1, Runs: 4}
	e := must(a.NewEvaluator(plan))(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := e.Run(ctx, func(*Evaluation) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Fatalf("error = %v", err)
	}
	got, want := described(must(e.Run(t.Context(), nil))(t)), described(must(a.Evaluate(t.Context(), plan))(t))
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
