package resistance

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/mat"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// network is a graph with its pseudo-inverse, found by a dense inversion that shares no code with the package.
type network struct {
	name string
	*graph.Graph
	component     []int32
	pseudoInverse *mat.Dense
}

func newNetwork(name string, nodes int32, side []bool, weight func(u, v int32) float64) *network {
	var edges []graph.Edge
	for u := range nodes {
		for v := u + 1; v < nodes; v++ {
			if w := weight(u, v); w != 0 {
				edges = append(edges, graph.Edge{Pair: graph.Pair{U: u, V: v}, Weight: w})
			}
		}
	}
	g := graph.FromEdges(int(nodes), slices.Values(edges), side)
	components, size := g.Components(), int(nodes)
	mean, shifted := mat.NewDense(size, size, nil), mat.NewDense(size, size, nil)
	for u := range nodes {
		for v := range nodes {
			if components.Of[u] == components.Of[v] {
				mean.Set(int(u), int(v), 1/float64(components.Size[components.Of[u]]))
			}
			shifted.Set(int(u), int(v), -g.LinkWeight(u, v))
		}
		shifted.Set(int(u), int(u), g.Strength(u))
	}
	shifted.Add(shifted, mean)
	if err := shifted.Inverse(shifted); err != nil {
		panic(err)
	}
	shifted.Sub(shifted, mean)
	return &network{name, g, components.Of, shifted}
}

func (n *network) at(u, v int32) float64 { return n.pseudoInverse.At(int(u), int(v)) }

func (n *network) conductance(u, v int32) float64 {
	if n.component[u] != n.component[v] {
		return 0
	}
	return 1 / (n.at(u, u) + n.at(v, v) - 2*n.at(u, v))
}

func (n *network) cosine(u, v int32) float64 {
	if n.component[u] != n.component[v] || math.Abs(n.at(u, v)) < 1e-12 {
		return 0
	}
	return n.at(u, v) / math.Sqrt(n.at(u, u)*n.at(v, v))
}

// networks are seeded, and mostly without hubs.
var networks = sync.OnceValue(func() []*network {
	const nodes = 144
	random := rand.New(rand.NewPCG(3, 4))
	chance := func(p float64) bool { return random.Float64() < p }
	when := func(linked bool) float64 { return map[bool]float64{true: 1}[linked] }
	lattice := func(u, v int32, strides ...int32) bool {
		for i, stride := range strides[:len(strides)-1] {
			if v-u == stride && u/strides[i+1] == v/strides[i+1] {
				return true
			}
		}
		return false
	}
	side, parent := make([]bool, nodes), make([]int32, nodes)
	for u := range int32(nodes) {
		side[u], parent[u] = chance(0.4), u-1-random.Int32N(6)
	}
	rules := map[string]func(u, v int32) float64{
		"grid":  func(u, v int32) float64 { return when(lattice(u, v, 1, 12, nodes)) },
		"mesh":  func(u, v int32) float64 { return when(lattice(u, v, 1, 6, 36, nodes)) },
		"roads": func(u, v int32) float64 { return when(lattice(u, v, 1, 12, nodes) && chance(0.6)) },
		"weighted grid": func(u, v int32) float64 {
			return when(lattice(u, v, 1, 12, nodes)) * math.Exp(1.5*random.NormFloat64())
		},
		"tree":        func(u, v int32) float64 { return when(parent[v] == u) },
		"small world": func(u, v int32) float64 { return when((v-u <= 2 && chance(0.9)) || chance(0.004)) },
		"random":      func(_, _ int32) float64 { return when(chance(0.03)) },
		"hubs":        func(u, v int32) float64 { return when(chance(30/float64((u+1)*(v+4)) + 0.008)) },
	}
	all := []*network{newNetwork("two-mode", nodes, side, func(u, v int32) float64 {
		return when(side[u] != side[v] && chance(0.06))
	})}
	for _, name := range slices.Sorted(maps.Keys(rules)) {
		all = append(all, newNetwork(name, nodes, nil, rules[name]))
	}
	return all
})

func eachNetwork(t *testing.T, test func(t *testing.T, n *network)) {
	for _, n := range networks() {
		t.Run(n.name, func(t *testing.T) { test(t, n) })
	}
}

func newInput(g *graph.Graph, threads int, thresholds scoring.Thresholds) *scoring.Input {
	in := scoring.NewInput(g, scoring.Settings{Limits: task.Limits{Threads: threads, Memory: 1 << 30}})
	in.Thresholds = thresholds
	return in
}

// withoutFactor is G as on a network that is too costly to factor.
func withoutFactor(in *scoring.Input) *conductance {
	c := newConductance(in)
	c.factoringPays = func(context.Context, int, float64) bool { return false }
	return c
}

// ranked lists the pairs in scope that score other than zero, best first.
func (n *network) ranked(score func(u, v int32) float64, inScope func(u, v int32) bool) []pairs.Scored {
	var all []pairs.Scored
	for v := range int32(n.Nodes()) {
		for u := range v {
			if inScope(u, v) && score(u, v) != 0 {
				all = append(all, pairs.Scored{Pair: graph.Pair{U: u, V: v}, Score: score(u, v)})
			}
		}
	}
	slices.SortFunc(all, func(a, b pairs.Scored) int { return cmp.Compare(b.Score, a.Score) })
	return all
}

func (n *network) candidatesOf(node int32) func(u, v int32) bool {
	return func(u, v int32) bool { return (u == node || v == node) && n.Candidate(u, v) }
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want)+1e-11 }

// checkBest checks that a scan finds the k best of all pairs, each once and with its own score.
func checkBest(t *testing.T, what string, k int, all []pairs.Scored, scan func(sink pairs.Sink) error) []pairs.Ranked {
	t.Helper()
	top := pairs.NewTop(k)
	if err := scan(top); err != nil {
		t.Fatalf("%s: %v", what, err)
	}
	got, _ := top.List()
	if len(got) != min(k, len(all)) {
		t.Fatalf("%s: %d of the best %d of %d pairs", what, len(got), k, len(all))
	}
	unlisted := map[graph.Pair]float64{}
	for _, p := range all[:min(len(all), 2*k+500)] {
		unlisted[p.Pair] = p.Score
	}
	for i, p := range got {
		if !near(p.Score, unlisted[p.Pair]) || math.Abs(p.Score-all[i].Score) > 1e-8*math.Abs(p.Score)+1e-11 {
			t.Fatalf("%s: row %d of %d = %+v, want %+v", what, i+1, k, p, all[i])
		}
		delete(unlisted, p.Pair)
	}
	return got
}
