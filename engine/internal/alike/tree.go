package alike

import (
	"cmp"
	"math"
	"slices"

	"clx/engine/internal/attribute"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// cell is part of a k-d tree: some nodes with like categories and numbers.
type cell struct {
	spans               []span // by column
	firstNode, lastNode int32
	oneSide             bool // the network is two-mode, and all these nodes are on one side of it

	nodes       []int32 // of a leaf
	left, right *cell   // of any other cell
}

// span holds the known values of a cell. It runs backwards if there are none.
type span struct {
	lowest, highest float64
	someUnknown     bool
}

func newTree(g *graph.Graph, columns []*attribute.Column) *cell {
	nodes := make([]int32, g.Nodes())
	for u := range nodes {
		nodes[u] = int32(u)
	}
	return newCell(g, columns, nodes)
}

func newCell(g *graph.Graph, columns []*attribute.Column, nodes []int32) *cell {
	const largestLeaf = 8
	c := &cell{firstNode: slices.Min(nodes), lastNode: slices.Max(nodes), spans: make([]span, len(columns))}
	acrossSides := func(u int32) bool { return g.Side[u] != g.Side[nodes[0]] }
	c.oneSide = g.Side != nil && !slices.ContainsFunc(nodes, acrossSides)
	// Nodes that are the same in every way are divided by name, so that most of a tie can be passed over.
	key, widest := func(u int32) float64 { return float64(u) }, 0.0
	for i, column := range columns {
		c.spans[i] = spanOf(column, nodes)
		if width := c.spans[i].width(column); width > widest {
			key, widest = func(u int32) float64 { return column.Values[u] }, width
		}
	}
	if len(nodes) <= largestLeaf {
		c.nodes = nodes
		return c
	}
	if g.Side != nil && !c.oneSide {
		key = func(u int32) float64 {
			if g.Side[u] {
				return 1
			}
			return 0
		}
	}
	cut := divide(nodes, key)
	c.left, c.right = newCell(g, columns, nodes[:cut]), newCell(g, columns, nodes[cut:])
	return c
}

func spanOf(column *attribute.Column, nodes []int32) span {
	s := span{lowest: math.Inf(1), highest: math.Inf(-1)}
	for _, u := range nodes {
		if column.Known(u) {
			s.lowest, s.highest = min(s.lowest, column.Values[u]), max(s.highest, column.Values[u])
		} else {
			s.someUnknown = true
		}
	}
	return s
}

// width is how much dividing a span would tighten bounds. It is 0 if all its values are the same.
func (s span) width(column *attribute.Column) float64 {
	switch {
	case s.lowest > s.highest:
		return 0
	case s.lowest == s.highest && s.someUnknown:
		return 1
	case s.lowest == s.highest:
		return 0
	case column.Kind == scoring.Category: // of many categories, most differ from a node's own anyway
		return 1 / math.Sqrt(s.highest-s.lowest)
	}
	return 1 - column.LikenessOf(s.lowest, s.highest)
}

// divide sorts nodes by keys that are not all the same, and finds the change of key nearest to the middle.
func divide(nodes []int32, key func(int32) float64) int {
	slices.SortFunc(nodes, func(u, v int32) int { return cmp.Or(cmp.Compare(key(u), key(v)), cmp.Compare(u, v)) })
	for offset := 0; ; offset++ {
		for _, cut := range [2]int{len(nodes)/2 + offset, len(nodes)/2 - offset} {
			if cut > 0 && cut < len(nodes) && cmp.Compare(key(nodes[cut-1]), key(nodes[cut])) != 0 {
				return cut
			}
		}
	}
}
