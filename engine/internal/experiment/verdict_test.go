package experiment

import (
	"strings"
	"testing"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/graph"
)

func wantVerdict(t *testing.T, got Verdict, best, bestAtTop string, phrases ...string) {
	t.Helper()
	text := strings.Join(got.Sentences, " ")
	if got.Best != best || got.BestAtTop != bestAtTop {
		t.Errorf("got %+v, want %q to be best and %q at the top", got, best, bestAtTop)
	}
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in %q", phrase, text)
		}
	}
}

func judged(methods []string, found []int, beaten []float64) Verdict {
	return madeUp(methods, found, beaten).whole(methods).Verdict()
}

// madeUp is a run with 200 links among a million pairs. Each method puts some of them at the head
// of its list, and the links beat a share of the non-links.
func madeUp(methods []string, found []int, beaten []float64) Ledger {
	const links, whole = 200, 50_000
	l := newLedger(Design{Runs: 1, Hidden: links, Candidates: 1e6})
	var hidden []graph.Pair
	for i := range int32(links) {
		hidden = append(hidden, graph.Pair{U: i, V: links + i})
	}
	for m, id := range methods {
		r := &accuracy.Result{Precision: accuracy.Figure(found[m]) / links}
		r.Estimates.AUC = accuracy.Figure(beaten[m])
		for i := range links {
			r.Beaten = append(r.Beaten, accuracy.Share(beaten[m]*whole))
			r.Found = append(r.Found, accuracy.Share(whole*min(max(found[m]-i, 0), 1)))
		}
		l.record(attempt{0, id}, hidden, r)
	}
	return l
}

func TestTheHeadOfTheListAndTheAUCAreJudgedApart(t *testing.T) {
	wantVerdict(t, judged([]string{"H"}, []int{9}, []float64{0.36}), "", "H",
		"H is the best method here at the head", "guessing would get 0.040", "0.360")
	wantVerdict(t, judged([]string{"H"}, []int{0}, []float64{0.8}), "H", "", "no method is clearly better", "0.800")
	wantVerdict(t, judged([]string{"G", "H"}, []int{9, 30}, []float64{0.8, 0.7}), "G", "H", "H is the best",
		"G has the highest")
	// An AUC 2.4 standard errors above a half does not show that there is anything to find, but stands once
	// that is shown.
	wantVerdict(t, judged([]string{"H"}, []int{0}, []float64{0.55}), "", "", "Nothing beats chance",
		"guessing's 0.00020")
	wantVerdict(t, judged([]string{"H"}, []int{9}, []float64{0.55}), "H", "H")
}

func TestASmallLeadGetsTheDecimalsThatShowIt(t *testing.T) {
	methods := []string{"RA", "Ad"}
	wantVerdict(t, judged(methods, []int{50, 50}, []float64{0.9542, 0.9539}), "RA", "RA",
		"of 0.250, and its lead over Ad (0.250)", "AUC, 0.9542, and its lead over Ad (0.9539)")
}

// Links that take turns at being hidden share their luck, so the same figures prove less than in one run.
func TestTheVerdictAllowsForSharedLuck(t *testing.T) {
	// An AUC of 0.58 on 200 links is 3.9 standard errors above a half, but only 2 if they are all the links.
	l := madeUp([]string{"H"}, []int{0}, []float64{0.58})
	wantVerdict(t, l.whole([]string{"H"}).Verdict(), "H", "")
	l.Design.DrawnFrom = 200
	wantVerdict(t, l.whole([]string{"H"}).Verdict(), "", "", "Nothing beats chance")
}

func TestTheVerdictQuotesWhatItJudgesByAndNamesWhatMisleads(t *testing.T) {
	methods := []string{"G", "J", "RA"}
	l := madeUp(methods, []int{50, 0, 30}, []float64{0.9, 0.3, 0.8})
	l.Design.Loss = "This verdict is about links missing at random."
	l.Runs[0].Results["G"].Top20, l.Runs[0].Results["RA"].Top20 = 12, 18
	wantVerdict(t, l.whole(methods).Verdict(), "G", "G", "G is the best", "of its top 200 pairs, 50.0 were real",
		"only 20 pairs, RA did better there, with 18.0 real ones against 12.0", ". J did worse than guessing",
		"missing at random. To test another")
}
