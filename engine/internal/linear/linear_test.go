package linear

import (
	"errors"
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// torus is a square grid that wraps around, where Jacobi's preconditioner is at its worst.
func torus(side int32) *graph.Graph {
	var edges []graph.Edge
	for u := range side * side {
		for _, v := range []int32{u/side*side + (u+1)%side, (u + side) % (side * side)} {
			edges = append(edges, graph.Edge{Pair: graph.NewPair(u, v), Weight: 1})
		}
	}
	slices.SortFunc(edges, func(a, b graph.Edge) int { return graph.ComparePairs(a.Pair, b.Pair) })
	return graph.FromEdges(int(side*side), slices.Values(edges), nil)
}

// By Foster's theorem the resistances of a graph's links add up to n − 1, and on a torus they are all equal.
func linkResistance(g *graph.Graph) float64 { return float64(g.Nodes()-1) / float64(g.Links()) }

func TestIterativeSolversFindFostersResistance(t *testing.T) {
	g, currents := torus(60), []Current{{0, 1}, {5, 5}, {70, 130}}
	check := func(p Potentials) {
		for lane, want := range []float64{linkResistance(g), 0, linkResistance(g)} {
			if got := p.At(currents[lane].In, lane); math.Abs(got-want) > 1e-11 {
				t.Errorf("lane %d: R = %v, want %v", lane, got, want)
			}
		}
	}
	if err := NewJacobi(g, 1).Solve(t.Context(), currents, true, check); !errors.Is(err, ErrSlow) {
		t.Errorf("an impatient Jacobi solve: error = %v", err)
	}
	better, err := NewPreconditioned(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	patient := NewJacobi(g, 1).Solve(t.Context(), currents, false, check)
	if err := errors.Join(patient, better.Solve(t.Context(), currents, true, check)); err != nil {
		t.Error(err)
	}
}

func TestThreadsThatShareASolveChangeNoDigit(t *testing.T) {
	const dimensions = 16 // a hypercube, whose links are all alike too
	var edges []graph.Edge
	for u := range int32(1 << dimensions) {
		for bit := range dimensions {
			if v := u | 1<<bit; v != u {
				edges = append(edges, graph.Edge{Pair: graph.Pair{U: u, V: v}, Weight: 1})
			}
		}
	}
	g := graph.FromEdges(1<<dimensions, slices.Values(edges), nil)
	var found []float64
	for _, threads := range []int{1, 2} {
		s := NewJacobi(g, threads)
		err := s.Solve(t.Context(), []Current{{7, 7 | 1<<15}}, false, func(p Potentials) {
			found = append(found, p.At(7, 0))
		})
		if err != nil || s.Parallel() != (threads > 1) {
			t.Fatalf("%d threads: parallel %v, error %v", threads, s.Parallel(), err)
		}
	}
	if found[0] != found[1] || math.Abs(found[0]-linkResistance(g)) > 1e-11 {
		t.Errorf("R = %v, want %v", found, linkResistance(g))
	}
}

func TestASystemWithoutASolutionIsAnError(t *testing.T) {
	apart := []graph.Edge{{Pair: graph.Pair{U: 0, V: 1}, Weight: 1}, {Pair: graph.Pair{U: 2, V: 3}, Weight: 1}}
	g := graph.FromEdges(4, slices.Values(apart), nil)
	err := NewJacobi(g, 1).Solve(t.Context(), []Current{{0, 3}}, false, func(Potentials) {
		t.Error("it gave a result")
	})
	if !errors.Is(err, ErrNoConvergence) {
		t.Errorf("error = %v", err)
	}
}

func TestFactorFindsFostersResistanceAndStaysSparse(t *testing.T) {
	g := torus(40)
	ordering, err := NewOrdering(t.Context(), g, math.Inf(1))
	if err != nil {
		t.Fatal(err)
	}
	leak := make([]float64, g.Nodes())
	leak[7] = 4
	f, err := NewFactor(t.Context(), System{g, 1, leak}, ordering, task.Limits{Threads: 2, Memory: 1 << 30})
	if err != nil {
		t.Fatal(err)
	}
	// Eliminating row by row would fill two bands of 40 entries for each node.
	if entries := len(f.columns.Index) + f.core()*f.core()/2; !f.HasCore() || entries > 45*g.Nodes() {
		t.Errorf("%d entries, with a core of %d", entries, f.core())
	}
	w := f.NewWorkspace()
	for _, p := range g.LinkPairs()[:200] {
		i, j := f.Place[p.U], f.Place[p.V]
		f.Columns(w, []int32{min(i, j)}, int(min(i, j)))
		if got := f.Diagonal[i] + f.Diagonal[j] - 2*w.X[max(i, j)][0]; math.Abs(got-linkResistance(g)) > 1e-11 {
			t.Fatalf("%v: R = %v, want %v", p, got, linkResistance(g))
		}
	}
}
