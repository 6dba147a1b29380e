package table

import (
	"cmp"
	"fmt"

	"clx/datasets/internal/source"
)

// Origin says where rows come from. The zero Origin is delimited text.
type Origin struct {
	// Part names one of a file's several tables, as in `sheet "Links"`.
	Part string
	// Unit is what [Rows.Line] counts, if not lines: "row".
	Unit string
	// Named means that the first row holds the names of the fields, so there is no header to look for.
	Named bool
	// Phrase follows "an edge list" in the account of the reading, as in "in a Parquet file".
	Phrase string
}

// FromRows reads rows that a container has already cut into cells.
func FromRows(rows Rows, origin Origin) (*Table, error) {
	t := &Table{rows: rows, origin: origin}
	return t, t.takeSample()
}

// Place words where a row stands, as in "line 3".
func (o Origin) Place(line int) string {
	return fmt.Sprintf("%s %d", cmp.Or(o.Unit, "line"), max(line, 1))
}

// At gives an error the place of a row, unless it has one.
func (o Origin) At(line int, err error) error {
	if o.Part != "" {
		return source.AtPlace(o.Part+", "+o.Place(line), err)
	}
	return source.AtPlace(o.Place(line), err)
}

// Origin says where the table's rows come from.
func (t *Table) Origin() Origin { return t.origin }
