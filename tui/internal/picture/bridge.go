package picture

import (
	"cmp"
	"slices"

	"clx/engine"
	"clx/tui/internal/text"
)

// A bridge stands in for the map of a pair whose surroundings are too dense to read: its two ends
// apart, what joins them in between, and each end's other neighbours on its outer side.
type bridge struct {
	pair   engine.Pair
	shared []int    // the common neighbours, hubs first
	own    [2][]int // each end's other neighbours, hubs first
	path   []int    // the inner nodes of a shortest path, where none is shared
}

func newBridge(net *engine.Network, pair engine.Pair) *bridge {
	b := &bridge{pair: pair, shared: net.CommonNeighbours(pair)}
	if len(b.shared) == 0 {
		b.path = between(net, pair)
	}
	for side, ends := range [][2]int{{pair.A, pair.B}, {pair.B, pair.A}} {
		for node := range net.Neighbours(ends[0]) {
			if node != ends[1] && !net.Linked(engine.Pair{A: min(node, ends[1]), B: max(node, ends[1])}) {
				b.own[side] = append(b.own[side], node)
			}
		}
	}
	for _, nodes := range [][]int{b.shared, b.own[0], b.own[1]} {
		slices.SortStableFunc(nodes, func(x, y int) int { return cmp.Compare(net.Degree(y), net.Degree(x)) })
	}
	return b
}

// draw keeps the last line for the true size of each group, of which only a few are shown.
func (b *bridge) draw(net *engine.Network, w, h int, style Style, arrow bool) []string {
	c := newCanvas(w, h, style)
	link, _, selected := mapPens(style)
	middle, outer := (h-2)/2, min(w/7, 14)
	columns := [2]int{outer + (w/2-outer)*2/5, w - 1 - outer - (w/2-outer)*2/5}
	dot := func(column, row int) point { return point{float64(column * dotsAcross), float64(row*dotsDown + 1)} }
	name := func(node, width int) string { return style.cut(text.Node(net, node), width) }
	centred := func(column, row int, label string, ink Ink) {
		c.write(min(max(column-text.Width(label)/2, 0), w-text.Width(label)), row, label, ink)
	}
	ends, node := [2]point{dot(columns[0], middle), dot(columns[1], middle)}, style.pick("•", "o")

	for side, end := range []int{b.pair.A, b.pair.B} {
		centred(columns[side], middle, "["+name(end, w/4)+"]", InkCursor)
	}
	if arrow {
		centred(w/2, middle, style.pick("→", ">"), InkCursor)
	}
	rows := fanRows(middle)
	for side, own := range b.own {
		column := []int{outer, w - 1 - outer}[side]
		for i, neighbour := range own[:min(len(own), len(rows))] {
			c.line(dot(column, rows[i]), ends[side], link)
			if label := name(neighbour, outer); side == 0 {
				c.write(column-text.Width(label), rows[i], label+node, InkDim)
			} else {
				c.write(column, rows[i], node+label, InkDim)
			}
		}
	}
	for i, neighbour := range b.shared[:min(len(b.shared), len(rows))] {
		c.line(ends[0], dot(w/2, rows[i]), link)
		c.line(ends[1], dot(w/2, rows[i]), link)
		centred(w/2, rows[i], node+name(neighbour, w/4), InkPlain)
	}
	if len(b.path) > 0 {
		from, span := ends[0], columns[1]-columns[0]
		for i, step := range b.path {
			column := columns[0] + span*(i+1)/(len(b.path)+1)
			c.line(from, dot(column, middle/2), link)
			centred(column, middle/2, node+name(step, max(span/(len(b.path)+1)-2, 1)), InkPlain)
			from = dot(column, middle/2)
		}
		c.line(from, ends[1], link)
	}
	c.line(ends[0], ends[1], selected)

	centred(w/2, h-1, text.Count(int64(len(b.shared)))+" in common", InkPlain)
	centred(0, h-1, text.Count(int64(len(b.own[0])))+" unshared", InkDim)
	centred(w, h-1, text.Count(int64(len(b.own[1])))+" unshared", InkDim)
	return c.lines()
}

// fanRows are the rows above and below the middle one in turn, far enough apart that the lines to
// them stay distinct.
func fanRows(middle int) (rows []int) {
	const mostEachWay = 6
	gap := max(2, middle/mostEachWay)
	for offset := gap; offset <= middle; offset += gap {
		rows = append(rows, middle-offset, middle+offset)
	}
	return rows
}
