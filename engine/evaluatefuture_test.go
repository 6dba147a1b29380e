package engine

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

// dated reads records written as "a-b@3"; one without @ has no time.
func dated(t *testing.T, text string) *Analysis {
	spec := Spec{Name: "test"}
	node := nodeNamer(&spec)
	for field := range strings.FieldsSeq(text) {
		link, at, _ := strings.Cut(field, "@")
		from, to, _ := strings.Cut(link, "-")
		moment, err := strconv.ParseFloat(at, 64)
		if err != nil {
			moment = math.NaN()
		}
		spec.Arcs, spec.Times.Values = append(spec.Arcs, Arc{node(from), node(to), 1}),
			append(spec.Times.Values, moment)
	}
	return must(NewAnalysis(must(NewNetwork(spec))(t), Options{Weighted: true}))(t)
}

func TestTheFutureIsThePairsFirstLinkedAfterTheCut(t *testing.T) {
	// Without the loops there are ten records, and record 5 has time 6, as has the one before it.
	a := dated(t, "a-c@9 a-b@1 b-c@2 c-d@3 d-e@4 a-a@1 b-b@1 b-d@6 b-a@6 e-f@7 c-a@8 f-a@9")
	e := must(a.NewEvaluator(EvaluationPlan{Methods: []string{"CN"}, Future: 0.5}))(t)
	past := e.splitter.analysis.network
	for r := range past.Records() {
		if r.Time >= 6 || r.Weight != 1 {
			t.Errorf("the methods see %+v", r)
		}
	}
	got := must(e.Run(t.Context(), nil))(t)
	// a–c and b–d are sought among six pairs. Each ties with c–e and beats the other three non-links.
	if got.Cut != "6" || got.Hidden != 2 || got.Runs != 1 || past.NumNodes() != 5 || !near(got.Chance, 2.0/6, 1e-12) ||
		!near(got.Methods[0].AUC.Mean, 3.5/4, 1e-12) {
		t.Errorf("evaluation = %+v", got)
	}
	wantVerdict(t, got, "", "", "about the future", "too few links")
}

func TestTheCutIsNotMovedByRounding(t *testing.T) {
	times := []float64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}
	for tenths := 1; tenths < 10; tenths++ {
		if cut, _, err := new(Network).futureCut(times, float64(tenths)/10); err != nil || cut != float64(10-tenths) {
			t.Errorf("for %d tenths the cut is %v (%v)", tenths, cut, err)
		}
	}
}

func TestAPairWithAnUndatedRecordIsNotLookedFor(t *testing.T) {
	got := must(dated(t, "a-b@1 b-c@2 c-d@3 a-c@4 b-d@4 d-b").Evaluate(t.Context(),
		EvaluationPlan{Methods: []string{"CN"}, Future: 0.4}))(t)
	if got.Hidden != 1 || !strings.Contains(got.Notes[1], "without a time") {
		t.Errorf("evaluation = %+v", got)
	}
}

func TestAFutureThatCannotBeTestedSaysWhy(t *testing.T) {
	plan := EvaluationPlan{Methods: []string{"CN"}, Future: 0.5}
	for want, a := range map[string]*Analysis{
		"needs times":         analyse(t, "a-b b-c", Options{}),
		"the same time":       dated(t, "a-b@1 b-c@1"),
		"would see nothing":   dated(t, "a-b@1 b-c@1 c-d@1 a-c@2"),
		"nothing to look for": dated(t, "a-b@1 b-c@2 c-d@3 a-b@4"),
	} {
		_, err := a.Evaluate(t.Context(), plan)
		wantError(t, err, want)
	}
}
