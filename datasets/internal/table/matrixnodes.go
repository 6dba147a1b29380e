package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
	"clx/engine"
)

const unmatched = -1

// addNodes decides whether a matrix's rows and columns are the same nodes, and adds them.
func (m *matrixReader) addNodes(askedOneMode bool) error {
	columnRows, shared := m.matchLabels()
	square := m.height == m.width
	oneMode := square && (shared == m.width || !m.header || !m.rowLabels)
	switch {
	case askedOneMode && !square && shared == 0:
		return note.Errorf("the matrix has %s but %s, and no label on both edges; leave out %v",
			english.Plural(m.height, "row", ""), english.Plural(m.width, "column", ""), note.OneMode)
	case askedOneMode:
		oneMode = true
	case m.d.TwoMode:
		oneMode = oneMode && m.mirrorsItself()
	case !oneMode && shared == m.height && m.height < m.width, m.seemsCutShort():
		return m.at(m.line, note.Errorf("%w, or use %v if its rows and columns are different things, "+
			"or %v if they are alike",
			source.Truncated(fmt.Sprintf("after %d of the matrix's %d rows", m.height, m.width)),
			note.On(note.TwoMode), note.On(note.OneMode)))
	case !oneMode && m.mayBeOneMode(shared):
		doubt := fmt.Sprintf(
			"it is unclear whether the matrix's %s and %s are the same nodes, as they share only %s",
			english.Plural(
				m.height,
				"row",
				"",
			),
			english.Plural(m.width, "column", ""),
			english.Plural(shared, "label", ""),
		)
		return ask(m.d, doubt, 0, []note.Setting{note.On(note.OneMode)}, []note.Setting{note.On(note.TwoMode)})
	}
	if !askedOneMode && (!oneMode || shared == 0) {
		m.d.Note(note.New(note.Guess, "Took the table for a matrix of %s and %s; if each row is a link, use %v.",
			english.Plural(m.height, "row", ""), english.Plural(m.width, "column", ""), asLinks))
	}
	if oneMode {
		m.addOneMode(columnRows)
	} else {
		m.addTwoModes()
	}
	return nil
}

func (m *matrixReader) addTwoModes() {
	m.addSide(m.rowNames, m.height, "row ")
	m.addSide(m.colNames, m.width, "column ")
	m.d.SidesByPosition(m.height)
	arcs := m.d.Arcs()
	for i := range arcs {
		arcs[i].To += int32(m.height)
	}
}

// addOneMode gives each column the node of its row. In a square matrix the columns and rows that
// no label pairs are paired in order; in any other, such a column is a node of its own.
func (m *matrixReader) addOneMode(columnRows []int32) {
	if !m.rowLabels {
		m.rowNames = m.colNames
	}
	m.addSide(m.rowNames, m.height, "")
	paired := make([]bool, m.height)
	for _, row := range columnRows {
		if row != unmatched {
			paired[row] = true
		}
	}
	free := int32(0)
	for column, row := range columnRows {
		switch {
		case row != unmatched:
		case m.height == m.width:
			for paired[free] {
				free++
			}
			columnRows[column], paired[free] = free, true
		default:
			columnRows[column] = m.addNode(m.colNames, column, "column ")
		}
	}
	arcs := m.d.Arcs()
	for i := range arcs {
		arcs[i].To = columnRows[arcs[i].To]
	}
}

func (m *matrixReader) addSide(names []string, count int, prefix string) {
	for i := range count {
		m.addNode(names, i, prefix)
	}
}

func (m *matrixReader) addNode(names []string, i int, prefix string) int32 {
	position := prefix + strconv.Itoa(i+1)
	if i < len(names) {
		return m.d.Fresh(cmp.Or(names[i], position), position)
	}
	return m.d.Fresh(position, position)
}

// matchLabels pairs each column with a row of the same label, in order where labels repeat.
// Labels left over may differ in case or punctuation, as when R turns "A b" into "A.b".
func (m *matrixReader) matchLabels() (columnRows []int32, shared int) {
	columnRows = slices.Repeat([]int32{unmatched}, m.width)
	paired := make([]bool, len(m.rowNames))
	keys := []func(string) string{func(label string) string { return label }, heading.Fold[string]}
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
			if rows := waiting[key(name)]; columnRows[column] == unmatched && len(rows) > 0 {
				columnRows[column], waiting[key(name)], paired[rows[0]] = rows[0], rows[1:], true
				shared++
			}
		}
	}
	return columnRows, shared
}

func withoutX(label string) string {
	if rest, ok := strings.CutPrefix(label, "X"); ok && rest != "" && value.IsWhole([]byte(rest[:1])) {
		return heading.Fold(rest)
	}
	return heading.Fold(label)
}

// mayBeOneMode weighs the signs that rows and columns with different labels are the same nodes:
// labels in common, as in a food web; labels that go on differently; and the pattern of the entries.
func (m *matrixReader) mayBeOneMode(shared int) bool {
	smaller := min(m.height, m.width)
	switch {
	case !m.header || !m.rowLabels:
		return false
	case 2*shared > smaller, shared > 1 && 5*shared >= smaller && value.IsText([]byte(m.rowNames[0])):
		return true
	case m.height != m.width:
		return false
	}
	alike := 0
	for i, name := range m.rowNames {
		alike += tally.One(isShortFor(name, m.colNames[i]) || isShortFor(m.colNames[i], name))
	}
	const fewestMirrored = 4
	return 2*alike > m.height || m.avoidsDiagonal() || (m.height >= fewestMirrored && m.isSymmetric())
}

func isShortFor(short, long string) bool {
	const fewestLetters = 3
	short = heading.Fold(short)
	return len(short) >= fewestLetters && strings.Contains(heading.Fold(long), short)
}

func isLoop(a engine.Arc) bool { return a.From == a.To }

// avoidsDiagonal reports whether the diagonal is empty, where links placed at random would not leave it so.
func (m *matrixReader) avoidsDiagonal() bool {
	const unlikely = 0.01
	density := float64(len(m.d.Arcs())) / float64(m.height*m.width)
	return tally.Count(m.d.Arcs(), isLoop) == 0 && math.Pow(1-density, float64(m.height)) < unlikely
}

// isSymmetric reports whether the leading square has links off its diagonal, all of them both ways.
func (m *matrixReader) isSymmetric() bool {
	var above, below []int64
	for _, a := range m.d.Arcs() {
		switch {
		case a.From > a.To:
			below = append(below, int64(a.To)<<32|int64(a.From))
		case a.From < a.To && int(a.To) < m.height:
			above = append(above, int64(a.From)<<32|int64(a.To))
		}
	}
	slices.Sort(below)
	return len(above) > 0 && slices.Equal(above, below)
}

// mirrorsItself recognises the adjacency matrix of an undirected network.
func (m *matrixReader) mirrorsItself() bool {
	return !slices.ContainsFunc(m.d.Arcs(), isLoop) && m.isSymmetric()
}

func (m *matrixReader) seemsCutShort() bool {
	return (!m.header || !m.rowLabels) && m.height < m.width && m.height > 2 && m.mirrorsItself()
}
