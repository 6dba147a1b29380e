package reading

import (
	"math"
	"slices"
)

// chance is what remains of the evidence in shared values, where luck would explain them.
const chance = 1.0 / 6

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

// loopsByChance reports whether the columns are equal about as often as shuffled ones would be.
func (o overlap) loopsByChance() bool {
	const leeway = 4
	loops := float64(o.loops)
	return loops > o.chanceLoops/leeway && loops <= leeway*(o.chanceLoops+1)
}

// sameNodes grades, from 0 to 1, the evidence that two columns draw on one set of nodes.
func (s *Sample) sameNodes(a, b *Column) float64 {
	// Among many rows, a few shared words are only the values of a category.
	const enoughNumbers = 8
	enoughNames := min(10, max(3, float64(len(s.rows))/3))
	o := s.overlap(a, b)
	if o.shared == 0 || o.allLoops() || a.Kind == Moments || b.Kind == Moments {
		return 0
	}
	shared := float64(o.shared)
	if !a.IsNumeric() || !b.IsNumeric() || min(a.least, b.least) >= longID {
		evidence := math.Sqrt(shared/float64(min(a.Distinct(), b.Distinct()))) * min(1, shared/enoughNames)
		if o.loopsByChance() && 10*o.loops > o.rows { // as two columns of currencies would
			evidence *= chance
		}
		return evidence
	}
	// Ratings lie among the ids without being any, so numbers have to fill both columns. In a sorted
	// file, though, the sample has seen only the first few sources.
	among := max(a.Distinct(), b.Distinct())
	if a.rises && !a.isUnique() && !s.complete {
		among = a.Distinct()
	}
	return math.Sqrt(shared/float64(among)) * min(1, shared/enoughNumbers) * o.beyondChance(min(a.least, b.least))
}

// beyondChance grades, from 0 to 1, how surely two columns of numbers share them for a reason. Two
// unrelated counts are equal now and then, while the ends of links never are, or often.
func (o overlap) beyondChance(least float64) float64 {
	const (
		smallNumber  = 100 // counts and ratings start below this
		tellingLoops = 5   // so many are absent by luck once in 150 tables
	)
	switch {
	case o.loopsByChance():
		return chance
	case float64(o.loops) > o.chanceLoops, least >= smallNumber:
		return 1
	}
	return max(chance, min(1, (o.chanceLoops-1)/(tellingLoops-1)))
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

// repeatsPairs reports whether some two nodes are linked in more than one row.
func repeatsPairs(a, b *Column) bool {
	pairs := make([]int64, len(a.values))
	for row := range pairs {
		pairs[row] = int64(a.values[row])<<32 | int64(b.values[row])
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs)) < len(a.values)
}
