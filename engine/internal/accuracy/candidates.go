package accuracy

import (
	"slices"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
)

// Candidates are the pairs that an evaluation's methods choose among: the links to find, and the
// non-links that they are compared with. Nothing else in an evaluation decides which pairs count.
type Candidates struct {
	// From and To list the nodes that may stand at each end of a pair. They may overlap.
	From, To []int32
	// Pair makes a pair of a node of From and one of To, and reports whether it is a candidate.
	Pair  func(from, to int32) (graph.Pair, bool)
	Count int64
}

// Unlinked is every pair of g that could be linked but is not.
func Unlinked(g *graph.Graph) Candidates { return Among(&candidate.Set{Graph: g}) }

// Among is the pairs of a set.
func Among(set *candidate.Set) Candidates {
	ends := set.Ends()
	c := Candidates{From: ends.Sources, To: ends.Targets, Count: set.Count()}
	c.Pair = func(from, to int32) (graph.Pair, bool) { return set.Pair(from, to), set.Holds(set.Pair(from, to)) }
	if side := set.Graph.Side; side != nil && set.Directed == nil && !set.Narrowed() {
		// Drawing an end from each side wastes no draws.
		c.From = slices.DeleteFunc(c.From, func(u int32) bool { return side[u] })
		c.To = slices.DeleteFunc(c.To, func(u int32) bool { return !side[u] })
	}
	return c
}
