package engine

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"clx/engine/internal/scoring"
)

// shareHeld is the share of the wanted rows that a ranking has, with the same scores.
func shareHeld(ranking *Ranking, wanted []Row) float64 {
	scores, held := map[Pair]float64{}, 0.0
	for _, row := range ranking.Rows {
		scores[row.Oriented()] = row.Score
	}
	for _, row := range wanted {
		if scores[row.Oriented()] == row.Score {
			held++
		}
	}
	return held / float64(len(wanted))
}

// Nodes link within groups, and to a few hubs. A quarter have no group, so little lies near them.
func TestEachNodesShortlistHoldsItsBestPairs(t *testing.T) {
	skipLongTraining(t)
	t.Parallel()
	const nodes, k = 560, 4
	net := randomNetwork(t, nodes, func(i, j int) float64 {
		return when(min(i, j) < 3, 0.05) + when(i/10 == j/10 && i < 420, 0.3)
	})
	var some []int
	for node := 0; node < nodes; node += 8 {
		some = append(some, node)
	}
	a, sources := must(NewAnalysis(net, Options{Threads: 3}))(t), must(net.NewNodeSet(some))(t)
	a.input.Thresholds.ScoredInFull = 1000
	all := must(a.RankEach(t.Context(), Blend, Scope{}, k))(t)
	few := must(a.Among(sources, nil).RankEach(t.Context(), Blend, Scope{}, k))(t)
	a.input.Thresholds = scoring.DefaultThresholds
	exact := must(a.Among(sources, nil).RankEach(t.Context(), Blend, Scope{}, k))(t)
	if !all.Shortlisted || !strings.Contains(strings.Join(all.Notes, ""), "shortlist for each node") || exact.Shortlisted {
		t.Errorf("the shortlist's notes are %q, and the exact list's %q", all.Notes, exact.Notes)
	}
	if share := shareHeld(all, exact.Rows); share < 0.9 || len(all.Rows) != k*nodes {
		t.Errorf("%d rows hold %v of the exact lists", len(all.Rows), share)
	}
	ofSome := slices.DeleteFunc(slices.Clone(all.Rows), func(r Row) bool { return r.Oriented().A%8 != 0 })
	if !reflect.DeepEqual(ofSome, few.Rows) {
		t.Error("a node's list depends on the other sources")
	}
}

// Only busy nodes link, to each other and at random, so the structure cannot name the best pairs and time must.
func TestNextsShortlistHoldsThePairsOfBusyNodes(t *testing.T) {
	skipLongTraining(t)
	t.Parallel()
	const nodes, busy, spells, recordsEach, k = 600, 40, 24, 40, 300
	spec, random := Spec{Name: "spells"}, rand.New(rand.NewPCG(1, 1))
	for node := range nodes {
		spec.Nodes = append(spec.Nodes, strconv.Itoa(node))
	}
	members := random.Perm(nodes)
	for spell := range spells {
		for range recordsEach {
			end := func() int32 { return int32(members[(spell*busy/2+random.IntN(2*busy))%nodes]) }
			spec.Arcs = append(spec.Arcs, Arc{end(), end(), 1})
			spec.Times.Values = append(spec.Times.Values, float64(len(spec.Arcs)))
		}
	}
	a := must(NewAnalysis(must(NewNetwork(spec))(t), Options{}))(t)
	listed, whole := must(a.Rank(t.Context(), Next, Scope{}, k))(t), must(a.Rank(t.Context(), Next, Scope{}, 0))(t)
	if share := shareHeld(listed, whole.Rows[:k]); share < 0.95 || !listed.Shortlisted || whole.Shortlisted {
		t.Errorf("it holds %v of the best; shortlisted: %v, and in full: %v", share, listed.Shortlisted, whole.Shortlisted)
	}
}
