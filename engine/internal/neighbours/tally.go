package neighbours

import (
	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
)

// tally sums one node's two-step paths by where they end. It keeps no list of the ends, and finds them by
// walking the paths again. That is faster: whether to append to a list depends on a sum that is still being
// fetched from memory, which stops the processor from fetching the next ones meanwhile.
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
		t[v] = 0
		if sum >= least && sum != 0 {
			offer(v, sum)
		}
	}
}
