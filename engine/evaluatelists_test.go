package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// naiveLists states the measures of each node's list straight from their definitions.
type naiveLists struct {
	question
	net           *Network
	scores        *mat.Dense
	hidden, known []Pair // with an end of −1, −2, … where the network lacks it
	k             int
}

func (r naiveLists) among(list []Pair, source, target int) bool {
	return slices.Contains(list, Pair{source, target}) || (!r.directed && slices.Contains(list, Pair{target, source}))
}

// ranks lists the ranks, all equally likely, that a link may have in the list of one end.
func (r naiveLists) ranks(link Pair, backward, withOtherHidden bool) (ranks []float64) {
	if link.A == link.B || min(link.A, link.B) < 0 {
		return []float64{math.Inf(1)}
	}
	score := func(p Pair) float64 {
		if r.scores.At(p.A, p.B) == 0 {
			return -1e300
		}
		return r.scores.At(p.A, p.B)
	}
	first, tied := 1, 0
	for node := range r.net.NumNodes() {
		p := Pair{link.A, node}
		if backward {
			p = Pair{node, link.B}
		}
		switch {
		case p == link || !r.holds(r.net, p.A, p.B) || r.among(r.known, p.A, p.B):
		case !withOtherHidden && r.among(r.hidden, p.A, p.B):
		case near(score(p), score(link), 1e-9):
			tied++
		case score(p) > score(link):
			first++
		}
	}
	for rank := first; rank <= first+tied; rank++ {
		ranks = append(ranks, float64(rank))
	}
	return ranks
}

func meanOf(values []float64, f func(float64) float64) (mean float64) {
	for _, x := range values {
		mean += f(x) / float64(len(values))
	}
	return mean
}

// measures are MRR, hits at 1 and 10, recall and NDCG.
func (r naiveLists) measures() (m [5]float64) {
	var looks [][]float64
	bySource := map[int][][]float64{}
	for _, link := range r.hidden {
		ways := []Pair{link}
		if !r.directed {
			ways = append(ways, Pair{link.B, link.A})
		}
		for i, p := range ways {
			if (r.from != nil && (p.A < 0 || !r.from(p.A))) || (r.to != nil && p.B >= 0 && !r.to(p.B)) {
				continue
			}
			looks = append(looks, r.ranks(p, false, false))
			if i == 0 || p.A != p.B {
				bySource[p.A] = append(bySource[p.A], r.ranks(p, false, true))
			}
			if r.directed && r.from == nil {
				looks = append(looks, r.ranks(p, true, false))
			}
		}
	}
	for _, ranks := range looks {
		m[0] += meanOf(ranks, func(rank float64) float64 { return 1 / rank }) / float64(len(looks))
		m[1] += meanOf(ranks, func(rank float64) float64 { return when(rank == 1, 1) }) / float64(len(looks))
		m[2] += meanOf(ranks, func(rank float64) float64 { return when(rank <= 10, 1) }) / float64(len(looks))
	}
	gain := func(rank float64) float64 { return when(rank <= float64(r.k), 1/math.Log2(1+rank)) }
	for _, links := range bySource {
		var found, gained, ideal float64
		for i, ranks := range links {
			found += meanOf(ranks, func(rank float64) float64 { return when(rank <= float64(r.k), 1) })
			gained, ideal = gained+meanOf(ranks, gain), ideal+gain(float64(i+1))
		}
		m[3] += found / float64(len(links)) / float64(len(bySource))
		m[4] += gained / ideal / float64(len(bySource))
	}
	return m
}

func networkOf(t *testing.T, links []Pair) *Network {
	spec := Spec{Name: "other"}
	node := nodeNamer(&spec)
	for _, p := range links {
		spec.Arcs = append(spec.Arcs, Arc{node(strconv.Itoa(p.A)), node(strconv.Itoa(p.B)), 1})
	}
	return must(NewNetwork(spec))(t)
}

func wantListMeasures(t *testing.T, what string, got *ListMeasures, want [5]float64) {
	t.Helper()
	for i, m := range []Measure{got.MRR, got.HitsAt1, got.HitsAt10, got.Recall, got.NDCG} {
		if !(math.Abs(m.Mean-want[i]) < 1e-9) {
			t.Errorf("%s: measure %d = %v, want %v", what, i, m.Mean, want[i])
		}
	}
}

func TestTheMeasuresOfEachListEqualTheirDefinitions(t *testing.T) {
	const nodes, k = 26, 4
	random := rand.New(rand.NewPCG(2, 4))
	for name, shape := range arcShapes(t, nodes) {
		for choice := range 8 {
			q := question{weight: shape.weight, directed: choice&1 != 0, dismissed: []Pair{{0, 9}, {6, 3}}}
			if choice&2 != 0 {
				q.from = multipleOf(2)
			}
			if choice&4 != 0 {
				q.to = func(node int) bool { return node%3 != 1 }
			}
			candidates := q.pairs(shape.net)
			random.Shuffle(len(candidates), func(i, j int) {
				candidates[i], candidates[j] = candidates[j], candidates[i]
			})
			r := naiveLists{question: q, net: shape.net, k: k, known: candidates[20:30]}
			r.hidden = append(slices.Clone(candidates[:20]), Pair{2, 2}, Pair{3, 3},
				Pair{2, -1}, Pair{-2, 6}, Pair{-1, -2})
			plan := EvaluationPlan{
				Methods: []string{"CN", "PA", "L3", "Katz", "G", "Cos"}, Each: true, K: k,
				Truth: networkOf(t, r.hidden), Known: networkOf(t, r.known),
			}
			for _, fewPairs := range []int64{0, 1e6} { // by a method's rows, and pair by pair
				a := q.analysis(t, shape.net, Options{Threads: 2})
				a.input.Thresholds.FewPairs = fewPairs
				got := must(a.Evaluate(t.Context(), plan))(t)
				for _, m := range got.Methods {
					if r.scores = newNaive(shape.net, false).scores(m.Method, Options{}); q.directed {
						r.scores = newNaiveDirected(shape.net, false, shape.weight).scores(m.Method, Options{})
					}
					wantListMeasures(t, fmt.Sprint(name, choice, m.Method, fewPairs), m.Lists, r.measures())
				}
				r.scores = mat.NewDense(nodes, nodes, nil)
				wantListMeasures(t, fmt.Sprint(name, choice, "guessing"), got.ChanceLists, r.measures())
			}
		}
	}
}

func TestGivenScoresAreJudgedAsTheMethodThatMadeThem(t *testing.T) {
	shape := arcShapes(t, 40)["weighted"]
	for _, directed := range []bool{false, true} {
		whole := must(NewAnalysis(shape.net, Options{Directed: directed}))(t)
		seen := must(whole.Damage(t.Context(), Random, 25))(t).After
		given := GivenScores{Name: "theirs"}
		for _, row := range must(seen.Rank(t.Context(), "CN", Scope{}, 0))(t).Rows {
			// Only their order counts, so the scores may as well be zero or negative.
			given.Pairs, given.Scores = append(given.Pairs, row.Oriented()), append(given.Scores, row.Score-2)
		}
		for _, each := range []bool{false, true} {
			plan := EvaluationPlan{Methods: []string{"CN"}, Truth: shape.net, Each: each, Scores: []GivenScores{given}}
			got := must(seen.Evaluate(t.Context(), plan))(t).Methods
			if got[1].Method != "theirs" || describedMethod(got[1]) != describedMethod(got[0]) {
				t.Errorf("directed %v, each %v: got\n%s\nwant\n%s", directed, each, describedMethod(got[1]),
					describedMethod(got[0]))
			}
		}
	}
}

func describedMethod(m MethodEvaluation) string {
	return fmt.Sprint(m.AUC, m.AveragePrecision, m.Precision, m.Listed, m.ROC, m.Lists)
}

func TestEachNodePrefersTheScoresThatWereGivenForIt(t *testing.T) {
	a := analyse(t, "a-b b-c c-d d-e", Options{})
	const first, third, last = 0, 2, 4
	given := GivenScores{Name: "theirs", Scores: []float64{2, 1, 3}}
	given.Pairs = []Pair{{first, third}, {first, last}, {last, first}}
	plan := EvaluationPlan{Truth: parse(t, "a-c"), Each: true, Scores: []GivenScores{given}}
	if got := must(a.Evaluate(t.Context(), plan))(t).Methods[0].Lists.MRR.Mean; got != 1 {
		t.Errorf("MRR = %v, but a–c is first for both its ends", got)
	}
	plan.Scores[0].Name = "ra"
	_, err := a.Evaluate(t.Context(), plan)
	wantError(t, err, "a name of their own")
	plan.Scores[0].Name, plan.Truth = "theirs", nil
	_, err = a.Evaluate(t.Context(), plan)
	wantError(t, err, "only against true links")
}

func TestKnownLinksLeaveTheListButTeachNothing(t *testing.T) {
	a := analyse(t, "a-b b-c c-d d-e", Options{})
	plan := EvaluationPlan{Methods: []string{"CN"}, Truth: parse(t, "a-c b-d"), Known: parse(t, "b-d c-e a-b x-y")}
	e := must(a.NewEvaluator(plan))(t)
	// a–c is left with the three pairs that have no common neighbour.
	if got := must(e.Run(t.Context(), nil))(t); got.Hidden != 1 || got.Chance != 0.25 || got.Methods[0].AUC.Mean != 1 {
		t.Errorf("evaluation = %+v", got)
	}
	in := must(e.splitter.split(t.Context(), 0, 1))(t).Visible.Input()
	if len(in.Dismissed) > 0 || in.Graph.Links() != 4 {
		t.Errorf("the methods see %d links and the non-links %v", in.Graph.Links(), in.Dismissed)
	}
}

func TestARunsSplitGivesThatRunsResult(t *testing.T) {
	a := must(NewAnalysis(communities(t), Options{}))(t)
	e := must(a.NewEvaluator(EvaluationPlan{Methods: []string{"PA", "RA"}, Hide: 0.1, Runs: 2, Each: true}))(t)
	whole := must(e.Run(t.Context(), nil))(t)
	seen, hidden, err := e.Split(t.Context(), 1)
	var links []Pair
	for _, row := range hidden {
		links = append(links, row.Pair)
	}
	plan := EvaluationPlan{Methods: []string{"RA"}, Truth: networkOf(t, links), Each: true}
	again := must(must(NewAnalysis(must(seen, err)(t), Options{}))(t).Evaluate(t.Context(), plan))(t)
	got, want := again.Methods[0].Lists, whole.Methods[1].ByRun[1].Lists
	if !near(got.MRR.Mean, want.MRR.Mean, 1e-12) || got.MRR.Mean == whole.Methods[1].ByRun[0].Lists.MRR.Mean {
		t.Errorf("the split gives %+v, and the run %+v", got, want)
	}
	text := strings.Join(whole.Verdict, " ")
	if whole.BestAtTop != "RA" || !strings.Contains(text, "beyond the noise") {
		t.Errorf("%q is best: %s", whole.BestAtTop, text)
	}
}

func TestNoListBeatsChanceOnARandomNetwork(t *testing.T) {
	net := randomNetwork(t, 60, func(_, _ int) float64 { return 0.15 })
	plan := EvaluationPlan{Methods: []string{"J", "PA", "L3"}, Hide: 0.1, Runs: 20, Each: true}
	wantVerdict(t, must(must(NewAnalysis(net, Options{}))(t).Evaluate(t.Context(), plan))(t), "", "", "Nothing beats")
}
