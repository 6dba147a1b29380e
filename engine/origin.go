package engine

import (
	"maps"
	"slices"
)

// Origin is where a record was read, and what else its row says.
type Origin struct {
	File string // empty for a network that was not read from one
	Line int    // or a sheet's or a table's row, from 1; 0 if there is none
	// Fields are the row's filled cells besides its two ends, in the file's order and as it spells them.
	// The kind, the time and the weight are among them.
	Fields []Field
}

// Field is one named cell of a record.
type Field struct{ Name, Value string }

// Columns name the columns or attributes that a network's records were read from. Each is empty if there was none.
type Columns struct{ Source, Target, Weight, Time, Relation string }

// Columns says which columns the records were read from; of several files, those of the first that has one.
func (n *Network) Columns() Columns { return n.columns }

// RecordsOfLinks lists the records behind each of some pairs, in either direction and in the input's order.
// Each call passes once over all records, so ask for many pairs at a time.
func (n *Network) RecordsOfLinks(pairs []Pair) [][]Record {
	isEnd, found := make([]bool, n.NumNodes()), make(map[Pair][]Record, len(pairs))
	for _, p := range pairs {
		isEnd[p.A], isEnd[p.B], found[NewPair(p.A, p.B)] = true, true, nil
	}
	for r := range n.edited(n.rows.recordsWhere(func(from, to int32) bool { return isEnd[from] && isEnd[to] })) {
		if earlier, wanted := found[NewPair(r.From, r.To)]; wanted {
			found[NewPair(r.From, r.To)] = append(earlier, r)
		}
	}
	records := make([][]Record, len(pairs))
	for i, p := range pairs {
		records[i] = found[NewPair(p.A, p.B)]
	}
	return records
}

// RecordsOfNode lists the records that have a node at either end, in the input's order.
func (n *Network) RecordsOfNode(node int) (records []Record) {
	touches := func(from, to int32) bool { return int(from) == node || int(to) == node }
	for r := range n.edited(n.rows.recordsWhere(touches)) {
		if touches(int32(r.From), int32(r.To)) { // an added link may be another node's
			records = append(records, r)
		}
	}
	return records
}

// Origin leads a record from [Network.RecordsOfLinks] or [Network.RecordsOfNode] back to its row.
// A link that an edit added has the zero Origin. It may read the disk, so ask only for what is shown.
func (n *Network) Origin(r Record) Origin {
	switch {
	case r.Row < 0:
		return Origin{}
	case n.rows.origin != nil:
		return n.rows.origin(r.Row)
	}
	var origin Origin
	add := func(name, value string) {
		if value != "" {
			origin.Fields = append(origin.Fields, Field{name, value})
		}
	}
	for _, a := range n.rows.attributes {
		add(a.Name, a.Value(r.Row))
	}
	add(n.TimeName(), n.FormatTime(r.Time))
	return origin
}

// otherNames are the names that were merged into nodes.
type otherNames struct {
	nodes map[string]int
	match func(name string) (node int, found bool)
}

func newOtherNames(spec *Spec, number []int32) otherNames {
	others := otherNames{nodes: make(map[string]int, len(spec.OtherNames))}
	for name, position := range spec.OtherNames {
		others.nodes[name] = int(number[position])
	}
	if match := spec.MatchName; match != nil {
		others.match = func(name string) (int, bool) {
			position, found := match(name)
			if !found {
				return 0, false
			}
			return int(number[position]), true
		}
	}
	return others
}

func (o otherNames) find(name string) (node int, found bool) {
	if node, found = o.nodes[name]; found || o.match == nil {
		return node, found
	}
	return o.match(name)
}

// OtherNames lists, in natural order, the spellings and former names that were merged into a node.
func (n *Network) OtherNames(node int) []string {
	names := slices.DeleteFunc(slices.Collect(maps.Keys(n.others.nodes)), func(name string) bool {
		return n.others.nodes[name] != node
	})
	slices.SortFunc(names, compareNatural)
	return names
}
