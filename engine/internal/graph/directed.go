package graph

import (
	"cmp"
	"iter"
	"slices"
)

// Lists holds one direction of a directed graph: for each node, the other ends of its links.
type Lists Graph

// Degree is the number of u's links in this direction.
func (l *Lists) Degree(u int32) int { return (*Graph)(l).Degree(u) }

// Strength is the sum of their weights.
func (l *Lists) Strength(u int32) float64 { return (*Graph)(l).Strength(u) }

// Strengths is each node's Strength.
func (l *Lists) Strengths() []float64 { return (*Graph)(l).Strengths() }

// Neighbours lists their other ends in ascending order.
func (l *Lists) Neighbours(u int32) []int32 { return (*Graph)(l).Neighbours(u) }

// Around yields their other ends with their weights.
func (l *Lists) Around(u int32) iter.Seq2[int32, float64] { return (*Graph)(l).Around(u) }

// WeightAt is the weight of the link at a position in Adj.
func (l *Lists) WeightAt(position int32) float64 { return (*Graph)(l).WeightAt(position) }

// Distances is Graph.Distances along this direction.
func (l *Lists) Distances(root int32, dist []int32) { (*Graph)(l).Distances(root, dist, nil) }

// Directed is an immutable directed graph without loops. Beside it, a Pair is the ordered pair U → V,
// and U may exceed V.
type Directed struct{ Out, In *Lists }

// BothWays reads each link of g as two, one in each direction.
func BothWays(g *Graph) *Directed { return &Directed{(*Lists)(g), (*Lists)(g)} }

// NewDirected builds a graph from ordered edges, which it reads twice. Repeats add their weights.
func NewDirected(nodes int, edges iter.Seq[Edge]) *Directed {
	out := fillLists(nodes, edges)
	out.sortAndMerge()
	in := fillLists(nodes, func(yield func(Edge) bool) {
		for e := range out.edges {
			if !yield(Edge{e.Reverse(), e.Weight}) {
				return
			}
		}
	})
	return &Directed{out, in}
}

// Reverse is the ordered pair V → U.
func (p Pair) Reverse() Pair { return Pair{p.V, p.U} }

// Unordered is the same two nodes with U < V.
func (p Pair) Unordered() Pair { return NewPair(p.U, p.V) }

// fillLists lists each edge's V under its U, in the order given.
func fillLists(nodes int, edges iter.Seq[Edge]) *Lists {
	l, weighted := &Lists{Start: make([]int32, nodes+1)}, false
	for e := range edges {
		l.Start[e.U+1]++
		weighted = weighted || e.Weight != 1
	}
	for u := range nodes {
		l.Start[u+1] += l.Start[u]
	}
	l.Adj = make([]int32, l.Start[nodes])
	if weighted {
		l.Weight = make([]float64, len(l.Adj))
	}
	next := slices.Clone(l.Start)
	for e := range edges {
		l.Adj[next[e.U]] = e.V
		if weighted {
			l.Weight[next[e.U]] = e.Weight
		}
		next[e.U]++
	}
	return l
}

func (l *Lists) sortAndMerge() {
	var row []Edge
	kept := int32(0)
	for u := range int32(len(l.Start) - 1) {
		row = row[:0]
		for v, w := range l.Around(u) {
			row = append(row, Edge{Pair{u, v}, w})
		}
		// Sorting by weight too makes the rounding of sums independent of the input's order.
		slices.SortFunc(row, func(a, b Edge) int { return cmp.Or(int(a.V-b.V), cmp.Compare(a.Weight, b.Weight)) })
		l.Start[u] = kept
		for i, e := range row {
			if i > 0 && e.V == row[i-1].V {
				if l.Weight == nil {
					l.Weight = slices.Repeat([]float64{1}, len(l.Adj))
				}
				l.Weight[kept-1] += e.Weight
				continue
			}
			l.Adj[kept] = e.V
			if l.Weight != nil {
				l.Weight[kept] = e.Weight
			}
			kept++
		}
	}
	l.Start[len(l.Start)-1], l.Adj = kept, l.Adj[:kept]
	if l.Weight != nil {
		l.Weight = l.Weight[:kept]
	}
}

func (l *Lists) edges(yield func(Edge) bool) {
	for u := range int32(len(l.Start) - 1) {
		for v, w := range l.Around(u) {
			if !yield(Edge{Pair{u, v}, w}) {
				return
			}
		}
	}
}

// Nodes is the number of nodes.
func (d *Directed) Nodes() int { return len(d.Out.Start) - 1 }

// Links is the number of links; a pair linked both ways has two.
func (d *Directed) Links() int { return len(d.Out.Adj) }

// Edges yields every link, sorted by Key.
func (d *Directed) Edges() iter.Seq[Edge] { return d.Out.edges }

// LinkPairs lists every link, sorted by Key.
func (d *Directed) LinkPairs() []Pair {
	links := make([]Pair, 0, d.Links())
	for e := range d.Edges() {
		links = append(links, e.Pair)
	}
	return links
}

// LinkWeight is the weight of the link from → to, or 0 without one.
func (d *Directed) LinkWeight(from, to int32) float64 {
	i, found := slices.BinarySearch(d.Out.Neighbours(from), to)
	if !found {
		return 0
	}
	return d.Out.WeightAt(d.Out.Start[from] + int32(i))
}

// Linked reports whether there is a link from → to.
func (d *Directed) Linked(from, to int32) bool { return d.LinkWeight(from, to) != 0 }

// Reversed is the graph with every link turned round.
func (d *Directed) Reversed() *Directed { return &Directed{d.In, d.Out} }

// Unweighted is the same graph with every weight 1.
func (d *Directed) Unweighted() *Directed {
	return &Directed{(*Lists)((*Graph)(d.Out).Unweighted()), (*Lists)((*Graph)(d.In).Unweighted())}
}

// Edited is the graph less the cut links, plus the added ones at weight 1.
// Adding a link that stays in the graph changes nothing.
func (d *Directed) Edited(add, cut []Pair) *Directed {
	return NewDirected(d.Nodes(), slices.Values(editedEdges(d.Edges(), d.Links(), add, cut)))
}

// Undirected links the pairs that are linked in either direction, with the larger weight.
func (d *Directed) Undirected(side []bool) *Graph {
	var edges []Edge
	for u := range int32(d.Nodes()) {
		first := len(edges)
		for _, lists := range []*Lists{d.Out, d.In} {
			for v, w := range lists.Around(u) {
				if v > u {
					edges = append(edges, Edge{Pair{u, v}, w})
				}
			}
		}
		row := edges[first:]
		slices.SortFunc(row, func(a, b Edge) int { return cmp.Or(int(a.V-b.V), cmp.Compare(b.Weight, a.Weight)) })
		edges = edges[:first+len(slices.CompactFunc(row, samePair))]
	}
	return FromEdges(d.Nodes(), slices.Values(edges), side)
}

// Between yields, in ascending order, each z with links U → z → V, and those two weights in either order.
func (d *Directed) Between(p Pair) iter.Seq[Common] {
	return func(yield func(Common) bool) { intersect((*Graph)(d.Out), p.U, (*Graph)(d.In), p.V, yield) }
}
