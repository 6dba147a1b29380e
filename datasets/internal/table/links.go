package table

import (
	"bytes"
	"fmt"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

// tally counts rows of one kind, and remembers the first.
type tally struct{ count, first int }

func (y *tally) add(line int) {
	if y.count++; y.count == 1 {
		y.first = line
	}
}

// linkReader reads a table with one link a row.
type linkReader struct {
	*Table
	*columns
	d                               *draft.Draft
	batch                           *draft.Batch // nil if links need more than their ends and weight
	twoMode                         bool
	shortest                        int // the fewest cells that a whole row has had
	firstLine                       int
	weighted                        int
	lone, repeats, totals, noWeight tally
	attributes                      draft.Attributes
}

func (t *Table) readLinks(d *draft.Draft, opts Options) error {
	firstLine := t.sample[0].line
	c, err := t.chooseColumns(d, opts)
	if err != nil {
		return err
	}
	r := &linkReader{Table: t, columns: c, d: d, twoMode: d.TwoMode || columnNamed(c.header, TwoModeColumn) >= 0, shortest: len(c.header), firstLine: firstLine}
	if t.text != nil {
		r.twoMode = r.twoMode || t.text.declares("bip")
		d.Directed = t.text.declares("asym") || t.text.declares("directed")
	}
	if r.twoMode {
		d.SidesByColumn()
	}
	if !c.dicts && max(c.conjectural, c.exactSource, c.exactTarget) == noColumn {
		r.batch = d.NewBatch()
	}
	t.numbers.semicolons = t.splitAt(';')
	for _, row := range t.sample {
		t.numbers.learn(cell(row.cells, c.weight))
	}
	// Only a plain list of two numbers a line is worth the quick way.
	plain := t.text != nil && c.source == 0 && c.target == 1 && widest(t.sample) == 2 && len(c.header) <= 2 &&
		isNumeric(t.sample, 0) && isNumeric(t.sample, 1)
	err = t.each(func(cells [][]byte) error {
		if err := r.readRow(cells); err != nil || !plain || len(t.sample) > 0 {
			return err
		}
		return readIntegerPairs(t.text.text, t.text.delimiter, d)
	})
	if err == nil && r.batch != nil {
		err = r.batch.Flush()
	}
	if err == nil {
		r.report()
	}
	return err
}

func (r *linkReader) readRow(cells [][]byte) error {
	from, to := cell(cells, r.source), cell(cells, r.target)
	if len(cells) < r.shortest && r.cutMidRow() && len(to) == 0 {
		return source.Truncated("in the middle of a row")
	}
	if len(cells) > r.width && filledWidth(cells) > r.width && r.text != nil {
		return r.unevenRow(filledWidth(cells), r.width)
	}
	if r.shortest == 0 || len(cells) < r.shortest {
		r.shortest = len(cells)
	}
	if r.header != nil && bytes.Equal(from, cell(r.header, r.source)) && slices.EqualFunc(cells, r.header, bytes.Equal) {
		r.repeats.add(r.line)
		return nil
	}
	if r.joined != nil {
		var err error
		if from, to, err = r.joined.split(cells); err != nil {
			return err
		}
	}
	if len(from) == 0 || len(to) == 0 {
		return r.readLoneNode(cells)
	}
	if r.kind >= 0 && bytes.EqualFold(cell(cells, r.kind), []byte("directed")) {
		r.d.Directed = true
	}
	if r.batch == nil {
		return r.readMarkedLink(from, to, cells)
	}
	weight, err := r.readWeight(cells)
	if err != nil {
		return err
	}
	return r.batch.Link(from, to, weight)
}

// readMarkedLink reads a link that may have attributes or exact names, or be conjectural.
func (r *linkReader) readMarkedLink(fromName, toName []byte, cells [][]byte) error {
	from, to := r.node(fromName, cell(cells, r.exactSource)), r.node(toName, cell(cells, r.exactTarget))
	if draft.IsTrue(string(cell(cells, r.conjectural))) && r.d.LeavesOutConjecture() {
		return nil
	}
	if third := cell(cells, 2); r.dicts && len(third) > 0 {
		r.attributes = AppendDict(r.attributes[:0], third)
		return r.d.LinkWith(from, to, r.attributes)
	}
	weight, err := r.readWeight(cells)
	if err != nil {
		return err
	}
	return r.d.Link(from, to, weight)
}

func (r *linkReader) readWeight(cells [][]byte) (float64, error) {
	text := cell(cells, r.weight)
	if len(text) == 0 || string(text) == "NA" { // as R writes a gap
		r.noWeight.add(r.line)
		return 1, nil
	}
	r.weighted++
	text, err := r.numbers.plain(text)
	if err != nil {
		return 0, err
	}
	weight, err := r.d.ParseWeight(text)
	if err != nil && r.header == nil && r.line == r.firstLine && isText(text) {
		err = fmt.Errorf("%w, or use --header if this row is one", err)
	}
	return weight, err
}

func (r *linkReader) node(name, exact []byte) int32 {
	node := r.d.Node(name)
	if len(exact) > 0 {
		r.d.SetExactName(node, string(exact))
	}
	return node
}

func (r *linkReader) readLoneNode(cells [][]byte) error {
	column, exact := r.source, r.exactSource
	if len(cell(cells, column)) == 0 {
		column, exact = r.target, r.exactTarget
	}
	if len(cell(cells, column)) == 0 {
		if isTotal(cells[slices.IndexFunc(cells, isFilled)]) {
			r.totals.add(r.line)
			return nil
		}
		return fmt.Errorf("this row has no name in %s or %s; fill it in or delete it, or pick other columns with --source and --target",
			r.name(r.source), r.name(r.target))
	}
	if isTotal(cells[column]) && isFilled(cell(cells, r.weight)) {
		r.totals.add(r.line)
		return nil
	}
	r.lone.add(r.line)
	if node := r.node(cells[column], cell(cells, exact)); r.twoMode {
		r.d.SetSide(node, column == r.target)
	}
	if r.d.NumNodes() > limit.Nodes {
		return limit.ErrNodes
	}
	return nil
}

func (r *linkReader) report() {
	r.note(r.d, r.weighted > 0)
	if r.weighted == 0 {
		r.noWeight = tally{}
	}
	for _, kind := range []struct {
		tally
		format string
	}{
		{r.lone, "Read a node but no link from %s with only one name, first on %s."},
		{r.repeats, "Skipped %s repeating the header, first on %s."},
		{r.totals, "Skipped %s of sums, first on %s."},
		{r.noWeight, "Gave weight 1 to %s without one, first on %s."},
	} {
		if kind.count > 0 {
			r.d.Notef(kind.format, phrase.Count(kind.count, "row"), r.place(kind.first))
		}
	}
	if arcs := r.d.Arcs(); r.doubtful && len(arcs) > 1 {
		first := arcs[0]
		for _, a := range arcs[1:] {
			if a.From == first.From || a.From == first.To || a.To == first.From || a.To == first.To {
				return
			}
		}
		r.d.Notef("Read %s as the link %s – %s, though neither name occurs again; if it is a header, use --header.",
			r.place(r.firstLine), phrase.Quote(r.d.Name(first.From)), phrase.Quote(r.d.Name(first.To)))
	}
}
