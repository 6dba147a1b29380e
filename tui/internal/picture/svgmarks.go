package picture

import (
	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/tui/internal/text"
)

// drawMarks draws a confirmed pair straight, as the link that it is, and the others as arcs.
func (s *sheet) drawMarks() {
	s.printf(`<g id="marks" fill="none">`)
	for _, mark := range s.marks {
		look := lookOf(mark)
		a, b := s.centres[s.position[mark.Pair.A]], s.centres[s.position[mark.Pair.B]]
		control := a.towards(b, a.distance(b)/2)
		if look.ink != InkConfirmed {
			control = s.route(mark.Pair, a, b)
		}
		s.printf(`<path d="M%.1f %.1f Q%.1f %.1f %.1f %.1f" stroke="%s" stroke-width="2.5" stroke-linecap="round"`+
			` stroke-dasharray="%s"><title>%s</title></path>`, a.x, a.y, control.x, control.y, b.x, b.y, look.rgb,
			look.dashes,
			markup(text.Joined(": ", text.Link(s.net, mark.Pair, s.arrows)+text.OfKind(mark.Kind), look.status,
				mark.Note)))
		if s.arrows {
			s.drawArrowhead(control, s.position[mark.Pair.B], conjectureArrowhead, look.rgb)
		}
		s.addBadge(a, control, b, look.unicode, look.rgb)
	}
	s.printf(`</g>`)
}

// listMarks lists the marks with their notes in at most some rows, and returns the height at which it ends.
func (s *sheet) listMarks(y float64, rows int) float64 {
	const noteCells = 52
	if len(s.marks) == 0 {
		return y
	}
	y += rowHeight
	s.write(point{mapWidth, y}, 14, inkColour, bold, "Marked pairs")
	last := y + float64(rows)*rowHeight
	for i, mark := range s.marks {
		y += rowHeight
		if rest := len(s.marks) - i; y+2*rowHeight > last && rest > 1 {
			s.write(point{mapWidth, y}, nameSize, mutedColour, "", "and "+text.Count(int64(rest))+" more")
			break
		}
		s.write(point{mapWidth, y}, nameSize, lookOf(mark).rgb, bold, mark.Mark)
		s.write(point{mapWidth + listIndent, y}, nameSize, inkColour, "", s.listedPair(mark.Pair, mark.Kind))
		if mark.Note != "" {
			y += rowHeight * 0.8
			note := text.Cut(text.Clean(mark.Note), noteCells)
			s.write(point{mapWidth + listIndent, y}, nameSize-1, mutedColour, "", note)
		}
	}
	return y + rowHeight/2
}

// holdsOnly says how many marks a part of a large network has room for, unless it has all.
func holdsOnly(held, all []datasets.Mark) string {
	if len(held) == len(all) {
		return ""
	}
	return " It holds " + text.Count(int64(len(held))) + " of the " + english.Plural(len(all), "mark", "") + "."
}
