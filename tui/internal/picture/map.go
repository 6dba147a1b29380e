package picture

import (
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// Map draws the layout with the conjectural links and the overlay. It labels the cursor's pair, which
// may be nil, and dims what does not touch it. Pairs that the layout does not hold are left out.
func (l *Layout) Map(conjectures []engine.Pair, cursor *engine.Pair, w, h int, style Style) []string {
	const narrowest, lowest = 12, 3
	switch {
	case len(l.nodes) == 0:
		return message("the network is empty", w, h, style)
	case w < narrowest || h < lowest:
		return message("too small to draw", w, h, style)
	}
	if cursor != nil && !l.Holds(*cursor) {
		cursor = nil
	}
	m := mapper{Layout: l, cursor: cursor, marks: l.heldMarks(), pens: mapPens(style, l.overlay.Method)}
	m.conjectures = slices.DeleteFunc(slices.Clone(conjectures), func(p engine.Pair) bool { return !l.Holds(p) })
	m.measureNearness()
	legend := m.frame(w, h, style)
	if _, all := m.farLinks(); !all {
		m.thinned = true
		legend = m.frame(w, h, style)
	}
	m.drawLinks()
	m.drawPairs()
	m.drawNodes()
	for _, mark := range m.marks {
		m.markSymbol(m.dotOf(mark.Pair.A), m.dotOf(mark.Pair.B), lookOf(mark))
	}
	if l.arrows {
		m.drawArrowheads(m.conjectures, cursor)
	}
	m.drawNames()
	return append(m.lines(), legend...)
}

// frame makes the legend, and places the nodes in the room above it.
func (m *mapper) frame(w, h int, style Style) (legend []string) {
	legend = legendLines(w, h, style, m.overlay.Colouring.keys(m.nodes, style), m.keys(style))
	m.canvas = newCanvas(w, h-len(legend), style)
	size := point{float64((w-4)*dotsAcross - 1), float64(m.h*dotsDown - 3)}
	m.dots = m.windowed(point{2 * dotsAcross, 1}, size, m.cursor)
	return legend
}

type mapper struct {
	*Layout
	*canvas
	pens        pens
	conjectures []engine.Pair
	marks       []datasets.Mark
	cursor      *engine.Pair
	dots        []point    // by position
	nearness    []nearness // by position
	thinned     bool       // there is no room for all the far links
}

type pens struct{ farLink, link, sharedLink, conjecture, selected pen }

// mapPens tell the kinds of line apart by colour if they can, and otherwise by characters. Far links are
// dotted as well as dim, since a terminal may have no dim text.
func mapPens(style Style, method string) pens {
	p := pens{
		farLink:    pen{ink: InkLink, dash: 1, gap: 1},
		link:       pen{ink: InkNode},
		sharedLink: pen{ink: InkCursor},
		conjecture: pen{ink: InkConjecture, dash: 3, gap: 2},
		selected:   pen{ink: InkCursor, glyph: style.pick("▪", "#")},
	}
	if method != "" {
		p.conjecture.ink = MethodInk(method)
	}
	if style.Paint == nil || style.ASCII {
		p.conjecture.glyph, p.conjecture.gap = "+", 0
	}
	if style.ASCII {
		p.farLink.glyph, p.farLink.gap, p.link.glyph, p.sharedLink.glyph = ".", 3, ".", ":"
	}
	return p
}

func (m *mapper) keys(style Style) (keys []key) {
	if !m.Whole() {
		part := text.Count(int64(len(m.nodes))) + " of " + english.Plural(m.net.NumNodes(), "node", "")
		keys = append(keys, key{part, InkDim})
	}
	dashes := "⠒ ⠒"
	if glyph := m.pens.conjecture.glyph; glyph != "" {
		dashes = glyph + glyph
	}
	keys = append(keys, key{style.pick("⠒⠒", "..") + " link", InkLink})
	keys = append(keys, key{dashes + " conjectural", m.pens.conjecture.ink})
	keys = append(keys, markKeys(m.marks, style)...)
	if m.overlay.Colouring == nil {
		keys = append(keys, key{plainSymbol(true, style) + " hub", InkNode})
	}
	if m.thinned {
		keys = append(keys, key{"long dim links left out", InkDim})
	}
	return keys
}

// legendLines start each list of keys on a new line, and leave most of a height to the map.
func legendLines(w, h int, style Style, lists ...[]key) []string {
	const lowestMap, linesPerLegendLine = 8, 3
	var rows [][]key
	for _, keys := range lists {
		rows = append(rows, legendRows(keys, w, min(h-lowestMap, h/linesPerLegendLine)-len(rows))...)
	}
	c := newCanvas(w, len(rows), style)
	c.legend(0, 0, rows)
	return c.lines()
}

func (m *mapper) dotOf(node int) point { return m.dots[m.position[node]] }

// drawPairs draws the lines of the conjectures, the marks and the cursor.
func (m *mapper) drawPairs() {
	for _, pair := range m.conjectures {
		stroke := m.pens.conjecture
		if m.cursor != nil && max(m.nearness[m.position[pair.A]], m.nearness[m.position[pair.B]]) != atCursor {
			stroke.dash, stroke.gap = 1, 3
		}
		m.line(m.dotOf(pair.A), m.dotOf(pair.B), stroke)
	}
	for _, mark := range m.marks {
		m.markLine(m.dotOf(mark.Pair.A), m.dotOf(mark.Pair.B), lookOf(mark))
	}
	if m.cursor != nil {
		m.line(m.dotOf(m.cursor.A), m.dotOf(m.cursor.B), m.pens.selected)
	}
}

func plainSymbol(hub bool, style Style) string {
	if hub {
		return style.pick("●", "O")
	}
	return style.pick("•", "o")
}

// nearestFirst lists the positions, and among equals the hubs first.
func (m *mapper) nearestFirst() []int {
	return slices.SortedStableFunc(slices.Values(m.byDegree), func(a, b int) int {
		return int(m.nearness[b] - m.nearness[a])
	})
}

// drawNodes leaves a coloured node its colour, however far it is from the cursor.
func (m *mapper) drawNodes() {
	for _, position := range m.nearestFirst() {
		symbol, ink := plainSymbol(m.isHub(position), m.style), InkNode
		switch {
		case m.overlay.Colouring != nil:
			g := m.overlay.Colouring.group(m.nodes[position])
			symbol, ink = m.style.symbol(g.marker), g.ink()
		case m.nearness[position] == atCursor:
			symbol, ink = m.style.pick("◉", "@"), InkCursor
		case m.nearness[position] == far:
			ink = InkDim
		}
		column, row := m.dots[position].cell()
		if m.write(column, row, symbol, ink) {
			m.overlay.place(m.nodes[position], column, row, 1)
		}
	}
}

// drawNames labels the cursor's pair, its common neighbours, the ends of marks and conjectures, and then
// the other nodes, until labels cover a set share of the map.
func (m *mapper) drawNames() {
	const cellsPerLabelCell, longestName = 10, 14
	order := m.nearestFirst()
	var paired []int
	for _, mark := range m.marks {
		paired = append(paired, m.position[mark.Pair.A], m.position[mark.Pair.B])
	}
	for _, pair := range m.conjectures {
		paired = append(paired, m.position[pair.A], m.position[pair.B])
	}
	closest := 0
	for closest < len(order) && m.nearness[order[closest]] >= shared {
		closest++
	}
	names := text.NewShortener(namesOf(m.net, m.nodes))
	room, tried := m.w*m.h/cellsPerLabelCell, make([]bool, len(m.nodes))
	for _, position := range slices.Insert(order, closest, paired...) {
		column, row := m.dots[position].cell()
		if tried[position] || m.at(column, row) == nil {
			continue
		}
		tried[position] = true
		name, ink := text.Node(m.net, m.nodes[position]), InkPlain
		if m.nearness[position] == atCursor {
			m.writeNear(column, row, "["+names.Cut(name, m.w/3)+"]", InkCursor)
			continue
		}
		if m.nearness[position] == far {
			ink = InkDim
		}
		if room > 0 {
			room -= m.label(m.nodes[position], column, row, names.Cut(name, longestName), ink)
		}
	}
}

// label writes a name beside its node, and only where it touches no other node or name. It gives the room taken.
func (m *mapper) label(node, column, row int, name string, ink Ink) int {
	width := text.Width(name)
	for _, side := range []struct{ clear, start int }{{column + 1, column + 1}, {column - width - 1, column - width}} {
		if m.free(side.clear, row, width+1) && m.write(side.start, row, name, ink) {
			m.overlay.place(node, side.start, row, width)
			return width + 1
		}
	}
	return 0
}
