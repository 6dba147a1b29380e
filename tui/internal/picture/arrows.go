package picture

import (
	"math"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
)

// WithArrows is the same layout, drawn with arrows or without. With them, each pair given to it is A → B.
func (l *Layout) WithArrows(arrows bool) *Layout {
	drawn := *l
	drawn.arrows = arrows
	return &drawn
}

// eachDirection visits a link in each direction that it has, by its ends' positions.
func (l *Layout) eachDirection(link [2]int, visit func(from, to int)) {
	for end, from := range link {
		if to := link[1-end]; l.net.LinksTo(l.nodes[from], l.nodes[to]) {
			visit(from, to)
		}
	}
}

// drawArrowheads marks the most important lines first, since two heads cannot share a cell.
func (m *mapper) drawArrowheads(conjectures []engine.Pair, cursor *engine.Pair) {
	const cellsPerLink = 12 // with less room than this, heads on all the known links would hide the map
	if cursor != nil {
		m.arrowhead(m.dotOf(cursor.A), m.dotOf(cursor.B), InkCursor)
	}
	for _, pair := range conjectures {
		m.arrowhead(m.dotOf(pair.A), m.dotOf(pair.B), m.pens.conjecture.ink)
	}
	crowded := float64(len(m.links)*cellsPerLink) > float64(m.w*m.h)*m.overlay.Window.Scale()
	for _, link := range m.links {
		level := m.between(link[0], link[1])
		if (crowded && level != shared) || (level == far && m.thinned) {
			continue
		}
		m.eachDirection(link, func(from, to int) { m.arrowhead(m.dots[from], m.dots[to], InkLink) })
	}
}

// arrowhead takes the free cell nearest to a line's end, within its second half.
func (c *canvas) arrowhead(from, to point, ink Ink) {
	heads := []rune(c.style.pick("←↖↑↗→↘↓↙", "<<^>>>v<"))
	eighths := int(math.Round(math.Atan2(to.y-from.y, to.x-from.x)/(math.Pi/4))) + 4
	head, length := string(heads[eighths%len(heads)]), from.distance(to)
	for back := 1.0; back <= length/2; back++ {
		column, row := to.towards(from, back).cell()
		if c.write(column, row, head, ink) {
			return
		}
	}
}

// towards is the point at a distance from p on the way to q.
func (p point) towards(q point, distance float64) point {
	share := distance / max(p.distance(q), 1e-9)
	return point{p.x + share*(q.x-p.x), p.y + share*(q.y-p.y)}
}

// The lengths of arrowheads, in pixels.
const linkArrowhead, conjectureArrowhead = 7.0, 13.0

func (s *sheet) drawLinkArrowheads(link [2]int) {
	s.eachDirection(link, func(from, to int) { s.drawArrowhead(s.centres[from], to, linkArrowhead, mutedColour) })
}

// drawArrowhead points at the rim of a node. It is a plain shape, as not every editor keeps SVG's markers.
func (s *sheet) drawArrowhead(from point, position int, length float64, colour string) {
	const halfWidth = 0.38 // as a share of the length
	centre, radius := s.centres[position], s.radius(position)
	tip, base := centre.towards(from, radius), centre.towards(from, radius+length)
	across := point{halfWidth * (tip.y - base.y), halfWidth * (base.x - tip.x)}
	s.printf(`<polygon class="arrowhead" points="%.1f,%.1f %.1f,%.1f %.1f,%.1f" fill="%s" stroke="none"/>`,
		tip.x, tip.y, base.x+across.x, base.y+across.y, base.x-across.x, base.y-across.y, colour)
}

func (s *sheet) linkCount() string {
	if s.arrows {
		return english.Plural(s.net.NumDirectedLinks(), "directed link", "")
	}
	return english.Plural(s.net.NumLinks(), "link", "")
}
