package engine

import (
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/words"
)

// Arc is one row of input: a link as written, from one entry of [Spec.Nodes] to another.
type Arc struct {
	From, To int32
	Weight   float64 // 1 for a row without a weight; 0 means no link
}

func (a Arc) isLink() bool { return a.From != a.To && a.Weight != 0 }

// Spec is the raw material of a [Network].
type Spec struct {
	Name       string
	Nodes      []string // distinct names, in any order
	Arcs       []Arc
	SecondSide []bool   // by node, for a two-mode network; otherwise nil
	Directed   bool     // the source declares a direction, which is kept in the records
	Notes      []string // how the source was read

	IDs            []string // by node, if the source has identifiers besides the names
	NodeAttributes []Attribute
	// The network keeps Arcs and what is said of each arc, so leave them unchanged.
	LinkAttributes []Attribute
	Times          Times
	// WeightFault says why the source's weights cannot be used. It is the error for [Options.Weighted].
	WeightFault error

	// Undirected says that no link has a direction. Under [Options.Directed] each then runs both ways.
	Undirected bool
	// DirectionFault says why the links cannot be given a direction. It is the error for [Options.Directed].
	DirectionFault error

	Kinds Kinds
	// SourceName, TargetName and WeightName are the columns or attributes that the arcs came from, if any.
	SourceName, TargetName, WeightName string
	// Origin, unless nil, says where the arc at a position was read.
	Origin func(arc int) Origin
	// OtherNames gives the position in Nodes of each name that was merged into another.
	OtherNames map[string]int32
	// MatchName, unless nil, gives the position in Nodes that a name would have been merged into,
	// had the source held it.
	MatchName func(name string) (position int32, found bool)
}

func (s *Spec) checkSizes() error {
	switch {
	case s.SecondSide != nil && len(s.SecondSide) != len(s.Nodes):
		return fmt.Errorf("%d nodes were given sides, but there are %d", len(s.SecondSide), len(s.Nodes))
	case s.IDs != nil && len(s.IDs) != len(s.Nodes):
		return fmt.Errorf("%d nodes were given ids, but there are %d", len(s.IDs), len(s.Nodes))
	case s.Times.Values != nil && len(s.Times.Values) != len(s.Arcs):
		return fmt.Errorf("%d links were given times, but there are %d", len(s.Times.Values), len(s.Arcs))
	case s.Kinds.Values != nil && len(s.Kinds.Values) != len(s.Arcs):
		return fmt.Errorf("%d links were given kinds, but there are %d", len(s.Kinds.Values), len(s.Arcs))
	case len(s.Arcs) > math.MaxInt32/2:
		return fmt.Errorf("%s links are more than a network can hold", words.Number(len(s.Arcs)))
	}
	for name, position := range s.OtherNames {
		if position < 0 || int(position) >= len(s.Nodes) {
			return fmt.Errorf("%q is another name of node %d, but there are %d nodes", name, position, len(s.Nodes))
		}
	}
	return nil
}

// NewNetwork makes a spec undirected and simple. Loops and zero weights are dropped, repeated
// arcs add their weights, and the two directions of a pair combine by their maximum.
// Each of these is counted in a note.
func NewNetwork(spec Spec) (*Network, error) {
	if err := spec.checkSizes(); err != nil {
		return nil, err
	}
	net := &Network{name: spec.Name, nodes: make([]string, len(spec.Nodes))}
	net.directed, net.undirected, net.directionFault = spec.Directed, spec.Undirected, spec.DirectionFault
	net.written, net.weightFault = &writtenLinks{read: net}, spec.WeightFault
	number := huge.Make[int32](len(spec.Nodes))
	var side []bool
	if spec.SecondSide != nil {
		side = make([]bool, len(spec.Nodes))
	}
	net.respelt = &respellings{}
	order := naturalOrder(spec.Nodes)
	net.data = newNodeData(&spec, order)
	for i, given := range order {
		net.nodes[i], number[given] = spec.Nodes[given], int32(i)
		if i > 0 && net.nodes[i] == net.nodes[i-1] {
			return nil, fmt.Errorf("two nodes are both named %q", net.nodes[i])
		}
		if side != nil {
			side[i] = spec.SecondSide[given]
		}
	}
	var table arcTable
	if err := table.fill(spec, number); err != nil {
		return nil, err
	}
	table.sort()
	net.graph = graph.FromEdges(len(net.nodes), table.edges, side)
	if i := slices.Index(net.graph.Weight, math.Inf(1)); i >= 0 {
		return nil, fmt.Errorf(
			"the weights of a link of %q add up to more than a number can hold",
			net.nodes[net.graph.Adj[i]],
		)
	}
	net.notes = append(slices.Clone(spec.Notes), table.notes()...)
	net.mutualAsRead, net.others = table.bothWays, newOtherNames(&spec, number)
	net.columns = Columns{spec.SourceName, spec.TargetName, spec.WeightName, spec.Times.Name, spec.Kinds.Name}
	kinds, err := newKindTable(&spec)
	if err != nil {
		return nil, err
	}
	net.rows = rows{spec.Arcs, number, spec.Times, kinds, nil, spec.Origin}
	if len(spec.Arcs) > 0 {
		net.rows.attributes = slices.Clone(spec.LinkAttributes)
	}
	if net.rows.areBare() || table.bothWays > 0 {
		net.arcs = &table
	}
	return net, nil
}

func checkArc(spec *Spec, a Arc) error {
	switch {
	case min(a.From, a.To) < 0 || int(max(a.From, a.To)) >= len(spec.Nodes):
		return fmt.Errorf("a link joins nodes %d and %d, but there are %d nodes", a.From, a.To, len(spec.Nodes))
	case !(a.Weight >= 0) || math.IsInf(a.Weight, 0):
		return fmt.Errorf("the link %q – %q has weight %v, but a weight must be finite and not negative",
			spec.Nodes[a.From], spec.Nodes[a.To], a.Weight)
	case spec.SecondSide != nil && a.isLink() && spec.SecondSide[a.From] == spec.SecondSide[a.To]:
		return fmt.Errorf(
			"the link %q – %q stays on one side of a two-mode network",
			spec.Nodes[a.From],
			spec.Nodes[a.To],
		)
	}
	return nil
}
