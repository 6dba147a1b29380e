package where

import (
	"bytes"
	"cmp"
	"iter"
	"slices"

	"clx/datasets/internal/numeral"
	"clx/datasets/internal/when"
)

// Learn takes from a column's cells what they prove: the order of day and month, or the decimal mark. Where
// none proves a mark, 1,234 is a decimal in a table that has semicolons between its cells, and else thousands.
func (c *Condition) Learn(cells iter.Seq[[]byte], semicolons bool) {
	for cell := range cells {
		moment := when.Parse(cell)
		if moment.Form != when.Date {
			c.decimalMark = numeral.DecimalMark(numeral.WithoutUnit(cell))
		}
		c.Order = cmp.Or(c.Order, moment.Proves)
		if moment.Proves != "" || c.decimalMark != 0 {
			break
		}
	}
	c.commaFirst = c.decimalMark == ',' || (c.decimalMark == 0 && semicolons)
	c.values = slices.Clone(c.values) // copies of the condition share them
	for i, v := range c.values {
		c.values[i].moment = c.read([]byte(v.text))
	}
}

// read is [when.Parse] that also knows numbers as spreadsheets show them. Only an ordering looks past a
// unit, as £5 does not equal €5.
func (c *Condition) read(text []byte) when.Moment {
	moment := when.Parse(text)
	isPlain := moment.Form == when.Number && c.decimalMark != ','
	if isPlain || (moment.Form != when.Number && moment.Form != when.NoTime) || !bytes.ContainsAny(text, "0123456789") {
		return moment
	}
	if c.orders() {
		text = numeral.WithoutUnit(text)
	}
	marks := ".,"
	if c.commaFirst {
		marks = ",."
	}
	for _, mark := range []byte(marks) {
		if number := when.Parse(numeral.Respell(text, mark)); number.Form == when.Number {
			return number
		}
	}
	return moment
}
