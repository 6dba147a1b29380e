// Package graph holds the compressed adjacency lists that every method reads.
package graph

import (
	"cmp"
	"iter"
	"slices"
)

// Pair is two nodes with U < V.
type Pair struct{ U, V int32 }

// NewPair orders two nodes into a Pair.
func NewPair(a, b int32) Pair { return Pair{min(a, b), max(a, b)} }

// Key sorts as pairs are listed: by U, then by V.
func (p Pair) Key() uint64 { return uint64(p.U)<<32 | uint64(p.V) }

// ComparePairs orders pairs by Key.
func ComparePairs(a, b Pair) int { return cmp.Compare(a.Key(), b.Key()) }

// Edge is a link and its weight.
type Edge struct {
	Pair
	Weight float64
}

// Graph is an immutable, undirected, simple graph.
type Graph struct {
	Start  []int32   // node u's links are Start[u] to Start[u+1]
	Adj    []int32   // neighbours, ascending within a node
	Weight []float64 // parallel to Adj; nil when every weight is 1
	Side   []bool    // true on the second side; nil unless two-mode
}

// Nodes is the number of nodes.
func (g *Graph) Nodes() int { return len(g.Start) - 1 }

// Links is the number of links.
func (g *Graph) Links() int { return len(g.Adj) / 2 }

// Degree is the number of u's neighbours.
func (g *Graph) Degree(u int32) int { return int(g.Start[u+1] - g.Start[u]) }

// Neighbours lists u's neighbours in ascending order.
func (g *Graph) Neighbours(u int32) []int32 { return g.Adj[g.Start[u]:g.Start[u+1]] }

// WeightAt is the weight of the link at a position in Adj.
func (g *Graph) WeightAt(position int32) float64 {
	if g.Weight == nil {
		return 1
	}
	return g.Weight[position]
}

// Around yields u's neighbours with the weights of their links.
func (g *Graph) Around(u int32) iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		for i := g.Start[u]; i < g.Start[u+1]; i++ {
			if !yield(g.Adj[i], g.WeightAt(i)) {
				return
			}
		}
	}
}

// LinkWeight is the weight of the link between u and v, or 0 without one.
func (g *Graph) LinkWeight(u, v int32) float64 {
	const longList = 256 // a shorter one is searched in less time than it takes to fetch v's from memory
	if g.Degree(u) > longList && g.Degree(v) < g.Degree(u) {
		u, v = v, u
	}
	i, found := slices.BinarySearch(g.Neighbours(u), v)
	if !found {
		return 0
	}
	return g.WeightAt(g.Start[u] + int32(i))
}

// Linked reports whether u and v are neighbours.
func (g *Graph) Linked(u, v int32) bool { return g.LinkWeight(u, v) != 0 }

// MayLink reports whether a link could join u and v: in a two-mode graph it must cross sides.
func (g *Graph) MayLink(u, v int32) bool {
	return u != v && (g.Side == nil || g.Side[u] != g.Side[v])
}

// Candidate reports whether u and v could be linked but are not.
func (g *Graph) Candidate(u, v int32) bool { return g.MayLink(u, v) && !g.Linked(u, v) }

// PossibleLinks counts the pairs that a link could join.
func (g *Graph) PossibleLinks() int64 {
	n := int64(g.Nodes())
	if g.Side == nil {
		return n * (n - 1) / 2
	}
	var second int64
	for _, s := range g.Side {
		if s {
			second++
		}
	}
	return second * (n - second)
}

// Candidates counts the pairs that could be linked but are not.
func (g *Graph) Candidates() int64 { return g.PossibleLinks() - int64(g.Links()) }

// Strengths is each node's weighted degree.
func (g *Graph) Strengths() []float64 {
	strength := make([]float64, g.Nodes())
	for u := range strength {
		strength[u] = g.Strength(int32(u))
	}
	return strength
}

// Strength is u's weighted degree.
func (g *Graph) Strength(u int32) float64 {
	if g.Weight == nil {
		return float64(g.Degree(u))
	}
	sum := 0.0
	for _, w := range g.Weight[g.Start[u]:g.Start[u+1]] {
		sum += w
	}
	return sum
}

// Edges yields every link once, sorted by Key.
func (g *Graph) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for u := range int32(g.Nodes()) {
			for v, w := range g.Around(u) {
				if u < v && !yield(Edge{Pair{u, v}, w}) {
					return
				}
			}
		}
	}
}

// LinkPairs lists every link once, sorted by Key.
func (g *Graph) LinkPairs() []Pair {
	pairs := make([]Pair, 0, g.Links())
	for e := range g.Edges() {
		pairs = append(pairs, e.Pair)
	}
	return pairs
}

// Unweighted is the same graph with every weight 1.
func (g *Graph) Unweighted() *Graph { return &Graph{Start: g.Start, Adj: g.Adj, Side: g.Side} }
