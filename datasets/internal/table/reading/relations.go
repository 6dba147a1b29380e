package reading

import "slices"

// overlap is what the network between two columns would look like.
type overlap struct {
	rows        int // with both ends
	shared      int // values that occur in both columns
	loops       int
	chanceLoops float64 // the loops to expect if the columns were shuffled
}

func (s *Sample) overlap(a, b *Column) (o overlap) {
	for _, c := range a.counts {
		s.scratch[c.value] = c.rows
	}
	for _, c := range b.counts {
		if inA := s.scratch[c.value]; inA > 0 {
			o.shared++
			o.chanceLoops += float64(inA) * float64(c.rows) / float64(len(s.rows))
		}
	}
	for _, c := range a.counts {
		s.scratch[c.value] = 0
	}
	for row, first := range a.values {
		if first != 0 && b.values[row] != 0 {
			o.rows++
			if first == b.values[row] {
				o.loops++
			}
		}
	}
	return o
}

// allLoops recognises a column that repeats another.
func (o overlap) allLoops() bool { return o.rows > 1 && 50*o.loops >= 49*o.rows }

// oftenLoops recognises a column that often copies another, as a match's winner does one of its sides.
func (o overlap) oftenLoops() bool {
	return o.rows >= fewestJudged && 5*o.loops > o.rows && !o.loopsByChance()
}

// loopsByChance reports whether the columns are equal about as often as shuffled ones would be. Two unrelated
// counts or numberings are, while the ends of links are equal either never or often.
func (o overlap) loopsByChance() bool {
	const leeway = 4
	loops := float64(o.loops)
	return loops > o.chanceLoops/leeway && loops <= leeway*(o.chanceLoops+1)
}

// loopsTell reports whether the loops are too few or too many for two unrelated columns.
func (o overlap) loopsTell() bool {
	const tellingLoops = 4 // so many are absent by luck once in fifty tables
	return !o.loopsByChance() && (o.chanceLoops >= tellingLoops || float64(o.loops) > o.chanceLoops)
}

// population says how surely two columns draw on one set of nodes.
type population int

const (
	separate    population = iota
	overlapping            // which other evidence must confirm
	same
)

func (s *Sample) population(a, b *Column) population {
	const few, many = 1.0 / 36, 1.0 / 4 // of a column's values
	o := s.overlap(a, b)
	if o.shared == 0 && (a.listsNamesOf(b) || b.listsNamesOf(a)) {
		return same
	}
	if o.shared == 0 || o.allLoops() || (a.Kind == Moments) != (b.Kind == Moments) {
		return separate
	}
	among := min(a.Distinct(), b.Distinct())
	if a.IsNumeric() && b.IsNumeric() {
		if !o.sharesForAReason(a, b) {
			return separate
		}
		among = max(a.Distinct(), b.Distinct()) // ratings lie among the ids without being any
	}
	// Among many rows, a few shared words are only the values of a category.
	enough := min(1, float64(o.shared)/min(10, max(3, float64(len(s.rows))/3)))
	switch share := float64(o.shared) / float64(among) * enough * enough; {
	case share < few, o.shared < 3 && o.rows > 2*fewestJudged:
		return separate
	case o.loopsByChance() && 10*o.loops > o.rows && (a != s.first || b != s.next):
		return separate // as two columns of currencies are; in the first place they are flows between all regions
	case share < many:
		return overlapping
	}
	return same
}

// sharesForAReason reports whether luck cannot explain the numbers that two columns have in common. Their loops
// may tell, or they are large and either span one range or are far more than scattered ones would share.
func (o overlap) sharesForAReason(a, b *Column) bool {
	const largeNumber, beyond = 1000, 3
	switch {
	case a.counted && b.counted && o.loops > 0:
		return false
	case a.greatest >= largeNumber && a.shared(b.span) >= alikeSpans:
		return true
	case o.loopsByChance() && min(a.least, b.least) < longID:
		return false
	}
	scattered := float64(a.Distinct()*b.Distinct()) / (min(a.greatest, b.greatest) - max(a.least, b.least) + 1)
	return o.loopsTell() || (min(a.least, b.least) >= smallNumber && float64(o.shared) > beyond*scattered)
}

// determines reports whether each value of a, which must recur, always comes with one value of b.
// Then b is a property of a, as a bank is of an account.
func determines(a, b *Column) bool {
	recurrences := 0
	for row, first := range a.firstRow {
		if a.values[row] == 0 || int(first) == row {
			continue
		}
		if b.values[row] != b.values[first] {
			return false
		}
		recurrences++
	}
	return recurrences >= max(fewestTrend, len(a.Cells)/4)
}

// agreement follows each node of one reading through the rows. It gives how often a node came again,
// and whether another reading nearly always had the same value for it.
func (s *Sample) agreement(of, other Reading) (recurrences int, agrees bool) {
	defer clear(s.scratch)
	conflicts := 0
	for _, end := range [][2]int{{of.Source, other.Source}, {of.Target, other.Target}} {
		values := s.Columns[end[1]].values
		for row, node := range s.Columns[end[0]].values {
			switch {
			case node == 0 || values[row] == 0:
			case s.scratch[node] == 0:
				s.scratch[node] = values[row]
			case s.scratch[node] != values[row]:
				conflicts++
				fallthrough
			default:
				recurrences++
			}
		}
	}
	return recurrences, conflicts <= (recurrences+30)/50 // one in fifty, and one slip in a small table
}

// countPairs counts the different pairs of values in two columns.
func countPairs(a, b *Column) int {
	pairs := make([]int64, 0, len(a.values))
	for row, first := range a.values {
		if first != 0 && b.values[row] != 0 {
			pairs = append(pairs, int64(first)<<32|int64(b.values[row]))
		}
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs))
}
