package engine

import (
	"cmp"
	"context"
	"math"
	"slices"
	"testing"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/experiment"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
)

func firstSplit(t *testing.T, net *Network, hide float64) *experiment.Split {
	a := must(NewAnalysis(net, Options{}))(t)
	return must(must(newSplitter(a, EvaluationPlan{Hide: hide, Runs: 1}))(t).split(t.Context(), 0, 2))(t)
}

// sortedMeasures scores and sorts every candidate. It takes no care over ties, so they must be few.
func sortedMeasures(t *testing.T, split *experiment.Split, id string) (auc, averagePrecision float64) {
	candidates := split.Visible.Input().Graph.CandidatePairs()
	scores := must(split.Visible.Scores(t.Context(), must(findMethod(id))(t), candidates))(t)
	scored, isHidden := make([]pairs.Scored, len(scores)), map[graph.Pair]bool{}
	for i, p := range candidates {
		scored[i] = pairs.Scored{Pair: p, Score: scores[i]}
	}
	for _, p := range split.Hidden {
		isHidden[p] = true
	}
	slices.SortFunc(scored, func(a, b pairs.Scored) int { return cmp.Compare(b.Score, a.Score) })
	var hits, inverted float64
	for i, s := range scored {
		if isHidden[s.Pair] {
			hits++
			inverted, averagePrecision = inverted+float64(i+1)-hits, averagePrecision+hits/float64(i+1)
		}
	}
	return 1 - inverted/hits/float64(split.NonLinks), averagePrecision / hits
}

func TestLinksBelowTheCountedRowsArePlacedByTheNonLinks(t *testing.T) {
	split := firstSplit(t, randomNetwork(t, 200, func(_, _ int) float64 { return 0.08 }), 0.1)
	got := must(split.Measure(t.Context(), must(findMethod("Katz"))(t), false))(t)
	auc, average := sortedMeasures(t, split, "Katz")
	if got.Estimated || !near(float64(got.Estimates.AUC), auc, 1e-5) ||
		!near(float64(got.Estimates.AveragePrecision), average, 1e-5) {
		t.Errorf("got %+v, want AUC %v and average precision %v exactly", got.Estimates, auc, average)
	}
}

func TestEstimatesLieWithinTheirErrors(t *testing.T) {
	net := randomNetwork(t, 420, func(i, j int) float64 { return 0.07 + when(i/30 == j/30, 0.5) })
	info := must(findMethod("Katz"))(t)
	split := firstSplit(t, net, 0.3)
	auc, average := sortedMeasures(t, split, "Katz")
	all := measures(t, must(split.ObserveAll(t.Context(), info))(t))
	head := measures(t, must(split.ObserveHead(t.Context(), info))(t))
	if len(head.Beaten) >= len(split.Hidden) || len(head.Beaten) < experiment.DeepLinksScored {
		t.Errorf("%d of %d links were scored", len(head.Beaten), len(split.Hidden))
	}
	if head.Precision != all.Precision || head.Top20 != all.Top20 || !slices.Equal(head.Found, all.Found) {
		t.Errorf("the head of the list is not exact: precision %v against %v", head.Precision, all.Precision)
	}
	for name, c := range map[string][3]float64{
		"AUC":                {float64(all.Estimates.AUC), float64(all.Errors.AUC), auc},
		"AUC from few nodes": {float64(head.Estimates.AUC), float64(head.Errors.AUC), auc},
		"average precision": {float64(all.Estimates.AveragePrecision), float64(all.Errors.AveragePrecision),
			average},
		"average precision from few": {float64(head.Estimates.AveragePrecision),
			float64(head.Errors.AveragePrecision), average},
		"degree-matched from few": {
			float64(head.Estimates.MatchedAUC), float64(head.Errors.MatchedAUC), float64(all.Estimates.MatchedAUC),
		},
	} {
		got, standardError, want := c[0], c[1], c[2]
		if !(standardError > 0 && standardError < 0.03) || math.Abs(got-want) > 4*standardError {
			t.Errorf("%s = %v with an error of %v, want %v", name, got, standardError, want)
		}
	}
	if !all.Estimated || !head.Estimated {
		t.Error("an estimate is not marked")
	}
}

func TestEstimatesFromFewNodesPairsLieWithinTheirErrors(t *testing.T) {
	net := randomNetwork(t, 500, func(i, j int) float64 { return 0.01 + 6/math.Sqrt(float64((i+20)*(j+20))) })
	split, info := firstSplit(t, net, 0.2), must(findMethod("G"))(t)
	auc, average := sortedMeasures(t, split, "G")
	sought := experiment.Sought{Among: solvingEachEnd{split.Visible}, Links: split.Hidden}
	split = experiment.NewSplit(split.Visible, []experiment.Sought{sought}, graph.NewRandom(1, 1))
	observed := must(split.ObserveHead(t.Context(), info))(t)
	if pairs := len(observed.Sample.Uniform); pairs < 150_000 {
		t.Errorf("the sample has %d pairs, which are not all those between some nodes", pairs)
	}
	got := measures(t, observed)
	for name, c := range map[string][3]float64{
		"AUC":               {float64(got.Estimates.AUC), float64(got.Errors.AUC), auc},
		"average precision": {float64(got.Estimates.AveragePrecision), float64(got.Errors.AveragePrecision), average},
	} {
		if estimate, standardError := c[0], c[1]; !(standardError < 0.02) || math.Abs(estimate-c[2]) > 3*standardError {
			t.Errorf("%s = %v with an error of %v, want %v", name, estimate, standardError, c[2])
		}
	}
}

type solvingEachEnd struct{ experiment.Subject }

func (solvingEachEnd) SolvesEachEnd(context.Context, scoring.Method) (bool, error) { return true, nil }

func TestATieAcrossTheHeadsEndIsCountedInFull(t *testing.T) {
	ring := numbered(t, 200, nil, func(i, j int) float64 { return when(j-i <= 3 || j-i >= 197, 1) })
	split, info := firstSplit(t, ring, 0.02), must(findMethod("PA"))(t)
	head, all := measures(t, must(split.ObserveHead(t.Context(), info))(t)),
		measures(t, must(split.ObserveAll(t.Context(), info))(t))
	if head.Estimates != all.Estimates || head.Estimated {
		t.Errorf("from the head: %+v, want %+v", head.Estimates, all.Estimates)
	}
}

func TestListedAndCalibrationDescribeTheListThatUsersGet(t *testing.T) {
	whole := randomNetwork(t, 90, func(i, j int) float64 { return 0.01 + when(i/9 == j/9, 0.4) })
	damage := must(must(NewAnalysis(whole, Options{}))(t).Damage(t.Context(), Random, 30))(t)
	got := must(
		damage.After.Evaluate(t.Context(), EvaluationPlan{Methods: []string{"CN", Blend, "Cos"}, Truth: whole}),
	)(
		t,
	)
	linked := func(rows []Row) (hits float64) {
		for _, row := range rows {
			hits += when(whole.Linked(row.Pair), 1)
		}
		return hits
	}
	for _, m := range got.Methods {
		want := linked(must(damage.After.Rank(t.Context(), m.Method, Scope{}, 0))(t).Rows) / 30
		if m.Listed.Mean != want {
			t.Errorf("%s lists %v of the links, want %v", m.Method, m.Listed.Mean, want)
		}
	}
	if cn := got.Methods[0]; cn.Calibration != nil || cn.Listed.Mean == 1 {
		t.Errorf("CN has the calibration %v and lists %v", cn.Calibration, cn.Listed.Mean)
	}
	var depths []int
	for _, p := range got.Methods[1].Calibration {
		rows, promised := must(damage.After.Rank(t.Context(), Blend, Scope{}, p.Pairs))(t).Rows, 0.0
		for _, row := range rows {
			promised += row.Score
		}
		if !near(p.Promised, promised, 1e-9) || (!rows[len(rows)-1].Tied && p.Real != linked(rows)) {
			t.Errorf("got %+v, want %v promised and %v real", p, promised, linked(rows))
		}
		depths = append(depths, p.Pairs)
	}
	if !slices.Equal(depths, []int{5, 10, 20, 50, 100}) {
		t.Errorf("the calibration is taken at %v pairs", depths)
	}
}

func TestPrecisionIsEstimatedOnlyOverManyLinks(t *testing.T) {
	net := randomNetwork(t, 420, func(i, j int) float64 { return 0.07 + when(i/30 == j/30, 0.7) })
	split, info := firstSplit(t, net, 0.45), must(findMethod("Katz"))(t)
	all := measures(t, must(split.ObserveAll(t.Context(), info))(t))
	head := measures(t, must(split.ObserveHead(t.Context(), info))(t))
	gap, standardError := math.Abs(float64(head.Precision-all.Precision)), float64(head.PrecisionError)
	if all.PrecisionError != 0 || standardError < 0.005 || standardError > 0.03 || gap > 3*standardError {
		t.Errorf("precision = %v with an error of %v, want %v", head.Precision, standardError, all.Precision)
	}
	agreeing := 0
	for link, found := range head.Found {
		agreeing += int(when(found == all.Found[link], 1))
	}
	if head.Top20 != all.Top20 || len(head.Found) != len(head.Beaten) || agreeing < len(head.Found)*19/20 {
		t.Errorf("top 20 = %v, want %v; %d of %d links are placed right", head.Top20, all.Top20, agreeing,
			len(head.Found))
	}
}

func TestLinksAcrossComponentsAreAllScored(t *testing.T) {
	// Beside a dense part lie 300 separate links, each of which joins two components once it is hidden.
	net := randomNetwork(t, 800, func(i, j int) float64 { return when(j < 200, 0.2) + when(i >= 200 && i^j == 1, 1) })
	split, info := firstSplit(t, net, 0.4), must(findMethod("Katz"))(t)
	all := measures(t, must(split.ObserveAll(t.Context(), info))(t))
	head := measures(t, must(split.ObserveHead(t.Context(), info))(t))
	if got, want := head.Estimates.Listed, all.Estimates.Listed; got != want || want > 0.95 ||
		head.Errors.Listed > 1e-12 {
		t.Errorf("listed = %v with an error of %v, want %v exactly", got, head.Errors.Listed, want)
	}
}

func measures(t *testing.T, o accuracy.Observation) accuracy.Result {
	return must(o.Measure(t.Context(), 2))(t)
}
