package reading

import (
	"bytes"
	"slices"
	"strconv"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
	"clx/datasets/internal/when"
)

// others lists the columns that a reading leaves over.
func (s *Sample) others(r Reading, taken ...int) []*Column {
	return slices.DeleteFunc(slices.Clone(s.Columns), func(c *Column) bool {
		return c.Kind == Empty || r.Has(c.index) || slices.Contains(taken, c.index)
	})
}

// timeGrade is how plainly a column says when its links happened.
type timeGrade int

const (
	noTime timeGrade = iota
	timeOfDay
	yearOrStep
	finishDate // when something ended or was last changed
	fullDate
)

// Time is the columns that say when the links happened. Any that a table lacks is None.
type Time struct {
	Column     int
	Month, Day int // if Column has only years
	Clock      int // the time of day, if the others have only dates
}

// TimeIn is a time that one column holds by itself.
func TimeIn(column int) Time { return Time{column, None, None, None} }

// Columns lists those that there are.
func (t Time) Columns() []int {
	return slices.DeleteFunc([]int{t.Column, t.Month, t.Day, t.Clock}, func(column int) bool { return column == None })
}

// Time finds the columns that plainly give the links' times.
func (s *Sample) Time(r Reading, weight int) Time {
	found, clock := TimeIn(None), None
	best, links := noTime, s.overlap(s.Column(r.Source), s.Column(r.Target)).rows
	for _, c := range s.others(r, weight) {
		if float64(len(c.Cells)) < nearlyAll*float64(links) {
			continue
		}
		grade := s.gradeTime(c, r)
		if grade == timeOfDay && clock == None {
			clock = c.index
		}
		if grade > best {
			found.Column, best = c.index, grade
		}
	}
	const oneDay, months, longestMonth = 24 * 60 * 60, 12, 31
	part := func(name string, greatest float64) int {
		c := s.Column(s.Header.Find(name))
		if c.Kind != Wholes || c.least < 1 || c.greatest > greatest || r.Has(c.index) {
			return None
		}
		return c.index
	}
	month, day := part("month", months), part("day", longestMonth)
	if year := s.Column(found.Column); year.Is("year") && year.holdsYears() && min(month, day) != None {
		found.Month, found.Day, found.Clock = month, day, clock
	} else if best >= finishDate && when.Parse(year.Cells[0]).Length == oneDay {
		found.Clock = clock
	}
	return found
}

func (c *Column) holdsYears() bool {
	const earliest, latest = 1800, 2050
	return c.Kind == Wholes && c.least >= earliest && c.least <= c.greatest && c.greatest <= latest
}

func (s *Sample) gradeTime(c *Column, r Reading) timeGrade {
	const earliestUnheaded, fewestSteps = 1900, 20
	unheaded := len(s.Header) <= r.Source
	years := c.holdsYears() && (!unheaded || c.least >= earliestUnheaded)
	_, _, encodesDate := when.AsDate(c.least)
	switch {
	case c.Mentions("birth", "born", "dob", "duration", "elapsed", "download", "downloaded", "retrieved", "accessed"),
		c.Is("da") && s.Header.IsBibliography(): // Web of Science's day of the download
		return noTime
	case c.Kind == Moments && when.Parse(c.Cells[0]).Form == when.Clock:
		return timeOfDay
	case c.Kind == Moments && c.Mentions("end", "ended", "stop", "until", "updated", "modified", "export"):
		return finishDate
	case c.Kind == Moments, c.isUnixTime() && (unheaded || c.Topic == heading.Times):
		return fullDate
	case !c.IsNumeric(), c.Is("year", "date") && c.greatest <= 1: // a flag that says whether it is known
		return noTime
	case c.Topic == heading.Times && encodesDate && c.least > longID:
		return fullDate
	case c.Is("t", "ts", "time", "timestamp", "step", "timestep", "year", "date"),
		c.Topic == heading.Times && (years || c.Is("start")):
		return yearOrStep
	case c.Is("day", "week", "month") && tally.Count(s.Columns, isHeadedAsTime) == 1: // and so no part of a date
		return yearOrStep
	case !unheaded || c.Distinct() < 2 || (c.onlyRises() && c.greatest-c.least < float64(len(c.Cells)) && !years):
		return noTime
	case years && len(c.Cells) >= fewestTrend, c.index < r.Source && s.isClock(c):
		return yearOrStep
	case c.rises && c.Distinct() >= fewestSteps && countPairs(s.Column(r.Source), s.Column(r.Target)) < len(c.Cells):
		return yearOrStep // a list sorted by weight has each pair once
	}
	return noTime
}

func isHeadedAsTime(c *Column) bool { return c.Topic == heading.Times }

// Label finds a column that says which rows are links, as data for machine learning has, or None.
func (s *Sample) Label(r Reading) int {
	const allButSlips = 0.999 // which the reader then reports
	isTruth := func(cell []byte) bool { _, known := value.Truth(cell); return known }
	for _, c := range s.others(r) {
		named := c.Is("label", "labels", "linklabel", "edgelabel", "islink", "isedge", "linked", "exists", "negative")
		named = named && (!c.Is("negative") || c.Kind == Names) // MITAB's says false or true, and a count would not
		if named && tally.Share(c.Cells, isTruth) >= allButSlips {
			return c.index
		}
	}
	return None
}

// Strength finds a count or an amount among some columns, or None. If only one holds numbers, any heading will do
// that says nothing else.
func (s *Sample) Strength(columns []int) int {
	numeric := tally.Count(columns, func(column int) bool { return s.Column(column).IsNumeric() })
	for _, column := range columns {
		c := s.Column(column)
		counts := c.Is("n") || c.Mentions("amount", "amt", "count", "qty", "quantity", "visits", "duration", "minutes",
			"rating", "flow", "volume")
		if c.IsNumeric() && c.least >= 0 && (counts || (numeric == 1 && !c.IsKey() && c.Topic == heading.Unknown)) {
			return column
		}
	}
	return None
}

func (c *Column) shareOfZeros() float64 {
	return tally.Share(c.Cells, func(cell []byte) bool { number, ok := draft.Number(cell); return ok && number == 0 })
}

// isEventTime recognises the dates of things that happened, unlike the years of a table that is made yearly.
func (s *Sample) isEventTime(column int) bool {
	c := s.Column(column)
	return (c.Kind == Moments || c.isUnixTime()) && c.Distinct() > 1
}

// Ties finds the first column whose zeros could say that a row's pair has no link, or None.
func (s *Sample) Ties(r Reading, time int) int {
	const fewZeros = 0.05
	for _, c := range s.others(r, time) {
		// Twins, such as the goals of each side, belong to the ends.
		twinned := slices.ContainsFunc(s.others(r, c.index), func(other *Column) bool {
			return s.Header.Link(min(c.index, other.index), max(c.index, other.index)).Bond >= heading.Twins
		})
		if c.IsNumeric() && c.nature != bookkeeping && c.least == 0 && c.greatest > 0 && !c.isHeadedAsNodes() &&
			c.shareOfZeros() >= fewZeros && !twinned && !s.isEventTime(time) {
			return c.index
		}
	}
	return None
}

// ZerosMayBeLinks reports whether a column that was taken for weights has zeros, and may be no strength: it is the
// amount of something that happened, or it has no heading and counts up from 0.
func (s *Sample) ZerosMayBeLinks(weight, time int) bool {
	c := s.Column(weight)
	if !c.IsNumeric() || c.least != 0 {
		return false
	}
	if len(s.Header) <= weight {
		return c.NumbersKinds() && len(c.Cells) >= 2*fewestJudged
	}
	return c.Is("value", "score") && s.isEventTime(time)
}

// NumbersKinds recognises three or more kinds that are numbered from 0.
func (c *Column) NumbersKinds() bool {
	return c.Kind == Wholes && c.least == 0 && c.Distinct() > 2 && c.greatest < 2*float64(c.Distinct()) &&
		2*c.Distinct() <= len(c.Cells)
}

// WritesWholesAsFloats recognises ids such as 102.0, which pandas writes in a column that has a gap.
func (c *Column) WritesWholesAsFloats() bool {
	return c.Kind == Wholes && tally.All(c.Cells, func(cell []byte) bool { return bytes.HasSuffix(cell, []byte(".0")) })
}

// Property is a pair of columns that say the same thing about each end, as x_type and y_type do.
type Property struct {
	Name           string
	Source, Target int
	// IsName means that the ends are ids, and that this is what to call them.
	IsName bool
}

// Properties finds the pairs of columns that describe the ends, and not the link.
func (s *Sample) Properties(r Reading, taken ...int) (properties []Property) {
	if r.Together() || max(r.Source, r.Target) >= len(s.Columns) {
		return nil
	}
	r.link = s.Header.Link(min(r.Source, r.Target), max(r.Source, r.Target))
	named := r.link.Bond >= heading.Roles || !s.Columns[r.Source].IsKey()
	others := s.others(r, taken...)
	for i, a := range others {
		for _, b := range others[i+1:] {
			if slices.Contains(taken, a.index) || slices.Contains(taken, b.index) {
				continue
			}
			property, found := s.property(r, a, b)
			if !found {
				continue
			}
			property.IsName = !named && a.Kind == Names && a.NamesNodes()
			named = named || property.IsName
			properties, taken = append(properties, property), append(taken, a.index, b.index)
		}
	}
	return properties
}

func (s *Sample) property(r Reading, a, b *Column) (Property, bool) {
	pair := Reading{Source: a.index, Target: b.index, link: s.Header.Link(a.index, b.index)}
	name := pair.link.Stem
	if s.Header == nil && b.index == a.index+1 && a.Distinct() > 1 && s.overlap(a, b).shared > 0 {
		name = "column " + strconv.Itoa(a.index+1)
	}
	if name == "" || a.Kind == Moments || a.Topic == heading.Times {
		return Property{}, false
	}
	// The user may have turned the links round, and the properties turn with them.
	turned := r.link.Reversed == (r.Source < r.Target)
	if pair.link.Reversed != turned {
		pair.Source, pair.Target = pair.Target, pair.Source
	}
	return Property{Name: name, Source: pair.Source, Target: pair.Target}, s.describes(pair, r)
}
