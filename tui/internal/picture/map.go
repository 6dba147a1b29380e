package picture

import (
	"slices"

	"clx/engine"
	"clx/tui/internal/text"
)

// Map draws the layout with the conjectural links over it, and labels the cursor's pair, which may
// be nil. Pairs that the layout does not hold are left out.
func (l *Layout) Map(conjectures []engine.Pair, cursor *engine.Pair, w, h int, style Style) []string {
	const narrowest, lowest, lowestWithLegend, stretch = 12, 3, 9, 2.5
	switch {
	case len(l.nodes) == 0:
		return message("the network is empty", w, h, style)
	case w < narrowest || h < lowest:
		return message("too small to draw", w, h, style)
	case l.bridge != nil:
		return l.bridge.draw(l.net, w, h, style, l.arrows)
	}
	m := mapper{Layout: l, canvas: newCanvas(w, h, style)}
	link, conjecture, selected := mapPens(style)
	if h >= lowestWithLegend {
		h--
		m.legend(0, h, legendRows(m.keys(conjecture), w, 1))
	}
	m.dots = l.fit(point{2 * dotsAcross, 1}, point{float64((w-4)*dotsAcross - 1), float64(h*dotsDown - 3)}, stretch)
	m.drawLinks(link)
	shown := slices.DeleteFunc(slices.Clone(conjectures), func(p engine.Pair) bool { return !l.Holds(p) })
	for _, pair := range shown {
		m.line(m.dotOf(pair.A), m.dotOf(pair.B), conjecture)
	}
	if cursor != nil && l.Holds(*cursor) {
		m.drawCursor(*cursor, selected)
	}
	for _, position := range l.byDegree {
		column, row := m.dots[position].cell()
		m.write(column, row, m.nodeSymbol(l.isHub(position)), InkNode)
	}
	if l.arrows {
		m.drawArrowheads(shown, cursor)
	}
	m.drawNames(shown, cursor)
	return m.lines()
}

type mapper struct {
	*Layout
	*canvas
	dots []point
}

// mapPens tell the three kinds of line apart by colour if they can, and otherwise by characters.
func mapPens(style Style) (link, conjecture, selected pen) {
	link = pen{ink: InkLink, glyph: style.pick("", ".")}
	if style.Paint != nil && !style.ASCII {
		return link, pen{ink: InkConjecture, dash: 3}, pen{ink: InkCursor, glyph: "▪"}
	}
	return link, pen{ink: InkConjecture, glyph: "+"}, pen{ink: InkCursor, glyph: style.pick("▪", "#")}
}

func (m *mapper) keys(conjecture pen) []key {
	dashes := "⠒ ⠒"
	if conjecture.glyph != "" {
		dashes = conjecture.glyph + conjecture.glyph
	}
	keys := []key{
		{m.style.pick("⠒⠒", "..") + " link", InkLink}, {dashes + " conjectural", InkConjecture},
		{m.nodeSymbol(true) + " hub", InkNode},
	}
	if !m.Whole() {
		part := text.Count(int64(len(m.nodes))) + " of " + text.Plural(m.net.NumNodes(), "node")
		keys = slices.Insert(keys, 0, key{part, InkDim})
	}
	return keys
}

func (m *mapper) dotOf(node int) point { return m.dots[m.position[node]] }

func (m *mapper) nodeSymbol(hub bool) string {
	if hub {
		return m.style.pick("●", "O")
	}
	return m.style.pick("•", "o")
}

func (m *mapper) drawLinks(link pen) {
	// Beyond a few links to a cell the map is solid anyway, and the rest would only cost time.
	const mostLinks = 3000
	for i := 0; i < len(m.links); i += 1 + len(m.links)/mostLinks {
		m.line(m.dots[m.links[i][0]], m.dots[m.links[i][1]], link)
	}
}

func (m *mapper) drawCursor(cursor engine.Pair, selected pen) {
	m.line(m.dotOf(cursor.A), m.dotOf(cursor.B), selected)
	ends := []int{cursor.A, cursor.B}
	for _, node := range ends {
		column, row := m.dotOf(node).cell()
		m.write(column, row, m.style.pick("◉", "@"), InkCursor)
	}
	for _, node := range ends {
		column, row := m.dotOf(node).cell()
		m.writeNear(column, row, "["+m.style.cut(text.Node(m.net, node), m.w/3)+"]", InkCursor)
	}
}

// drawNames labels the ends of the conjectures and then the hubs, until labels cover a set share of the map.
func (m *mapper) drawNames(conjectures []engine.Pair, cursor *engine.Pair) {
	const cellsPerLabelCell, longestName = 14, 14
	named := map[int]bool{}
	if cursor != nil {
		named[cursor.A], named[cursor.B] = true, true
	}
	room := m.w * m.h / cellsPerLabelCell
	name := func(node int, ink Ink) {
		if named[node] || room <= 0 {
			return
		}
		named[node] = true
		label := m.style.cut(text.Node(m.net, node), longestName)
		if column, row := m.dotOf(node).cell(); m.label(column, row, label, ink) {
			room -= text.Width(label) + 1
		}
	}
	for _, pair := range conjectures {
		name(pair.A, InkPlain)
		name(pair.B, InkPlain)
	}
	for _, position := range m.byDegree {
		name(m.nodes[position], InkDim)
	}
}

// label writes a name beside its node, and only where it touches no other node or name.
func (m *mapper) label(column, row int, name string, ink Ink) bool {
	width := text.Width(name)
	return (m.free(column+1, row, width+1) && m.write(column+1, row, name, ink)) ||
		(m.free(column-width-1, row, width+1) && m.write(column-width, row, name, ink))
}
