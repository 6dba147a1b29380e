package engine

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/experiment"
	"clx/engine/internal/graph"
)

func measure(values []float64) Measure {
	return Measure(accuracy.Over(values, func(x float64) accuracy.Figure { return accuracy.Figure(x) }))
}

func TestMeasuresEqualTheMeanOverOrdersOfTies(t *testing.T) {
	const draws = 300
	random := rand.New(rand.NewPCG(5, 5))
	for name, whole := range shapes(t, 8, 24) {
		hidden := must(must(NewAnalysis(whole, Options{}))(t).Damage(t.Context(), Random, 7))(t)
		for _, id := range []string{"G", "CN", "Cos"} {
			got := must(hidden.After.Evaluate(t.Context(),
				EvaluationPlan{Methods: []string{id}, Truth: whole}))(t).Methods[0]
			var auc, average, precision []float64
			draw := shuffledTies(hidden.After.Network(), id, random)
			for range draws {
				var hits, inverted, sum, early float64
				order := draw()
				for i, p := range order {
					if slices.Contains(hidden.Removed, p) {
						hits++
						inverted, sum, early = inverted+float64(i+1)-hits, sum+hits/float64(i+1), early+when(i < 7, 1)
					}
				}
				auc, average, precision = append(auc, 1-inverted/7/float64(len(order)-7)), append(average, sum/7),
					append(precision, early/7)
			}
			for i, want := range []Measure{measure(auc), measure(average), measure(precision)} {
				value := []float64{got.AUC.Mean, got.AveragePrecision.Mean, got.Precision.Mean}[i]
				if math.Abs(value-want.Mean) > 4.5*want.SD/math.Sqrt(draws)+0.002 {
					t.Errorf("%s, %s: measure %d = %v, want about %v", name, id, i, value, want.Mean)
				}
			}
			area := 0.0
			for i, p := range got.ROC[1:] {
				area += (p.X - got.ROC[i].X) * (p.Y + got.ROC[i].Y) / 2
			}
			if math.Abs(area-got.AUC.Mean) > 0.011 {
				t.Errorf("%s, %s: the ROC encloses %v, but the AUC is %v", name, id, area, got.AUC.Mean)
			}
		}
	}
}

func TestAUCIsUndefinedWithoutANonLink(t *testing.T) {
	got := must(analyse(t, "a-b a-c a-d b-c b-d c-d", Options{}).Evaluate(t.Context(),
		EvaluationPlan{Methods: []string{"G", "Blend"}, Hide: 0.1, Runs: 2}))(t)
	if g := got.Methods[0]; !math.IsNaN(g.AUC.Mean) || !math.IsNaN(g.DegreeMatchedAUC.Mean) ||
		g.Precision.Mean != 1 || got.Best != "" {
		t.Errorf("evaluation = %+v", got)
	}
	if !strings.Contains(got.Methods[1].Refused, "at least 10 links") ||
		!strings.Contains(got.Verdict[0], "undefined") {
		t.Errorf("refusal %q, verdict %q", got.Methods[1].Refused, got.Verdict)
	}
}

func TestKeepingConnectedSplitsNothing(t *testing.T) {
	for name, net := range shapes(t, 9, 50) {
		g := net.graph
		spare := g.SpareLinks(g.ShuffledLinks(graph.NewRandom(1, 1)))
		components := net.NumComponents()
		if got := len(g.Edited(nil, spare).Components().Size); got != components ||
			len(spare) != g.Links()-g.Nodes()+components {
			t.Errorf("%s: %d spare links leave %d components, from %d", name, len(spare), got, components)
		}
	}
	_, err := analyse(t, "a-b b-c c-d", Options{}).Evaluate(t.Context(),
		EvaluationPlan{Methods: []string{"G"}, Hide: 0.3, Runs: 1, KeepConnected: true})
	wantError(t, err, "bridge")
}

func randomNetwork(t testing.TB, nodes int, chance func(i, j int) float64) *Network {
	random := rand.New(rand.NewPCG(11, 11))
	return numbered(t, nodes, nil, func(i, j int) float64 { return when(random.Float64() < chance(i, j), 1) })
}

func communities(t testing.TB) *Network {
	return randomNetwork(t, 120, func(i, j int) float64 { return 0.01 + when(i/12 == j/12, 0.6) })
}

func TestTheVerdictTellsStructureFromNoise(t *testing.T) {
	skipLongTraining(t)
	plan := EvaluationPlan{Methods: []string{"PA", "Blend"}, Hide: 0.1, Runs: 4, KeepConnected: true}
	got := must(must(NewAnalysis(communities(t), Options{}))(t).Evaluate(t.Context(), plan))(t)
	if got.Best != "Blend" || !strings.Contains(got.Verdict[2], "beyond the noise") ||
		got.Methods[1].Precision.Mean < 10*got.Chance {
		t.Errorf("communities: best %q, verdict %q, precision %v", got.Best, got.Verdict, got.Methods[1].Precision)
	}

	got = must(must(NewAnalysis(randomNetwork(t, 100, func(_, _ int) float64 { return 0.15 }),
		Options{}))(t).Evaluate(t.Context(), plan))(t)
	hits, expected := got.Methods[1].Precision.Mean*float64(got.Runs*got.Hidden),
		got.Chance*float64(got.Runs*got.Hidden)
	if got.Best != "" || !strings.Contains(got.Verdict[0], "Nothing beats chance") ||
		hits > expected+3*math.Sqrt(expected) {
		t.Errorf("Erdős–Rényi: verdict %q; Blend hit %v, guessing %v", got.Verdict, hits, expected)
	}
}

func TestMatchingDegreesTakesAwayWhatDegreeGives(t *testing.T) {
	net := randomNetwork(t, 400, func(i, j int) float64 { return 12 / math.Pow(float64((i+3)*(j+3)), 0.6) })
	got := must(must(NewAnalysis(net, Options{}))(t).Evaluate(t.Context(),
		EvaluationPlan{Methods: []string{"PA"}, Hide: 0.1, Runs: 3}))(t).Methods[0]
	if got.AUC.Mean < 0.7 || math.Abs(got.DegreeMatchedAUC.Mean-0.5) > 0.03 {
		t.Errorf("AUC %v, degree-matched %v", got.AUC, got.DegreeMatchedAUC)
	}
}

// Two whole networks differ only in the links that get hidden.
func TestHiddenLinksChangeNoBlendScore(t *testing.T) {
	visible := communities(t)
	candidates := visible.graph.CandidatePairs()
	info := must(findMethod("Blend"))(t)
	var scores [][]float64
	for _, hidden := range [][]graph.Pair{candidates[:40], candidates[1000:1070]} {
		whole := *visible
		whole.graph = visible.graph.Edited(hidden, nil)
		seen := subject{a: must(NewAnalysis(&whole, Options{}))(t).without(hidden)}
		split := experiment.NewSplit(seen, []experiment.Sought{{Among: seen, Links: hidden}},
			graph.NewRandom(1, uint64(len(hidden))))
		must(split.Measure(t.Context(), info, false))(t)
		scores = append(scores, must(split.Visible.Scores(t.Context(), info, candidates))(t))
	}
	if !reflect.DeepEqual(scores[0], scores[1]) || slices.Min(scores[0]) == slices.Max(scores[0]) {
		t.Error("the scores depend on the hidden links, or are all equal")
	}
}

func TestTruthIsMatchedByName(t *testing.T) {
	a := analyse(t, "a-b b-c c-d d-e", Options{})
	got := must(a.Evaluate(t.Context(), EvaluationPlan{Methods: []string{"CN"}, Truth: parse(t, "c-a a-b a-zz")}))(t)
	// a–c ties with two of the five non-links and beats three.
	if got.Hidden != 1 || !near(got.Methods[0].AUC.Mean, 0.8, 1e-12) ||
		!strings.Contains(got.Notes[0], "1 already in the network, 1 with a node") {
		t.Errorf("evaluation = %+v", got)
	}
	_, err := a.Evaluate(t.Context(), EvaluationPlan{Methods: []string{"CN"}, Truth: parse(t, "x-y")})
	wantError(t, err, "no new link")
}
