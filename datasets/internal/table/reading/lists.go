package reading

import (
	"bytes"
	"slices"

	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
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

// listReadings offers each column of lists as a record of who was together.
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
			r.declared = byBibliography
		case c.NamesCrowd() && (l.uneven || l.Separator != ","):
			r.named, r.population = true, same
		case l.recurs() && !c.isProse():
			// These may be tags or parts of a name, so they are only offered.
			if r.Flaw = Gaps; c.nature != things {
				r.Flaw = Category
			}
		default:
			continue
		}
		readings = append(readings, r)
	}
	return readings
}

// listsNamesOf recognises lists such as ["W1", "W2"] whose names stand alone in another column.
func (c *Column) listsNamesOf(other *Column) bool {
	if c.Kind != Names || !value.IsBracketed(c.Cells[0]) {
		return false
	}
	if c.listed == nil {
		c.listed = map[string]bool{}
		for name := range c.listing().names {
			c.listed[name] = true
		}
	}
	found := tally.Count(other.Cells, func(cell []byte) bool { return c.listed[string(cell)] })
	return found > 1 && 10*found >= min(len(c.listed), len(other.Cells))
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

// Namesakes finds the column that lists the ids of the names in another, as Scopus's "Author(s) ID" does, if some
// name has two ids. Otherwise it gives None.
func (s *Sample) Namesakes(column int, list value.List) int {
	ids := s.Column(s.Header.Find("authorsid", "authorids", "authorid"))
	if !s.Column(column).NamesAuthors() || ids.Kind == Empty {
		return None
	}
	idOf, matched, shared := map[string]string{}, 0, false
	for _, row := range s.rows {
		names, keys := list.Names(nil, value.At(row, column)), value.IDs.Names(nil, value.At(row, ids.index))
		if len(names) != len(keys) {
			continue
		}
		matched++
		for i, name := range names {
			known, seen := idOf[string(name)]
			shared, idOf[string(name)] = shared || (seen && known != string(keys[i])), string(keys[i])
		}
	}
	if !shared || float64(matched) < nearlyAll*float64(len(s.rows)) {
		return None
	}
	return ids.index
}
