package report

import (
	"slices"
	"strings"

	"clx/datasets"
	"clx/engine"
)

// Carried is what a file of pairs says beside them, such as a label. Reports pass it on.
type Carried struct {
	columns []datasets.PairColumn
	rowOf   map[engine.Triple]int // the first that names a pair in this order
}

// Carry keeps a file's other columns. It is nil if there are none. The pairs' kinds may be nil.
func Carry(table datasets.PairTable, kinds []int) *Carried {
	if len(table.Columns) == 0 {
		return nil
	}
	c := &Carried{table.Columns, make(map[engine.Triple]int, len(table.Pairs))}
	for row, pair := range slices.Backward(table.Pairs) {
		kind := engine.NoKind
		if kinds != nil {
			kind = kinds[row]
		}
		c.rowOf[pair.OfKind(kind)] = row
	}
	return c
}

// fields names the columns. One whose name is taken, as score would be, gets given_ before it.
func (c *Carried) fields(taken []string) (fields []string) {
	if c == nil {
		return nil
	}
	for _, column := range c.columns {
		name := column.Name
		same := func(other string) bool { return strings.EqualFold(other, name) }
		for slices.ContainsFunc(taken, same) || slices.ContainsFunc(fields, same) {
			name = "given_" + name
		}
		fields = append(fields, name)
	}
	return fields
}

func (c *Carried) appendValues(values []string, pair engine.Triple) []string {
	if c == nil {
		return values
	}
	row, named := c.rowOf[pair]
	if !named { // its row stands for every kind
		row = c.rowOf[pair.OfKind(engine.NoKind)]
	}
	for _, column := range c.columns {
		values = append(values, column.Values[row])
	}
	return values
}
