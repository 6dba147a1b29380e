package graph

import (
	"iter"
	"slices"
)

// Common is a neighbour of both nodes of a pair, with the weights of its two links in either order.
type Common struct {
	Node    int32
	Weights [2]float64
}

// MeanWeight averages the two links.
func (c Common) MeanWeight() float64 { return (c.Weights[0] + c.Weights[1]) / 2 }

// CommonNeighbours yields a pair's common neighbours in ascending order.
func (g *Graph) CommonNeighbours(p Pair) iter.Seq[Common] {
	return func(yield func(Common) bool) { intersect(g, p.U, g, p.V, yield) }
}

// intersect yields the nodes that are both in u's list in one graph and in v's in another.
func intersect(ofU *Graph, u int32, ofV *Graph, v int32, yield func(Common) bool) {
	if ofV.Degree(v) < ofU.Degree(u) {
		ofU, u, ofV, v = ofV, v, ofU, u
	}
	searchAhead := ofV.Degree(v) > 8*ofU.Degree(u) // binary search then beats a merge
	j, end := ofV.Start[v], ofV.Start[v+1]
	for i := ofU.Start[u]; i < ofU.Start[u+1]; i++ {
		z := ofU.Adj[i]
		if searchAhead {
			ahead, _ := slices.BinarySearch(ofV.Adj[j:end], z)
			j += int32(ahead)
		}
		for j < end && ofV.Adj[j] < z {
			j++
		}
		if j == end || (ofV.Adj[j] == z && !yield(Common{z, [2]float64{ofU.WeightAt(i), ofV.WeightAt(j)}})) {
			return
		}
	}
}

// TwoStepPaths counts the paths of two links, which bounds the pairs that have a common neighbour.
func (g *Graph) TwoStepPaths() int64 {
	var paths int64
	for z := range int32(g.Nodes()) {
		d := int64(g.Degree(z))
		paths += d * (d - 1) / 2
	}
	return paths
}

// Warm brings the start of every list within two steps of some nodes into the cache. Its loops are
// tight enough for many misses to wait at once, which those that use the lists are not.
// The result means nothing; it and the directive keep the reads from being optimised away.
//
//go:noinline
func (g *Graph) Warm(nodes []int32) (noise int32) {
	last := int32(len(g.Adj) - 1)
	if last < 0 {
		return 0
	}
	for _, u := range nodes {
		noise += g.Adj[min(g.Start[u], last)]
	}
	for _, u := range nodes {
		for _, z := range g.Neighbours(u) {
			noise += g.Start[z]
		}
	}
	for _, u := range nodes {
		for _, z := range g.Neighbours(u) {
			noise += g.Adj[g.Start[z]] + g.Adj[min(g.Start[z]+15, last)]
		}
	}
	return noise
}
