package picture

import (
	"cmp"
	"maps"
	"slices"

	"clx/engine"
	"clx/tui/internal/text"
)

// linkKinds are the kinds of the links on a map, where its conjectures are of kinds.
type linkKinds struct {
	of       map[[2]int][]int // by the positions of a link's ends, ascending
	coloured []int            // in the order of categoryMarkers
}

// findKinds gives a colour to the conjectures' kinds first, and then to the commonest on the map.
func (s *sheet) findKinds() (k linkKinds) {
	asked, links := map[string]int{}, map[int]int{}
	for _, c := range s.shown {
		asked[c.Kind] = 1
	}
	if delete(asked, ""); len(asked) == 0 {
		return k
	}
	k.of = map[[2]int][]int{}
	for r := range s.net.Records() {
		if r.Kind == engine.NoKind || !s.Holds(engine.Pair{A: r.From, B: r.To}) {
			continue
		}
		ends := ascending([2]int{s.position[r.From], s.position[r.To]})
		if !slices.Contains(k.of[ends], r.Kind) {
			k.of[ends] = append(k.of[ends], r.Kind)
			slices.Sort(k.of[ends])
			links[r.Kind]++
		}
	}
	k.coloured = slices.SortedFunc(maps.Keys(links), func(a, b int) int {
		return cmp.Or(asked[s.net.KindName(b)]-asked[s.net.KindName(a)], links[b]-links[a], a-b)
	})
	k.coloured = k.coloured[:min(len(k.coloured), len(categoryMarkers))]
	return k
}

func ascending(ends [2]int) [2]int { return [2]int{min(ends[0], ends[1]), max(ends[0], ends[1])} }

// drawKinds draws a pair's links side by side, each in its kind's colour. It reports whether the pair has any.
func (s *sheet) drawKinds(link [2]int) bool {
	const apart = 2.0
	a, b, kinds := s.centres[link[0]], s.centres[link[1]], s.kinds.of[ascending(link)]
	for i, kind := range kinds {
		colour, aside := linkColour, apart*(float64(i)-float64(len(kinds)-1)/2)/max(1, a.distance(b))
		if at := slices.Index(s.kinds.coloured, kind); at >= 0 {
			colour = categoryMarkers[at].rgb
		}
		dx, dy := aside*(b.y-a.y), aside*(a.x-b.x)
		s.printf(`<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" stroke="%s"><title>%s</title></line>`,
			a.x+dx, a.y+dy, b.x+dx, b.y+dy, colour, markup(s.net.KindName(kind)))
	}
	return len(kinds) > 0
}

func (l *panelLegend) linkKeys() {
	const labelCells = 36
	for i, kind := range l.kinds.coloured {
		l.line(categoryMarkers[i].rgb, "none", "", "known link: "+text.Cut(text.Clean(l.net.KindName(kind)),
			labelCells))
	}
	switch coloured := len(l.kinds.coloured); {
	case coloured == 0:
		l.line(linkColour, "none", "", "known link")
	case coloured == len(categoryMarkers) && coloured < l.net.NumKinds():
		l.line(linkColour, "none", "", "known link of another kind")
	}
}
