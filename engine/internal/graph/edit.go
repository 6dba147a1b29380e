package graph

import "slices"

// Edited is the graph less the cut links, plus the added ones at weight 1.
// Adding a link that stays in the graph changes nothing.
func (g *Graph) Edited(add, cut []Pair) *Graph {
	isCut := make(map[Pair]bool, len(cut))
	for _, p := range cut {
		isCut[p] = true
	}
	edges := make([]Edge, 0, g.Links()+len(add))
	for e := range g.Edges() {
		if !isCut[e.Pair] {
			edges = append(edges, e)
		}
	}
	if len(add) > 0 {
		for _, p := range add {
			edges = append(edges, Edge{p, 1})
		}
		slices.SortStableFunc(edges, func(a, b Edge) int { return ComparePairs(a.Pair, b.Pair) })
		edges = slices.CompactFunc(edges, func(a, b Edge) bool { return a.Pair == b.Pair })
	}
	return FromEdges(g.Nodes(), slices.Values(edges), g.Side)
}
