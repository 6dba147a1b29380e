package engine

import (
	"math/big"
	"slices"

	"clx/engine/internal/graph"
)

// Paths are the shortest paths from one node to another.
type Paths struct {
	// Nodes lists some or all of them, each with both its ends. The most specific come first: those whose inner
	// nodes have the smallest product of degrees.
	Nodes [][]int
	Count *big.Int // of all of them; 0 if there is none
}

// ShortestPaths finds the shortest paths from p.A to p.B, along the links' direction if the analysis is directed,
// and lists at most so many. Weights do not count. A linked pair has one path, which is its link.
func (a *Analysis) ShortestPaths(p Pair, most int) (Paths, error) {
	return a.shortestPaths(p, most, false)
}

// PathsAround is [Analysis.ShortestPaths] without the pair's own link.
func (a *Analysis) PathsAround(p Pair, most int) (Paths, error) {
	return a.shortestPaths(p, most, true)
}

func (a *Analysis) shortestPaths(p Pair, most int, aroundLink bool) (paths Paths, err error) {
	ends, err := a.network.orderedPairs([]Pair{p})
	if err != nil {
		return paths, err
	}
	found, count := a.input.Arcs().ShortestPaths(ends[0], most, aroundLink, a.input.Graph.HubCost)
	for _, path := range found {
		paths.Nodes = append(paths.Nodes, publicNodes(path))
	}
	paths.Count = count
	return paths, nil
}

func publicNodes(nodes []int32) []int {
	public := make([]int, len(nodes))
	for i, node := range nodes {
		public[i] = int(node)
	}
	return public
}

// Added reports whether a record stands for a link that an edit made, and so has no row in the input.
func (n *Network) Added(r Record) bool {
	if r.Row >= 0 || len(n.added)+len(n.addedKinds) == 0 {
		return false
	}
	_, added := slices.BinarySearchFunc(n.added, r.triple().Pair, graph.ComparePairs)
	return added || r.Kind != NoKind
}
