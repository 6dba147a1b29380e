package engine

import (
	"errors"
	"math"
	"strconv"
	"time"

	"clx/engine/internal/graph"
)

// Times say when each arc of a [Spec] happened.
type Times struct {
	Name     string    // of the column or attribute that they came from
	Values   []float64 // by arc, NaN where there is none; nil without times
	Calendar bool      // the values are Unix seconds, and not years or steps
	// Fault, instead of Values, says why the source's times cannot be used. It matters only to
	// work that needs times.
	Fault error
}

// HasTimes reports whether the network knows when its links happened.
func (n *Network) HasTimes() bool { return n.rows.times.Values != nil }

// TimeName is the column or attribute that the times came from.
func (n *Network) TimeName() string { return n.rows.times.Name }

// CheckTimes says why the network has no times to work with, or is nil if it has.
func (n *Network) CheckTimes() error {
	switch {
	case n.HasTimes():
		return nil
	case n.rows.times.Fault != nil:
		return n.rows.times.Fault
	}
	return errors.New("the network does not say when its links happened")
}

// Span is the time of the first and of the last record. Both are NaN without times.
func (n *Network) Span() (first, last float64) {
	first, last = math.NaN(), math.NaN()
	for row, t := range n.rows.times.Values {
		if !n.rows.arcs[row].isLink() || math.IsNaN(t) {
			continue
		}
		if !(first <= t) {
			first = t
		}
		if !(last >= t) {
			last = t
		}
	}
	return first, last
}

// FormatTime spells a record's time: as an ISO 8601 date, with the time of day in UTC unless that
// is midnight, or as the year or step that the file gave. No time is spelt as nothing.
func (n *Network) FormatTime(t float64) string {
	switch {
	case math.IsNaN(t):
		return ""
	case !n.rows.times.Calendar:
		return strconv.FormatFloat(t, 'f', -1, 64)
	}
	moment := time.UnixMicro(int64(math.Round(t * 1e6))).UTC()
	if moment.Equal(moment.Truncate(24 * time.Hour)) {
		return moment.Format(time.DateOnly)
	}
	return moment.Format("2006-01-02 15:04:05.999999")
}

// before is the network as it was known before a time: the earlier records, and only the nodes
// that they mention. The nodes are numbered afresh, so match them by name, and the kinds likewise.
func (n *Network) before(cut float64) (*Network, error) {
	spec := Spec{Name: n.name, Directed: n.directed, WeightFault: n.weightFault, DirectionFault: n.directionFault}
	spec.Times = Times{Name: n.rows.times.Name, Values: []float64{}, Calendar: n.rows.times.Calendar}
	spec.Kinds = Kinds{Name: n.columns.Relation, Names: n.rows.kinds.names}
	position := make([]int32, n.NumNodes()) // in the spec, plus 1
	var nodes, rows []int32
	enter := func(node int) int32 {
		if position[node] == 0 {
			nodes = append(nodes, int32(node))
			position[node] = int32(len(nodes))
			spec.Nodes, spec.IDs = append(spec.Nodes, n.nodes[node]), append(spec.IDs, n.NodeID(node))
			if n.TwoMode() {
				spec.SecondSide = append(spec.SecondSide, n.OnSecondSide(node))
			}
		}
		return position[node] - 1
	}
	for r := range n.Records() {
		if r.Time < cut {
			spec.Arcs = append(spec.Arcs, Arc{enter(r.From), enter(r.To), r.Weight})
			spec.Times.Values, rows = append(spec.Times.Values, r.Time), append(rows, int32(r.Row))
			if n.NumKinds() > 0 {
				spec.Kinds.Values = append(spec.Kinds.Values, int32(r.Kind))
			}
		}
	}
	spec.NodeAttributes, spec.LinkAttributes = pickAll(n.NodeAttributes(), nodes), pickAll(n.rows.attributes, rows)
	spec.Undirected = n.undirected
	past, err := NewNetwork(spec)
	if err != nil {
		return nil, err
	}
	for _, p := range n.dismissed {
		u, foundU := past.find(n.nodes[p.U])
		v, foundV := past.find(n.nodes[p.V])
		if foundU && foundV {
			past.dismissed = append(past.dismissed, graph.Pair{U: int32(u), V: int32(v)})
		}
	}
	for _, t := range n.dismissedKinds {
		u, foundU := past.find(n.nodes[t.U])
		v, foundV := past.find(n.nodes[t.V])
		if kind, err := past.Kind(n.KindName(int(t.Kind))); foundU && foundV && err == nil {
			t = graph.Triple{Pair: graph.Pair{U: int32(u), V: int32(v)}, Kind: int32(kind)}
			past.dismissedKinds = append(past.dismissedKinds, t)
		}
	}
	return past, nil
}
