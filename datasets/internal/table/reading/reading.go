// Package reading works out which columns of a table hold its links. It profiles each column of a
// sample, scores every way to read them, and says whether the best is clearly ahead.
//
// The steps are one a file: profile.go describes the columns, relations.go compares them, score.go
// gives the points, rivals.go sets aside the readings that only restate a better one, and roles.go
// and lists.go find the time, the weight and the rest once the ends are known.
package reading

import (
	"cmp"
	"slices"

	"clx/datasets/internal/table/heading"
)

// None stands for no column.
const None = heading.None

const (
	mostColumns    = 256 // that are profiled
	mostCandidates = 40  // columns that are tried as ends
	mostReadings   = 24  // that are compared with one another
	mostOffered    = 3
)

// Sample is the first rows of a table, with a profile of each column.
type Sample struct {
	Header  heading.Row
	Columns []*Column

	rows     [][][]byte
	width    int
	complete bool    // the table has no more rows
	scratch  []int32 // by value; all zero between uses
}

// NewSample profiles the rows below a header. They are complete if the table has no more.
func NewSample(header heading.Row, rows [][][]byte, width int, complete bool) *Sample {
	if header.IsPlaceholder() {
		header = slices.Clone(header[:len(header)-3]) // only an index before them says anything
	}
	s := &Sample{Header: header, rows: rows, width: width, complete: complete}
	s.profile()
	return s
}

// Column gives the profile of a column, which is empty for one that the sample lacks.
func (s *Sample) Column(index int) *Column {
	if uint(index) < uint(len(s.Columns)) {
		return s.Columns[index]
	}
	blank := make([]int32, len(s.rows))
	return &Column{Heading: s.Header.At(index), index: index, values: blank, firstRow: blank}
}

// Reading is one way to find links in the rows.
type Reading struct {
	// Source and Target are the columns of the ends. They are the same column where everyone that a
	// cell names is linked.
	Source, Target int

	link  heading.Link
	score float64
}

// Together reports whether the reading links the names within one cell.
func (r Reading) Together() bool { return r.Source == r.Target }

// Has reports whether a column is one of the ends.
func (r Reading) Has(column int) bool { return column == r.Source || column == r.Target }

// Choose gives up to three readings, best first, and whether the first is clear enough to be taken
// without asking. An end that the user has picked is given as its column, and otherwise as None.
func (s *Sample) Choose(source, target int) (best []Reading, sure bool) {
	if source != None && target != None {
		return []Reading{{Source: source, Target: target}}, true
	}
	readings := s.pairReadings(source, target)
	if source == None && target == None {
		readings = append(readings, s.listReadings()...)
	}
	sortByScore(readings)
	readings = s.withoutRestatements(readings[:min(len(readings), mostReadings)])
	if len(readings) == 0 {
		return nil, false
	}
	top := readings[0]
	// Two columns leave nothing to choose.
	sure = top.score >= credible || (len(readings) == 1 && !top.Together() && s.filledColumns() <= 2)
	sure = sure && (len(readings) == 1 || top.score-readings[1].score >= clearLead)
	isHopeless := func(r Reading) bool { return r.score < credible && r.score <= top.score-clearLead }
	readings = slices.DeleteFunc(readings, isHopeless)
	return readings[:min(len(readings), mostOffered)], sure
}

func sortByScore(readings []Reading) {
	slices.SortStableFunc(readings, func(a, b Reading) int { return cmp.Compare(b.score, a.score) })
}

func (s *Sample) filledColumns() (count int) {
	for _, c := range s.Columns {
		if c.Kind != Empty {
			count++
		}
	}
	return count
}

// pairReadings scores every two of the likeliest columns, from left to right.
func (s *Sample) pairReadings(source, target int) (readings []Reading) {
	picked := max(source, target)
	bond, namedSource, namedTarget := s.Header.Ends()
	var candidates []*Column
	for _, c := range s.Columns {
		// The links of a table that lists its nodes first may start below the sample.
		named := bond != heading.NoBond && (c.index == namedSource || c.index == namedTarget)
		if c.Kind != Empty || named || c.index == picked || s.filledColumns() < 2 {
			candidates = append(candidates, c)
		}
	}
	appeal := func(c *Column) float64 {
		if c.index == picked || c.index == namedSource || c.index == namedTarget {
			return bondPoints[heading.Plain]
		}
		return s.contentPoints(c) + varietyPoints(c)
	}
	if len(candidates) > mostCandidates {
		slices.SortStableFunc(candidates, func(a, b *Column) int { return cmp.Compare(appeal(b), appeal(a)) })
		candidates = candidates[:mostCandidates]
		slices.SortFunc(candidates, func(a, b *Column) int { return a.index - b.index })
	}
	scorer := s.newScorer(candidates)
	for i, a := range candidates {
		for _, b := range candidates[i+1:] {
			r := scorer.read(a, b)
			if picked != None && !r.Has(picked) {
				continue
			}
			if r.Source == target || r.Target == source {
				r.Source, r.Target = r.Target, r.Source
			}
			if (source != None && s.Column(r.Target).End() == 2) || (target != None && s.Column(r.Source).End() == 1) {
				r.score += bondPoints[heading.Roles] // the user has named the one end, and the header the other
			}
			readings = append(readings, r)
		}
	}
	return readings
}
