package graph

import (
	"iter"
	"slices"
)

// Edited is the graph less the cut links, plus the added ones at weight 1.
// Adding a link that stays in the graph changes nothing.
func (g *Graph) Edited(add, cut []Pair) *Graph {
	return FromEdges(g.Nodes(), slices.Values(editedEdges(g.Edges(), g.Links(), add, cut)), g.Side)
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
