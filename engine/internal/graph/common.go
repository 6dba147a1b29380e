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
	return func(yield func(Common) bool) {
		few, many := p.U, p.V
		if g.Degree(many) < g.Degree(few) {
			few, many = many, few
		}
		searchAhead := g.Degree(many) > 8*g.Degree(few) // binary search then beats a merge
		j, end := g.Start[many], g.Start[many+1]
		for i := g.Start[few]; i < g.Start[few+1]; i++ {
			z := g.Adj[i]
			if searchAhead {
				ahead, _ := slices.BinarySearch(g.Adj[j:end], z)
				j += int32(ahead)
			}
			for j < end && g.Adj[j] < z {
				j++
			}
			if j == end || (g.Adj[j] == z && !yield(Common{z, [2]float64{g.WeightAt(i), g.WeightAt(j)}})) {
				return
			}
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
