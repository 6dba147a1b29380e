package table

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/delimited"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// fitWidth settles how many columns the table has. Rows of uneven length usually mean names with the
// delimiter in them, or lists of neighbours, and are refused unless something else explains them.
func (t *Table) fitWidth(p *plan, opts Options) error {
	p.width = max(widest(t.sample), filledWidth(p.header))
	if p.header == nil && len(t.sample) == 1 {
		p.width = max(p.width, 2) // a single name is a network of one node, not a table split wrongly
	}
	if t.text == nil { // a sheet's cells cannot slip into the next column
		return nil
	}
	fixed := len(p.header)
	if p.header == nil {
		fixed = t.shortestLink()
	}
	p.openEnded = fixed < widest(t.sample) && t.hasLooseTail(p.names, fixed)
	switch {
	case p.header != nil, p.openEnded && fixed > 2:
		p.width = fixed
	case p.openEnded, opts.Source+opts.Target+opts.Together != "", t.isKONECT():
	case p.width > 3 || (!p.dicts && !isMostlyNumeric(t.sample, 2)):
		return t.checkEven()
	}
	return nil
}

func (t *Table) shortestLink() int {
	shortest := widest(t.sample)
	for _, r := range t.sample {
		if filledCount(r.cells) > 1 {
			shortest = min(shortest, len(r.cells))
		}
	}
	return shortest
}

// hasLooseTail recognises rows that end in any number of tags or features after their fixed columns.
func (t *Table) hasLooseTail(names heading.Row, fixed int) bool {
	var tail [][]byte
	nodes := map[string]bool{}
	for _, r := range t.sample {
		tail = append(tail, r.cells[min(fixed, filledWidth(r.cells)):filledWidth(r.cells)]...)
		nodes[string(cell(r.cells, 0))], nodes[string(cell(r.cells, 1))] = true, true
	}
	isTag := func(cell []byte) bool { return value.IsText(cell) && !nodes[string(cell)] && !isDict(cell) }
	numbered := isNumeric(t.sample, 0) && isNumeric(t.sample, 1)
	if tally.All(tail, isTag) {
		return numbered || (fixed > 2 && t.splitAt('\t'))
	}
	// One heading may stand for a whole vector. Under "weight", though, 1,5 is a number cut in two.
	isFull := func(r row) bool { return len(r.cells) == len(t.sample[0].cells) }
	return len(names) > 2 && names[fixed-1].Topic != heading.Measures && isNumeric(t.sample, fixed-1) &&
		tally.All(t.sample, isFull) && !slices.ContainsFunc(tail, value.IsText)
}

func (t *Table) checkEven() error {
	width := 0
	for _, r := range t.sample {
		if filledCount(r.cells) < 2 {
			continue
		}
		if width > 0 && len(r.cells) != width && max(filledWidth(r.cells), width) > 2 {
			return t.at(r.line, t.unevenRow(len(r.cells), width))
		}
		width = len(r.cells)
	}
	return nil
}

func (t *Table) unevenRow(cells, width int) error {
	return note.Errorf("this row has %s where others have %d; put quotes round names that hold %s, "+
		"or use %v for lists of neighbours", english.Plural(cells, "cell", ""), width,
		cmp.Or(t.text.DelimiterName(), "the delimiter"), note.Set(note.Format, "adjlist"))
}

// checkSplitNames refuses what spaces inside names have made of a list that is split at spaces:
// attribute dicts too far to the right, or first names that are always followed by one surname.
func (t *Table) checkSplitNames(p *plan) error {
	const mostRelations = 3
	if !t.splitAt(delimited.Spaces) || p.header != nil || p.dicts || p.width < 3 || isMostlyNumeric(t.sample, 2) ||
		isNumeric(t.sample, 0) || (!p.Has(1) && p.sample.Column(1).Distinct() <= mostRelations) {
		return nil
	}
	surnames := map[string]string{}
	fixed := tally.All(t.sample, func(r row) bool {
		surname, seen := surnames[string(r.cells[0])]
		surnames[string(r.cells[0])] = string(cell(r.cells, 1))
		return !seen || surname == string(cell(r.cells, 1))
	})
	first := t.sample[0]
	if (fixed && 2*len(surnames) <= len(t.sample)) || bytes.HasPrefix(cell(first.cells, 3), []byte("{")) {
		return t.at(first.line, note.Errorf("names such as %s seem to hold spaces; separate the columns by tabs or "+
			"commas, or confirm them with %v and %v", phrase.Quote(joined(first.cells[:min(2, len(first.cells))])),
			note.Set(note.Source, "1"), note.Set(note.Target, "2")))
	}
	return nil
}

// joinSingleColumn undoes the cutting of a table whose one column, of lists, the user has picked.
// The lists' separator is easily taken for the table's.
func (t *Table) joinSingleColumn(pick string) {
	if t.text == nil || t.Empty() {
		return
	}
	first := t.sample[0]
	headed := heading.Parse([][]byte{first.whole}).Named(pick) == 0
	uneven := slices.ContainsFunc(t.sample, func(r row) bool { return len(r.cells) != len(first.cells) })
	if !headed && (pick != strconv.Itoa(1) || !uneven || t.splitAt('\t')) {
		return
	}
	for i, r := range t.sample {
		t.sample[i].cells = [][]byte{r.whole}
	}
	t.rows = wholeRows{t.text}
}

// wholeRows gives each row of a text as one cell.
type wholeRows struct{ *delimited.Rows }

func (w wholeRows) Next() ([][]byte, error) {
	cells, err := w.Rows.Next()
	if len(cells) > 1 {
		cells = append(cells[:0], w.Whole())
	}
	return cells, err
}
