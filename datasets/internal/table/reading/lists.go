package reading

import (
	"bytes"
	"slices"

	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// The points for linking the names within one column's cells.
const (
	forBibliography = 24 // more than any twins, as an export has dozens of columns to offer them
	forCrowdHeading = 3
	forRecurrence   = 1.5 // below credible: other lists are offered, but never taken unasked
)

// listing is what a column's cells would give if they were split.
type listing struct {
	value.List
	lists  int            // cells with several names
	uneven bool           // the cells differ in their number of names
	names  map[string]int // of the lists, with the number of different lists that each is in
}

func (c *Column) listing() listing {
	l := listing{List: value.GuessList(c.Cells), names: map[string]int{}}
	if l.Separator == "" || c.Kind != Names {
		return listing{}
	}
	var names [][]byte
	seen := map[string]bool{}
	for i, cell := range c.Cells {
		before := len(names)
		names = l.Names(names[:0], cell)
		l.uneven = l.uneven || (i > 0 && len(names) != before)
		if len(names) < 2 {
			continue
		}
		if l.lists++; !seen[string(cell)] {
			for _, name := range names {
				l.names[string(name)]++
			}
		}
		seen[string(cell)] = true
	}
	return l
}

// share gives the part of the listed names that pass a test.
func (l listing) share(test func(name string, lists int) bool) float64 {
	passed := 0
	for name, lists := range l.names {
		if test(name, lists) {
			passed++
		}
	}
	return float64(passed) / float64(max(len(l.names), 1))
}

// recurs reports whether names come back in other company, as the parts of one long name do not.
func (l listing) recurs() bool {
	return l.uneven && l.share(func(_ string, lists int) bool { return lists > 1 }) >= 0.2
}

// listReadings scores each column of lists as a record of who was together.
func (s *Sample) listReadings() (readings []Reading) {
	for _, c := range s.Columns {
		r := Reading{Source: c.index, Target: c.index}
		if c.Kind != Names || (s.width <= 2 && !c.NamesCrowd()) {
			continue
		}
		l := c.listing()
		switch {
		case 5*l.lists < len(c.Cells):
			continue
		case c.NamesAuthors() && s.Header.IsBibliography() && (l.uneven || l.Separator != "," || s.width > 4):
			r.score = forBibliography
		case c.NamesCrowd() && (l.uneven || l.Separator != ","):
			r.score = forCrowdHeading + forRecurrence
		case l.recurs() && !c.isProse():
			r.score = forRecurrence
		default:
			continue
		}
		readings = append(readings, r)
	}
	return readings
}

// Lists finds whether the cells of an end hold several names, and whether that is beyond doubt. It
// gives the zero List where each cell is one name.
func (s *Sample) Lists(end, otherEnd int) (list value.List, sure bool) {
	c, other := s.Column(end), s.Column(otherEnd)
	l := c.listing()
	bracketed := c.Kind == Names && tally.Share(c.Cells, value.IsBracketed) >= nearlyAll
	if bracketed && (l.uneven || bytes.ContainsAny(c.Cells[0], `'"`)) {
		return l.List, true
	}
	if c.form == "@" && l.lists > 0 && l.share(isAddress) >= nearlyAll {
		return l.List, true
	}
	if l.lists == 0 {
		return value.List{}, true
	}
	whole := map[string]bool{}
	for _, cell := range other.Cells {
		whole[string(cell)] = true
	}
	// "Ng, A" is one name if it stands at the other end too, and "Ng" and "A" never stand alone.
	atOtherEnd := slices.ContainsFunc(c.Cells, func(cell []byte) bool {
		return whole[string(cell)] && bytes.Contains(cell, []byte(l.Separator))
	})
	for _, cell := range c.Cells {
		whole[string(cell)] = true
	}
	alone := l.share(func(name string, _ int) bool { return whole[name] })
	common := 20*l.lists >= len(c.Cells)
	marked := l.Separator == ";" || l.Separator == "|"
	grouped := (l.recurs() && (marked || c.NamesCrowd())) || (marked && c.NamesCrowd())
	if (marked && alone > 0.5 && (common || l.lists > 1)) || (common && !atOtherEnd && (alone > 0.5 || grouped)) {
		return l.List, false
	}
	return value.List{}, true
}

func isAddress(name string, _ int) bool { return bytes.ContainsRune([]byte(name), '@') }
