package table

import (
	"context"
	"iter"
	"slices"
	"strings"
	"sync"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/rowstore"
	"clx/datasets/internal/table/delimited"
	"clx/datasets/internal/table/heading"
	"clx/engine"
)

// Kept is a table whose rows outlast its file, so that it can be read any number of times.
type Kept struct {
	table     Table // as it was before any row was taken from its sample
	rows      *rowstore.Store
	isLarge   bool // see [Table.isLarge]
	hasWholes bool // each stored row ends with itself as one cell
}

// keep stores the sample, and from then on each row as it is read.
func (t *Table) keep(d *draft.Draft, wholes bool) (*keepingRows, error) {
	inMemory := int64(rowstore.InMemory)
	if d.Memory > 0 {
		const shareOfLimit = 32
		inMemory = min(inMemory, d.Memory/shareOfLimit)
	}
	k := &Kept{table: *t, rows: rowstore.New(inMemory, d.Hold), hasWholes: wholes, isLarge: t.isLarge(d)}
	k.table.rows, k.table.text, k.table.sample = nil, t.text.Detached(), cloneRows(t.sample)
	for _, r := range t.sample {
		if err := k.add(r.line, r.cells, r.whole); err != nil {
			return nil, err
		}
	}
	rows := &keepingRows{Rows: t.rows, text: t.text, kept: k}
	t.rows = rows
	return rows, nil
}

func (k *Kept) add(line int, cells [][]byte, whole []byte) error {
	if k.hasWholes {
		cells = append(slices.Clip(cells), whole)
	}
	return k.rows.Add(line, cells)
}

// cloneRows lets a reader rearrange the rows and their cells.
func cloneRows(rows []row) []row {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i].cells = slices.Clone(rows[i].cells)
	}
	return rows
}

// keepingRows stores the rows that pass through it.
type keepingRows struct {
	Rows
	text  *delimited.Rows // nil unless the rows are delimited text
	kept  *Kept
	ended bool // all rows are stored, and any that are still to be read come from the store
}

func (r *keepingRows) Next() ([][]byte, error) {
	cells, err := r.Rows.Next()
	if cells == nil || r.ended {
		return cells, err
	}
	var whole []byte
	if r.kept.hasWholes {
		whole = r.text.Whole()
	}
	if err := r.kept.add(r.Line(), cells, whole); err != nil {
		return nil, err
	}
	return cells, nil
}

// isLive reports whether rows still come from the file.
func (r *keepingRows) isLive() bool { return r != nil && !r.ended }

// keepRest stores the rows that have not been read yet.
func (r *keepingRows) keepRest() error {
	if !r.isLive() {
		return nil
	}
	store := r.kept.rows
	next := store.Len()
	for more := !r.kept.table.complete; more; {
		cells, err := r.Next()
		if more = cells != nil; err != nil {
			return err
		}
	}
	r.Rows, r.ended = store.From(next), true
	return store.Close()
}

// Keep reads all of a table, for a later [Kept.Open]. The draft only counts the memory.
func (t *Table) Keep(d *draft.Draft) (*Kept, error) {
	rows, err := t.keep(d, t.text != nil)
	if err != nil {
		return nil, err
	}
	return rows.kept, rows.keepRest()
}

// Open gives the table as it was when it was kept.
func (k *Kept) Open(ctx context.Context) *Table {
	t := k.table
	t.text, t.sample = t.text.Detached(), cloneRows(t.sample)
	rows := &keptRows{Reader: k.rows.From(len(t.sample)), ctx: ctx}
	if t.rows = rows; k.hasWholes {
		rows.text = t.text
	}
	return &t
}

// keptRows reads stored rows.
type keptRows struct {
	*rowstore.Reader
	ctx  context.Context
	read int
	text *delimited.Rows // is told each row as one cell; nil if that was not kept
}

func (r *keptRows) Next() ([][]byte, error) {
	const checkEvery = 4096
	if r.read++; r.read%checkEvery == 0 && r.ctx.Err() != nil {
		return nil, r.ctx.Err()
	}
	cells, err := r.Reader.Next()
	if cells != nil && r.text != nil {
		r.text.SetWhole(cells[len(cells)-1])
		cells = cells[:len(cells)-1]
	}
	return cells, err
}

// column yields a column's cells from a row on. It serves only to settle doubts, so a fault just ends it.
func (k *Kept) column(firstRow, column int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		rows := k.rows.From(firstRow)
		for cells, _ := rows.Next(); cells != nil && yield(cell(cells, column)); cells, _ = rows.Next() {
		}
	}
}

// unreadable stands for the cells of a row that the disk has lost, so that they do not pass for blank ones.
func unreadable(err error) string { return "(" + err.Error() + ")" }

// attribute gives a column's value by link. Since exports ask for all of them in any order, the first call
// gathers the column.
func (k *Kept) attribute(column int, rowOf func(link int) int) func(link int) string {
	gathered := sync.OnceValues(func() (func(row int) string, error) {
		var text strings.Builder
		starts, rows := make([]int, k.rows.Len()+1), k.rows.From(0)
		for row := range k.rows.Len() {
			cells, err := rows.Next()
			if err != nil {
				return nil, err
			}
			text.Write(cell(cells, column))
			starts[row+1] = text.Len()
		}
		all := text.String()
		return func(row int) string { return all[starts[row]:starts[row+1]] }, nil
	})
	return func(link int) string {
		value, err := gathered()
		if err != nil {
			return unreadable(err)
		}
		return value(rowOf(link))
	}
}

// show gives a row's line, and its filled cells except those in some columns.
func (k *Kept) show(names heading.Row, except []int) func(row int) (int, []engine.Field) {
	return func(row int) (line int, fields []engine.Field) {
		err := k.rows.Row(row, func(at int, cells [][]byte) {
			line = at
			for column, text := range cells {
				if len(text) > 0 && !slices.Contains(except, column) {
					fields = append(fields, engine.Field{Name: columnTitle(names, column), Value: string(text)})
				}
			}
		})
		if err != nil {
			fields = []engine.Field{{Name: "row", Value: unreadable(err)}}
		}
		return line, fields
	}
}

// WaiveAbsent unsets the choices, made for several files at once, of columns that this table lacks.
func (t *Table) WaiveAbsent(d *draft.Draft, opts *Options) {
	for _, choice := range []struct {
		option note.Option
		column *string
	}{
		{note.Source, &opts.Source}, {note.Target, &opts.Target}, {note.Together, &opts.Together},
		{note.Weight, &d.Weight}, {note.Time, &d.Time}, {note.Relation, &d.Relation},
	} {
		heads := func(r row) bool {
			return heading.Parse(r.cells).Named(*choice.column) != noColumn ||
				heading.Parse([][]byte{r.whole}).Named(*choice.column) != noColumn
		}
		if slices.Contains(d.Shared, choice.option) && !slices.ContainsFunc(t.top(), heads) {
			d.Waive(choice.option, choice.column)
		}
	}
}
