package walks

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
)

// walker follows the walks of one node at a time, as far as they carry a given value (local push).
// Its cost does not depend on the size of the network. Each thread has its own.
type walker struct {
	*series
	graph *graph.Graph

	cells   []cell  // by node
	reached []int32 // the nodes whose sum is not zero
	holding []int32 // the nodes that may hold a value
	// neglected bounds what was not followed: the sums fall short of the column by at most
	// neglected·(W + W² + …)·1, since no entry of W is negative.
	neglected float64
	work      int // the links taken

	arrivals []int32
	frontier []walkEnd
}

// cell keeps all that a step needs to know of a node within one cache line.
type cell struct {
	sum      float64 // over the walks followed
	arriving float64 // in the step being taken
	held     float64 // arrived, but not followed further
	gain     float64
}

const cellBytes = 32

type walkEnd struct {
	node  int32
	value float64
}

// effort says how far to follow walks.
type effort struct {
	threshold float64 // a smaller value is not followed
	steps     int     // after this many, all values are held; 0 for no such limit
	budget    int     // of links taken
}

func newWalker(g *graph.Graph, s *series) *walker {
	w := &walker{series: s, graph: g, cells: huge.Make[cell](g.Nodes())}
	for u := range w.cells {
		w.cells[u].gain = s.gain[u]
	}
	return w
}

// follow sums the walks from u, and returns the links taken. It is unfinished if they exceed the budget,
// or if the context is cancelled.
func (w *walker) follow(ctx context.Context, u int32, e effort) (work int) {
	w.reset()
	w.frontier = append(w.frontier, walkEnd{u, w.start[u]})
	for length := 1; len(w.frontier) > 0; length++ {
		for _, end := range w.frontier {
			w.work += w.graph.Degree(end.node)
		}
		if w.work > e.budget || (length%16 == 0 && ctx.Err() != nil) {
			return w.work
		}
		w.spread()
		w.collect(length, e)
	}
	if w.endless() {
		for _, v := range w.holding {
			if held := w.cells[v].held; held > w.neglected { // several times faster than max
				w.neglected = held
			}
		}
	}
	return w.work
}

func (w *walker) reset() {
	for _, v := range w.reached {
		w.cells[v].sum = 0
	}
	for _, v := range w.holding {
		w.cells[v].held = 0
	}
	w.reached, w.holding, w.frontier = w.reached[:0], w.holding[:0], w.frontier[:0]
	w.neglected, w.work = 0, 0
}

// spread moves the frontier along every link.
func (w *walker) spread() {
	g, cells, arrivals, count := w.graph, w.cells, w.arrivals, 0
	for _, end := range w.frontier {
		neighbours, first := g.Neighbours(end.node), g.Start[end.node]
		arrivals = slices.Grow(arrivals[:count], len(neighbours))[:count+len(neighbours)]
		for i, v := range neighbours {
			// Storing v always, and counting it only if new, avoids a branch that the processor cannot predict.
			before := cells[v].arriving
			arrivals[count] = v
			if math.Float64bits(before) == 0 {
				count++
			}
			if g.Weight == nil {
				cells[v].arriving = before + end.value
			} else {
				cells[v].arriving = before + end.value*g.Weight[int(first)+i]
			}
		}
	}
	w.arrivals, w.frontier = arrivals[:count], w.frontier[:0]
}

// collect adds the arrivals to the sums, and makes the next frontier of those large enough.
func (w *walker) collect(length int, e effort) {
	largestDropped, most := 0.0, len(w.arrivals)
	w.reached, w.holding = slices.Grow(w.reached, most), slices.Grow(w.holding, most) // at once, after a hub
	w.frontier = slices.Grow(w.frontier, most)
	for _, v := range w.arrivals {
		c := &w.cells[v]
		value := c.arriving * c.gain
		c.arriving = 0
		if value == 0 {
			continue
		}
		if length >= w.shortest {
			if c.sum == 0 {
				w.reached = append(w.reached, v)
			}
			c.sum += value
		}
		switch {
		case length == w.longest:
		case length != e.steps && value+c.held >= e.threshold:
			w.frontier, c.held = append(w.frontier, walkEnd{v, value + c.held}), 0
		case length == e.steps || w.endless():
			// In an endless series a walk's future does not depend on its length, so it can wait for others.
			if c.held == 0 {
				w.holding = append(w.holding, v)
			}
			c.held += value
		case value > largestDropped:
			largestDropped = value
		}
	}
	w.neglected += largestDropped
}

// afterLastStep is the sum at v once the held values have taken one more step. For a few nodes, that is far
// cheaper than taking the step everywhere.
func (w *walker) afterLastStep(v int32) float64 {
	arriving := 0.0
	for z, weight := range w.graph.Around(v) {
		arriving += weight * w.cells[z].held
	}
	return w.cells[v].sum + arriving*w.cells[v].gain
}
