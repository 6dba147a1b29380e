package engine

import (
	"iter"
	"math"
	"slices"

	"clx/engine/internal/graph"
)

// Record is one row of a network's input: a link as it was written, before repeats and the two
// directions were merged. Loops and rows of weight 0 are not records.
type Record struct {
	From, To int
	Weight   float64
	Time     float64 // NaN without one; see [Network.FormatTime]
	Row      int     // for [Network.LinkAttributes]; -1 if the record has none, as an added link does
	BothWays bool    // the source says that this link has no direction
	Kind     int     // see [Network.KindName]; NoKind without one
}

// rows holds a network's input, in the order of its spec.
type rows struct {
	arcs       []Arc   // between positions in the spec
	number     []int32 // the node at each such position
	times      Times
	kinds      kindTable
	attributes []Attribute
	origin     func(row int) Origin // may be nil
}

// areBare reports whether the rows have no times, kinds or attributes, so that an arc table says all that they do.
func (r *rows) areBare() bool {
	return r.times.Values == nil && r.kinds.names == nil && len(r.attributes) == 0
}

// Records yields the links as they were written, in no set order.
func (n *Network) Records() iter.Seq[Record] {
	if n.rows.areBare() {
		return n.edited(n.arcs.records)
	}
	return n.edited(n.rows.recordsWhere(nil))
}

// edited leaves out the records of cut links, and ends with those of the added ones.
func (n *Network) edited(source iter.Seq[Record]) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		cut := graph.PairSet(n.cut)
		for r := range source {
			r.BothWays = n.undirected
			if (len(cut)+len(n.cutKinds) == 0 || r.survives(cut, n.cutKinds)) && !yield(r) {
				return
			}
		}
		for _, p := range n.added {
			if !yield(Record{From: int(p.U), To: int(p.V), Weight: 1, Time: math.NaN(), Row: -1, Kind: NoKind}) {
				return
			}
		}
		for _, t := range n.addedKinds {
			if !yield(Record{From: int(t.U), To: int(t.V), Weight: 1, Time: math.NaN(), Row: -1, Kind: int(t.Kind)}) {
				return
			}
		}
	}
}

// survives reports whether a record stands after some cuts. One that ran both ways may be left with one.
func (r *Record) survives(cut map[graph.Pair]bool, cutKinds map[graph.Triple]bool) bool {
	stands := func(p graph.Pair) bool { return !cut[p] && !cutKinds[graph.Triple{Pair: p, Kind: int32(r.Kind)}] }
	link := r.triple().Pair
	forward, backward := stands(link), r.BothWays && stands(link.Reverse())
	if !forward {
		r.From, r.To = r.To, r.From
	}
	r.BothWays = forward && backward
	return forward || backward
}

// recordsWhere yields the records whose ends pass a test, or all if that is nil.
func (r *rows) recordsWhere(wanted func(from, to int32) bool) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		for row, a := range r.arcs {
			from, to := r.number[a.From], r.number[a.To]
			if !a.isLink() || (wanted != nil && !wanted(from, to)) {
				continue
			}
			record := Record{int(from), int(to), a.Weight, math.NaN(), row, false, r.kinds.ofRow(row)}
			if r.times.Values != nil {
				record.Time = r.times.Values[row]
			}
			if !yield(record) {
				return
			}
		}
	}
}

func (t *arcTable) records(yield func(Record) bool) {
	for u, first := range t.start[:len(t.start)-1] {
		for i := first; i < t.start[u+1]; i++ {
			record := Record{From: u, To: int(t.keys[i] / 2), Weight: 1, Time: math.NaN(), Row: -1, Kind: NoKind}
			if t.keys[i]%2 == 1 {
				record.From, record.To = record.To, record.From
			}
			if t.weights != nil {
				record.Weight = t.weights[i]
			}
			if !yield(record) {
				return
			}
		}
	}
}

// LinkAttributes lists what is known about the records, in the file's order.
func (n *Network) LinkAttributes() []Attribute { return slices.Clone(n.rows.attributes) }

// CheckWeights says why the file's weights cannot be used, if that is so. The network then has none.
func (n *Network) CheckWeights() error { return n.weightFault }
