package picture

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"clx/tui/internal/text"
)

type box struct{ left, top, right, bottom float64 }

func (b box) overlaps(other box) bool {
	return b.left < other.right && other.left < b.right && b.top < other.bottom && other.top < b.bottom
}

var mapFrame = box{4, headerHeight - 10, mapWidth - 12, headerHeight + mapHeight - 4}

// separate pushes apart discs that overlap or leave no room for a name between them.
func (s *sheet) separate() {
	const sweeps, fewConjectures = 40, 60
	gap := min(22, 170/math.Sqrt(float64(len(s.nodes))))
	radii := make([]float64, len(s.nodes))
	for i := range radii {
		radii[i] = s.radius(i)
	}
	for range sweeps {
		for i := range s.centres {
			for j := range i {
				a, b := &s.centres[i], &s.centres[j]
				least := radii[i] + radii[j] + gap
				if s.singled[i] && s.singled[j] && len(s.shown) <= fewConjectures {
					least += 20 // these carry the arcs, and are always named
				}
				if math.Abs(a.x-b.x) >= least || math.Abs(a.y-b.y) >= least {
					continue
				}
				dy, dx := math.Sincos(math.Atan2(a.y-b.y, a.x-b.x))
				push := max(least-a.distance(*b), 0) / 2
				*a, *b = point{a.x + push*dx, a.y + push*dy}, point{b.x - push*dx, b.y - push*dy}
			}
		}
	}
}

// drawLabels names the ends of conjectures and then the other nodes, hubs first. A name that would
// cover a node or another name is left to the node's tooltip; an end's moves away on a leader line.
func (s *sheet) drawLabels() {
	const longestName = 28
	var taken []box
	for i, c := range s.centres {
		r := s.radius(i) * 0.9
		taken = append(taken, box{c.x - r, c.y - r, c.x + r, c.y + r})
	}
	for _, b := range s.badges {
		c := b.centre
		taken = append(taken, box{c.x - badgeRadius, c.y - badgeRadius, c.x + badgeRadius, c.y + badgeRadius})
	}
	s.printf(`<g id="labels">`)
	for _, singled := range []bool{true, false} {
		gaps, colour, weight := []float64{2}, mutedColour, ""
		if singled {
			gaps, colour, weight = []float64{2, 14, 28, 44, 64, 90, 120}, inkColour, bold
		}
		for _, position := range s.byDegree {
			if s.singled[position] != singled {
				continue
			}
			name := text.Cut(text.Node(s.net, s.nodes[position]), longestName)
			place, ok := s.placeLabel(position, labelWidth(name), gaps, taken)
			if !ok {
				continue
			}
			taken = append(taken, place)
			s.drawLeader(position, place)
			// The text holds to the side of its box that faces its node.
			at, anchor := point{(place.left + place.right) / 2, place.bottom - 3}, ` text-anchor="middle"`
			if x := s.centres[position].x; x < place.left {
				at.x, anchor = place.left+1, ""
			} else if x > place.right {
				at.x, anchor = place.right-1, alignedRight
			}
			// A white outline underneath keeps the name legible over links; not every viewer knows paint-order.
			const halo = ` stroke="white" stroke-width="3" stroke-linejoin="round" aria-hidden="true"`
			s.write(at, nameSize, "white", weight+anchor+halo, name)
			s.write(at, nameSize, colour, weight+anchor, name)
		}
	}
	s.printf(`</g>`)
}

// labelWidth errs on the wide side, since the viewer chooses the font.
func labelWidth(name string) float64 {
	ems := 0.0
	for _, r := range name {
		switch {
		case strings.ContainsRune("iljtfr.,:;'|! ", r):
			ems += 0.42
		case strings.ContainsRune("mwMW@%…", r) || text.Width(string(r)) > 1:
			ems += 1.05
		case unicode.IsUpper(r):
			ems += 0.8
		default:
			ems += 0.66
		}
	}
	return ems*nameSize + 2
}

// sides lists where a node's name may go, those that face away from its conjectures first.
func (s *sheet) sides(position int) []point {
	var towards point
	node, centre := s.nodes[position], s.centres[position]
	for _, c := range s.shown {
		if c.Pair.A == node || c.Pair.B == node {
			other := s.centres[s.position[c.Pair.A+c.Pair.B-node]]
			dy, dx := math.Sincos(math.Atan2(other.y-centre.y, other.x-centre.x))
			towards = point{towards.x + dx, towards.y + dy}
		}
	}
	facing := func(side point) float64 { return (side.x*towards.x + side.y*towards.y) / side.distance(point{}) }
	sides := []point{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}
	slices.SortStableFunc(sides, func(a, b point) int { return cmp.Compare(facing(a), facing(b)) })
	return sides
}

func (s *sheet) placeLabel(position int, width float64, gaps []float64, taken []box) (box, bool) {
	const height = nameSize + 2
	centre, sides := s.centres[position], s.sides(position)
	for _, gap := range gaps {
		reach := s.radius(position) + gap
		for _, side := range sides {
			x, y := centre.x+side.x*(reach+width/2), centre.y+side.y*(reach+height/2)
			if side.x != 0 && side.y != 0 {
				y -= side.y * height / 2
			}
			b := box{x - width/2, y - height/2, x + width/2, y + height/2}
			inside := b.left >= mapFrame.left && b.right <= mapFrame.right && b.top >= mapFrame.top &&
				b.bottom <= mapFrame.bottom
			if inside && !slices.ContainsFunc(taken, b.overlaps) {
				return b, true
			}
		}
	}
	return box{}, false
}

func (s *sheet) drawLeader(position int, label box) {
	const adjacent = 10
	centre := s.centres[position]
	nearest := point{min(max(centre.x, label.left), label.right), min(max(centre.y, label.top), label.bottom)}
	if centre.distance(nearest) > s.radius(position)+adjacent {
		s.printf(`<path d="M%.1f %.1f L%.1f %.1f" stroke="%s" stroke-width="0.7"/>`, centre.x, centre.y, nearest.x,
			nearest.y, singledColour)
	}
}
