package engine

import (
	"fmt"
	"iter"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/nametext"
)

// Network is an immutable, undirected, simple network, which also keeps its links as they were written.
// Its nodes are numbered from 0 in the natural order of their names, so nothing computed from it depends
// on the order of its input.
type Network struct {
	name    string
	nodes   []string
	notes   []string
	graph   *graph.Graph
	data    nodeData
	respelt *respellings
	others  otherNames
	columns Columns

	rows        rows
	arcs        *arcTable // the rows sorted by their ends, if they are bare or some pair runs both ways
	weightFault error
	direction
	edits
}

// Pair is two nodes by number. Every pair that the engine returns has A < B; where the order of the two
// matters, a Reversed flag stands beside it. A pair that is given to a directed analysis means A → B.
type Pair struct{ A, B int }

// NewPair orders two nodes into a Pair.
func NewPair(a, b int) Pair { return Pair{min(a, b), max(a, b)} }

func (p Pair) internal() graph.Pair { return graph.NewPair(int32(p.A), int32(p.B)) }

func publicPair(p graph.Pair) Pair { return NewPair(int(p.U), int(p.V)) }

func (p Pair) turned(reversed bool) Pair {
	if reversed {
		return Pair{p.B, p.A}
	}
	return p
}

// Name is what the network is called: a built-in name, a generator or a file's name.
func (n *Network) Name() string { return n.name }

// Notes say how the network was read and what was merged, dropped or ignored.
func (n *Network) Notes() []string { return slices.Clone(n.notes) }

// NumNodes counts the nodes, isolated ones too.
func (n *Network) NumNodes() int { return len(n.nodes) }

// NumLinks counts the links.
func (n *Network) NumLinks() int { return n.graph.Links() }

// NumComponents counts the connected components; an isolated node is one.
func (n *Network) NumComponents() int { return len(n.graph.Components().Size) }

// NodeName is a node's name, exactly as it was given.
func (n *Network) NodeName(node int) string { return n.nodes[node] }

// Node finds a node by its exact name, or returns an [*UnknownNameError]. A name that is not
// there may still match one that differs only in its Unicode form or its kind of space, or be one of
// a node's [Network.OtherNames].
func (n *Network) Node(name string) (int, error) {
	node, found := n.FindNode(name)
	if !found {
		return 0, NewUnknownNameError("node", name, n.nodes)
	}
	return node, nil
}

// FindNode is [Network.Node] without the search for a suggestion, which is slow on a large network.
func (n *Network) FindNode(name string) (node int, found bool) {
	if node, found := n.find(name); found {
		return node, true
	}
	if node, found := n.respelt.find(n.nodes, nametext.Canonical(name)); found {
		return node, true
	}
	if node, found := n.find(nametext.Canonical(name)); found {
		return node, true
	}
	return n.others.find(name)
}

func (n *Network) find(name string) (int, bool) {
	return slices.BinarySearchFunc(n.nodes, name, compareNatural)
}

// Degree counts a node's neighbours.
func (n *Network) Degree(node int) int { return n.graph.Degree(int32(node)) }

// Neighbours yields a node's neighbours in ascending order.
func (n *Network) Neighbours(node int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, v := range n.graph.Neighbours(int32(node)) {
			if !yield(int(v)) {
				return
			}
		}
	}
}

// CommonNeighbours lists, in ascending order, the nodes linked to both of a pair.
func (n *Network) CommonNeighbours(p Pair) []int {
	var common []int
	for c := range n.graph.CommonNeighbours(p.internal()) {
		common = append(common, int(c.Node))
	}
	return common
}

// Links yields every link once, in ascending order, with its weight.
func (n *Network) Links() iter.Seq2[Pair, float64] {
	return func(yield func(Pair, float64) bool) {
		for e := range n.graph.Edges() {
			if !yield(publicPair(e.Pair), e.Weight) {
				return
			}
		}
	}
}

// Linked reports whether a link joins the pair.
func (n *Network) Linked(p Pair) bool { return n.graph.Linked(int32(p.A), int32(p.B)) }

// HasWeights reports whether any link has a weight other than 1.
func (n *Network) HasWeights() bool { return n.graph.Weight != nil }

// TwoMode reports whether the nodes form two sides, with links only across them.
func (n *Network) TwoMode() bool { return n.graph.Side != nil }

// OnSecondSide reports whether a node is on the second side of a two-mode network.
func (n *Network) OnSecondSide(node int) bool { return n.TwoMode() && n.graph.Side[node] }

// orderedPairs checks pairs that a caller gave, and keeps the order of their ends.
func (n *Network) orderedPairs(pairs []Pair) ([]graph.Pair, error) {
	out := make([]graph.Pair, len(pairs))
	for i, p := range pairs {
		if min(p.A, p.B) < 0 || max(p.A, p.B) >= n.NumNodes() {
			return nil, fmt.Errorf("pair %d–%d is outside a network of %d nodes", p.A, p.B, n.NumNodes())
		}
		if p.A == p.B {
			return nil, fmt.Errorf("a pair needs two different nodes, but both are %q", n.nodes[p.A])
		}
		out[i] = graph.Pair{U: int32(p.A), V: int32(p.B)}
	}
	return out, nil
}
