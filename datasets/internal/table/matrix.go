package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

// matrixReader adds links by row and column number, and renumbers them once the last row has
// shown whether rows and columns are the same nodes.
type matrixReader struct {
	*Table
	matrixLayout
	d                  *draft.Draft
	rowNames, colNames []string
	height, width      int
	totalColumn        bool
	full               bool // some row has had every column
}

func (t *Table) readMatrix(d *draft.Draft, layout matrixLayout) error {
	m := &matrixReader{Table: t, matrixLayout: layout, d: d}
	skipped := m.margin
	if m.rowLabels {
		skipped++
	}
	if m.header {
		top, _ := t.next() // from the sample, which cannot fail
		if m.colNames = texts(top[m.margin:filledWidth(top)]); m.corner {
			m.colNames = m.colNames[1:]
		}
		if last := len(m.colNames) - 1; last > 1 && m.rowLabels && isTotal([]byte(m.colNames[last])) {
			d.Notef("Skipped the column of sums, %s.", phrase.Quote(m.colNames[last]))
			m.colNames, m.totalColumn = m.colNames[:last], true
		}
		m.width = len(m.colNames)
	} else {
		m.width = widest(t.sample) - skipped
	}
	t.numbers.semicolons = t.splitAt(';')
	for _, r := range t.sample {
		for _, entry := range r.cells[min(skipped, len(r.cells)):] {
			t.numbers.learn(entry)
		}
	}
	err := t.each(func(cells [][]byte) error {
		if m.rowLabels && m.height > 1 && len(t.sample) == 0 && isTotal(cell(cells, m.margin)) {
			d.Notef("Skipped the row of sums on %s.", t.place(t.line))
			return nil
		}
		if m.rowLabels {
			m.rowNames = append(m.rowNames, string(cell(cells, m.margin)))
		}
		return m.readRow(cells[min(skipped, len(cells)):])
	})
	if err != nil {
		return err
	}
	return t.at(t.line, m.addNodes())
}

func (m *matrixReader) readRow(entries [][]byte) error {
	if m.totalColumn && filledWidth(entries) == m.width+1 {
		entries = entries[:m.width]
	}
	// Short rows are in order in a sheet, and in a lower triangle, where they come first.
	if filledWidth(entries) > m.width || (len(entries) < m.width && m.full && m.text != nil) {
		return fmt.Errorf("this row has %s for the matrix's %s; complete or shorten it, or use --input-format edgelist if rows are links",
			phrase.Count(len(entries), "value"), phrase.Count(m.width, "column"))
	}
	m.full = m.full || len(entries) >= m.width
	for column, entry := range entries {
		if isGap(entry) || (len(entry) == 1 && entry[0] == '0') {
			continue
		}
		entry, err := m.numbers.plain(entry)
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

func (m *matrixReader) addNodes() error {
	columnRows, shared := m.matchLabels()
	oneMode := m.height == m.width && (shared == m.width || !m.header || !m.rowLabels)
	switch {
	case m.d.TwoMode:
		oneMode = oneMode && m.mirrorsItself()
	case !oneMode && shared == m.height && m.height < m.width, m.seemsCutShort():
		return fmt.Errorf("%w, or use --two-mode if its rows and columns are different things",
			source.Truncated(fmt.Sprintf("after %d of the matrix's %d rows", m.height, m.width)))
	case !oneMode && 2*shared > min(m.height, m.width):
		return fmt.Errorf("the matrix's %s and %s share only %s; make the labels agree, or use --two-mode if rows and columns are different things",
			phrase.Count(m.height, "row"), phrase.Count(m.width, "column"), phrase.Count(shared, "label"))
	}
	if !oneMode || shared == 0 {
		m.d.Notef("Took the table for a matrix of %s and %s; if each row is a link, use --input-format edgelist.",
			phrase.Count(m.height, "row"), phrase.Count(m.width, "column"))
	}
	arcs := m.d.Arcs()
	if !oneMode {
		m.addSide(m.rowNames, m.height, "row ")
		m.addSide(m.colNames, m.width, "column ")
		m.d.SidesByPosition(m.height)
		for i := range arcs {
			arcs[i].To += int32(m.height)
		}
		return nil
	}
	if !m.rowLabels {
		m.rowNames = m.colNames
	}
	m.addSide(m.rowNames, m.height, "")
	if shared == m.width {
		for i := range arcs {
			arcs[i].To = columnRows[arcs[i].To]
		}
	}
	return nil
}

// matchLabels pairs each column with a row of the same label, in order where labels repeat.
// Labels left over may differ in case or punctuation, as when R turns "A b" into "A.b".
func (m *matrixReader) matchLabels() (columnRows []int32, shared int) {
	columnRows = slices.Repeat([]int32{-1}, m.width)
	paired := make([]bool, len(m.rowNames))
	keys := []func(string) string{func(label string) string { return label }, fold[string]}
	if m.height == m.width { // R also turns 7 into X7
		keys = append(keys, withoutX)
	}
	for _, key := range keys {
		waiting := map[string][]int32{}
		for row, name := range m.rowNames {
			if !paired[row] {
				waiting[key(name)] = append(waiting[key(name)], int32(row))
			}
		}
		for column, name := range m.colNames {
			if rows := waiting[key(name)]; columnRows[column] < 0 && len(rows) > 0 {
				columnRows[column], waiting[key(name)], paired[rows[0]] = rows[0], rows[1:], true
				shared++
			}
		}
	}
	return columnRows, shared
}

func withoutX(label string) string {
	if rest, ok := strings.CutPrefix(label, "X"); ok && rest != "" && isWhole([]byte(rest[:1])) {
		return fold(rest)
	}
	return fold(label)
}

// mirrorsItself reports whether the leading square has links, all of them both ways and none
// on its diagonal, as in the adjacency matrix of an undirected network.
func (m *matrixReader) mirrorsItself() bool {
	var above, below []int64
	for _, a := range m.d.Arcs() {
		switch {
		case a.From == a.To:
			return false
		case a.From > a.To:
			below = append(below, int64(a.To)<<32|int64(a.From))
		case int(a.To) < m.height:
			above = append(above, int64(a.From)<<32|int64(a.To))
		}
	}
	slices.Sort(below)
	return len(above) > 0 && slices.Equal(above, below)
}

func (m *matrixReader) seemsCutShort() bool {
	return (!m.header || !m.rowLabels) && m.height < m.width && m.height > 2 && m.mirrorsItself()
}

func (m *matrixReader) addSide(names []string, count int, prefix string) {
	for i := range count {
		position := prefix + strconv.Itoa(i+1)
		name := position
		if i < len(names) {
			name = cmp.Or(names[i], position)
		}
		m.d.Fresh(name, position)
	}
}
