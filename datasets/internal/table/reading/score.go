package reading

import (
	"bytes"
	"math"
	"slices"

	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
)

// The points for and against a reading. Only their sizes beside one another matter: a reading is
// taken if it is credible and has a clear lead.
const (
	credible  = 2
	clearLead = 3

	forSameNodes      = 6  // at most, for names that occur at both ends
	forFirstPlace     = 4  // for standing where edge lists have their ends
	forContestedPlace = 2  // instead, if another column holds names too
	forReference      = 12 // in all, for a column such as "manager_id" that holds another's ids
	forSameForm       = 2
	forNodeHeading    = 1.5
	forPlaceHeading   = 0.5 // records often say where they were made

	againstMoments    = -3
	againstCategory   = -4
	againstProse      = -4
	againstAmounts    = -5
	againstBookkeeper = -6 // numbers that are headed as, or behave as, times, measures or row ids
	againstRising     = -3
	againstSingletons = -3 // each name is in one row only, which would give a heap of stars too
	againstFewValues  = -4
	againstConstant   = -5
	againstProperty   = -4 // one column is a property of the other, which would give a heap of stars
	againstGaps       = -6 // at most, for rows that lack an end
	againstLoops      = -12
)

var bondPoints = [...]float64{
	heading.OneSided: 1, heading.Opposite: 4, heading.Twins: 5,
	heading.NodeTwins: 7, heading.Roles: 9, heading.Plain: 20,
}

// scorer holds what all the readings of a sample are scored against.
type scorer struct {
	*Sample
	content     map[*Column]float64
	first, next *Column // where an edge list would have its ends; nil if nowhere
	placePoints float64
	ordinary    bool // those two are of one kind and followed by no more names
	fullest     int  // the most cells that two columns both have
}

func (s *Sample) newScorer(candidates []*Column) *scorer {
	sc := &scorer{Sample: s, content: map[*Column]float64{}}
	var sizes []int
	for _, c := range candidates {
		sc.content[c] = s.contentPoints(c)
		sizes = append(sizes, len(c.Cells))
	}
	if len(candidates) < 2 {
		return sc
	}
	slices.Sort(sizes)
	sc.fullest = sizes[len(sizes)-2]
	sc.findFirstPlace(candidates)
	return sc
}

// findFirstPlace finds the first two columns after any indexes and times, or the two round a relation.
func (sc *scorer) findFirstPlace(columns []*Column) {
	for len(columns) > 2 && sc.standsBeforeEnds(columns[0], columns[1], columns[2]) {
		columns = columns[1:]
	}
	sc.first, sc.next, columns = columns[0], columns[1], columns[2:]
	if len(columns) > 0 && sc.isRelation(sc.first, sc.next, columns[0]) {
		sc.next, columns = columns[0], columns[1:]
	}
	sc.placePoints = forFirstPlace
	if slices.ContainsFunc(columns, sc.contestsFirstPlace) {
		sc.placePoints = forContestedPlace
	}
	alike := sc.first.Kind == sc.next.Kind || !sc.first.hasFewValues()
	holdsNames := func(c *Column) bool { return c.Kind == Names && c.Distinct() > fewValues }
	sc.ordinary = alike && !slices.ContainsFunc(columns, holdsNames)
}

func (sc *scorer) standsBeforeEnds(c, second, third *Column) bool {
	switch {
	case sc.isClock(c) && c.Topic != heading.Times: // these might be long ids after all
		return sc.overlap(second, third).shared > 0
	case c.Kind == Moments && second.Kind == Moments && sc.width == 3:
		return false
	case c.Kind == Amounts && c.Topic == heading.Unknown:
		return second.Kind != Amounts && third.Kind != Amounts
	}
	return c.Kind == Moments || sc.content[c] == againstBookkeeper
}

// isRelation recognises the middle of "a -> b" and "a knows b".
func (sc *scorer) isRelation(before, c, after *Column) bool {
	if c.Kind != Names || sc.overlap(before, c).shared+sc.overlap(c, after).shared > 0 {
		return false
	}
	arrows := tally.All(c.Cells, func(cell []byte) bool { return len(bytes.Trim(cell, "<-=>→–")) == 0 })
	few := c.hasFewValues() || c.Topic == heading.Categories
	return arrows || sc.sameNodes(before, after)*forSameNodes >= 1 ||
		(few && after.Kind == Names && !after.hasFewValues() && !after.isUnique() && sc.content[after] >= 0)
}

// contestsFirstPlace reports whether a later column could as well be an end as the first two.
func (sc *scorer) contestsFirstPlace(c *Column) bool {
	const rowsPerCategory = 5
	category := c.Distinct() <= fewValues ||
		(c.Distinct()*rowsPerCategory <= len(c.Cells) && 2*c.Distinct() <= min(sc.first.Distinct(), sc.next.Distinct()))
	names := c.Kind == Names && (sc.Header != nil || sc.first.Kind == Names || sc.next.Kind == Names)
	return (names || c.Topic == heading.Nodes) && sc.content[c] >= 0 && !category &&
		!determines(sc.first, c) && !determines(sc.next, c)
}

// read scores the columns a and b, where a is the earlier, as the ends of the links.
func (sc *scorer) read(a, b *Column) Reading {
	r := Reading{Source: a.index, Target: b.index, link: sc.Header.Link(a.index, b.index)}
	if r.link.Reversed && r.link.Bond > heading.OneSided {
		r.Source, r.Target = b.index, a.index
	}
	if r.link.Bond < heading.NodeTwins && (sc.refersTo(a, b) || sc.refersTo(b, a)) {
		r.score = forReference
		return r
	}
	// The "source" of a record and the "target" that a model learns are two categories.
	if r.link.Bond == heading.Plain && a.hasFewValues() && b.hasFewValues() && sc.overlap(a, b).shared == 0 {
		r.link.Bond = heading.NodeTwins
	}
	inFirstPlace := a == sc.first && b == sc.next
	r.score = sc.content[a] + sc.content[b] + bondPoints[r.link.Bond] + forSameNodes*sc.sameNodes(a, b)
	if inFirstPlace {
		r.score += sc.placePoints
	}
	if a.form != "" && a.form == b.form {
		r.score += forSameForm
	}
	// A star, a path or the start of a sorted file is an edge list all the same.
	if !inFirstPlace || !sc.ordinary {
		r.score += sc.shapePoints(a, b, r.link.Bond)
	} else if sc.areOddIDs(a, b) {
		r.score -= sc.content[a] + sc.content[b]
	}
	return r
}

// refersTo recognises a hierarchy, in which each row is a node and one column names its parent.
func (sc *scorer) refersTo(parent, key *Column) bool {
	return parent.Refers() && key.isUnique() && key.Topic != heading.RowIndex && key.Topic != heading.Measures &&
		parent.Distinct() > 1 && 2*sc.overlap(parent, key).shared > parent.Distinct()
}

// areOddIDs recognises two columns of ids that only look like amounts or times: both have a
// decimal point, or are that long, or are dates. The start and the end of something that lasts are no ids.
func (sc *scorer) areOddIDs(a, b *Column) bool {
	const nearUnix = 1e7
	isSpan := a.isUnixTime() && b.isUnixTime() && a.rises && a.least <= b.least && sc.width > 3
	return a.Kind == b.Kind && a.Topic == heading.Unknown && b.Topic == heading.Unknown && !isSpan &&
		(a.Kind == Amounts || (a.Kind == Moments && sc.width == 3 && sc.Columns[2].IsNumeric()) ||
			(a.Kind == Wholes && min(a.greatest, b.greatest) >= nearUnix))
}

// shapePoints counts against a network that would be degenerate.
func (sc *scorer) shapePoints(a, b *Column, bond heading.Bond) float64 {
	o := sc.overlap(a, b)
	points := varietyPoints(a) + varietyPoints(b)
	if o.allLoops() {
		points += againstLoops
	}
	// In a sample of a large network both ends may be new in every row.
	singletons := (a.isUnique() || b.isUnique()) && (sc.complete || a.isUnique() != b.isUnique())
	if points == 0 && singletons && o.shared == 0 && o.rows >= 4*fewestTrend && bond < heading.Opposite {
		points += againstSingletons
	}
	for _, pair := range [][2]*Column{{a, b}, {b, a}} {
		if !pair[1].hasFewValues() && determines(pair[0], pair[1]) {
			points += againstProperty
		}
	}
	if o.rows > 0 || a.Kind != Empty || b.Kind != Empty {
		points += againstGaps * math.Pow(1-min(1, float64(o.rows)/float64(max(sc.fullest, 1))), 2)
	}
	return points
}

func varietyPoints(c *Column) float64 {
	switch {
	case c.Kind == Empty:
		return 0
	case c.hasFewValues() && c.Distinct() == 1:
		return againstConstant
	case c.hasFewValues():
		return againstFewValues
	case c.onlyRises():
		return againstRising
	}
	return 0
}

// contentPoints says how well a column, seen alone, would do as an end.
func (s *Sample) contentPoints(c *Column) float64 {
	quantity := c.Topic == heading.Times || c.Topic == heading.Measures
	switch {
	case c.Kind == Moments:
		return againstMoments
	case s.numbersRows(c), c.IsNumeric() && quantity, c.Topic != heading.Nodes && s.isClock(c):
		return againstBookkeeper
	case c.Kind == Amounts && !c.IsKey():
		return againstAmounts
	case c.Topic == heading.Categories || c.Topic == heading.Times:
		return againstCategory
	case c.Topic == heading.Prose && c.isUnique(), c.isProse():
		return againstProse
	case c.Topic == heading.Nodes && c.Class == heading.Place:
		return forPlaceHeading
	case c.Topic == heading.Nodes:
		return forNodeHeading
	}
	return 0
}

// numbersRows recognises the row labels that pandas and R write, and the records' own ids.
func (s *Sample) numbersRows(c *Column) bool {
	switch {
	case c.Topic == heading.RowIndex:
		return c.Kind == Wholes || (c.index == 0 && c.Text == "")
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
