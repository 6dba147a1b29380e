package engine

import (
	"context"
	"reflect"

	"clx/engine/internal/alias"
	"clx/engine/internal/graph"
)

// Alias is two nodes that may be one entity under two names.
type Alias struct {
	Keep, Other int     // Keep has more links, or else the fuller name
	Score       float64 // from 0 to 1; it orders the aliases, but is no measured chance
	Reason      string  // how the names differ, and what the links add
}

// Aliases proposes nodes that may be the same, best first, from their names and neighbours. It leaves out the pairs
// that are known to be distinct. In a large network it compares only the names that have the most in common.
func (a *Analysis) Aliases(ctx context.Context, distinct []Pair) ([]Alias, error) {
	n := a.network
	known, err := n.orderedPairs(distinct)
	if err != nil {
		return nil, err
	}
	found, err := alias.Find(ctx, alias.Input{
		Limits: a.input.Limits, Names: n.nodes, Graph: n.graph,
		Distinct: graph.PairSet(unordered(known)), InOneRecord: n.listedTogether,
	})
	aliases := make([]Alias, len(found))
	for i, p := range found {
		aliases[i] = Alias{int(p.Keep), int(p.Other), p.Score, p.Reason}
	}
	return aliases, err
}

// listedTogether reports, for each pair, whether one row links both to a third node, as a paper's row does its
// authors. The records of such a row stand side by side.
func (n *Network) listedTogether(pairs []graph.Pair) []bool {
	listed := make([]bool, len(pairs))
	if len(pairs) == 0 || n.rows.origin == nil {
		return listed
	}
	partners := map[int32][]int{} // by node, its pairs
	for i, p := range pairs {
		partners[p.U], partners[p.V] = append(partners[p.U], i), append(partners[p.V], i)
	}
	type end struct{ node, neighbour int32 }
	lastRow := map[end]int{}
	meet := func(node, neighbour int32, row int) {
		const mostInRow = 200
		for _, i := range partners[node] {
			earlier, met := lastRow[end{pairs[i].U + pairs[i].V - node, neighbour}]
			if met && !listed[i] && row-earlier < mostInRow {
				origin := n.rows.origin(earlier)
				// Without fields, a line is no record but a list of neighbours, or a whole file.
				listed[i] = origin.Fields != nil && reflect.DeepEqual(origin, n.rows.origin(row))
			}
		}
		if partners[node] != nil {
			lastRow[end{node, neighbour}] = row
		}
	}
	for r := range n.rows.recordsWhere(nil) {
		meet(int32(r.From), int32(r.To), r.Row)
		meet(int32(r.To), int32(r.From), r.Row)
	}
	return listed
}
