package table

import (
	"bytes"
	"errors"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/where"
)

const mostExamples = 5

// filter is a condition that a row must meet.
type filter struct {
	where.Condition
	column  int
	missing error    // why there is no such column
	met     int      // by so many rows
	refused []string // a few values, to show if no row meets it
}

// chooseFilters finds the conditions' columns by name. [Table.placeFilters] deals with the others.
func (t *Table) chooseFilters(p *plan, d *draft.Draft) error {
	for _, condition := range d.Where {
		if columns := p.names.Fitting(condition.Column); len(columns) > 1 {
			if p.isAnswered(condition, columns, d.Where) {
				continue
			}
			return p.askColumn(condition.Column, columns, func(column string) note.Setting {
				return note.Set(note.Where, column+condition.Test())
			})
		}
		column, err := p.pick(note.Where, condition.Column)
		if err != nil && !condition.MayMeanKind() && !d.OneOfSeveral() {
			return err
		}
		p.filters = append(p.filters, filter{Condition: condition, column: column, missing: err})
	}
	return nil
}

// isAnswered reports whether another condition puts the same test to one of the columns that a vague one fits.
func (p *plan) isAnswered(vague where.Condition, columns []int, conditions []where.Condition) bool {
	return slices.ContainsFunc(conditions, func(other where.Condition) bool {
		column, err := p.pick(note.Where, other.Column)
		return err == nil && other.Test() == vague.Test() && slices.Contains(columns, column)
	})
}

// placeFilters gives a condition on the kind its column, and drops those that are meant for other files.
func (t *Table) placeFilters(p *plan, d *draft.Draft) error {
	chosen := p.filters
	p.filters = nil
	for _, f := range chosen {
		switch {
		case f.missing == nil:
		case f.MayMeanKind() && p.relation != noColumn:
			f.column = p.relation
		case d.OneOfSeveral():
			d.LacksColumnOf(f.Condition)
			continue
		default:
			return f.missing
		}
		f.OfTimes = f.column == p.time || p.names.At(f.column).Topic == heading.Times
		f.Learn(slices.Values(columnOf(t.sample, f.column)), t.splitAt(';'))
		p.filters = append(p.filters, f)
	}
	return nil
}

// passes reports whether a row meets every condition. It may move the cells, and so gives them back.
func (r *linkReader) passes(cells [][]byte) (_ [][]byte, passes bool, err error) {
	for i := range r.filters {
		f := &r.filters[i]
		holds, err := f.Holds(cell(cells, f.column))
		if _, inDoubt := errors.AsType[*note.Question](err); inDoubt {
			cells = cloneCells(cells)
			if err = r.file.keepRest(); err == nil { // a later row may settle the order of day and month
				f.Learn(r.kept.column(r.firstRow, f.column), r.splitAt(';'))
				holds, err = f.Holds(cell(cells, f.column))
			}
		}
		if err != nil {
			return nil, false, err
		}
		if !holds {
			text := cell(cells, f.column)
			if len(f.refused) < mostExamples && !slices.Contains(f.refused, string(text)) {
				f.refused = append(f.refused, string(text))
			}
			return cells, false, nil
		}
		f.met++
	}
	return cells, true, nil
}

func cloneCells(cells [][]byte) [][]byte {
	cloned := make([][]byte, len(cells))
	for i, c := range cells {
		cloned[i] = bytes.Clone(c)
	}
	return cloned
}

// reportFilters says how many rows were kept. To keep none is taken for a slip, unless other files may have some.
func (p *plan) reportFilters(d *draft.Draft, dropped int) error {
	for i, f := range p.filters {
		if f.met == 0 && dropped > 0 && !d.OneOfSeveral() {
			subject := "no row"
			if i > 0 {
				subject = "no row that is left"
			}
			return note.Errorf("%s meets %v; %s has values such as %s",
				subject, note.Set(note.Where, f.Text), p.name(f.column), phrase.Quoted(f.refused))
		}
		d.NoteUncompared(&f.Condition, "row")
	}
	if len(p.filters) > 0 {
		kept := p.filters[len(p.filters)-1].met
		d.Note(note.New(note.Detail, "Kept %s of %s, as %v asks.",
			phrase.Number(kept), english.Plural(kept+dropped, "row", ""), note.Where).Counting(kept))
	}
	return nil
}
