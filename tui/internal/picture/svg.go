package picture

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"math"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// Sizes are in pixels.
const (
	mapWidth, mapHeight = 1000.0, 800.0
	panelWidth          = 400.0
	headerHeight        = 80.0
	margin              = 24.0
	rowHeight           = 20.0
	nameSize            = 12.0
)

const (
	inkColour, mutedColour, linkColour    = "#1f2933", "#616e7c", "#c3cad2"
	nodeColour, sideColour, singledColour = "#8fa6bd", "#b5c99a", "#2b4a6b"
)

const conjectureDashes = "7 4"

// WriteSVG draws the layout for a report: the network, the conjectural links as dashed arcs in one
// colour for each method, the overlay's colouring and marks, a legend and a list of the best conjectures.
func (l *Layout) WriteSVG(w io.Writer, conjectures []datasets.Conjecture) error {
	const inset, stretch = 70.0, 1.4
	s := &sheet{
		Layout: l, svgWriter: svgWriter{bufio.NewWriter(w)}, singled: make([]bool, len(l.nodes)),
		bends: map[engine.Pair][]float64{}, marks: l.heldMarks(),
	}
	s.centres = l.fit(point{inset, headerHeight + inset/2}, point{mapWidth - 2*inset, mapHeight - inset}, stretch)
	for _, c := range conjectures {
		if !slices.Contains(s.methods, c.Method) {
			s.methods = append(s.methods, c.Method)
		}
		if l.Holds(c.Pair) {
			s.shown = append(s.shown, c)
			s.singled[l.position[c.Pair.A]], s.singled[l.position[c.Pair.B]] = true, true
		}
	}
	for _, mark := range s.marks {
		s.singled[l.position[mark.Pair.A]], s.singled[l.position[mark.Pair.B]] = true, true
	}
	s.separate()
	s.kinds = s.findKinds()
	s.begin(mapWidth+panelWidth, mapHeight+headerHeight, l.net.Name())
	s.drawHeader(len(conjectures))
	s.drawLinks()
	s.drawConjectures()
	s.drawMarks()
	s.drawNodes()
	s.drawLabels()
	s.drawPanel()
	return s.end()
}

type sheet struct {
	*Layout
	svgWriter
	centres []point
	singled []bool // by position: an end of a conjecture or of a mark
	methods []string
	shown   []datasets.Conjecture
	marks   []datasets.Mark
	kinds   linkKinds
	badges  []badge                   // drawn after the nodes, which would cover them
	bends   map[engine.Pair][]float64 // of the arcs drawn so far
}

// svgWriter writes the elements of an SVG document.
type svgWriter struct {
	out *bufio.Writer // keeps its first error for Flush
}

func (s *svgWriter) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(s.out, format+"\n", args...)
}

func (s *svgWriter) begin(width, height float64, title string) {
	s.printf(`<?xml version="1.0" encoding="UTF-8"?>`)
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g"`+
		` font-family="Helvetica, Arial, sans-serif">`, width, height)
	s.printf(`<title>%s</title>`, markup(title))
	s.printf(`<rect width="100%%" height="100%%" fill="white"/>`)
}

func (s *svgWriter) end() error {
	s.printf(`</svg>`)
	return s.out.Flush()
}

func markup(plain string) string { return html.EscapeString(text.Clean(plain)) }

func (s *svgWriter) write(at point, size float64, colour, attributes, plain string) {
	s.printf(`<text x="%.1f" y="%.1f" font-size="%g" fill="%s"%s>%s</text>`, at.x, at.y, size, colour, attributes,
		markup(plain))
}

const (
	bold         = ` font-weight="bold"`
	alignedRight = ` text-anchor="end"`
)

func (s *sheet) radius(position int) float64 {
	largest := min(16, 150/math.Sqrt(float64(len(s.nodes))))
	smallest := 2.5
	if s.overlay.Colouring != nil {
		smallest = 4 // below which the shapes look alike
	}
	return smallest + (largest-smallest)*s.prominence(position)
}

func (s *sheet) drawHeader(conjectures int) {
	summary := english.Plural(s.net.NumNodes(), "node", "") + " and " + s.linkCount() + "."
	if !s.Whole() {
		around := "the conjectural links"
		if conjectures == 0 && len(s.marks) > 0 {
			around = "the marked pairs"
		} else if conjectures == 0 {
			around = "the largest hub"
		}
		summary += fmt.Sprintf(" The map shows %s around %s.", english.Plural(len(s.nodes), "node", ""), around)
	}
	if node, ok := commonEnd(s.shown); ok {
		summary += " Every conjectural link is one of " + text.Cut(text.Node(s.net, node), 50) + "'s."
	}
	if len(s.shown) < conjectures {
		summary += fmt.Sprintf(" It holds %s of the %s.", text.Count(int64(len(s.shown))),
			english.Plural(conjectures, "conjecture", ""))
	}
	s.write(point{margin, 40}, 22, inkColour, bold, text.Cut(text.Clean(s.net.Name()), 70))
	s.write(point{margin, 62}, 13, mutedColour, "", summary+holdsOnly(s.marks, s.overlay.Marks))
}

// commonEnd finds the one node that all the conjectures share, as when one person's contacts are mapped.
func commonEnd(conjectures []datasets.Conjecture) (node int, ok bool) {
	if len(conjectures) == 0 {
		return 0, false
	}
	ends := []int{conjectures[0].Pair.A, conjectures[0].Pair.B}
	for _, c := range conjectures {
		ends = slices.DeleteFunc(ends, func(end int) bool { return end != c.Pair.A && end != c.Pair.B })
	}
	if len(ends) != 1 {
		return 0, false
	}
	return ends[0], true
}

func (s *sheet) drawLinks() {
	s.printf(`<g id="links" stroke="%s" stroke-opacity="%.2f">`, linkColour,
		min(1, max(0.25, 800/float64(len(s.links)+1))))
	for _, link := range s.links {
		a, b := s.centres[link[0]], s.centres[link[1]]
		if !s.drawKinds(link) {
			s.printf(`<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f"/>`, a.x, a.y, b.x, b.y)
		}
		if s.arrows {
			s.drawLinkArrowheads(link)
		}
	}
	s.printf(`</g>`)
}

// drawConjectures gives the arcs their methods' symbols where that tells them apart and there is room.
func (s *sheet) drawConjectures() {
	const mostBadges = 60
	s.printf(`<g id="conjectures" fill="none" stroke-dasharray="%s">`, conjectureDashes)
	for _, c := range slices.Backward(s.shown) {
		a, b := s.centres[s.position[c.Pair.A]], s.centres[s.position[c.Pair.B]]
		control, m := s.route(c.Pair, a, b), markerOf(c.Method)
		s.printf(`<path d="M%.1f %.1f Q%.1f %.1f %.1f %.1f" stroke="%s" stroke-width="%.1f"><title>%s</title></path>`,
			a.x, a.y, control.x, control.y, b.x, b.y,
			m.rgb, 1+2.5/math.Sqrt(float64(max(c.Rank, 1))),
			markup(fmt.Sprintf("%s: %s rank %d, score %s", text.Link(s.net, c.Pair, s.arrows)+text.OfKind(c.Kind),
				c.Method, c.Rank, text.ScoreOrCount(c.Score))))
		if s.arrows {
			s.drawArrowhead(control, s.position[c.Pair.B], conjectureArrowhead, m.rgb)
		}
		if len(s.methods) > 1 && len(s.shown) <= mostBadges {
			s.addBadge(a, control, b, m.unicode, m.rgb)
		}
	}
	s.printf(`</g>`)
}

func (s *sheet) drawNodes() {
	s.printf(`<g id="nodes" stroke="white">`)
	for _, position := range s.byDegree {
		node, shape, edged := s.nodes[position], marker{rgb: nodeColour}, false
		title := text.Node(s.net, node) + ": " + english.Plural(s.degree(position), "link", "")
		switch colouring := s.overlay.Colouring; {
		case colouring != nil:
			shape, edged = colouring.group(node).marker, s.singled[position]
			if value := colouring.attribute.Value(node); value != "" {
				title += "; " + colouring.title() + " " + value
			}
		case s.singled[position]:
			shape.rgb = singledColour
		case s.net.TwoMode() && s.net.OnSecondSide(node):
			shape.rgb = sideColour
		}
		s.drawShape(shape, s.centres[position], s.radius(position), edged, title)
	}
	s.printf(`</g>` + "\n" + `<g id="badges">`)
	for _, b := range s.badges {
		s.drawBadge(b)
	}
	s.printf(`</g>`)
}

// route picks an arc's control point. An arc that grazed another conjecture's end would seem to stop
// there, and a pair that several methods propose needs a different arc for each.
func (s *sheet) route(pair engine.Pair, a, b point) point {
	const mostRouted, samples, room, gentlest, step = 200, 16, 5.0, 0.12, 0.1
	control := func(bend float64) point { return point{(a.x+b.x)/2 + bend*(b.y-a.y), (a.y+b.y)/2 - bend*(b.x-a.x)} }
	best, least := gentlest, math.Inf(1)
	for i := 0; i < 6+len(s.bends[pair]) && least > 0 && len(s.shown) <= mostRouted; i++ {
		bend := (gentlest + step*float64(i/2)) * float64(1-i%2*2)
		if slices.Contains(s.bends[pair], bend) {
			continue
		}
		grazed, c := 0.0, control(bend)
		for position, centre := range s.centres {
			for n := 1; n < samples && s.singled[position] && centre != a && centre != b; n++ {
				on := onArc(a, c, b, float64(n)/samples)
				grazed += max(s.radius(position)+room-on.distance(centre), 0)
			}
		}
		if grazed < least {
			best, least = bend, grazed
		}
	}
	s.bends[pair] = append(s.bends[pair], best)
	return control(best)
}
