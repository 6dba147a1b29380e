package picture

import (
	"cmp"
	"math"
	"slices"

	"clx/engine"
)

// nearness is how closely a node or a link is tied to the cursor's pair.
type nearness int

const (
	far      nearness = iota
	adjacent          // to one end
	shared            // by both ends
	atCursor
)

// measureNearness takes every node for adjacent if there is no cursor, so that no name is dimmed.
func (m *mapper) measureNearness() {
	m.nearness = slices.Repeat([]nearness{adjacent}, len(m.nodes))
	if m.cursor == nil {
		return
	}
	for position, node := range m.nodes {
		m.nearness[position] = far
		for _, end := range []int{m.cursor.A, m.cursor.B} {
			if node != end && m.net.Linked(engine.NewPair(node, end)) {
				m.nearness[position]++
			}
		}
	}
	m.nearness[m.position[m.cursor.A]], m.nearness[m.position[m.cursor.B]] = atCursor, atCursor
}

// between is the nearness of a link: far unless it ends at the cursor's pair.
func (m *mapper) between(a, b int) nearness {
	if max(m.nearness[a], m.nearness[b]) != atCursor {
		return far
	}
	return min(m.nearness[a], m.nearness[b], shared)
}

// farLinks are those that do not touch the cursor's pair, the shortest first, as many as can be drawn
// without burying the rest. The short ones show which nodes belong together.
func (m *mapper) farLinks() (links [][2]int, all bool) {
	const cellsPerLinkCell = 4
	for _, link := range m.links {
		if m.between(link[0], link[1]) == far {
			links = append(links, link)
		}
	}
	length := func(link [2]int) float64 {
		a, b := m.dots[link[0]], m.dots[link[1]]
		return max(math.Abs(a.x-b.x)/dotsAcross, math.Abs(a.y-b.y)/dotsDown)
	}
	slices.SortStableFunc(links, func(a, b [2]int) int { return cmp.Compare(length(a), length(b)) })
	links = m.eachNodesFirst(links)
	room := float64(m.w*m.h) / cellsPerLinkCell
	if m.cursor == nil {
		room *= 2 * cellsPerLinkCell // there is nothing to bury, and more would only make the map solid
	}
	for i, link := range links {
		first, last := m.visible(m.dots[link[0]], m.dots[link[1]])
		room -= length(link) * max(last-first, 0)
		if room < 0 {
			return links[:i], false
		}
	}
	return links, true
}

// eachNodesFirst moves to the front a link of every far node, so that none of them seems to have no links.
func (m *mapper) eachNodesFirst(links [][2]int) [][2]int {
	var first, rest [][2]int
	served := make([]bool, len(m.nodes))
	wants := func(position int) bool { return m.nearness[position] == far && !served[position] }
	for _, link := range links {
		if wants(link[0]) || wants(link[1]) {
			first, served[link[0]], served[link[1]] = append(first, link), true, true
		} else {
			rest = append(rest, link)
		}
	}
	return append(first, rest...)
}

// drawLinks draws the nearest last, so that they stay on top.
func (m *mapper) drawLinks() {
	farLinks, _ := m.farLinks()
	for _, link := range farLinks {
		m.line(m.dots[link[0]], m.dots[link[1]], m.pens.farLink)
	}
	for i, stroke := range []pen{m.pens.link, m.pens.sharedLink} {
		for _, link := range m.links {
			if m.between(link[0], link[1]) == adjacent+nearness(i) {
				m.line(m.dots[link[0]], m.dots[link[1]], stroke)
			}
		}
	}
}
