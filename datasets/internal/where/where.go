// Package where tests cells against conditions such as amount>=100 or type=call|sms.
package where

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"clx/datasets/internal/phrase"
	"clx/datasets/internal/samename"
	"clx/datasets/internal/when"
)

// operators lists the longer first, so that <= is not taken for <.
var operators = []string{"!=", "<=", ">=", "==", "=", "<", ">"}

// Condition is COLUMN OP VALUE.
type Condition struct {
	Text   string // as it was given
	Column string
	// Order is that of day and month, in the cells and in the values. While it is unknown, a date
	// that could be either is asked about.
	Order when.Order

	operator string
	values   []value // any may match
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
		"with one of = != < <= > >=", phrase.Quote(text))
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
	c := Condition{Text: text, Column: unquote(column), operator: strings.Replace(operator, "==", "=", 1)}
	for alternative := range strings.SplitSeq(values, "|") {
		alternative = samename.Canonical(unquote(alternative))
		c.values = append(c.values, value{alternative, when.Parse([]byte(alternative))})
	}
	switch {
	case c.Column == "":
		return c, fmt.Errorf("the condition %s names no column; write it as in 'amount>=100'", phrase.Quote(text))
	case strings.HasPrefix(values, "<") || strings.HasPrefix(values, ">"):
		return c, fmt.Errorf("the condition %s has no such comparison; use one of = != < <= > >=", phrase.Quote(text))
	case c.orders() && (len(c.values) > 1 || c.values[0].text == ""):
		return c, fmt.Errorf("the condition %s needs one value after %s", phrase.Quote(text), operator)
	}
	return c, nil
}

func unquote(text string) string {
	text = strings.TrimSpace(text)
	if len(text) >= 2 && (text[0] == '"' || text[0] == '\'') && text[len(text)-1] == text[0] {
		return text[1 : len(text)-1]
	}
	return text
}

func (c *Condition) orders() bool { return c.operator != "=" && c.operator != "!=" }

// Holds tests a trimmed cell. Numbers and dates compare as such, and a cell that is neither is not
// less or greater than one. The error is a question about the order of day and month.
func (c *Condition) Holds(cell []byte) (bool, error) {
	for _, v := range c.values {
		sign, comparable, err := c.compare(cell, v)
		switch {
		case err != nil:
			return false, err
		case c.orders():
			return comparable && c.accepts(sign), nil
		case comparable && sign == 0:
			return c.operator == "=", nil
		}
	}
	return c.operator == "!=", nil
}

func (c *Condition) accepts(sign int) bool {
	if sign == 0 {
		return strings.HasSuffix(c.operator, "=")
	}
	return (sign < 0) == strings.HasPrefix(c.operator, "<")
}

func (c *Condition) compare(cell []byte, v value) (sign int, comparable bool, err error) {
	if v.moment.Form == when.NoTime {
		return strings.Compare(samename.Canonical(string(cell)), v.text), len(cell) > 0 || !c.orders(), nil
	}
	have, want := when.Parse(cell), v.moment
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

func toDate(m *when.Moment) (ok bool) {
	if m.Form == when.Number {
		m.Value, m.Length, ok = when.AsDate(m.Value)
		return ok
	}
	return m.Form == when.Date
}
