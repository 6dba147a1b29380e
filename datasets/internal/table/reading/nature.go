package reading

import (
	"bytes"
	"math"
	"regexp"
	"slices"

	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
)

// nature is what a column holds, as far as its own heading and cells can tell.
type nature int

const (
	things      nature = iota // names or ids
	numbers                   // whole numbers, which may be ids or counts
	categories                // a few values that describe the rows, or remarks on them
	quantities                // measures
	bookkeeping               // times and row numbers
)

func (s *Sample) natureOf(c *Column) nature {
	switch {
	case c.Kind == Moments, s.numbersRows(c), c.IsNumeric() && c.Topic == heading.Times,
		c.Topic != heading.Nodes && s.isClock(c):
		return bookkeeping
	case c.IsNumeric() && c.Topic == heading.Measures, c.Kind == Amounts && !c.IsKey():
		return quantities
	case c.Topic == heading.Categories, c.Topic == heading.Times, c.Topic == heading.Measures,
		c.Topic == heading.Prose && c.isUnique(), c.isProse(), s.Header.CitesSource(c.index),
		c.hasFewValues() && (c.Topic != heading.Nodes || c.IsNumeric()):
		return categories
	case c.IsNumeric() && !c.isHeadedAsNodes() && c.form == "":
		return numbers
	}
	return things
}

func (c *Column) isHeadedAsNodes() bool { return c.Topic == heading.Nodes || c.IsKey() }

func (c *Column) isProse() bool {
	const proseLength, proseSpaces = 60, 5
	isSentence := func(cell []byte) bool {
		return len(cell) > proseLength && bytes.Count(cell, []byte(" ")) > proseSpaces
	}
	cells := probe(c.Cells)
	return tally.Share(cells, isSentence) > 0.5 || (c.index > 1 && tally.Share(cells, citation.Match) > nearlyAll)
}

// citation matches "Li Q (2002)" and "Li et al. 2002".
var citation = regexp.MustCompile(`^\S+ (\p{Lu}+ \(|et al\.?,? \(?)\d{4}`)

// numbersRows recognises the row labels that pandas and R write, and the records' own ids.
func (s *Sample) numbersRows(c *Column) bool {
	switch {
	case c.Topic == heading.RowIndex:
		// Several blank headings stand above the levels of an index, which may well be the ends.
		return c.Kind == Wholes || (c.index == 0 && (c.isUnique() || s.Header.At(1).Topic != heading.RowIndex))
	case c.Topic != heading.RecordIDs || !c.isUnique():
		return false
	case c.Is("id") && s.width <= 3:
		// In "id,friend,since" the ids are nodes, and the next two have no names in common.
		next := s.Column(c.index + 1)
		return s.overlap(next, s.Column(c.index+2)).shared > 0 && s.Column(c.index+2).Topic != heading.Measures &&
			(s.overlap(c, next).shared == 0 || (c.rises && c.greatest-c.least < float64(len(c.Cells))))
	}
	return true
}

// isClock recognises times among plain numbers: Unix times, or the ticks of a sensor, which rise in
// steps that the next column does not keep.
func (s *Sample) isClock(c *Column) bool {
	const shortestTick = 5
	ticks := c.rises && c.step >= shortestTick && c.Distinct() >= fewestTrend
	for _, other := range []*Column{s.Column(c.index - 1), s.Column(c.index + 1)} {
		ticks = ticks && (other.Kind != Wholes || math.Mod(other.step, c.step) != 0)
	}
	return ticks || c.isUnixTime()
}

// findFirstPlace finds where an edge list would have its ends: the first two columns after any indexes
// and times, or the two round a relation.
func (s *Sample) findFirstPlace(columns []*Column) {
	if len(columns) < 2 {
		return
	}
	for len(columns) > 2 && s.standsBeforeEnds(columns[0], columns[1], columns[2]) {
		columns = columns[1:]
	}
	s.first, s.next, columns = columns[0], columns[1], columns[2:]
	if len(columns) > 0 && s.isRelation(s.first, s.next, columns[0]) {
		s.next, columns = columns[0], columns[1:]
	}
	const mostExtras = 3 // such as a weight, a time and a kind
	s.narrow = len(columns) <= mostExtras && !slices.ContainsFunc(columns, func(c *Column) bool {
		return c.nature == things && (c.Kind == Names || c.isHeadedAsNodes()) && !isAside(c, s.first, s.next)
	})
}

func (s *Sample) standsBeforeEnds(c, second, third *Column) bool {
	switch {
	case s.isClock(c) && c.Topic != heading.Times: // these might be long ids after all
		return s.overlap(second, third).shared > 0
	case c.onlyRises() && c.least <= 1 && c.step == 1 && !c.isHeadedAsNodes(): // the rows' numbers
		return c.nature >= quantities ||
			(second.Kind == Names && third.Kind == Names && third.nature == things && !fixes(second, third))
	case c.Kind == Moments && second.Kind == Moments && s.width == 3:
		return false
	case c.nature == quantities && c.Topic != heading.Measures:
		return second.Kind != Amounts && third.Kind != Amounts
	}
	return c.nature >= quantities
}

// isRelation recognises the middle of "a -> b" and "a knows b".
func (s *Sample) isRelation(before, c, after *Column) bool {
	if c.Kind != Names {
		return false
	}
	arrows := tally.All(c.Cells, func(cell []byte) bool { return len(bytes.Trim(cell, "<-=>→–")) == 0 })
	return s.population(before, c) == separate && s.population(c, after) == separate &&
		(arrows || s.population(before, after) != separate || (s.Header == nil && isRare(c, before, after)) ||
			(c.nature == categories && after.Kind == Names && after.nature == things && !after.isUnique()))
}

// isRare reports whether a column has far fewer values than two others of one kind.
func isRare(c, a, b *Column) bool {
	const farFewer = 10
	return a.Kind == b.Kind && b.nature <= numbers && c.Distinct() > 1 &&
		farFewer*c.Distinct() <= min(a.Distinct(), b.Distinct())
}

// isAside reports whether a column only describes the links between two others, or their ends.
func isAside(c, a, b *Column) bool {
	const rowsPerCategory = 5
	category := c.Distinct()*rowsPerCategory <= len(c.Cells) && 2*c.Distinct() <= min(a.Distinct(), b.Distinct())
	return c.Distinct() <= fewValues || category || determines(a, c) || determines(b, c)
}
