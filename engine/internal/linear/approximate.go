package linear

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// approximation is a sparse L·D·Lᵀ near a Laplacian, for use as a preconditioner.
type approximation struct {
	node, place  []int32
	columns      kernel.Sparse
	inversePivot []float64 // 0 for the last node of each component
}

type halfLink struct {
	to     int32
	weight float32 // a preconditioner needs no more
}

// roomLike is an empty matrix with room for as many rows and entries as a graph's adjacency matrix.
func roomLike(g *graph.Graph) kernel.Sparse {
	entries := len(g.Adj)
	return kernel.Sparse{
		Start: make([]int32, 1, g.Nodes()+1), Index: make([]int32, 0, entries), Value: make([]float64, 0, entries),
	}
}

// approximate eliminates nodes by least degree, but replaces each clique with a random tree that has
// the same expectation (approximate Cholesky, after Kyng and Sachdeva). Trees and chains go exactly.
// The randomness changes only how fast a solve converges, so its seed is fixed.
func approximate(ctx context.Context, g *graph.Graph) (*approximation, error) {
	n := g.Nodes()
	a := &approximation{place: unset(n), inversePivot: make([]float64, n)}
	a.columns = roomLike(g)
	unit := 1.0
	if g.Weight != nil {
		unit = slices.Max(g.Weight)
	}
	queue, links, pool := newDegreeQueue(n), make([][]halfLink, n), make([]halfLink, len(g.Adj))
	degree, slot := make([]int32, n), unset(n)
	for u := range int32(n) {
		links[u] = pool[g.Start[u]:g.Start[u]:g.Start[u+1]]
		for v, w := range g.Around(u) {
			links[u] = append(links[u], halfLink{v, float32(w / unit)})
		}
		degree[u] = int32(g.Degree(u))
		queue.set(u, g.Degree(u))
	}
	gone := func(l halfLink) bool { return a.place[l.to] >= 0 }
	connect := func(u, v int32, weight float32) {
		if len(links[u]) == cap(links[u]) && int(degree[u]) < len(links[u])*3/4 {
			links[u] = slices.DeleteFunc(links[u], gone)
		}
		links[u] = append(links[u], halfLink{v, weight})
		degree[u]++
	}
	random := rand.New(rand.NewPCG(1, 1))
	var star []halfLink
	var upTo []float64
	for place := range n {
		if place%1024 == 0 {
			if err := task.Step(ctx, "building a preconditioner", place, n); err != nil {
				return nil, err
			}
		}
		u := queue.pop()
		a.place[u], a.node, star = int32(place), append(a.node, u), star[:0]
		for _, l := range links[u] {
			if gone(l) {
				continue
			}
			degree[l.to]--
			if slot[l.to] < 0 {
				slot[l.to], star = int32(len(star)), append(star, l)
			} else {
				star[slot[l.to]].weight += l.weight
			}
		}
		links[u] = nil
		slices.SortFunc(star, func(x, y halfLink) int { return cmp.Compare(x.weight, y.weight) })
		total := 0.0
		upTo = upTo[:0]
		for _, l := range star {
			total += float64(l.weight)
			upTo, slot[l.to] = append(upTo, total), -1
		}
		for i, l := range star {
			a.inversePivot[place] = 1 / (total * unit)
			a.columns.Index = append(a.columns.Index, l.to)
			a.columns.Value = append(a.columns.Value, float64(l.weight)/total)
			if heavier := total - upTo[i]; i+1 < len(star) {
				// Each neighbour links to one heavier neighbour, drawn in proportion to its weight.
				drawn := i + 1 + sort.SearchFloat64s(upTo[i+1:], upTo[i]+random.Float64()*heavier)
				other := star[min(len(star)-1, drawn)].to
				weight := float32(float64(l.weight) * heavier / total)
				connect(l.to, other, weight)
				connect(other, l.to, weight)
			}
			queue.set(l.to, int(degree[l.to]))
		}
		a.columns.Start = append(a.columns.Start, int32(len(a.columns.Index)))
	}
	for i, v := range a.columns.Index {
		a.columns.Index[i] = a.place[v]
	}
	return a, nil
}
