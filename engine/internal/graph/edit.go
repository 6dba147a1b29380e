package graph

import (
	"iter"
	"slices"

	"clx/engine/internal/huge"
)

// Edited is the graph less the cut links, plus the added ones at weight 1.
// Adding a link that stays in the graph changes nothing.
func (g *Graph) Edited(add, cut []Pair) *Graph {
	if len(add) == 0 {
		return g.without(cut)
	}
	return FromEdges(g.Nodes(), slices.Values(editedEdges(g.Edges(), g.Links(), add, cut)), g.Side)
}

// without copies the lists, less some links. Learners do this for every round, so it avoids building anew.
func (g *Graph) without(cut []Pair) *Graph {
	isCut := make([]bool, len(g.Adj))
	for _, p := range cut {
		for _, arc := range [2]Pair{p, p.Reverse()} {
			if i, found := slices.BinarySearch(g.Neighbours(arc.U), arc.V); found {
				isCut[int(g.Start[arc.U])+i] = true
			}
		}
	}
	rest := &Graph{Start: huge.Make[int32](len(g.Start)), Adj: huge.Make[int32](len(g.Adj))[:0], Side: g.Side}
	for u := range g.Nodes() {
		for i := g.Start[u]; i < g.Start[u+1]; i++ {
			if isCut[i] {
				continue
			}
			rest.Adj = append(rest.Adj, g.Adj[i])
			if g.Weight != nil {
				rest.Weight = append(rest.Weight, g.Weight[i])
			}
		}
		rest.Start[u+1] = int32(len(rest.Adj))
	}
	if !slices.ContainsFunc(rest.Weight, func(w float64) bool { return w != 1 }) {
		rest.Weight = nil
	}
	return rest
}

// editedEdges edits a given number of edges, and keeps them sorted by Key.
func editedEdges(before iter.Seq[Edge], count int, add, cut []Pair) []Edge {
	isCut := PairSet(cut)
	edges := make([]Edge, 0, count+len(add))
	for e := range before {
		if !isCut[e.Pair] {
			edges = append(edges, e)
		}
	}
	if len(add) > 0 {
		for _, p := range add {
			edges = append(edges, Edge{p, 1})
		}
		slices.SortStableFunc(edges, func(a, b Edge) int { return ComparePairs(a.Pair, b.Pair) })
		edges = slices.CompactFunc(edges, samePair)
	}
	return edges
}

func samePair(a, b Edge) bool { return a.Pair == b.Pair }

// PairSet marks the pairs of a list.
func PairSet(list []Pair) map[Pair]bool {
	set := make(map[Pair]bool, len(list))
	for _, p := range list {
		set[p] = true
	}
	return set
}
