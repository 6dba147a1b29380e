package graph

import (
	"math"
	"math/bits"
	"slices"
)

// SurplusTwins marks each node that has at least keep lower-numbered twins: nodes with the same
// neighbours at the same weights. Twins are interchangeable, so a structural method scores them alike.
func (g *Graph) SurplusTwins(keep int) []bool {
	surplus, hashes := make([]bool, g.Nodes()), make([]uint32, g.Nodes())
	// Counting by hash first leaves very few nodes to compare.
	shift := 32 - min(bits.Len(uint(4*g.Nodes()/(keep+1))), 24)
	bucketSize := make([]int32, 1<<(32-shift))
	for u := range int32(len(hashes)) {
		hashes[u] = g.hashAround(u)
		bucketSize[hashes[u]>>shift]++
	}
	type class struct{ first, size int32 }
	classes := map[uint32]class{}
	for u := range int32(len(hashes)) {
		if int(bucketSize[hashes[u]>>shift]) <= keep {
			continue
		}
		c, known := classes[hashes[u]]
		if !known {
			classes[hashes[u]] = class{u, 1}
		} else if g.twins(c.first, u) {
			classes[hashes[u]], surplus[u] = class{c.first, c.size + 1}, int(c.size) >= keep
		}
	}
	return surplus
}

func (g *Graph) hashAround(u int32) uint32 {
	const mixer = 0x9E3779B97F4A7C15
	var hash uint64
	for v, w := range g.Around(u) {
		hash = (bits.RotateLeft64(hash, 29) ^ uint64(v) ^ math.Float64bits(w)) * mixer
	}
	return uint32(hash >> 32)
}

func (g *Graph) twins(u, v int32) bool {
	return slices.Equal(g.Neighbours(u), g.Neighbours(v)) && (g.Side == nil || g.Side[u] == g.Side[v]) &&
		(g.Weight == nil || slices.Equal(g.Weight[g.Start[u]:g.Start[u+1]], g.Weight[g.Start[v]:g.Start[v+1]]))
}
