package engine

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// question is a choice of pairs, stated without the engine's help.
type question struct {
	weight    func(from, to int) float64 // of the links as written
	directed  bool
	from, to  func(node int) bool // nil is every node
	dismissed []Pair
	scope     Scope
}

func (q question) joins(source, target int) bool {
	return (q.from == nil || q.from(source)) && (q.to == nil || q.to(target))
}

// holds reports whether a pair is asked about with this source, if either end could be that.
func (q question) holds(net *Network, source, target int) bool {
	linked, dismissed := q.weight(source, target) > 0, slices.Contains(q.dismissed, Pair{source, target})
	if !q.directed {
		linked = linked || q.weight(target, source) > 0
		dismissed = dismissed || slices.Contains(q.dismissed, Pair{target, source})
	}
	crosses := !net.TwoMode() || net.OnSecondSide(source) != net.OnSecondSide(target)
	return source != target && crosses && q.joins(source, target) && linked == q.scope.Linked &&
		(linked || !dismissed) && (!q.scope.OneNode || source == q.scope.Node || target == q.scope.Node)
}

// pairs lists those asked about in the order of their names, each with its source first.
func (q question) pairs(net *Network) (list []Pair) {
	for i := range net.NumNodes() {
		for j := range net.NumNodes() {
			forward, backward := q.holds(net, i, j), !q.directed && q.holds(net, j, i)
			switch {
			case !q.directed && j < i:
			case backward && (!forward || (q.scope.OneNode && j == q.scope.Node)):
				list = append(list, Pair{j, i})
			case forward:
				list = append(list, Pair{i, j})
			}
		}
	}
	return list
}

// ranked sorts pairs that are given in the order of their names.
func ranked(list []Pair, scores *mat.Dense) (rows []Row) {
	list = slices.DeleteFunc(slices.Clone(list), func(p Pair) bool { return scores.At(p.A, p.B) == 0 })
	order := make([]int, len(list))
	for i := range order {
		order[i] = i
	}
	score := func(i int) float64 { return scores.At(list[i].A, list[i].B) }
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(score(b), score(a)) })
	for first, past := 0, 0; first < len(order); first = past {
		for past < len(order) && near(score(order[past]), score(order[first]), 1e-9) {
			past++
		}
		for _, i := range slices.Sorted(slices.Values(order[first:past])) {
			rows = append(rows, Row{NewPair(list[i].A, list[i].B), score(i), past-first > 1, list[i].A > list[i].B, 0})
		}
	}
	return rows
}

func nodeSet(t testing.TB, net *Network, holds func(int) bool) *NodeSet {
	if holds == nil {
		return nil
	}
	var nodes []int
	for node := range net.NumNodes() {
		if holds(node) {
			nodes = append(nodes, node)
		}
	}
	return must(net.NewNodeSet(nodes))(t)
}

func (q question) analysis(t testing.TB, net *Network, options Options) *Analysis {
	options.Directed, options.From, options.To = q.directed, nodeSet(t, net, q.from), nodeSet(t, net, q.to)
	return must(NewAnalysis(must(net.WithDismissed(q.dismissed))(t), options))(t)
}

func sameOrientedRows(t *testing.T, what string, got *Ranking, all []Row, k int) {
	t.Helper()
	sameRows(t, what, got, all, k)
	for i, row := range got.Rows {
		if row.Reversed != all[i].Reversed {
			t.Fatalf("%s: row %d = %+v, want %+v", what, i+1, row, all[i])
		}
	}
}

// arcShape is a network with its links as written.
type arcShape struct {
	net    *Network
	weight func(from, to int) float64
}

func newArcShape(t testing.TB, nodes int, side []bool, rule func(from, to int) float64) arcShape {
	spec, weights := Spec{SecondSide: side}, mat.NewDense(nodes, nodes, nil)
	for i := range nodes {
		spec.Nodes = append(spec.Nodes, strconv.Itoa(i))
		for j := range nodes {
			if w := rule(i, j); w != 0 && i != j {
				weights.Set(i, j, w)
				spec.Arcs = append(spec.Arcs, Arc{int32(i), int32(j), w})
			}
		}
	}
	return arcShape{must(NewNetwork(spec))(t), weights.At}
}

// arcShapes stress dead ends, mutual links, ties, twins, weights and sides.
func arcShapes(t testing.TB, n int) map[string]arcShape {
	r := rand.New(rand.NewPCG(3, 7))
	chance := func(p float64) bool { return r.Float64() < p }
	side := make([]bool, n)
	for i := range side {
		side[i] = i%3 == 1
	}
	return map[string]arcShape{
		"sparse":   newArcShape(t, n, nil, func(_, _ int) float64 { return when(chance(1.3/float64(n)), 1) }),
		"weighted": newArcShape(t, n, nil, func(_, _ int) float64 { return when(chance(0.15), 0.1+3*r.Float64()) }),
		"ring":     newArcShape(t, n, nil, func(i, j int) float64 { return when((j-i+n)%n <= 2, 1) }),
		"twins": newArcShape(t, n, nil, func(i, j int) float64 {
			return when((i == 0 && j%4 != 0) || (j == 1 && i%2 == 0) || (j == 0 && i%4 == 3), 1)
		}),
		"two-mode": newArcShape(
			t,
			n,
			side,
			func(i, j int) float64 { return when(side[i] != side[j] && chance(0.2), 1) },
		),
	}
}

func multipleOf(m int) func(int) bool { return func(node int) bool { return node%m == 0 } }

// everyStrategy has thresholds for a small network, and some that treat it as a large one.
func everyStrategy(id string) []scoring.Thresholds {
	all := []scoring.Thresholds{scoring.DefaultThresholds, {ManySolves: 1 << 30, ManySweeps: 1 << 30, Groups: 1}}
	if slices.Contains([]string{"G", "Cos", "Katz", "RWR"}, id) { // a factor lends its rows
		all = append(all, scoring.Thresholds{SmallForSeries: 1 << 30, Groups: 1})
	}
	return all
}

func checkQuestion(t *testing.T, net *Network, q question, id string, options Options, scores *mat.Dense) {
	t.Helper()
	// Dismissing the leaders tests that nothing was pruned on their account.
	for i, row := range ranked(q.pairs(net), scores) {
		if i < 9 && i != 2 {
			q.dismissed = append(q.dismissed, row.Oriented())
		}
	}
	want := ranked(q.pairs(net), scores)
	for strategy, thresholds := range everyStrategy(id) {
		what := fmt.Sprintf("%s, directed %v, %+v, strategy %d", id, q.directed, q.scope, strategy)
		a := q.analysis(t, net, options)
		a.input.Thresholds = thresholds
		if got := a.NumCandidates(q.scope); got != int64(len(q.pairs(net))) {
			t.Fatalf("%s: %d candidates, want %d", what, got, len(q.pairs(net)))
		}
		if len(want) > 0 {
			i := len(want) / 3
			got := must(a.Locate(t.Context(), id, q.scope, want[i].Oriented()))(t)
			if got.Rank != int64(i+1) || !near(got.Score, want[i].Score, 1e-9) {
				t.Fatalf("%s: located %+v, want row %d: %+v", what, got, i+1, want[i])
			}
		}
		for _, k := range []int{2, 0} {
			sameOrientedRows(t, fmt.Sprint(what, " k=", k), must(a.Rank(t.Context(), id, q.scope, k))(t), want, k)
		}
		if !q.scope.OneNode {
			each := must(a.RankEach(t.Context(), id, q.scope, 2))(t)
			sameOrientedRows(t, what+" each", &Ranking{Rows: each.Rows}, q.bestOfEach(net, scores, 2), 0)
		}
	}
}

func (q question) bestOfEach(net *Network, scores *mat.Dense, k int) (rows []Row) {
	for source := range net.NumNodes() {
		var own []Pair
		for target := range net.NumNodes() {
			if q.holds(net, source, target) {
				own = append(own, Pair{source, target})
			}
		}
		best := ranked(own, scores)
		rows = append(rows, best[:min(k, len(best))]...)
	}
	return rows
}

func TestEveryChoiceOfPairsEqualsTheDefinition(t *testing.T) {
	few := func(node int) bool { return node == 2 || node == 7 }
	questions := []question{
		{},
		{scope: Scope{Linked: true}},
		{scope: Scope{OneNode: true, Node: 6}},
		{from: multipleOf(2), to: multipleOf(3)},
		{from: multipleOf(2), to: multipleOf(3), scope: Scope{Linked: true}},
		{from: multipleOf(3), scope: Scope{OneNode: true, Node: 6}},
		{from: few},
		{to: few},
	}
	for name, shape := range arcShapes(t, 26) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			options := Options{Weighted: name != "ring", Threads: 1 + len(name)%3}
			reference := newNaiveDirected(shape.net, options.Weighted, shape.weight)
			for _, id := range exactMethods() {
				forms := map[bool]*mat.Dense{
					false: reference.plain.scores(id, options),
					true:  reference.scores(id, options),
				}
				for directed, scores := range forms {
					for _, q := range questions {
						q.weight, q.directed = shape.weight, directed
						checkQuestion(t, shape.net, q, id, options, scores)
					}
				}
			}
		})
	}
}

// Only on a larger network do the bounds on walks drop many nodes.
func TestBoundsOnDirectedWalksMissNoPair(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 7))
	shape := newArcShape(t, 120, nil, func(_, _ int) float64 { return when(r.Float64() < 0.025, 0.5+r.Float64()) })
	options := Options{Weighted: true}
	reference := newNaiveDirected(shape.net, true, shape.weight)
	for _, id := range []string{"H", "Katz", "RWR"} {
		scores := reference.scores(id, options)
		for _, scope := range []Scope{{}, {Linked: true}} {
			q := question{weight: shape.weight, directed: true, scope: scope}
			for _, k := range []int{1, 10, 60} {
				a := q.analysis(t, shape.net, options)
				a.input.Thresholds.Groups = 14
				sameOrientedRows(
					t,
					id,
					must(a.Rank(t.Context(), id, scope, k))(t),
					ranked(q.pairs(shape.net), scores),
					k,
				)
			}
		}
	}
}

func TestDirectedEditsAndDamageTouchOneDirection(t *testing.T) {
	net := parse(t, "a-b:2 b-a:5 b-c")
	edited := must(net.EditedDirected([]Pair{{2, 1}, {2, 0}}, []Pair{{1, 0}}))(t)
	want := []Arc{{0, 1, 2}, {1, 2, 1}, {2, 0, 1}, {2, 1, 1}}
	if got := slices.Collect(edited.DirectedLinks()); !slices.Equal(got, want) || edited.NumDirectedLinks() != 4 {
		t.Errorf("links %v, want %v", got, want)
	}
	wantRecords(t, edited, "a>b:2", "b>c:1", "c>a:1", "c>b:1")
	// The hidden direction must not show through the weight that the undirected methods see.
	damaged := must(NewAnalysis(net, Options{Directed: true, Weighted: true}))(t).without([]graph.Pair{{U: 1, V: 0}})
	if got := must(damaged.Scores(t.Context(), "G", []Pair{{1, 0}}))(t)[0]; !near(got, 2, 1e-9) {
		t.Errorf("G = %v over the link that is left, want 2", got)
	}
	wantRecords(t, must(net.Edited([]Pair{{1, 0}}, []Pair{{0, 1}}))(t), "b>a:1", "b>c:1")
}

func TestDirectedWalksDivergeByTheirOwnEigenvalue(t *testing.T) {
	endless := Options{Directed: true, Alpha: 0.9, MaxWalk: InfiniteWalks}
	// Round a directed ring λmax is 1, where the undirected ring's is 2: α² + α⁵ + … = α²/(1 − α³).
	got := must(analyse(t, "a-b b-c c-a", endless).Scores(t.Context(), "H", []Pair{{0, 2}}))(t)[0]
	if !near(got, 0.81/(1-0.729), 1e-9) {
		t.Errorf("H = %v", got)
	}
	_, err := analyse(t, "a-b b-c c-a b-a x-a", endless).Rank(t.Context(), "H", Scope{}, 1)
	wantError(t, err, "diverges", "below 0.754") // λ³ = λ + 1
}

func TestDismissedPairsAreNoCandidatesOfAnEvaluation(t *testing.T) {
	net := must(parse(t, "a-b b-c c-d d-e").WithDismissed([]Pair{{2, 0}, {0, 1}}))(t)
	plan := EvaluationPlan{Methods: []string{"CN"}, Truth: parse(t, "b-d a-c")}
	got := must(must(NewAnalysis(net, Options{}))(t).Evaluate(t.Context(), plan))(t)
	// Of the six unlinked pairs five are left, and b – d ties at their head with c – e alone.
	if got.Hidden != 1 || got.Chance != 0.2 || got.Methods[0].Precision.Mean != 0.5 {
		t.Errorf("%d links to find, chance %v, precision %v", got.Hidden, got.Chance, got.Methods[0].Precision)
	}
}

func TestAShortlistWithinSetsSaysSo(t *testing.T) {
	net := withIsolatedNodes(t, shapes(t, 1, 30)["dense/1"], 700)
	a := must(NewAnalysis(net, Options{From: nodeSet(t, net, func(node int) bool { return node < 3 })}))(t)
	exact := must(a.Rank(t.Context(), Blend, Scope{}, 5))(t)
	a.input.Thresholds.ScoredInFull = 0
	short := must(a.Among(a.options.From, nil).Rank(t.Context(), Blend, Scope{}, 5))(t)
	if exact.Shortlisted || !short.Shortlisted || len(exact.Rows) != 5 || !slices.Equal(exact.Rows, short.Rows) {
		t.Errorf("in full %+v, shortlisted %+v", exact, short)
	}
}
