package engine

import (
	"iter"
	"sync"

	"clx/engine/internal/graph"
)

// direction is what a network knows of which way its links run.
type direction struct {
	directed       bool // the source says so
	undirected     bool // the source says that no link has a direction
	directionFault error
	mutualAsRead   int // pairs that were written both ways
	written        *writtenLinks
}

// writtenLinks builds the directed graph on first use: from a network as it was read, or by editing another.
// With neither, it has the graph already.
type writtenLinks struct {
	read     *Network
	before   *writtenLinks
	add, cut []graph.Pair

	once  sync.Once
	graph *graph.Directed
}

func (w *writtenLinks) get() *graph.Directed {
	w.once.Do(func() {
		if w.read != nil {
			w.graph = w.read.readDirected()
		} else if w.before != nil {
			w.graph = w.before.get().Edited(w.add, w.cut)
		}
	})
	return w.graph
}

func (n *Network) asWritten() *graph.Directed { return n.written.get() }

// readDirected builds the links as written of a network that has no edits.
func (n *Network) readDirected() *graph.Directed {
	if n.undirected {
		return graph.BothWays(n.graph)
	}
	return n.fromRecords()
}

func (n *Network) fromRecords() *graph.Directed {
	return graph.NewDirected(n.NumNodes(), func(yield func(graph.Edge) bool) {
		for r := range n.Records() {
			e := graph.Edge{Pair: r.triple().Pair, Weight: r.Weight}
			if !yield(e) || (r.BothWays && !yield(graph.Edge{Pair: e.Reverse(), Weight: r.Weight})) {
				return
			}
		}
	})
}

// DeclaresDirection reports whether the network's source says that its links are directed.
func (n *Network) DeclaresDirection() bool { return n.directed }

// CheckDirection says why the links cannot be given a direction, if that is so.
func (n *Network) CheckDirection() error { return n.directionFault }

// NumDirectedLinks counts the links as [Options.Directed] sees them: a pair linked both ways has two.
func (n *Network) NumDirectedLinks() int {
	if n.undirected || n.written.read == nil {
		return n.asWritten().Links()
	}
	return n.NumLinks() + n.mutualAsRead
}

// DirectedLinks yields each of those links once, in ascending order, with the sum of its records' weights.
func (n *Network) DirectedLinks() iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for e := range n.asWritten().Edges() {
			if !yield(Arc{e.U, e.V, e.Weight}) {
				return
			}
		}
	}
}

// LinksTo reports whether there is a link from one node to another, whatever the reverse.
func (n *Network) LinksTo(from, to int) bool { return n.asWritten().Linked(int32(from), int32(to)) }
