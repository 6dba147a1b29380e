package engine

import (
	"math/rand/v2"
	"strings"
	"testing"

	"clx/engine/internal/accuracy"
)

func wantVerdict(t *testing.T, got *Evaluation, best, bestAtTop string, phrases ...string) {
	t.Helper()
	if got.Best != best || got.BestAtTop != bestAtTop {
		t.Errorf("best %q and %q at the top, want %q and %q: %q", got.Best, got.BestAtTop, best, bestAtTop, got.Verdict)
	}
	rest := strings.Join(got.Verdict, " ")
	for _, phrase := range phrases {
		var found bool
		if _, rest, found = strings.Cut(rest, phrase); !found {
			t.Fatalf("no %q in its place in %q", phrase, got.Verdict)
		}
	}
}

func TestRandomNetworksHaveNoWinner(t *testing.T) {
	plan := EvaluationPlan{Methods: []string{"J", "PA", "L3"}, Hide: 0.1, Runs: 40}
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 3))
		net := numbered(t, 40, nil, func(_, _ int) float64 { return when(random.Float64() < 0.15, 1) })
		wantVerdict(t, must(must(NewAnalysis(net, Options{}))(t).Evaluate(t.Context(), plan))(t), "", "",
			"Nothing beats chance")
	}
}

func TestALeadIsClearOnlyWhereThereIsOne(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{}))(t)
	evaluate := func(methods ...string) *Evaluation {
		return must(a.Evaluate(t.Context(), EvaluationPlan{Methods: methods, Hide: 0.1, Runs: 4}))(t)
	}
	wantVerdict(t, evaluate("PA", "RA"), "RA", "RA", "RA is the best", "beyond the noise", "AUC", "beyond the noise")
	alike := evaluate("Ad", "RA")
	wantVerdict(t, alike, alike.Best, alike.BestAtTop, "is the best", "within the noise", "AUC", "within the noise")
}

func TestTwoLinksAreTooFewToJudge(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{}))(t)
	top := must(a.Rank(t.Context(), "RA", Scope{}, 2))(t).Rows
	truth := must(a.network.Edited([]Pair{top[0].Pair, top[1].Pair}, nil))(t)
	got := must(a.Evaluate(t.Context(), EvaluationPlan{Methods: []string{"RA"}, Truth: truth}))(t)
	wantVerdict(t, got, "", "", "too few links to judge", "1.000")
}

func TestTheDesignKnowsHowManyLinksTakeTurnsAtBeingHidden(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{}))(t)
	design := must(newSplitter(a, EvaluationPlan{Hide: 0.1, Runs: 1}))(t).design
	if design.DrawnFrom != a.network.NumLinks() {
		t.Errorf("the links are drawn from %d, want %d", design.DrawnFrom, a.network.NumLinks())
	}
}

func TestSamplingErrorsShrinkOverRuns(t *testing.T) {
	run := func(standardError accuracy.Figure) *accuracy.Result {
		return &accuracy.Result{Estimated: true, Errors: accuracy.Estimates{AUC: standardError}}
	}
	if got := samplingErrors([]*accuracy.Result{run(0.03), run(0.04)}); !near(got.AUC, 0.05/2, 1e-12) {
		t.Errorf("the error of the mean is %v, want 0.025", got.AUC)
	}
}
