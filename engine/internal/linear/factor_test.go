package linear

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// cliqueChain links each group of nodes within itself and to the next, with random weights and a few
// links missing. Its panels are as wide and as tall as the groups.
func cliqueChain(groups, size int32) *graph.Graph {
	random := rand.New(rand.NewPCG(1, 2))
	var edges []graph.Edge
	for u := range groups * size {
		for v := u + 1; v < min(groups, u/size+2)*size; v++ {
			if random.Float64() < 0.9 {
				edges = append(edges, graph.Edge{Pair: graph.Pair{U: u, V: v}, Weight: 0.1 + random.Float64()})
			}
		}
	}
	return graph.FromEdges(int(groups*size), slices.Values(edges), nil)
}

// denseInverse is gonum's inverse of a system, by node.
func denseInverse(t *testing.T, s System) *mat.Dense {
	n := s.Graph.Nodes()
	m := mat.NewDense(n, n, nil)
	for u := range int32(n) {
		m.Set(int(u), int(u), s.RowSum[u]+s.Scale*s.Graph.Strength(u))
		for v, w := range s.Graph.Around(u) {
			m.Set(int(u), int(v), -s.Scale*w)
		}
	}
	if err := m.Inverse(m); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEveryWayToAnEntryEqualsTheDenseInverse(t *testing.T) {
	// The last is tall enough for threads to share a panel.
	for name, g := range map[string]*graph.Graph{
		"torus": torus(14), "chain": cliqueChain(7, 31), "clique": cliqueChain(1, leastSharedRows+widestPanel+9),
	} {
		s := System{g, 0.7, make([]float64, g.Nodes())}
		s.RowSum[3], s.RowSum[100] = 2, 5
		want := denseInverse(t, s)
		ordering, err := NewOrdering(t.Context(), g, math.Inf(1))
		if err != nil {
			t.Fatal(err)
		}
		for _, o := range []*Ordering{ordering, ordering.withoutCore(g)} {
			f, err := NewFactor(t.Context(), s, o, task.Limits{Threads: 3, Memory: 1 << 30})
			if err != nil {
				t.Fatal(err)
			}
			t.Run(name, func(t *testing.T) {
				checkEntries(t, f, func(i, j int32) float64 { return want.At(int(f.Node[i]), int(f.Node[j])) })
			})
		}
	}
}

func checkEntries(t *testing.T, f *Factor, want func(i, j int32) float64) {
	check := func(what string, i, j int32, got, want float64) {
		if !(math.Abs(got-want) <= 1e-10*want) {
			t.Fatalf("core of %d, %s at %d, %d = %v, want %v", f.core(), what, i, j, got, want)
		}
	}
	regions, n := f.NewRegions(20), int32(len(f.Node))
	whole, confined, meter := f.NewWorkspace(), regions.NewConfined(), f.NewMeter()
	for i := int32(0); i < n; i += 11 {
		check("diagonal", i, i, f.Diagonal[i], want(i, i))
		f.Columns(whole, []int32{i}, int(i))
		for j := i + 1; j < n; j += 1 + (j-i)/2 {
			check("column", i, j, whole.X[j][0], want(i, j))
			confined.Start(regions.Enclosing(i, j), []int32{i, j})
			confined.Want(i)
			confined.Want(j)
			confined.SolveWanted()
			check("confined", i, j, confined.X[j][0], want(i, j))
			check("confined", j, i, confined.X[i][1], want(i, j))
			if f.Holds(i, j) {
				check("selected", i, j, f.Entry(i, j), want(i, j))
			}
			if !f.HasCore() {
				check("energy", i, j, meter.Energy(i, j), want(i, i)+want(j, j)-2*want(i, j))
			}
		}
	}
}

func TestAnOrderingGivesUpOnlyWhenItIsTooCostly(t *testing.T) {
	g := torus(40)
	whole, err := NewOrdering(t.Context(), g, math.Inf(1))
	if err != nil {
		t.Fatal(err)
	}
	limited, err := NewOrdering(t.Context(), g, whole.Cost(0))
	if err != nil || !slices.Equal(limited.Node, whole.Node) {
		t.Errorf("a limit that is met changes the order, or gives the error %v", err)
	}
	if _, err := NewOrdering(t.Context(), g, whole.Cost(0)/10); !errors.Is(err, ErrTooCostly) {
		t.Errorf("error = %v", err)
	}
}
