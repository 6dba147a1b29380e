package neighbours

import (
	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
)

// tally sums one node's two-step paths by where they end. It keeps no list of the ends: a store whose
// address waits on a missed load holds up the loads behind it, so walking the paths again is faster.
type tally []float64

func newTally(nodes int) tally { return huge.Make[float64](nodes) }

// dropNeighbours forgets the paths that end at u's neighbours.
func (t tally) dropNeighbours(g *graph.Graph, u int32) {
	for _, v := range g.Neighbours(u) {
		t[v] = 0
	}
}

// drain offers the sums at these ends that reach least, and clears them.
func (t tally) drain(ends []int32, least float64, offer func(v int32, sum float64)) {
	for _, v := range ends {
		sum := t[v]
		if t[v] = 0; sum >= least && sum != 0 {
			offer(v, sum)
		}
	}
}
