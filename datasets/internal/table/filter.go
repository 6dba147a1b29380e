package table

import (
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/where"
)

const mostExamples = 5

// filter is a condition that a row must meet.
type filter struct {
	where.Condition
	column  int
	met     int      // by so many rows
	refused []string // a few values, to show if no row meets it
}

func (t *Table) chooseFilters(p *plan, d *draft.Draft) error {
	for _, condition := range d.Where {
		column, err := p.pick(note.Where, condition.Column)
		if err != nil {
			return err
		}
		condition.Learn(slices.Values(columnOf(t.sample, column)), t.splitAt(';'))
		p.filters = append(p.filters, filter{Condition: condition, column: column})
	}
	return nil
}

// passes reports whether a row meets every condition.
func (p *plan) passes(cells [][]byte) (bool, error) {
	for i := range p.filters {
		f := &p.filters[i]
		text := cell(cells, f.column)
		holds, err := f.Holds(text)
		if err != nil {
			return false, err
		}
		if !holds {
			if len(f.refused) < mostExamples && !slices.Contains(f.refused, string(text)) {
				f.refused = append(f.refused, string(text))
			}
			return false, nil
		}
		f.met++
	}
	return true, nil
}

// reportFilters says how many rows were kept. To keep none is taken for a slip.
func (p *plan) reportFilters(d *draft.Draft, dropped int) error {
	for i, f := range p.filters {
		if f.met == 0 && dropped > 0 {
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
