package blend

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// uneven has hubs, leaves and a node without links.
func uneven() *scoring.Input {
	return input(24, randomLinks(23, func(u, _ int32) float64 { return 0.45 / float64(1+u/2) }))
}

func wantFeatures(t *testing.T, group Group, p graph.Pair, row []float32, want map[int]float64) {
	t.Helper()
	for feature, value := range want {
		if got := float64(row[feature]); math.Abs(got-value) > 1e-5*max(1, math.Abs(value)) {
			t.Errorf("%v: %s = %v, want %v", p, group.Features[feature], got, value)
		}
	}
}

// walksWithoutTurning lists every walk that never steps straight back, and counts them by length and end.
func walksWithoutTurning(g *graph.Graph, from int32) (counts [longestPath + 1]map[int32]float64) {
	for steps := range counts {
		counts[steps] = map[int32]float64{}
	}
	var walk func(previous, here int32, steps int)
	walk = func(previous, here int32, steps int) {
		counts[steps][here]++
		for _, next := range g.Neighbours(here) {
			if next != previous && steps < longestPath {
				walk(here, next, steps+1)
			}
		}
	}
	walk(-1, from, 0)
	return counts
}

func TestLongPathsAreThoseFoundByListingThem(t *testing.T) {
	in, group := uneven(), longPathGroup()
	g, list := in.Graph, in.Graph.CandidatePairs()
	var walks [][longestPath + 1]map[int32]float64
	for u := range int32(g.Nodes()) {
		walks = append(walks, walksWithoutTurning(g, u))
	}
	out, distances := measured(t, group, in, list), make([]int32, g.Nodes())
	for item, p := range list {
		a, b := float64(max(1, g.Degree(p.U))), float64(max(1, g.Degree(p.V)))
		g.Distances(p.U, distances, make([]int32, g.Nodes()))
		want := map[int]float64{longDistance: float64(distances[p.V])}
		if in.Components().Of[p.U] != in.Components().Of[p.V] {
			want[longDistance] = longestPath + 2
		}
		for steps := shortestPath; steps <= longestPath; steps++ {
			want[steps-shortestPath] = walks[p.U][steps][p.V] / math.Sqrt(a*b)
		}
		for i := 0; i < cycleLengths && a < b; i++ {
			want[firstCycles+i] = walks[p.U][shortestPath+i][p.U] / a
			want[firstCycles+cycleLengths+i] = walks[p.V][shortestPath+i][p.V] / b
		}
		wantFeatures(t, group, p, out.Row(item), want)
	}
}

// ridgePrediction regresses v's column of the adjacency matrix on the others, each row weighing 1/degree,
// and applies the fit to u's row.
func ridgePrediction(t *testing.T, g *graph.Graph, u, v int32) (prediction float64) {
	n := g.Nodes()
	others, target := mat.NewDense(2*n, n, nil), mat.NewVecDense(2*n, nil)
	for z := range n {
		others.Set(n+z, z, 1) // the penalty, as further rows
		for _, y := range g.Neighbours(int32(z)) {
			if weight := 1 / math.Sqrt(float64(g.Degree(int32(z)))); y == v {
				target.SetVec(z, weight)
			} else {
				others.Set(z, int(y), weight)
			}
		}
	}
	var fit mat.VecDense
	if err := fit.SolveVec(others, target); err != nil {
		t.Fatal(err)
	}
	for _, y := range g.Neighbours(u) {
		prediction += fit.AtVec(int(y))
	}
	return prediction
}

func TestRegressionIsLeastSquaresForEachNode(t *testing.T) {
	in := uneven()
	g, list := in.Graph, slices.Concat(in.Graph.CandidatePairs(), in.Graph.LinkPairs())
	out := measured(t, regressionGroup, in, list)
	for item, p := range list {
		first, second := ridgePrediction(t, g, p.U, p.V), ridgePrediction(t, g, p.V, p.U)
		want := map[int]float64{bothExpect: first + second, lesserExpectation: min(first, second)}
		if g.Degree(p.U) > g.Degree(p.V) {
			want[smallerExpects], want[largerExpects] = second, first
		}
		wantFeatures(t, regressionGroup, p, out.Row(item), want)
	}
}

// Nodes 2 and 3 link to both 0 and 1, and 4 only to 0. So 4 has one link fewer than its peers.
func TestPeersWorkedByHand(t *testing.T) {
	links := []graph.Pair{{U: 0, V: 2}, {U: 0, V: 3}, {U: 0, V: 4}, {U: 1, V: 2}, {U: 1, V: 3}}
	group, p := peerGroup(), graph.Pair{U: 1, V: 4}
	wantFeatures(t, group, p, measured(t, group, input(5, links), []graph.Pair{p}).Row(0), map[int]float64{
		lowestNeighbour: 3, highestNeighbour: 3, neighboursDependence: 1.0 / 3,
		peersExcess: math.Log(3.0 / 2), peersWithOneMore: 1, gapToNeighbours: 0,
		gapToNearestNeighbour:      math.Log(3.0/2) / 3, // the neighbours of 0 and of 1 differ only by 4
		peerFeatures + peersExcess: math.Log(4.0 / 3), peerFeatures + highestNeighbour: 2,
	})
}

func TestFeaturesDependOnThePairAlone(t *testing.T) {
	in := uneven()
	list := in.Graph.CandidatePairs()
	for _, group := range (&Problem{Input: in}).structureGroups(t.Context()) {
		together, one := measured(t, group, in, list), must(group.Prepare(t.Context(), Snapshot{Input: in}))
		for item, p := range list {
			alone := NewColumns(1, len(group.Features))
			if err := one.Measure(t.Context(), list[item:item+1], alone); err != nil {
				t.Fatal(err)
			}
			if !slices.Equal(alone.Row(0), together.Row(item)) {
				t.Fatalf("%v, from %s: %v alone, %v in a list", p, group.Features[0], alone.Row(0), together.Row(item))
			}
		}
	}
}
