package picture

import (
	"cmp"
	"slices"

	"clx/datasets"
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

// draw keeps a line for the true size of each group, of which only a few are shown.
func (b *bridge) draw(l *Layout, w, h int, style Style) []string {
	// The legend's height decides which nodes there is room for, so it covers all that might be shown.
	const mostInAFan = 24
	nodes := append([]int{b.pair.A, b.pair.B}, b.path...)
	for _, fan := range [][]int{b.shared, b.own[0], b.own[1]} {
		nodes = append(nodes, fan[:min(len(fan), mostInAFan)]...)
	}
	marks := slices.DeleteFunc(slices.Clone(l.overlay.Marks), func(mark datasets.Mark) bool {
		return !slices.Contains(nodes, mark.Pair.A) || !slices.Contains(nodes, mark.Pair.B)
	})
	legend := legendLines(w, h, style, l.overlay.Colouring.keys(nodes, style), markKeys(marks, style))
	d := bridgeDrawing{bridge: b, Layout: l, canvas: newCanvas(w, h-len(legend), style), dots: map[int]point{}}
	d.drawNetwork()
	for _, mark := range marks {
		from, hasA := d.dots[mark.Pair.A]
		to, hasB := d.dots[mark.Pair.B]
		if hasA && hasB {
			d.markLine(from, to, lookOf(mark))
			d.markSymbol(from, to, lookOf(mark))
		}
	}
	d.line(d.dots[b.pair.A], d.dots[b.pair.B], mapPens(style, "").selected)
	return append(d.lines(), legend...)
}

type bridgeDrawing struct {
	*bridge
	*Layout
	*canvas
	dots map[int]point // of the nodes drawn so far
}

func (d *bridgeDrawing) centred(column, row int, label string, ink Ink) {
	d.write(min(max(column-text.Width(label)/2, 0), d.w-text.Width(label)), row, label, ink)
}

// node writes a node's symbol at a cell, with a label to its left (side -1) or right (1), or centres both (0).
func (d *bridgeDrawing) node(node, column, row, side int, label string, ink Ink) point {
	symbol, symbolInk := plainSymbol(false, d.style), ink
	if colouring := d.overlay.Colouring; colouring != nil {
		g := colouring.group(node)
		symbol, symbolInk = d.style.symbol(g.marker), g.ink()
	}
	d.dots[node] = point{float64(column * dotsAcross), float64(row*dotsDown + 1)}
	start := column + 1
	switch {
	case side < 0:
		start = column - text.Width(label)
	case side == 0:
		column = max(column-(text.Width(label)+1)/2, 0)
		start = column + 1
	}
	if d.write(column, row, symbol, symbolInk) {
		d.write(start, row, label, ink)
	}
	return d.dots[node]
}

func (d *bridgeDrawing) drawNetwork() {
	w := d.w
	link := pen{ink: InkLink, glyph: d.style.pick("", ".")}
	middle, outer := (d.h-2)/2, min(w/7, 14)
	columns := [2]int{outer + (w/2-outer)*2/5, w - 1 - outer - (w/2-outer)*2/5}
	name := func(node, width int) string { return d.style.cut(text.Node(d.net, node), width) }
	var ends [2]point
	for side, end := range []int{d.pair.A, d.pair.B} {
		ends[side] = d.node(end, columns[side], middle, 0, "["+name(end, w/4)+"]", InkCursor)
	}
	if d.arrows {
		d.centred(w/2, middle, d.style.pick("→", ">"), InkCursor)
	}
	rows := fanRows(middle)
	for side, own := range d.own {
		column := []int{outer, w - 1 - outer}[side]
		for i, neighbour := range own[:min(len(own), len(rows))] {
			d.line(d.node(neighbour, column, rows[i], 2*side-1, name(neighbour, outer), InkDim), ends[side], link)
		}
	}
	for i, neighbour := range d.shared[:min(len(d.shared), len(rows))] {
		at := d.node(neighbour, w/2, rows[i], 0, name(neighbour, w/4), InkPlain)
		d.line(ends[0], at, link)
		d.line(ends[1], at, link)
	}
	if len(d.path) > 0 {
		from, span := ends[0], columns[1]-columns[0]
		for i, step := range d.path {
			column := columns[0] + span*(i+1)/(len(d.path)+1)
			at := d.node(step, column, middle/2, 0, name(step, max(span/(len(d.path)+1)-2, 1)), InkPlain)
			d.line(from, at, link)
			from = at
		}
		d.line(from, ends[1], link)
	}

	d.centred(w/2, d.h-1, text.Count(int64(len(d.shared)))+" in common", InkPlain)
	d.centred(0, d.h-1, text.Count(int64(len(d.own[0])))+" unshared", InkDim)
	d.centred(w, d.h-1, text.Count(int64(len(d.own[1])))+" unshared", InkDim)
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
