package engine

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// spells is a history in which the nodes take turns to be busy, ten at a time, and only busy nodes link:
// each to one with a higher number. The last spell is of nodes 0 to 9, and some nodes are never busy.
func spells() Spec {
	const nodes, busy, recordsEach = 40, 10, 30
	spec, random := Spec{Name: "spells"}, rand.New(rand.NewPCG(1, 1))
	for node := range nodes {
		spec.Nodes = append(spec.Nodes, strconv.Itoa(node))
	}
	for spell := 9; spell >= 0; spell-- {
		members := random.Perm(nodes)[:busy]
		if spell == 0 {
			members = []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}
		}
		for range recordsEach {
			a, b := int32(members[random.IntN(busy)]), int32(members[random.IntN(busy)])
			spec.Arcs = append(spec.Arcs, Arc{min(a, b), max(a, b), 1})
			spec.Times.Values = append(spec.Times.Values, float64(len(spec.Arcs)))
		}
	}
	return spec
}

func TestNextIsOfferedOnlyWhereThereAreTimes(t *testing.T) {
	isNext := func(m Method) bool { return m.ID == Next }
	timed, untimed := spells(), spells()
	untimed.Times = Times{Fault: errors.New("is 1/2/2020 in January?")}
	net := must(NewNetwork(untimed))(t)
	if slices.ContainsFunc(net.Methods(), isNext) || slices.ContainsFunc(Methods(), isNext) ||
		!slices.ContainsFunc(must(NewNetwork(timed))(t).Methods(), isNext) ||
		!slices.ContainsFunc(AllMethods(), isNext) {
		t.Error("Next is listed in the wrong places")
	}
	_, err := must(NewAnalysis(net, Options{}))(t).Rank(t.Context(), Next, Scope{}, 1)
	if !errors.Is(err, untimed.Times.Fault) || !errors.Is(net.CheckMethod("next"), untimed.Times.Fault) {
		t.Errorf("refused with %v", err)
	}
	for records, why := range map[string]string{
		"a-b@1 b-c@1 c-d@1":       "two different times",
		"a-b@1 b-c@2 a-c@3 c-d@4": "1 new link between nodes that had appeared before",
	} {
		_, err := dated(t, records).Rank(t.Context(), Next, Scope{}, 1)
		wantError(t, err, why)
	}
}

func TestNextLearnsWhoIsBusyAndWhichWayLinksRun(t *testing.T) {
	skipLongTraining(t)
	t.Parallel()
	a := must(NewAnalysis(must(NewNetwork(spells()))(t), Options{Directed: true}))(t)
	rows := must(a.Rank(t.Context(), Next, Scope{}, 10))(t).Rows
	right := 0
	for _, row := range rows {
		if !row.Reversed && row.B < 10 {
			right++
		}
	}
	if right < 7 { // of all candidates, one in a hundred is such a pair
		t.Errorf("only %d run upwards between busy nodes: %v", right, rows)
	}
	if a.Network().Degree(14) > 0 || scoreOf(t, a, Next, "0", "14") != 0 {
		t.Error("a node without a past has a score")
	}
	drivers, _, err := a.DriversOf(t.Context(), Next, rows[0].Oriented())
	logOdds := 0.0
	for _, d := range drivers {
		logOdds += d.Effect
	}
	if err != nil || math.Abs(1/(1+math.Exp(-logOdds))/rows[0].Score-1) > 1e-6 {
		t.Errorf("drivers %v (%v) do not add up to %v", drivers, err, rows[0].Score)
	}
}

func TestRecordsAfterTheCutChangeNoScore(t *testing.T) {
	skipLongTraining(t)
	t.Parallel()
	scoresBeforeCut := func(spec Spec, threads int) []Row {
		whole := must(NewAnalysis(must(NewNetwork(spec))(t), Options{Threads: threads}))(t)
		evaluator := must(whole.NewEvaluator(EvaluationPlan{Methods: []string{Next}, Future: 0.2}))(t)
		return must(evaluator.splitter.analysis.Rank(t.Context(), Next, Scope{}, 0))(t).Rows
	}
	spec, changed := spells(), spells()
	// The last 50 rows lie after the cut. They get other ends, one of them new, and later times; loops stay loops.
	changed.Nodes = append(changed.Nodes, "newcomer")
	for row := len(spec.Arcs) - 50; row < len(spec.Arcs); row++ {
		if arc := &changed.Arcs[row]; arc.From != arc.To {
			arc.From, arc.To = int32(row%20), int32(40-row%7)
			changed.Times.Values[row] *= 100
		}
	}
	slices.Reverse(changed.Arcs) // nor do the order of the rows and the threads matter
	slices.Reverse(changed.Times.Values)
	want, got := scoresBeforeCut(spec, 1), scoresBeforeCut(changed, 2)
	if len(want) < 100 || !slices.Equal(got, want) {
		t.Errorf("scores changed: %v, then %v", want[:3], got[:3])
	}
}

// Each of the last 20 nodes links to most of the first 20, and never back.
func TestBlendLearnsWhichWayLinksRun(t *testing.T) {
	skipLongTraining(t)
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 1))
	spec := spells()
	spec.Arcs, spec.Times = nil, Times{}
	for i := range int32(400) {
		if random.Float64() < 0.7 {
			spec.Arcs = append(spec.Arcs, Arc{20 + i/20, i % 20, 1})
		}
	}
	a := must(NewAnalysis(must(NewNetwork(spec))(t), Options{Directed: true}))(t)
	ranking := must(a.Rank(t.Context(), Blend, Scope{}, 400-len(spec.Arcs)))(t)
	for _, row := range ranking.Rows {
		if p := row.Oriented(); p.A < 20 || p.B >= 20 {
			t.Fatalf("ranks %v; notes %q", p, ranking.Notes)
		}
	}
}

// Once most of a method's best pairs are dismissed, it thinks less of the rest.
func TestLearnersTakeDismissedPairsForNonLinks(t *testing.T) {
	for _, id := range []string{Blend, Next} {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			net := must(NewNetwork(spells()))(t)
			var dismissed, kept []Pair
			var before, after float64
			for i, row := range must(must(NewAnalysis(net, Options{}))(t).Rank(t.Context(), id, Scope{}, 40))(t).Rows {
				if i%4 > 0 {
					dismissed = append(dismissed, row.Pair)
				} else {
					kept, before = append(kept, row.Pair), before+row.Score
				}
			}
			marked := must(NewAnalysis(must(net.WithDismissed(dismissed))(t), Options{}))(t)
			for _, score := range must(marked.Scores(t.Context(), id, kept))(t) {
				after += score
			}
			if after > 0.9*before {
				t.Errorf("pairs like the dismissed ones went from %v to %v", before, after)
			}
		})
	}
}
