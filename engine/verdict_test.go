package engine

import (
	"math/rand/v2"
	"strings"
	"testing"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/graph"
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

func judged(methods []string, found []int, beaten []float64) *Evaluation {
	return madeUp(methods, found, beaten).evaluation(methods, 1)
}

// madeUp is a run with 200 links among a million pairs. Each method puts some of them at the head
// of its list, and the links beat a share of the non-links.
func madeUp(methods []string, found []int, beaten []float64) ledger {
	const links, whole = 200, 50_000
	l := ledger{Design: design{Runs: 1, Hidden: links, Candidates: 1e6}, Runs: map[int]*runRecord{}}
	var hidden []graph.Pair
	for i := range int32(links) {
		hidden = append(hidden, graph.Pair{U: i, V: links + i})
	}
	for m, id := range methods {
		r := &accuracy.Result{Precision: accuracy.Figure(found[m]) / links}
		r.Estimates.AUC = accuracy.Figure(beaten[m])
		for i := range links {
			r.Beaten = append(r.Beaten, accuracy.Share(beaten[m]*whole))
			r.Found = append(r.Found, accuracy.Share(when(i < found[m], whole)))
		}
		l.record(attempt{0, id}, hidden, r)
	}
	return l
}

func TestTheHeadOfTheListAndTheAUCAreJudgedApart(t *testing.T) {
	wantVerdict(t, judged([]string{"H"}, []int{9}, []float64{0.36}), "", "H",
		"H is the best method here at the head", "guessing would get 0.0040", "0.360")
	wantVerdict(t, judged([]string{"H"}, []int{0}, []float64{0.8}), "H", "", "no method is clearly better", "0.800")
	wantVerdict(t, judged([]string{"G", "H"}, []int{9, 30}, []float64{0.8, 0.7}), "G", "H", "H is the best",
		"G has the highest")
	// An AUC 2.4 standard errors above a half does not show that there is anything to find, but stands once
	// that is shown.
	wantVerdict(t, judged([]string{"H"}, []int{0}, []float64{0.55}), "", "", "Nothing beats chance",
		"guessing's 0.00020")
	wantVerdict(t, judged([]string{"H"}, []int{9}, []float64{0.55}), "H", "H")
}

// Links that take turns at being hidden share their luck, so the same figures prove less than in one run.
func TestASmallLeadGetsTheDecimalsThatShowIt(t *testing.T) {
	methods := []string{"RA", "Ad"}
	wantVerdict(t, judged(methods, []int{50, 50}, []float64{0.9542, 0.9539}), "RA", "RA",
		"is 0.250, and its lead over Ad (0.250)", "AUC, 0.9542, and its lead over Ad (0.9539)")
}

func TestTheVerdictAllowsForSharedLuck(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{}))(t)
	design := must(newSplitter(a, EvaluationPlan{Hide: 0.1, Runs: 1}))(t).design
	if design.DrawnFrom != a.network.NumLinks() {
		t.Errorf("the links are drawn from %d, want %d", design.DrawnFrom, a.network.NumLinks())
	}
	// An AUC of 0.58 on 200 links is 3.9 standard errors above a half, but only 2 if they are all the links.
	l := madeUp([]string{"H"}, []int{0}, []float64{0.58})
	wantVerdict(t, l.evaluation([]string{"H"}, 1), "H", "")
	l.Design.DrawnFrom = 200
	wantVerdict(t, l.evaluation([]string{"H"}, 1), "", "", "Nothing beats chance")
}

func TestSamplingErrorsShrinkOverRuns(t *testing.T) {
	run := func(standardError accuracy.Figure) *accuracy.Result {
		return &accuracy.Result{Estimated: true, Errors: accuracy.Estimates{AUC: standardError}}
	}
	if got := samplingErrors([]*accuracy.Result{run(0.03), run(0.04)}); !near(got.AUC, 0.05/2, 1e-12) {
		t.Errorf("the error of the mean is %v, want 0.025", got.AUC)
	}
}
