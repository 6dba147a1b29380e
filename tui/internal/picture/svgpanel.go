package picture

import (
	"fmt"
	"slices"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// listIndent leaves room for a method and a rank, or for a mark, before a pair's names.
const listIndent = 80.0

// drawPanel puts the legend, the marks and the best conjectures beside the map.
func (s *sheet) drawPanel() {
	p := panelLegend{s, headerHeight + rowHeight}
	s.printf(`<g id="legend">`)
	p.nodeKeys()
	p.lineKeys()
	s.printf(`</g>`)
	rows := rowsBelow(p.y)
	if len(s.shown) > 0 {
		rows /= 2
	}
	s.listConjectures(s.listMarks(p.y, rows-1))
}

func rowsBelow(y float64) int { return int((headerHeight + mapHeight - margin - y) / rowHeight) }

// panelLegend writes entries downwards from a height.
type panelLegend struct {
	*sheet
	y float64
}

func (l *panelLegend) entry(label string) {
	l.write(point{mapWidth + 46, l.y + 4}, nameSize, inkColour, "", label)
	l.y += rowHeight
}

func (l *panelLegend) node(m marker, edged bool, label string) {
	l.drawShape(m, point{mapWidth + 19, l.y}, 6, edged, label)
	l.entry(label)
}

func (l *panelLegend) line(colour, dashes, symbol, label string) {
	l.printf(`<path d="M%g %g h38" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`, mapWidth, l.y, colour, dashes)
	if symbol != "" {
		l.drawBadge(badge{point{mapWidth + 19, l.y}, symbol, colour})
	}
	l.entry(label)
}

func (l *panelLegend) nodeKeys() {
	const labelCells = 44
	ends := "end of a conjectural link"
	if len(l.marks) > 0 {
		ends = "end of a conjectural link or a marked pair"
	}
	colouring, singled := l.overlay.Colouring, slices.Contains(l.singled, true)
	if colouring == nil {
		l.node(marker{rgb: nodeColour}, false, "node; a larger one has more links")
		if l.net.TwoMode() {
			l.node(marker{rgb: sideColour}, false, "node of the second side")
		}
		if singled {
			l.node(marker{rgb: singledColour}, false, ends)
		}
		return
	}
	l.write(point{mapWidth, l.y + 4}, 14, inkColour, bold, text.Cut(colouring.title(), labelCells))
	l.y += rowHeight
	for _, g := range colouring.groupsAmong(l.nodes) {
		l.node(g.marker, false, text.Cut(g.label, labelCells))
	}
	l.y += rowHeight / 2
	l.node(marker{rgb: linkColour}, false, "a larger node has more links")
	if singled {
		l.node(marker{rgb: linkColour}, true, ends)
	}
}

func (l *panelLegend) lineKeys() {
	l.linkKeys()
	for _, id := range l.methods {
		label := "conjectural link by " + id
		if method, err := engine.FindMethod(id); err == nil {
			label += " (" + method.Name + ")"
		}
		l.line(markerOf(id).rgb, conjectureDashes, markerOf(id).unicode, label)
		if slices.ContainsFunc(l.shown, func(c datasets.Conjecture) bool { return c.Method == id && c.Shortlisted }) {
			l.entry("ranked among a shortlist, not all pairs")
		}
	}
	for _, look := range looksAmong(l.marks) {
		l.line(look.rgb, look.dashes, look.unicode, "marked as "+look.status)
	}
}

// listConjectures gives each method an equal share of the rows that are left.
func (s *sheet) listConjectures(y float64) {
	y += rowHeight
	each := rowsBelow(y) / max(len(s.methods), 1)
	if len(s.shown) == 0 || each < 1 {
		return
	}
	right := mapWidth + panelWidth - margin
	s.write(point{mapWidth, y}, 14, inkColour, bold, "Best conjectural links")
	s.write(point{right, y}, nameSize, mutedColour, alignedRight, "score")
	listed := map[string]int{}
	for _, c := range s.shown {
		if listed[c.Method]++; listed[c.Method] > each {
			continue
		}
		y += rowHeight
		m := markerOf(c.Method)
		s.write(point{mapWidth, y}, nameSize, m.rgb, bold, fmt.Sprintf("%s %s %d", m.unicode, c.Method, c.Rank))
		s.write(point{mapWidth + listIndent, y}, nameSize, inkColour, "", s.listedPair(c.Pair, c.Kind))
		s.write(point{right, y}, nameSize, inkColour, alignedRight, text.ScoreOrCount(c.Score))
	}
}

func (s *sheet) listedPair(pair engine.Pair, kind string) string {
	nameCells := 18
	if kind != "" { // which takes a third of the room
		nameCells = 12
	}
	return text.Cut(text.Node(s.net, pair.A), nameCells) + text.Joint(s.arrows) +
		text.Cut(text.Node(s.net, pair.B), nameCells) + text.OfKind(text.Cut(text.Clean(kind), nameCells))
}
