package accuracy

import "clx/engine/internal/graph"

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
func Unlinked(g *graph.Graph) Candidates {
	c := Candidates{Count: g.Candidates()}
	c.Pair = func(from, to int32) (graph.Pair, bool) { return graph.NewPair(from, to), g.Candidate(from, to) }
	for u := range int32(g.Nodes()) {
		if g.Side == nil || !g.Side[u] {
			c.From = append(c.From, u)
		}
		if g.Side == nil || g.Side[u] {
			c.To = append(c.To, u)
		}
	}
	return c
}
