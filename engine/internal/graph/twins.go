package graph

import (
	"math"
	"slices"
)

// TwinRanks counts, for each node, the lower-numbered nodes with the same neighbours, weights and side.
// Such twins are interchangeable, so every method scores their pairs alike.
func (g *Graph) TwinRanks() []int32 {
	rank := make([]int32, g.Nodes())
	// Twins share their first neighbour, so each group is found within one short list.
	type entry struct {
		hash uint64
		node int32
	}
	var group []entry
	for first := range int32(g.Nodes()) {
		group = group[:0]
		for _, u := range g.Neighbours(first) {
			if g.Adj[g.Start[u]] == first {
				group = append(group, entry{g.hashAround(u), u})
			}
		}
		slices.SortFunc(group, func(a, b entry) int {
			if a.hash != b.hash {
				return int(a.hash>>2) - int(b.hash>>2)
			}
			return int(a.node - b.node)
		})
		for i := 1; i < len(group); i++ {
			if a, b := group[i-1], group[i]; a.hash == b.hash && g.twins(a.node, b.node) {
				rank[b.node] = rank[a.node] + 1
			}
		}
	}
	return rank
}

func (g *Graph) hashAround(u int32) uint64 {
	var hash uint64
	for v, w := range g.Around(u) {
		hash = (hash ^ uint64(v) ^ math.Float64bits(w)) * 0x9E3779B97F4A7C15
		hash ^= hash >> 29
	}
	return hash &^ 3
}

func (g *Graph) twins(u, v int32) bool {
	return slices.Equal(g.Neighbours(u), g.Neighbours(v)) &&
		(g.Weight == nil || slices.Equal(g.Weight[g.Start[u]:g.Start[u+1]], g.Weight[g.Start[v]:g.Start[v+1]]))
}
