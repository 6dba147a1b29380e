package when

import (
	"fmt"
	"math"
	"slices"
	"time"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
)

// mayLead is the key of an example that makes sense with the year first.
const mayLead Order = "?"

// settleYears deals with dates such as 23-12-30, whose short year may be first or last. It is taken to be last,
// unless the dates would then be scattered over many times the span that they cover with the year first.
func (c *Column) settleYears() (settled bool, err error) {
	const scattered = 4
	allMayLead, proof := len(c.led) == c.forms[Date], c.example[YearFirst]
	switch {
	case allMayLead && (c.Order == YearFirst || (c.Order == "" && proof != "")):
		for _, date := range c.led {
			c.values[date.link] = date.swapped
		}
		return true, nil
	case proof != "":
		return false, fmt.Errorf("%s has the year first in %s, but that does not fit all its dates; write them one way",
			phrase.Quote(c.Name), phrase.Quote(proof))
	case c.Order == YearFirst && c.example[""]+c.example[DayFirst]+c.example[MonthFirst] != "":
		return false, note.Errorf("some dates in %s cannot be read with %v", phrase.Quote(c.Name),
			note.Set(note.DateOrder, string(YearFirst)))
	case !allMayLead || c.Order != "":
		return false, nil
	}
	ifFirst := spanOf(c.led, func(date swappableDate) float64 { return date.swapped })
	ifLast := spanOf(c.led, func(date swappableDate) float64 { return c.values[date.link] })
	// The ends of years or quarters are rightly far apart.
	isMidMonth := func(date swappableDate) bool {
		moment := time.Unix(int64(c.values[date.link]), 0).UTC()
		return moment.Day() > 1 && moment.AddDate(0, 0, 1).Day() > 1
	}
	if ifLast <= scattered*ifFirst || !slices.ContainsFunc(c.led, isMidMonth) {
		return false, nil
	}
	example := c.example[mayLead]
	q := &note.Question{
		Doubt:   fmt.Sprintf("it is unclear whether the year comes first in dates such as %s", phrase.Quote(example)),
		Columns: []note.Column{{Name: c.Name, Role: note.RoleTime, Values: []string{example}}},
	}
	orders := []Order{YearFirst, DayFirst, MonthFirst}
	if proved := c.SettledOrder(); proved != "" {
		orders = []Order{YearFirst, proved}
	}
	for _, order := range orders {
		q.Answers = append(q.Answers, []note.Setting{note.Set(note.DateOrder, string(order))})
	}
	return false, q
}

func spanOf(dates []swappableDate, value func(swappableDate) float64) float64 {
	first, last := math.Inf(1), math.Inf(-1)
	for _, date := range dates {
		first, last = min(first, value(date)), max(last, value(date))
	}
	return last - first
}
