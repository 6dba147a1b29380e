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

// Kinds lists the kinds by number. It counts their links afresh, by sorting the records.
func (n *Network) Kinds() []Kind {
	if n.NumKinds() == 0 {
		return nil
	}
	arcs := make([][]uint64, n.NumKinds()) // twice the unordered pair, plus 1 if the arc points down
	for r := range n.Records() {
		if r.Kind == NoKind {
			continue
		}
		key := uint64(min(r.From, r.To))<<32 | uint64(max(r.From, r.To))<<1
		if r.BothWays || r.From < r.To {
			arcs[r.Kind] = append(arcs[r.Kind], key)
		}
		if r.BothWays || r.From > r.To {
			arcs[r.Kind] = append(arcs[r.Kind], key|1)
		}
	}
	kinds := make([]Kind, len(arcs))
	for kind, keys := range arcs {
		slices.Sort(keys)
		keys = slices.Compact(keys)
		kinds[kind] = Kind{Name: n.KindName(kind), DirectedLinks: len(keys)}
		kinds[kind].Links = len(slices.CompactFunc(keys, func(a, b uint64) bool { return a/2 == b/2 }))
	}
	return kinds
}
