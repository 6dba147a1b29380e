package table

import (
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// matrixReader adds links by row and column number. They are renumbered once the last row has
// shown whether rows and columns are the same nodes.
type matrixReader struct {
	*Table
	matrixLayout
	d                  *draft.Draft
	numbers            value.NumberStyle
	rowNames, colNames []string
	height, width      int
	left               int  // the columns before the entries
	right              int  // the columns after them, of sums and the like
	full               bool // some row has had every column
}

func (t *Table) readMatrix(d *draft.Draft, layout matrixLayout, opts Options) error {
	if err := checkMatrixOptions(d, opts); err != nil {
		return t.at(t.sample[0].line, err)
	}
	m := &matrixReader{Table: t, matrixLayout: layout, d: d, left: layout.margin + tally.One(layout.rowLabels)}
	m.width = widest(t.sample) - m.left
	firstLine := t.sample[0].line
	var top [][]byte
	if m.header {
		top, _ = t.next() // from the sample, which cannot fail
		if m.rowLabels && !m.corner {
			top = slices.Insert(top, m.margin, nil)
		}
		m.takeColumnNames(top[min(m.left, filledWidth(top)):filledWidth(top)])
	}
	d.Columns = preview(top, t.sample, m.left+m.width+m.right)
	m.numbers.Semicolons = t.splitAt(';')
	for _, r := range t.sample {
		for _, entry := range r.cells[min(m.left, len(r.cells)):] {
			m.numbers.Learn(entry)
		}
	}
	d.Line = func() int { return t.line }
	if err := t.each(m.readRow); err != nil {
		return err
	}
	return t.at(firstLine, m.addNodes(opts.OneMode))
}

func checkMatrixOptions(d *draft.Draft, opts Options) error {
	if opts.OneMode && d.TwoMode {
		return note.Errorf("a matrix is either %v or %v; give one", note.On(note.OneMode), note.On(note.TwoMode))
	}
	for _, choice := range []struct {
		option note.Option
		given  bool
	}{
		{note.Source, opts.Source != ""}, {note.Target, opts.Target != ""}, {note.Weight, d.WeightName() != ""},
		{note.Time, pickedTime(d) != ""},
		{note.Split, opts.Split != "" && opts.Split != draft.None}, {note.Together, opts.Together != ""},
	} {
		if choice.given {
			return note.Errorf("a matrix has no columns to pick, so no use for %v; "+
				"leave that out, or use %v if rows are links",
				choice.option, asLinks)
		}
	}
	return nil
}

// takeColumnNames sets aside the columns at either edge that hold sums or the effort of sampling.
func (m *matrixReader) takeColumnNames(labels [][]byte) {
	rowLabels := texts(columnOf(m.sample, m.margin))
	isAside := func(label []byte) bool {
		return m.rowLabels && len(labels) > 2 && heading.Of(label).IsEffort() &&
			!slices.Contains(rowLabels, string(label))
	}
	if last := len(labels) - 1; last > 1 && m.rowLabels && heading.IsTotal(labels[last]) {
		m.d.Notef("Skipped the column of sums, %s.", phrase.Quote(labels[last]))
		labels, m.right = labels[:last], 1
	}
	for len(labels) > 0 && isAside(labels[0]) {
		m.noteAside("column", labels[0])
		labels, m.left = labels[1:], m.left+1
	}
	for len(labels) > 0 && isAside(labels[len(labels)-1]) {
		m.noteAside("column", labels[len(labels)-1])
		labels, m.right = labels[:len(labels)-1], m.right+1
	}
	m.colNames, m.width = texts(labels), len(labels)
}

func (m *matrixReader) noteAside(kind string, label []byte) {
	m.d.Note(note.New(note.Guess, "Skipped the %s %s, which seems to count what was sampled; "+
		"rename it if it is a node.",
		kind, phrase.Quote(label)).About(string(label)))
}

func (m *matrixReader) readRow(cells [][]byte) error {
	if m.rowLabels {
		label := cell(cells, m.margin)
		atEdge := m.height == 0 || m.Empty()
		switch {
		case m.height > 1 && m.Empty() && heading.IsTotal(label):
			m.d.Notef("Skipped the row of sums on %s.", m.place(m.line))
			return nil
		case atEdge && m.header && heading.Of(label).IsEffort() && !slices.Contains(m.colNames, string(label)):
			m.noteAside("row", label)
			return nil
		}
		m.rowNames = append(m.rowNames, string(label))
	}
	return m.readEntries(cells[min(m.left, len(cells)):])
}

func (m *matrixReader) readEntries(entries [][]byte) error {
	if len(entries) > m.width && filledWidth(entries) <= m.width+m.right {
		entries = entries[:m.width]
	}
	// Short rows are in order in a sheet, and in a lower triangle, where they come first.
	if filledWidth(entries) > m.width || (len(entries) < m.width && m.full && m.text != nil) {
		return note.Errorf("this row has %s for the matrix's %s; complete or shorten it, or use %v if rows are links",
			english.Plural(len(entries), "value", ""), english.Plural(m.width, "column", ""), asLinks)
	}
	m.full = m.full || len(entries) >= m.width
	for column, entry := range entries {
		if isGap(entry) || (len(entry) == 1 && entry[0] == '0') {
			continue
		}
		entry, err := m.numbers.Plain(entry)
		if err == nil {
			err = m.d.Entry(int32(m.height), int32(column), entry)
		}
		if err != nil {
			return err
		}
	}
	m.height++
	return nil
}
