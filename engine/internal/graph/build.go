package graph

import (
	"iter"

	"clx/engine/internal/huge"
)

// Batch is how many links go through each step of building together. Finding all their places
// before storing any lets the cache misses overlap, which halves the time on a large network.
const Batch = 256

// FromEdges builds a graph from distinct edges sorted by Key.
func FromEdges(nodes int, edges iter.Seq[Edge], side []bool) *Graph {
	g := &Graph{Start: huge.Make[int32](nodes + 1), Side: side}
	weighted := false
	for e := range edges {
		g.Start[e.U+1]++
		g.Start[e.V+1]++
		weighted = weighted || e.Weight != 1
	}
	for u := range nodes {
		g.Start[u+1] += g.Start[u]
	}
	g.Adj = huge.Make[int32](int(g.Start[nodes]))
	if weighted {
		g.Weight = huge.Make[float64](len(g.Adj))
	}
	next := huge.Clone(g.Start)
	batch := make([]Edge, 0, Batch)
	for e := range edges {
		batch = append(batch, e)
		if len(batch) == Batch {
			g.place(batch, next)
			batch = batch[:0]
		}
	}
	g.place(batch, next)
	return g
}

func (g *Graph) place(batch []Edge, next []int32) {
	var at [Batch][2]int32
	for i, e := range batch {
		at[i] = [2]int32{next[e.U], next[e.V]}
		next[e.U]++
		next[e.V]++
	}
	for i, e := range batch {
		g.Adj[at[i][0]], g.Adj[at[i][1]] = e.V, e.U
		if g.Weight != nil {
			g.Weight[at[i][0]], g.Weight[at[i][1]] = e.Weight, e.Weight
		}
	}
}
