package picture

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// An outline is a regular polygon or a star, with about the area of a disc of radius 1.
type outline struct {
	radii []float64 // of its corners in turn, repeated
	count int
	turn  float64 // of the first corner from the top, as a share of a full turn
}

// outlines are those of the groups' symbols. The others are discs.
var outlines = map[string]outline{
	"■": {[]float64{1.25}, 4, 0.125}, "□": {[]float64{1.25}, 4, 0.125}, "◆": {[]float64{1.25}, 4, 0},
	"▲": {[]float64{1.4}, 3, 0}, "▼": {[]float64{1.4}, 3, 0.5}, "★": {[]float64{1.5, 0.7}, 10, 0},
}

// drawShape draws a group's symbol as a shape, which does not depend on the viewer's fonts.
func (s *sheet) drawShape(m marker, centre point, radius float64, edged bool, title string) {
	paint := `fill="` + m.rgb + `"`
	switch hollow := m == otherMarker || m == noValueMarker; {
	case hollow && !edged:
		paint = `fill="white" stroke="` + m.rgb + `"`
	case hollow:
		paint = `fill="white" stroke="` + inkColour + `" stroke-width="1.5"`
	case edged:
		paint += ` stroke="` + inkColour + `" stroke-width="1.5"`
	}
	shape, angular := outlines[m.unicode]
	if !angular {
		s.printf(`<circle cx="%.1f" cy="%.1f" r="%.1f" %s><title>%s</title></circle>`, centre.x, centre.y, radius,
			paint, markup(title))
		return
	}
	corners := make([]string, shape.count)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (shape.turn + float64(i)/float64(shape.count)))
		reach := radius * shape.radii[i%len(shape.radii)]
		corners[i] = fmt.Sprintf("%.1f,%.1f", centre.x+reach*sin, centre.y-reach*cos)
	}
	s.printf(`<polygon points="%s" %s><title>%s</title></polygon>`, strings.Join(corners, " "), paint, markup(title))
}

// A badge is a symbol on a line. Its ring tells it from a node.
type badge struct {
	centre         point
	symbol, colour string
}

const badgeRadius = 7.5

// addBadge takes the place nearest to an arc's middle that is clear of nodes and other badges.
func (s *sheet) addBadge(a, control, b point, symbol, colour string) {
	isClear := func(at point) bool {
		for position, centre := range s.centres {
			if at.distance(centre) < s.radius(position)+badgeRadius {
				return false
			}
		}
		return !slices.ContainsFunc(s.badges, func(o badge) bool { return at.distance(o.centre) < 2*badgeRadius })
	}
	shares := []float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74}
	best := slices.IndexFunc(shares, func(share float64) bool { return isClear(onArc(a, control, b, share)) })
	s.badges = append(s.badges, badge{onArc(a, control, b, shares[max(best, 0)]), symbol, colour})
}

func (s *sheet) drawBadge(b badge) {
	s.printf(`<circle cx="%.1f" cy="%.1f" r="%g" fill="white" stroke="%s"/>`, b.centre.x, b.centre.y, badgeRadius,
		b.colour)
	s.write(point{b.centre.x, b.centre.y + 3.5}, 10, b.colour, bold+` text-anchor="middle"`, b.symbol)
}

// onArc is the point at a share of the way along a quadratic curve.
func onArc(a, control, b point, t float64) point {
	return point{
		(1-t)*(1-t)*a.x + 2*t*(1-t)*control.x + t*t*b.x,
		(1-t)*(1-t)*a.y + 2*t*(1-t)*control.y + t*t*b.y,
	}
}
