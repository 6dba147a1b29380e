package reading

import (
	"slices"
	"strconv"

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

// Time finds the column that plainly gives the links' times, or None. If it has only dates and
// another column has the times of day, that is the clock.
func (s *Sample) Time(r Reading, weight int) (column, clock int) {
	column, clock = None, None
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
			column, best = c.index, grade
		}
	}
	const oneDay = 24 * 60 * 60
	if best < finishDate || when.Parse(s.Columns[column].Cells[0]).Length != oneDay {
		clock = None
	}
	return column, clock
}

func (s *Sample) gradeTime(c *Column, r Reading) timeGrade {
	const earliestYear, latestYear, fewestSteps = 1900, 2050, 20
	unheaded := len(s.Header) <= r.Source
	years := c.Kind == Wholes && c.least >= earliestYear && c.least <= c.greatest && c.greatest <= latestYear
	_, _, encodesDate := when.AsDate(c.least)
	switch {
	case c.Mentions("birth", "born", "dob", "duration", "elapsed"):
		return noTime
	case c.Kind == Moments && when.Parse(c.Cells[0]).Form == when.Clock:
		return timeOfDay
	case c.Kind == Moments && c.Mentions("end", "ended", "stop", "until", "updated", "modified", "export"):
		return finishDate
	case c.Kind == Moments, c.isUnixTime() && (unheaded || c.Topic == heading.Times):
		return fullDate
	case !c.IsNumeric():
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
	case c.rises && c.Distinct() >= fewestSteps && repeatsPairs(s.Column(r.Source), s.Column(r.Target)):
		return yearOrStep // a list sorted by weight has each pair once
	}
	return noTime
}

func isHeadedAsTime(c *Column) bool { return c.Topic == heading.Times }

// Label finds a column that says which rows are links, as data for machine learning has, or None.
func (s *Sample) Label(r Reading) int {
	for _, c := range s.others(r) {
		named := c.Is("label", "labels", "linklabel", "edgelabel", "islink", "isedge", "linked", "exists")
		if named && tally.All(c.Cells, func(cell []byte) bool { _, known := value.Truth(cell); return known }) {
			return c.index
		}
	}
	return None
}

// CouldWeigh recognises positive numbers that are headed as a count or an amount. If the column is
// the only one left over, any heading will do that says nothing else.
func (c *Column) CouldWeigh(alone bool) bool {
	counts := c.Is("n") ||
		c.Mentions("amount", "amt", "count", "qty", "quantity", "visits", "duration", "minutes", "rating")
	return c.IsNumeric() && c.least > 0 && (counts || (alone && !c.IsKey() && c.Topic == heading.Unknown))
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

// NumberedApart reports whether the headings seem to name two kinds of thing, such as users and
// films, each of which is likely to be numbered by itself, and whether both kinds are known.
func (s *Sample) NumberedApart(r Reading) (seems, known bool) {
	a, b := s.Column(min(r.Source, r.Target)), s.Column(max(r.Source, r.Target))
	if a.Kind != Wholes || b.Kind != Wholes || s.Header.Link(a.index, b.index).Bond != heading.NoBond {
		return false, false
	}
	if a.Class != heading.AnyClass && b.Class != heading.AnyClass {
		return a.Class != b.Class, a.Class != b.Class
	}
	isUser := func(c *Column) bool { return c.Mentions("user", "customer") }
	isOtherID := func(c *Column) bool { return c.Topic != heading.Nodes && c.IsKey() && !c.Is("id") }
	return (isUser(a) && isOtherID(b)) || (isUser(b) && isOtherID(a)), false
}
