package method

import (
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
)

// tally sums one node's two-step paths by where they end.
type tally struct {
	sum     []float64
	touched []int32
}

func newTally(nodes int) *tally { return &tally{sum: huge.Make[float64](nodes)} }

func (t *tally) add(v int32, value float64) {
	if t.sum[v] == 0 {
		t.touched = append(t.touched, v)
	}
	t.sum[v] += value
}

// addToAll is the hot loop. It lists a node whether or not it is new, and keeps the entry only if
// so, because a branch that waits for memory would stall the reads behind it.
func (t *tally) addToAll(nodes []int32, value float64) {
	count := len(t.touched)
	touched := slices.Grow(t.touched, len(nodes))[:count+len(nodes)]
	for _, v := range nodes {
		before, isNew := t.sum[v], 0
		if before == 0 {
			isNew = 1
		}
		t.sum[v], touched[count] = before+value, v
		count += isNew
	}
	t.touched = touched[:count]
}

// drain offers each sum that reaches least, except at u's neighbours, and empties the tally.
func (t *tally) drain(g *graph.Graph, u int32, least float64, offer func(v int32, sum float64)) {
	for _, v := range g.Neighbours(u) {
		t.sum[v] = 0
	}
	for _, v := range t.touched {
		sum := t.sum[v]
		if t.sum[v] = 0; sum >= least && sum != 0 {
			offer(v, sum)
		}
	}
	t.touched = t.touched[:0]
}
