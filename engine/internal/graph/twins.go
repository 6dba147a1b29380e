package graph

import (
	"math"
	"math/bits"
	"slices"
)

// SurplusTwins marks each node that has at least keep lower-numbered twins: nodes with the same
// neighbours at the same weights. Twins are interchangeable, so a structural method scores them alike.
func (g *Graph) SurplusTwins(keep int) []bool {
	return findSurplus(g.Nodes(), keep, g.hashAround, g.twins)
}

// SurplusTwinsAmong is SurplusTwins where twins must also be of one kind and, unless d is nil, have
// the same links in each direction.
func (g *Graph) SurplusTwinsAmong(keep int, d *Directed, kind func(u int32) uint32) []bool {
	out, in := g, g
	if d != nil {
		out, in = (*Graph)(d.Out), (*Graph)(d.In)
	}
	hash := func(u int32) uint32 { return out.hashAround(u) + 3*in.hashAround(u) + kind(u)<<28 }
	return findSurplus(g.Nodes(), keep, hash, func(u, v int32) bool {
		return kind(u) == kind(v) && g.twins(u, v) && out.twins(u, v) && in.twins(u, v)
	})
}

// findSurplus marks each node that is the same as at least keep lower-numbered ones.
func findSurplus(nodes, keep int, hash func(u int32) uint32, same func(u, v int32) bool) []bool {
	surplus, hashes := make([]bool, nodes), make([]uint32, nodes)
	// Counting by hash first leaves very few nodes to compare.
	shift := 32 - min(bits.Len(uint(4*nodes/(keep+1))), 24)
	bucketSize := make([]int32, 1<<(32-shift))
	for u := range int32(len(hashes)) {
		hashes[u] = hash(u)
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
		} else if same(c.first, u) {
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
