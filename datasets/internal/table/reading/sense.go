package reading

import (
	"slices"

	"clx/datasets/internal/table/heading"
)

// Flaw is why the network between two columns would make no sense. A reading with one is never taken unasked.
type Flaw int

// The flaws, from the mildest.
const (
	Sound       Flaw = iota
	MayBeCounts      // nothing shows that an end's numbers are ids
	Stars            // one end follows from the other, or is new in every row
	Gaps             // most rows lack an end
	Complete         // every pair is linked
	Category         // an end has a few values, or holds remarks
	OneToOne         // each name has just one partner, as an id has its label
	Degenerate       // an end is constant, or repeats the other
	Measures         // an end holds measures, times or row numbers
)

// fewestJudged is the number of rows below which a network has no shape to judge.
const fewestJudged = 8

// flaw checks the network that a reading would give. What speaks for the reading excuses the milder flaws:
// a star is a network if its columns are headed "from" and "to", or are all that a file has.
func (s *Sample) flaw(r Reading, a, b *Column) Flaw {
	o := s.overlap(a, b)
	listed := r.leading && s.narrow // as in a plain edge list
	ofEnds, ofShape := max(s.flawOfEnd(r, a, b, listed), s.flawOfEnd(r, b, a, listed)), Sound
	if ofEnds >= Category { // which spares a wide table most of the work
		return ofEnds
	}
	// Without a header, a short list cannot be anything but links.
	judged := !r.isPaired() && o.rows >= fewestJudged && (s.Header != nil || !listed)
	twoSided := judged && (r.population != same || o.oftenLoops())
	aFixesB, bFixesA := twoSided && fixes(a, b), twoSided && fixes(b, a)
	switch {
	case o.allLoops() && (!listed || judged):
		ofShape = Degenerate
	case aFixesB && bFixesA && (s.complete || !a.isUnique() || !b.isUnique()):
		ofShape = OneToOne
	case twoSided && r.population == separate && isFull(r, a, b):
		ofShape = Complete
	case 2*o.rows < s.fullest && r.link.Bond < heading.Roles && !listed:
		ofShape = Gaps
	case aFixesB && !bFixesA, bFixesA && !aFixesB && (!listed || (!r.named && s.width > 2)),
		o.oftenLoops() && r.link.Bond < heading.Twins && !listed,
		judged && a.End() != 0 && a.End() == b.End(): // "home_town" and "home_country" describe one end
		ofShape = Stars
	}
	return max(ofEnds, ofShape)
}

// isFull recognises a panel or an experiment's design, which has a row for every value of a with every value of b.
func isFull(r Reading, a, b *Column) bool {
	fewest := min(a.Distinct(), b.Distinct())
	return fewest > 1 && (fewest > fewValues || !r.named) &&
		float64(countPairs(a, b)) >= nearlyAll*float64(a.Distinct()*b.Distinct())
}

func (s *Sample) flawOfEnd(r Reading, end, other *Column, listed bool) Flaw {
	switch {
	case end.index == s.picked, end.Kind == Empty,
		end.Topic == heading.RecordIDs && end.Kind == Names && r.population == same: // which other rows refer to
		return Sound
	case end.nature >= quantities && (!listed || !s.areOddIDs(r, end, other)):
		return Measures
	case end.Distinct() == 1 && end.hasFewValues() && !s.isCentre(r, end, other, listed):
		return Degenerate
	case end.nature == categories && !s.vouchesFor(r, end, other, listed):
		return Category
	case end.IsNumeric() && !end.isHeadedAsNodes() && r.population == separate && s.mayBeCounts(r, end, other, listed):
		return MayBeCounts
	}
	return Sound
}

// fixes reports whether the value of b nearly always follows from that of a.
func fixes(a, b *Column) bool {
	const slips = 0.02
	return a.Distinct() > 1 && float64(countPairs(a, b)) <= (1+slips)*float64(a.Distinct())
}

// areOddIDs recognises ends that only look like measures or times: ids with a decimal point, long ids, or
// dates. The start and the end of something that lasts are no ids.
func (s *Sample) areOddIDs(r Reading, end, other *Column) bool {
	const nearUnix = 1e7
	switch {
	case len(s.rows) < fewestJudged && (s.width == 2 || (end.Kind == Moments && s.Column(2).IsNumeric())) &&
		end.Topic != heading.Measures:
		return true
	case end.Kind != other.Kind, end.Kind == Moments && !s.Column(2).IsNumeric(),
		end.Topic != other.Topic, end.Topic != heading.Unknown && end.Topic != heading.Nodes:
		return false
	case end.Kind == Wholes:
		isSpan := s.first.isUnixTime() && s.next.isUnixTime() && s.first.rises && s.first.least <= s.next.least
		return min(end.greatest, other.greatest) >= nearUnix && (!isSpan || s.width <= 3)
	}
	return r.population == same || len(s.rows) < fewestJudged || (r.population == overlapping && s.Header == nil)
}

// isCentre reports whether a constant is the centre of a star. It is not if the other end has a better partner:
// then it is the name of a database, or the first kind of link in a sorted file.
func (s *Sample) isCentre(r Reading, constant, other *Column, listed bool) bool {
	const largeNumber = 1000
	return (listed || r.isPaired() || (r.named && r.leading)) && !slices.ContainsFunc(s.Columns, func(c *Column) bool {
		alike := c.Kind == Wholes && other.Kind == Wholes && c.greatest >= largeNumber && c.shared(other.span) > 0.5
		return c != constant && c != other && c.nature <= numbers &&
			((alike && s.Header == nil) || ((c.Kind == Names || c.form != "") && s.population(c, other) == same))
	})
}

// vouchesFor reports whether a column that looks like a category has been shown to hold nodes.
func (s *Sample) vouchesFor(r Reading, end, other *Column, listed bool) bool {
	if !end.hasFewValues() || end.Topic == heading.Categories {
		return r.link.Bond >= heading.Roles || (listed && (s.width == 2 || r.population != separate))
	}
	return (listed && (s.Header == nil || end.Kind == other.Kind)) ||
		((r.isPaired() || (r.named && r.leading)) && !other.hasFewValues())
}

// mayBeCounts reports whether nothing but their place speaks for some numbers, and the place is not enough.
func (s *Sample) mayBeCounts(r Reading, end, other *Column, listed bool) bool {
	switch {
	case end.nature == things, r.link.Bond >= heading.NodeTwins:
		return false
	case end.counted && (other.Kind == Names || (other.counted && s.overlap(end, other).loops > 0)):
		return s.Header != nil || s.width > 2
	case r.leading && (r.isPaired() || (s.Header == nil && other.Kind == Names)),
		listed && (s.Header == nil || len(s.rows) < fewestJudged):
		return false
	case other.Kind == Names: // a heading that is no word for nodes, above numbers, is most often a measure's
		return s.width > 2 || fixes(other, end)
	}
	return !listed || (!other.isHeadedAsNodes() && end.shared(other.span) < 0.5)
}
