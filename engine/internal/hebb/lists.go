package hebb

import (
	"slices"
	"sync/atomic"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// twoSteps gives the common neighbours of one node, the centre, and any other.
type twoSteps struct {
	g      *graph.Graph
	centre int32
	beside []uint8 // by node: 1 for the centre's neighbours

	// Where many are wanted, they are all listed at once: those of y are the count[y] before end[y].
	listed     bool
	reached    []int32 // the y that have any
	count, end []int32
	middles    []int32

	lookedUp []int32 // otherwise: the lists that between has given for the present pair
}

func newTwoSteps(g *graph.Graph) twoSteps {
	n := g.Nodes()
	return twoSteps{g: g, beside: make([]uint8, n), count: make([]int32, n), end: make([]int32, n)}
}

// moveTo changes the centre, given how many calls of between will follow.
func (t *twoSteps) moveTo(centre int32, lookups int) {
	g := t.g
	for _, x := range g.Neighbours(t.centre) {
		t.beside[x] = 0
	}
	for _, y := range t.reached {
		t.count[y], t.end[y] = 0, 0
	}
	paths := 0
	for _, x := range g.Neighbours(centre) {
		t.beside[x] = 1
		paths += g.Degree(x)
	}
	const pathsPerLookup = 16 // that can be listed in the time of one intersection
	t.centre, t.reached, t.listed = centre, t.reached[:0], lookups >= paths/pathsPerLookup
	if t.listed {
		t.listAll(paths)
	}
}

func (t *twoSteps) listAll(paths int) {
	g := t.g
	for _, x := range g.Neighbours(t.centre) {
		for _, y := range g.Neighbours(x) {
			if t.count[y] == 0 {
				t.reached = append(t.reached, y)
			}
			t.count[y]++
		}
	}
	at := int32(0)
	for _, y := range t.reached {
		t.end[y] = at
		at += t.count[y]
	}
	if len(t.middles) < paths {
		t.middles = make([]int32, min(2*paths, len(g.Adj)))
	}
	for _, x := range g.Neighbours(t.centre) {
		for _, y := range g.Neighbours(x) {
			t.middles[t.end[y]] = x
			t.end[y]++
		}
	}
}

// between lists the common neighbours of the centre and y, in ascending order.
func (t *twoSteps) between(y int32) []int32 {
	if t.listed {
		return t.middles[t.end[y]-t.count[y] : t.end[y]]
	}
	from := len(t.lookedUp)
	t.lookedUp = appendCommon(t.lookedUp, t.g, t.centre, t.beside, y)
	return t.lookedUp[from:]
}

// appendCommon appends the common neighbours of u and v, given marks of 1 on u's neighbours.
func appendCommon(list []int32, g *graph.Graph, u int32, besideU []uint8, v int32) []int32 {
	const marksPerSearch = 32 // that can be read in the time of one binary search
	if g.Degree(v) > marksPerSearch*g.Degree(u) {
		for common := range g.CommonNeighbours(graph.NewPair(u, v)) {
			list = append(list, common.Node)
		}
		return list
	}
	// Each neighbour is written, and kept only if marked, since a branch here could not be predicted.
	size := len(list)
	list = slices.Grow(list, g.Degree(v))
	list = list[:cap(list)]
	for _, z := range g.Neighbours(v) {
		list[size] = z
		size += int(besideU[z])
	}
	return list[:size]
}

// triangles lists the triangles at a node when first asked, and keeps them while there is room.
// It is safe for concurrent use.
type triangles struct {
	in    *scoring.Input
	known []atomic.Pointer[[][]int32]
	room  atomic.Int64 // bytes
}

func newTriangles(in *scoring.Input) *triangles {
	t := &triangles{in: in, known: make([]atomic.Pointer[[][]int32], in.Graph.Nodes())}
	t.room.Store(min(in.Memory/8, 256<<20))
	return t
}

// of lists, for each of u's neighbours in turn, the nodes that are linked to both. Beside marks those neighbours.
func (t *triangles) of(u int32, beside []uint8) [][]int32 {
	if known := t.known[u].Load(); known != nil {
		return *known
	}
	g := t.in.Graph
	thirds, ends := []int32(nil), make([]int, g.Degree(u))
	for i, x := range g.Neighbours(u) {
		thirds = appendCommon(thirds, g, u, beside, x)
		ends[i] = len(thirds)
	}
	thirds = slices.Clone(thirds) // without the spare room
	lists, from := make([][]int32, len(ends)), 0
	for i, to := range ends {
		lists[i], from = thirds[from:to], to
	}
	bytes := int64(4*cap(thirds) + 24*len(lists))
	if t.room.Add(-bytes) >= 0 {
		t.known[u].Store(&lists)
		t.in.Held.Add(bytes)
	}
	return lists
}
