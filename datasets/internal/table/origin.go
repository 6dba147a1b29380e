package table

import (
	"cmp"
	"fmt"
	"slices"

	"clx/datasets/internal/note"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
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

// NamedEnds is the [Table.Promise] of a table whose headings name the ends of links.
const NamedEnds = 3

// SampledRows counts the rows that have been looked at and not yet read.
func (t *Table) SampledRows() int { return len(t.sample) }

// HasColumns reports whether some of the names are not blank, and the first row has all of those.
func (t *Table) HasColumns(names []string) bool {
	if t.Empty() || cmp.Or(names...) == "" {
		return false
	}
	header := heading.Parse(t.sample[0].cells)
	return tally.All(names, func(name string) bool { return name == "" || header.Named(name) != noColumn })
}

// CountNames counts the different names of nodes in the two columns of the sample that have the most.
func (t *Table) CountNames(isName func(cell []byte) bool) (most [2]int) {
	for column := range widest(t.sample) {
		cells := slices.DeleteFunc(columnOf(t.sample, column), func(c []byte) bool { return !isName(c) })
		count := countDistinct(cells)
		most = [2]int{max(most[0], count), max(most[1], min(most[0], count))}
	}
	return most
}

// Preview shows the first rows of a table whose fields have names.
func (t *Table) Preview() []note.Column {
	return preview(t.sample[0].cells, t.sample[1:], min(widest(t.sample), askedColumns))
}
