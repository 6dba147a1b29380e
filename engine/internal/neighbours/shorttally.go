package neighbours

import (
	"math/bits"
	"slices"

	"clx/engine/internal/graph"
)

// shortTally is a hash table for a row with few paths. It stays in the cache, where a tally of every
// node of a large network would send each path to main memory.
type shortTally struct {
	cells []shortCell
	used  []uint32
}

type shortCell struct {
	node int32 // plus 1, so that 0 is free
	sum  float64
}

// suits reports whether a row is short enough, and prepares for it if so. It takes no weights.
func (t *shortTally) suits(g *graph.Graph, middles []middle) bool {
	const mostPaths, cellsPerPath = 2048, 8
	paths := 0
	for _, m := range middles {
		paths += int(m.to - m.from)
	}
	if g.Weight != nil || paths > min(mostPaths, g.Nodes()/cellsPerPath) {
		return false
	}
	size := 1 << bits.Len(uint(cellsPerPath*paths))
	t.cells = slices.Grow(t.cells[:0], size)[:size]
	return true
}

// sum offers each node that the middles bring to at least least, except u and its neighbours.
func (t *shortTally) sum(g *graph.Graph, u int32, middles []middle, least float64, offer func(v int32, sum float64)) {
	const goldenRatio = 0x9E3779B1
	cells, used := t.cells, t.used[:0]
	mask := uint32(len(cells) - 1)
	for _, m := range middles {
		for _, v := range g.Adj[m.from:m.to] {
			slot := uint32(v) * goldenRatio >> 16 & mask
			// Probe on while the cell is neither free nor v's. As a single test, that is nearly always false,
			// so the processor predicts it; "is it free?" alone would be a coin toss.
			for min(uint32(cells[slot].node), uint32(cells[slot].node^(v+1))) != 0 {
				slot = (slot + 1) & mask
			}
			cells[slot], used = shortCell{v + 1, cells[slot].sum + m.highestTerm}, append(used, slot)
		}
	}
	for _, slot := range used {
		v, sum := cells[slot].node-1, cells[slot].sum
		cells[slot] = shortCell{}
		if sum >= least && sum != 0 && v != u && !g.Linked(u, v) {
			offer(v, sum)
		}
	}
	t.used = used
}
