// Package where tests cells against conditions such as amount>=100 or type=call|sms.
package where

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/phrase"
	"clx/datasets/internal/when"
	"clx/engine/nametext"
)

// operators lists the longer first, so that <= is not taken for <.
var operators = []string{"!=", lacks, "<=", ">=", "==", "=", "<", ">", contains}

// These look for text within a cell, in any case.
const (
	contains = "~"
	lacks    = "!~"
)

const operatorList = "= != < <= > >= ~ !~"

// Condition is COLUMN OP VALUE.
type Condition struct {
	Text   string // as it was given
	Column string
	// Order is that of day and month, in the cells and in the values. While it is unknown, a date
	// that could be either is asked about.
	Order when.Order
	// OfTimes says that the cells are times, so that a number may stand for a date.
	OfTimes bool

	test        string
	operator    string
	values      []value // any may match
	decimalMark byte    // 0 while nothing has shown which it is
	commaFirst  bool    // 1,234 is a decimal

	uncompared      int // filled cells that were neither less nor greater, nor equal
	firstUncompared string
}

type value struct {
	text   string
	moment when.Moment
}

// Parse reads a condition.
func Parse(text string) (Condition, error) {
	for at := range text {
		for _, operator := range operators {
			if strings.HasPrefix(text[at:], operator) {
				return newCondition(text, text[:at], operator, text[at+len(operator):])
			}
		}
	}
	return Condition{}, fmt.Errorf("the condition %s compares nothing; write it as in 'amount>=100', in quotes, "+
		"with one of %s", phrase.Quote(text), operatorList)
}

// ParseAll reads conditions that must all hold.
func ParseAll(texts []string, order when.Order) ([]Condition, error) {
	var conditions []Condition
	for _, text := range texts {
		c, err := Parse(text)
		if err != nil {
			return nil, err
		}
		c.Order = order
		conditions = append(conditions, c)
	}
	return conditions, nil
}

func newCondition(text, column, operator, values string) (Condition, error) {
	c := Condition{Text: text, Column: unquote(column), test: operator + values}
	c.operator = strings.Replace(operator, "==", "=", 1)
	for alternative := range strings.SplitSeq(values, "|") {
		alternative = nametext.Canonical(unquote(alternative))
		c.values = append(c.values, value{alternative, c.read([]byte(alternative))})
	}
	switch {
	case c.Column == "":
		return c, fmt.Errorf("the condition %s names no column; write it as in 'amount>=100'", phrase.Quote(text))
	case hasForeignOperator(column, values):
		return c, fmt.Errorf("the condition %s has no such comparison; use one of %s, "+
			"and put quotes round a name or value that holds such a sign", phrase.Quote(text), operatorList)
	case c.orders() && len(c.values) > 1, (c.orders() || c.searches()) && c.values[0].text == "":
		return c, fmt.Errorf("the condition %s needs one value after %s", phrase.Quote(text), operator)
	}
	return c, nil
}

// hasForeignOperator recognises the operators of other languages, such as !> <> =~ ^= or a leading !, which
// would otherwise pass for part of the column or the value. Quotes make them such a part.
func hasForeignOperator(column, values string) bool {
	column = strings.TrimSpace(column)
	return strings.HasPrefix(column, "!") || strings.ContainsAny(column[max(len(column)-1, 0):], "!^*") ||
		strings.ContainsAny(values[:min(len(values), 1)], "<>=~")
}

func unquote(text string) string {
	text = strings.TrimSpace(text)
	if len(text) >= 2 && (text[0] == '"' || text[0] == '\'') && text[len(text)-1] == text[0] {
		return text[1 : len(text)-1]
	}
	return text
}

func (c *Condition) orders() bool { return c.operator[0] == '<' || c.operator[0] == '>' }

// Test is the condition without its column, as in ">=100".
func (c *Condition) Test() string { return c.test }

func (c *Condition) searches() bool { return c.operator == contains || c.operator == lacks }

// MayMeanKind reports whether the condition is on the links' kind, where no column has its name.
func (c *Condition) MayMeanKind() bool {
	return strings.EqualFold(c.Column, "kind") || strings.EqualFold(c.Column, "relation")
}

// Holds tests a trimmed cell. Numbers and dates compare as such, and a cell that is neither is not
// less or greater than one. The error is a question about the order of day and month.
func (c *Condition) Holds(cell []byte) (bool, error) {
	if c.searches() {
		text := strings.ToLower(nametext.Canonical(string(cell)))
		isWithin := func(v value) bool { return strings.Contains(text, strings.ToLower(v.text)) }
		return slices.ContainsFunc(c.values, isWithin) == (c.operator == contains), nil
	}
	for _, v := range c.values {
		sign, comparable, err := c.compare(cell, v)
		switch {
		case err != nil:
			return false, err
		case c.orders() && !comparable:
			c.countUncompared(cell)
			return false, nil
		case c.orders():
			return c.accepts(sign), nil
		case comparable && sign == 0:
			return c.operator == "=", nil
		}
	}
	return c.operator == "!=", nil
}

func (c *Condition) countUncompared(cell []byte) {
	if len(cell) > 0 {
		c.uncompared++
		c.firstUncompared = cmp.Or(c.firstUncompared, string(cell))
	}
}

// Uncompared words what an ordering has left out only because it could not read it, or is empty. The noun
// says what has the cells, such as a row.
func (c *Condition) Uncompared(noun string) string {
	if c.uncompared == 0 {
		return ""
	}
	return fmt.Sprintf(
		"Left out %s whose %s cannot be compared with %s, such as %s.",
		english.Plural(c.uncompared, noun, ""),
		phrase.Quote(c.Column),
		phrase.Quote(c.values[0].text),
		phrase.Quote(c.firstUncompared),
	)
}

func (c *Condition) accepts(sign int) bool {
	if sign == 0 {
		return strings.HasSuffix(c.operator, "=")
	}
	return (sign < 0) == strings.HasPrefix(c.operator, "<")
}

func (c *Condition) compare(cell []byte, v value) (sign int, comparable bool, err error) {
	if v.moment.Form == when.NoTime {
		// The alphabet orders only text: by it, 900 would be more than a mistyped 1,00.
		comparable = !c.orders() || (len(cell) > 0 && c.read(cell).Form == when.NoTime)
		return strings.Compare(nametext.Canonical(string(cell)), v.text), comparable, nil
	}
	have, want := c.read(cell), v.moment
	if c.OfTimes && have.Form == when.Number && want.Form == when.Number && isYear(want.Value) && !isYear(have.Value) {
		if date := have; toDate(&date) { // a year, against Unix time or 20240131
			have.Value, have.Form = date.Value, when.Date
		}
	}
	switch {
	case have.Form == when.Number && want.Form == when.Number && !c.orders() && math.Abs(want.Value) >= 1<<53:
		return strings.Compare(string(cell), v.text), true, nil // an account number may be too long for a float
	case have.Form == want.Form && have.Form != when.Date:
		return cmp.Compare(have.Value, want.Value), true, nil
	case !toDate(&have) || !toDate(&want):
		return 0, false, nil
	case have.Swappable && c.Order == "":
		return 0, false, when.AskOrder(c.Column, string(cell))
	case want.Swappable && c.Order == "":
		return 0, false, when.AskOrder(c.Column, v.text)
	}
	// A value such as 2024-03-31 or 2024 stands for all of that day or year.
	moment, start := have.In(c.Order), want.In(c.Order)
	if moment >= start && moment < start+want.Length {
		return 0, true, nil
	}
	return cmp.Compare(moment, start), true, nil
}

func isYear(number float64) bool { return number >= 1000 && number < 9999 }

func toDate(m *when.Moment) (ok bool) {
	if m.Form == when.Number {
		m.Value, m.Length, ok = when.AsDate(m.Value)
		return ok
	}
	return m.Form == when.Date
}
