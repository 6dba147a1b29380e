package scan

import (
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// Group is the pairs of a list that one column can score.
type Group struct {
	Source int32
	Items  []int32 // positions in the list
}

// Other is the end of a pair that is not the source.
func (g Group) Other(p graph.Pair) int32 { return p.U + p.V - g.Source }

// GroupBySource gives each pair to its busier end, so that few columns serve the list.
// Pairs across components are left out.
func GroupBySource(in *scoring.Input, list []graph.Pair) []Group {
	component := in.Components().Of
	nodes := in.Graph.Nodes()
	count := make([]int32, nodes)
	for _, p := range list {
		count[p.U]++
		count[p.V]++
	}
	var groups []Group
	groupOf := make([]int32, nodes) // from 1
	for item, p := range list {
		if component[p.U] != component[p.V] {
			continue
		}
		source := p.U
		if count[p.V] > count[p.U] {
			source = p.V
		}
		if groupOf[source] == 0 {
			groups = append(groups, Group{Source: source})
			groupOf[source] = int32(len(groups))
		}
		group := &groups[groupOf[source]-1]
		group.Items = append(group.Items, int32(item))
	}
	return groups
}
