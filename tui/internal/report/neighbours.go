package report

import (
	"cmp"
	"maps"
	"slices"

	"clx/engine"
)

// A Profile is what the records say of one node.
type Profile struct {
	OtherNames []string
	Records    []engine.Record // in the input's order
	Summary    string          // of them all
	Kinds      []NeighbourGroup
}

// A NeighbourGroup is those that links of one kind join a node to, the one with the most records first.
type NeighbourGroup struct {
	Kind       string // empty for the links that have none
	Neighbours []Neighbour
}

// A Neighbour is the other end of some records.
type Neighbour struct {
	Node    int
	Arrow   string // which way they run, seen from the profile's node; empty unless direction counts
	Summary string
	records int
}

// ProfileOf passes once over the records. The kind with the most neighbours comes first.
func ProfileOf(net *engine.Network, node int, directed bool) Profile {
	p := Profile{OtherNames: net.OtherNames(node), Records: net.RecordsOfNode(node)}
	p.Summary = Summarise(net, p.Records)
	byKind := map[int]map[int][]engine.Record{}
	for _, r := range p.Records {
		kind, other := r.Kind, r.From+r.To-node
		if byKind[kind] == nil {
			byKind[kind] = map[int][]engine.Record{}
		}
		r.Kind = engine.NoKind // the group says it once for all
		byKind[kind][other] = append(byKind[kind][other], r)
	}
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		group := NeighbourGroup{Kind: net.KindName(kind)}
		for other, records := range byKind[kind] {
			neighbour := Neighbour{Node: other, Summary: Summarise(net, records), records: len(records)}
			if directed {
				neighbour.Arrow = arrowOf(records, node)
			}
			group.Neighbours = append(group.Neighbours, neighbour)
		}
		slices.SortFunc(group.Neighbours, func(a, b Neighbour) int { return cmp.Or(b.records-a.records, a.Node-b.Node) })
		p.Kinds = append(p.Kinds, group)
	}
	slices.SortStableFunc(p.Kinds, func(a, b NeighbourGroup) int { return len(b.Neighbours) - len(a.Neighbours) })
	return p
}

func arrowOf(records []engine.Record, node int) string {
	leaves := slices.ContainsFunc(records, func(r engine.Record) bool { return r.From == node || r.BothWays })
	enters := slices.ContainsFunc(records, func(r engine.Record) bool { return r.To == node || r.BothWays })
	switch {
	case leaves && enters:
		return "←→"
	case leaves:
		return "→"
	}
	return "←"
}
