package when

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
)

// ErrNotTime is the cause of the error for a cell that is neither a time nor blank.
var ErrNotTime = errors.New("is not a date, a time or a number")

// Column collects the times of the links, and settles at the end what only all of them can tell.
type Column struct {
	Name  string // of the column or attribute
	Order Order  // as the user gave it, if at all

	values    []float64 // by link; NaN where there is none
	forms     [Date + 1]int
	numbers   []int32 // the links with a Number, once others have had a Date
	swappable []swappableDate
	led       []swappableDate  // the values that dates have if the year comes first
	example   map[Order]string // a date that proves each order, and under "" one that proves neither
}

type swappableDate struct {
	link    int32
	swapped float64
}

// Reserve makes room for so many links.
func (c *Column) Reserve(links int) {
	if links > cap(c.values) {
		c.values = append(make([]float64, 0, links), c.values...)
	}
}

// Set gives a link its time. Links must come in order, but may be passed over. A blank cell is no time.
func (c *Column) Set(link int, text []byte) error {
	m := Parse(text)
	if m.Form == NoTime {
		if isBlank(text) {
			return nil
		}
		return fmt.Errorf("the time %s %w", phrase.Quote(text), ErrNotTime)
	}
	if m.Form == Date && c.forms[Date] == 0 {
		for i, value := range c.values {
			if !math.IsNaN(value) {
				c.numbers = append(c.numbers, int32(i))
			}
		}
	}
	c.pad(link)
	c.values = append(c.values[:link], m.Value)
	c.forms[m.Form]++
	if m.MayLeadWithYear && len(c.led) == c.forms[Date]-1 {
		c.led = append(c.led, swappableDate{int32(link), m.Led})
		c.remember(mayLead, text)
	}
	switch {
	case m.Form == Number && c.forms[Date] > 0:
		c.numbers = append(c.numbers, int32(link))
	case m.Swappable:
		c.swappable = append(c.swappable, swappableDate{int32(link), m.Swapped})
		c.remember("", text)
	case m.Proves != "":
		c.remember(m.Proves, text)
	}
	return nil
}

func isBlank(text []byte) bool {
	return slices.Contains([]string{"", "-", "na", "n/a", "#n/a", "nan", "nat", "null", "none", `\n`, "?"},
		strings.ToLower(string(text)))
}

func (c *Column) pad(links int) {
	for len(c.values) < links {
		c.values = append(c.values, math.NaN())
	}
}

func (c *Column) remember(order Order, text []byte) {
	if c.example == nil {
		c.example = map[Order]string{}
	}
	if c.example[order] == "" {
		c.example[order] = string(text)
	}
}

// SettledOrder is the order of day and month that the user gave or that the dates so far prove.
// It is unknown if they prove neither or both.
func (c *Column) SettledOrder() Order {
	dayFirst, monthFirst := c.example[DayFirst] != "", c.example[MonthFirst] != ""
	switch {
	case c.Order != "" || dayFirst == monthFirst:
		return c.Order
	case dayFirst:
		return DayFirst
	}
	return MonthFirst
}

// LearnOrder settles the order of day and month, if the dates so far leave it open, from others of the same column.
func (c *Column) LearnOrder(cells iter.Seq[[]byte]) {
	if c.Order != "" || len(c.swappable) == 0 || c.example[DayFirst]+c.example[MonthFirst] != "" {
		return
	}
	for cell := range cells {
		if order := Parse(cell).Proves; order != "" && c.Order == "" {
			c.Order = order
		} else if order != "" && order != c.Order {
			c.Order = ""
			return
		}
	}
}

// Finish gives the times of so many links, NaN where there is none, or nil if none has one.
// They are Unix seconds if calendar is set, and otherwise years or steps as written.
// The error is a [*note.Question] if day and month cannot be told apart.
func (c *Column) Finish(links int) (times []float64, calendar bool, err error) {
	if c.forms == [Date + 1]int{} {
		return nil, false, nil
	}
	c.pad(links)
	if c.forms[Clock] > 0 && c.forms[Date]+c.forms[Number] > 0 {
		return nil, false, fmt.Errorf(
			"%s mixes times of day with other times; give every row its date",
			phrase.Quote(c.Name),
		)
	}
	if c.forms[Date] == 0 {
		return c.values[:links], c.forms[Clock] == 0 && numbersToCalendar(c.values, c.Order), nil
	}
	for _, link := range c.numbers {
		seconds, _, ok := AsDate(c.values[link])
		if !ok {
			return nil, false, fmt.Errorf("%s mixes dates with numbers such as %v; write them all as dates",
				phrase.Quote(c.Name), c.values[link])
		}
		c.values[link] = seconds
	}
	return c.values[:links], true, c.settleSwappable()
}

func (c *Column) settleSwappable() error {
	if settled, err := c.settleYears(); settled || err != nil {
		return err
	}
	order := c.SettledOrder()
	dayFirst, monthFirst := c.example[DayFirst], c.example[MonthFirst]
	switch {
	case dayFirst != "" && monthFirst != "" && len(c.swappable) > 0:
		return fmt.Errorf("%s has the day first in %s but the month first in %s; write all its dates one way",
			phrase.Quote(c.Name), phrase.Quote(dayFirst), phrase.Quote(monthFirst))
	case order == DayFirst && monthFirst != "", order == MonthFirst && dayFirst != "":
		return note.Errorf("the date %s cannot be read with %v", phrase.Quote(dayFirst+monthFirst),
			note.Set(note.DateOrder, string(order)))
	case order == "" && len(c.swappable) > 0:
		return AskOrder(c.Name, c.example[""])
	case order == MonthFirst:
		for _, date := range c.swappable {
			c.values[date.link] = date.swapped
		}
	}
	return nil
}

// AskOrder is the question for a column whose dates, such as the example, make sense in either order.
func AskOrder(column, example string) error {
	return &note.Question{
		Doubt: fmt.Sprintf(
			"it is unclear whether the day or the month comes first in dates such as %s",
			phrase.Quote(example),
		),
		Columns: []note.Column{{Name: column, Role: note.RoleTime, Values: []string{example}}},
		Answers: [][]note.Setting{
			{note.Set(note.DateOrder, string(DayFirst))}, {note.Set(note.DateOrder, string(MonthFirst))},
		},
	}
}
