// Package scoringtest helps to test scorers: it makes seeded graphs, and holds a scorer to a table of scores.
package scoringtest

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Graph builds a graph from the weight of each pair u < v, which is 0 without a link.
func Graph(nodes int, side []bool, weight func(u, v int) float64) *graph.Graph {
	var edges []graph.Edge
	for u := range nodes {
		for v := u + 1; v < nodes; v++ {
			edge := graph.Edge{Pair: graph.NewPair(int32(u), int32(v)), Weight: weight(u, v)}
			if edge.Weight != 0 {
				edges = append(edges, edge)
			}
		}
	}
	return graph.FromEdges(nodes, slices.Values(edges), side)
}

// LinkIf is a weight of 1 or 0.
func LinkIf(linked bool) float64 {
	if linked {
		return 1
	}
	return 0
}

// Shape is a named graph.
type Shape struct {
	Name string
	*graph.Graph
}

// Shapes makes graphs that stress different bounds: hubs, weights, small components, ties and two sides.
func Shapes(n int) []Shape {
	random := graph.NewRandom(uint64(n), 0)
	chance := func(p float64) float64 { return LinkIf(random.Float64() < p) }
	side, size := make([]bool, n), float64(n)
	for u := range side {
		side[u] = u%3 == 0
	}
	return []Shape{
		{"hubs", Graph(n, nil, func(u, v int) float64 { return chance(size/2/float64((u+1)*(v+4)) + 1/size) })},
		{"weighted", Graph(n, nil, func(_, _ int) float64 { return chance(4/size) * math.Exp(random.NormFloat64()) })},
		{"scattered", Graph(n, nil, func(_, _ int) float64 { return chance(1.3 / size) })},
		{"grid", Graph(n, nil, func(u, v int) float64 { return LinkIf(v-u == 9 || (v-u == 1 && v%9 != 0)) })},
		{"two-mode", Graph(n, side, func(u, v int) float64 { return LinkIf(side[u] != side[v]) * chance(9/size) })},
	}
}

// Input prepares a graph with ample memory.
func Input(g *graph.Graph, threads int) *scoring.Input {
	return scoring.NewInput(g, scoring.Settings{Limits: task.Limits{Threads: threads, Memory: 1 << 30}})
}

// Near reports whether two scores agree far more closely than a tie requires.
func Near(got, want float64) bool { return math.Abs(got-want) <= 1e-10*math.Abs(want) }

// Table gives the right score of any pair.
type Table func(u, v int32) float64

// CheckScores holds Scores to the table.
func CheckScores(t *testing.T, s scoring.Scorer, list []graph.Pair, want Table) {
	t.Helper()
	got, err := s.Scores(t.Context(), list)
	if err != nil {
		t.Fatal(err)
	}
	for i, p := range list {
		if !Near(got[i], want(p.U, p.V)) {
			t.Fatalf("%v scores %v, want %v", p, got[i], want(p.U, p.V))
		}
	}
}

// CheckTop holds the best k pairs that a scan offers to the best k, by the table, of a list sorted by Key.
func CheckTop(t *testing.T, scan func(pairs.Sink) error, k int, list []graph.Pair, want Table) {
	t.Helper()
	top := pairs.NewTop(k)
	if err := scan(top); err != nil {
		t.Fatal(err)
	}
	var best []float64
	for _, p := range list {
		best = append(best, want(p.U, p.V))
	}
	best = slices.DeleteFunc(best, func(score float64) bool { return score == 0 })
	slices.SortFunc(best, func(a, b float64) int { return cmp.Compare(b, a) })
	got, more := top.List()
	if len(got) != min(k, len(best)) || more != (k < len(best)) {
		t.Fatalf("top %d: %d rows, more %v, of %d pairs", k, len(got), more, len(best))
	}
	seen := map[graph.Pair]bool{}
	for i, row := range got {
		_, inList := slices.BinarySearchFunc(list, row.Pair, graph.ComparePairs)
		if !inList || seen[row.Pair] || !Near(row.Score, want(row.U, row.V)) || !pairs.Tied(row.Score, best[i]) {
			t.Fatalf("top %d: row %d is %v, whose score is %v; want a new pair that scores %v",
				k, i+1, row.Scored, want(row.U, row.V), best[i])
		}
		seen[row.Pair] = true
	}
}
