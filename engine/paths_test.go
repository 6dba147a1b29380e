package engine

import (
	"fmt"
	"math/big"
	"slices"
	"testing"
)

// naivePaths lengthens every path by every link until some reach the target.
func naivePaths(a *Analysis, p Pair, aroundLink bool) (found [][]int) {
	reached := map[int]bool{p.A: true}
	for paths := [][]int{{p.A}}; len(paths) > 0 && len(found) == 0; {
		var longer [][]int
		for _, path := range paths {
			for next := range a.Network().NumNodes() {
				step := Pair{path[len(path)-1], next}
				if !reached[next] && a.Linked(step) && (!aroundLink || step != p) {
					longer = append(longer, append(slices.Clone(path), next))
				}
			}
		}
		for _, path := range longer {
			if reached[path[len(path)-1]] = true; path[len(path)-1] == p.B {
				found = append(found, path)
			}
		}
		paths = longer
	}
	return found
}

func TestShortestPathsAreThoseOfANaiveSearch(t *testing.T) {
	const nodes, most = 24, 4
	for name, net := range shapes(t, 1, nodes) {
		products := func(paths [][]int) (products []int) {
			for _, path := range paths {
				product := 1
				for _, node := range path[1 : len(path)-1] {
					product *= net.Degree(node)
				}
				products = append(products, product)
			}
			return products
		}
		for _, directed := range []bool{false, true} {
			a := must(NewAnalysis(net, Options{Directed: directed}))(t)
			for i := range 2 * nodes {
				pair, around := Pair{i % nodes, (i%nodes + 1 + i*5%(nodes-1)) % nodes}, i%3 == 0
				where := fmt.Sprintf("%s, %v, directed %v, around %v", name, pair, directed, around)
				want, all := naivePaths(a, pair, around), must(a.shortestPaths(pair, 1000, around))(t)
				sorted := slices.SortedFunc(slices.Values(all.Nodes), slices.Compare)
				if !slices.EqualFunc(sorted, want, slices.Equal) || all.Count.Int64() != int64(len(want)) {
					t.Fatalf("%s: got %v paths %v, want %v", where, all.Count, sorted, want)
				}
				first := must(a.shortestPaths(pair, most, around))(t)
				smallest := slices.Sorted(slices.Values(products(want)))[:min(len(want), most)]
				if got := products(first.Nodes); !slices.Equal(got, smallest) || first.Count.Cmp(all.Count) != 0 {
					t.Fatalf("%s: the first paths have the products %v, want %v", where, got, smallest)
				}
			}
		}
	}
}

// Across a grid of n × n nodes there are C(2n − 2, n − 1) shortest paths.
func TestPathsAreCountedBeyondAnyMachineNumber(t *testing.T) {
	const n = 40
	grid := numbered(t, n*n, nil, func(i, j int) float64 { return when(j-i == n || (j-i == 1 && j%n != 0), 1) })
	paths := must(must(NewAnalysis(grid, Options{}))(t).ShortestPaths(Pair{0, n*n - 1}, 100))(t)
	if want := new(big.Int).Binomial(2*n-2, n-1); paths.Count.Cmp(want) != 0 || len(paths.Nodes) != 100 {
		t.Errorf("listed %d of %v paths, want 100 of %v", len(paths.Nodes), paths.Count, want)
	}
}
