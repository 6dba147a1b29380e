package engine

import (
	"fmt"
	"slices"
	"strings"
)

// NoKind is the [Record.Kind] of a record that has none.
const NoKind = -1

// Kinds say what sort of link each arc of a [Spec] is, such as a call or a meeting.
type Kinds struct {
	Name   string   // of the column or attribute that they came from, if any
	Names  []string // distinct, in any order
	Values []int32  // by arc, a position in Names or else NoKind; nil without kinds
}

// Kind is one sort of link, with the number of pairs that it joins.
type Kind struct {
	Name          string
	Links         int // unordered pairs
	DirectedLinks int // ordered pairs, as [Options.Directed] sees them
}

// kindTable numbers the kinds that have links in the natural order of their names.
type kindTable struct {
	names  []string
	byRow  []int32 // positions in the spec's names
	number []int32 // the kind at each such position
}

func newKindTable(spec *Spec) (kindTable, error) {
	given := spec.Kinds
	var table kindTable
	if given.Values == nil {
		return table, nil
	}
	used := make([]bool, len(given.Names))
	for row, kind := range given.Values {
		if kind < NoKind || int(kind) >= len(used) {
			return table, fmt.Errorf("a link is of kind %d, but there are %d kinds", kind, len(used))
		}
		if kind != NoKind && spec.Arcs[row].isLink() {
			used[kind] = true
		}
	}
	table.number = make([]int32, len(used))
	for _, position := range naturalOrder(given.Names) {
		if !used[position] {
			continue
		}
		name := given.Names[position]
		if len(table.names) > 0 && name == table.names[len(table.names)-1] {
			return table, fmt.Errorf("two kinds are both named %q", name)
		}
		table.number[position], table.names = int32(len(table.names)), append(table.names, name)
	}
	if table.names != nil {
		table.byRow = given.Values
	}
	return table, nil
}

func (t *kindTable) ofRow(row int) int {
	if t.byRow == nil || t.byRow[row] == NoKind {
		return NoKind
	}
	return int(t.number[t.byRow[row]])
}

// NumKinds counts the kinds of link, which are numbered from 0 in the natural order of their names.
// Edits leave those numbers as they are.
func (n *Network) NumKinds() int { return len(n.rows.kinds.names) }

// KindName is a kind's name, and empty for [NoKind].
func (n *Network) KindName(kind int) string {
	if kind == NoKind {
		return ""
	}
	return n.rows.kinds.names[kind]
}

// Kind finds a kind by its name, exactly or else in any case, or returns an [*UnknownNameError].
func (n *Network) Kind(name string) (int, error) {
	names := n.rows.kinds.names
	kind, found := slices.BinarySearchFunc(names, name, compareNatural)
	if !found {
		kind = slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, name) })
	}
	if kind < 0 {
		return NoKind, NewUnknownNameError("kind", name, names)
	}
	return kind, nil
}

// Kinds lists the kinds by number. It counts their links afresh, in a few passes over the records.
func (n *Network) Kinds() []Kind {
	if n.NumKinds() == 0 {
		return nil
	}
	kinds := make([]Kind, n.NumKinds())
	for kind := range kinds {
		kinds[kind].Name = n.KindName(kind)
	}
	arcs, kindOf := n.rows.arcs, n.rows.kinds.ofRow
	isEdited := len(n.cut)+len(n.cutKinds)+len(n.addedKinds) > 0
	if isEdited {
		var ofArcs []int
		arcs, kindOf = nil, func(arc int) int { return ofArcs[arc] }
		for r := range n.Records() {
			arcs, ofArcs = append(arcs, Arc{int32(r.From), int32(r.To), 1}), append(ofArcs, r.Kind)
			if r.BothWays {
				arcs, ofArcs = append(arcs, Arc{int32(r.To), int32(r.From), 1}), append(ofArcs, r.Kind)
			}
		}
	}
	countPairs(kinds, n.NumNodes(), arcs, kindOf)
	for i := 0; i < len(kinds) && n.undirected && !isEdited; i++ {
		kinds[i].DirectedLinks = 2 * kinds[i].Links
	}
	return kinds
}

// countPairs adds to each kind the distinct pairs that its arcs join. It groups the arcs by their lower end, so that
// only short lists need sorting, and takes the nodes in several bands, so that only a share is held at once.
func countPairs(kinds []Kind, nodes int, arcs []Arc, kindOf func(arc int) int) {
	const bands = 6
	end := make([]int32, nodes+1) // of each node's arcs, and until they are placed, their start
	for _, a := range arcs {
		end[min(a.From, a.To)+1]++
	}
	for node := range nodes {
		end[node+1] += end[node]
	}
	var keys []uint64 // the upper end, the kind plus 1, and a bit that says that the arc points down
	for first, last := 0, 0; first < nodes; first = last {
		base := end[first]
		for last++; last < nodes && int(end[last+1]-base) <= len(arcs)/bands; {
			last++
		}
		keys = slices.Grow(keys[:0], int(end[last]-base))[:end[last]-base]
		for i, a := range arcs {
			if lower := min(a.From, a.To); uint(int(lower)-first) < uint(last-first) {
				key := uint64(0)
				if a.isLink() {
					key = uint64(max(a.From, a.To))<<32 | uint64(kindOf(i)+1)<<1 | uint64(uint32(a.To-a.From)>>31)
				}
				keys[end[lower]-base] = key
				end[lower]++
			}
		}
		start := base
		for _, stop := range end[first:last] {
			countDistinct(kinds, keys[start-base:stop-base])
			start = stop
		}
	}
}

func countDistinct(kinds []Kind, keys []uint64) {
	slices.Sort(keys)
	previous := uint64(0)
	for _, key := range keys {
		if kind := int(uint32(key)>>1) - 1; kind != NoKind && key != previous {
			kinds[kind].DirectedLinks++
			if key>>1 != previous>>1 {
				kinds[kind].Links++
			}
		}
		previous = key
	}
}
