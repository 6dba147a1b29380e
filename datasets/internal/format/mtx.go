package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

var matrixMarket = Format{
	ID:          "mtx",
	Description: "Matrix Market, coordinate or array",
	Extensions:  []string{".mtx", ".mm"},
	title:       "Matrix Market",
	recognise:   func(head []byte) bool { return mtxBanner(head) != nil },
	claims:      always,
	read:        readMatrixMarket,
}

// mtxBanner gives the banner's words in lower case, however many percent signs it has.
func mtxBanner(head []byte) []string {
	for line := range bytes.Lines(head) {
		if rest := bytes.TrimLeft(line, "% \t"); hasPrefixFold(rest, "MatrixMarket ") ||
			hasPrefixFold(rest, "MatrixMarket\t") {
			return strings.Fields(strings.ToLower(string(rest)))
		}
		if len(firstContent(line, "%")) > 0 {
			break
		}
	}
	return nil
}

type mtxReader struct {
	*job
	lines                  wordLines
	rows, columns, entries int
	offset                 int32 // of the columns' nodes
	array, symmetric, skew bool
}

func readMatrixMarket(j *job) error {
	head, _ := j.text.Head()
	banner := mtxBanner(head)
	has := func(word string) bool { return slices.Contains(banner, word) }
	m := &mtxReader{job: j, lines: wordLines{text: j.text, commentMarks: "%#"}, array: has("array"),
		skew: has("skew-symmetric")}
	m.symmetric = m.skew || has("symmetric") || has("hermitian")
	if has("complex") || has("vector") {
		return errors.New("only a matrix of real numbers can be a network; save it as a real, " +
			"integer or pattern matrix")
	}
	if err := m.readSize(); err != nil {
		return err
	}
	if !m.array { // where every entry is a link
		if err := j.Expect(max(m.rows, m.columns), m.entries); err != nil {
			return err
		}
	}
	if m.rows == m.columns && (m.symmetric || !j.TwoMode) {
		j.Orient(!m.symmetric)
		if err := j.Numbered("", m.rows); err != nil {
			return err
		}
	} else {
		if err := addRowsAndColumns(j, m.rows, m.columns); err != nil {
			return err
		}
		m.offset = int32(m.rows)
	}
	read := m.readCoordinates
	if m.array {
		read = m.readArray
	}
	if err := read(); err != nil {
		return err
	}
	if m.lines.next() != nil {
		return note.Errorf("there are more entries than the %s in the header; correct it, or use %v",
			phrase.Number(m.entries), asEdgeList)
	}
	return nil
}

// addRowsAndColumns makes the two sides of a matrix without labels.
func addRowsAndColumns(j *job, rows, columns int) error {
	if err := j.Expect(rows+columns, 0); err != nil {
		return err
	}
	err := cmp.Or(j.Numbered("row ", rows), j.Numbered("column ", columns))
	j.SidesByPosition(rows)
	return err
}

func (m *mtxReader) readSize() (err error) {
	words := m.lines.next()
	if words == nil {
		return source.Truncated("before the matrix's size")
	}
	if len(words) != 3 && (!m.array || len(words) != 2) {
		return expected("the numbers of rows, columns and entries", string(bytes.Join(words, []byte{' '})))
	}
	if m.rows, err = parseNodeCount(words[0]); err != nil {
		return err
	}
	if m.columns, err = parseNodeCount(words[1]); err != nil {
		return err
	}
	switch {
	case m.symmetric && m.rows != m.columns:
		return fmt.Errorf("a symmetric matrix must be square, not %d by %d; correct the header", m.rows, m.columns)
	case !m.array:
		m.entries, err = parseCount(words[2], limit.Links, limit.ErrLinks)
	case float64(m.rows)*float64(m.columns) > math.MaxInt32:
		err = errors.New("the matrix is too large to hold every entry; save it in coordinate form")
	case m.skew:
		m.entries = m.rows * (m.rows - 1) / 2
	case m.symmetric:
		m.entries = m.rows * (m.rows + 1) / 2
	default:
		m.entries = m.rows * m.columns
	}
	return err
}

func (m *mtxReader) truncated(read int) error {
	return source.Truncated(fmt.Sprintf("after %s of its %s entries", phrase.Number(read), phrase.Number(m.entries)))
}

func (m *mtxReader) readCoordinates() error {
	for read := range m.entries {
		words := m.lines.next()
		if len(words) < 2 && m.text.Peek(0) == 0 {
			return m.truncated(read)
		}
		if len(words) < 2 || len(words) > 3 {
			return expected("a row, a column and perhaps a value", string(bytes.Join(words, []byte{' '})))
		}
		row, err := parsePosition(words[0], m.rows)
		if err != nil {
			return err
		}
		column, err := parsePosition(words[1], m.columns)
		if err != nil {
			return err
		}
		if err := m.LinkWeighing(row, m.offset+column, wordAt(words, 2)); err != nil {
			return err
		}
	}
	return nil
}

// readArray reads column by column, and only the lower triangle of a symmetric matrix.
func (m *mtxReader) readArray() error {
	values, read := wordStream{lines: &m.lines}, 0
	for column := range m.columns {
		row := 0
		if m.skew {
			row = column + 1
		} else if m.symmetric {
			row = column
		}
		for ; row < m.rows; row, read = row+1, read+1 {
			value, ok := values.next()
			if !ok {
				return m.truncated(read)
			}
			if err := m.Entry(int32(row), m.offset+int32(column), value); err != nil {
				return err
			}
		}
	}
	return values.checkLineDone()
}
