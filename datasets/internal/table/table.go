// Package table reads rows and columns, from text or a spreadsheet, as a list of links, a matrix
// or a list of nodes. It works out which from a sample of the first rows.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

const (
	sampleRows  = 1000
	sampleCells = 200_000
	mostTitles  = 20
)

// Options are the user's choices about a table.
type Options struct {
	Sheet, Source, Target string
	Header, NoHeader      bool
	// Time is the column of the links' times; "none" ignores times.
	Time string
	// Where holds conditions on columns, such as "score>=700", which a row must all meet.
	Where []string
	// Split separates several names in one cell.
	Split string
	// Together is a column in which all the names of a cell are linked to one another.
	Together string
	// OneMode gives a square matrix the same nodes along both edges, whatever its labels.
	OneMode bool
}

// Shape is what a table's rows mean.
type Shape int

// The shapes of a table.
const (
	AnyShape Shape = iota
	Links
	Matrix
)

// Rows yields trimmed cells, passing over empty rows.
type Rows interface {
	// Next gives nil after the last row. The cells are valid until the next call.
	Next() ([][]byte, error)
	// Line is where the last row began.
	Line() int
}

type row struct {
	cells [][]byte
	line  int
}

// Table is a source of rows whose first ones can be looked at before they are read.
type Table struct {
	rows     Rows
	text     *textRows // nil for a sheet
	sheet    string
	sample   []row // not yet read
	complete bool  // the sample holds every row
	line     int
	numbers  numberStyle
}

// FromText reads delimited text, working out its delimiter.
func FromText(text *source.Text) (*Table, error) {
	rows := newTextRows(text)
	t := &Table{rows: rows, text: rows}
	return t, t.takeSample()
}

// FromSheet reads the rows of a spreadsheet.
func FromSheet(name string, rows Rows) (*Table, error) {
	t := &Table{rows: rows, sheet: name}
	return t, t.takeSample()
}

func (t *Table) takeSample() error {
	for held := 0; len(t.sample) < sampleRows && (held < sampleCells || len(t.sample) < mostTitles); {
		cells, err := t.rows.Next()
		if cells == nil {
			t.complete = true
			return err
		}
		copied := make([][]byte, len(cells))
		for i, cell := range cells {
			copied[i] = bytes.Clone(cell)
		}
		t.sample = append(t.sample, row{copied, t.rows.Line()})
		held += len(cells)
	}
	return nil
}

// Empty reports whether the table has no rows.
func (t *Table) Empty() bool { return len(t.sample) == 0 }

func (t *Table) next() ([][]byte, error) {
	if len(t.sample) > 0 {
		first := t.sample[0]
		t.sample, t.line = t.sample[1:], first.line
		return first.cells, nil
	}
	if t.complete {
		return nil, nil
	}
	cells, err := t.rows.Next()
	t.line = t.rows.Line()
	return cells, err
}

// each calls read on every row that is left, and gives an error the place of its row.
func (t *Table) each(read func(cells [][]byte) error) error {
	for {
		cells, err := t.next()
		if cells == nil {
			return err
		}
		if err := read(cells); err != nil {
			return t.at(t.line, err)
		}
	}
}

// cutMidRow reports whether the row just read is the last and lacks a line end.
func (t *Table) cutMidRow() bool { return t.text != nil && len(t.sample) == 0 && !t.text.endsLine }

func (t *Table) place(line int) string {
	if t.text == nil {
		return fmt.Sprintf("row %d", line)
	}
	return fmt.Sprintf("line %d", line)
}

func (t *Table) at(line int, err error) error {
	if t.text == nil {
		return source.AtPlace("sheet "+phrase.Quote(t.sheet)+", "+t.place(line), err)
	}
	return source.At(line, err)
}

func (t *Table) splitAt(delimiter byte) bool { return t.text != nil && t.text.delimiter == delimiter }

// Read adds the table's network to a draft, and says what the table turned out to be.
func (t *Table) Read(d *draft.Draft, shape Shape, opts Options) (description string, err error) {
	if !opts.NoHeader {
		t.skipTitles(d, opts)
	}
	if t.Empty() {
		return "an empty table", nil
	}
	picked := opts.Source != "" || opts.Target != "" || d.WeightName() != ""
	if shape == Matrix && picked {
		return "", errors.New("a matrix has no columns to pick; leave out --source, --target and --weight")
	}
	layout, isMatrix := t.matrixLayout(opts, d.TwoMode)
	if shape == Matrix || (shape == AnyShape && isMatrix && !picked && !t.declaresLinks()) {
		description, err = "a matrix", t.readMatrix(d, layout)
	} else if shape == AnyShape && !picked && t.resemblesMatrix() {
		return "", t.at(t.sample[0].line, errors.New("this looks like a matrix with extra rows or columns; keep only one row and one column of labels, at the top and on the left, or use --input-format edgelist if rows are links"))
	} else {
		description, err = "an edge list", t.readLinks(d, opts)
	}
	if t.text == nil {
		return description + " on the sheet " + phrase.Quote(t.sheet), err
	}
	if t.text.comments > 0 {
		d.Notef("Skipped %s.", phrase.Count(t.text.comments, "comment line"))
	}
	if name := delimiterNames[t.text.delimiter]; name != "" {
		description += " separated by " + name
	}
	return description, err
}

// declaresLinks recognises the first comment of a KONECT file.
func (t *Table) declaresLinks() bool {
	return t.text != nil && slices.ContainsFunc([]string{"bip", "sym", "asym"}, t.text.declares)
}

// usualWidth is the commonest number of cells up to the last filled one; a tie goes to later rows.
func usualWidth(rows []row) int {
	counts, usual := map[int]int{}, 0
	for _, r := range rows {
		width := filledWidth(r.cells)
		if counts[width]++; counts[width] >= counts[usual] && (width > 1 || usual < 2) || (usual == 1 && width > 1) {
			usual = width
		}
	}
	return usual
}

func widest(rows []row) int {
	width := 0
	for _, r := range rows {
		width = max(width, filledWidth(r.cells))
	}
	return width
}

// margin counts the empty columns to the left of a table.
func margin(rows []row) int {
	left := widest(rows)
	for _, r := range rows {
		left = min(left, slices.IndexFunc(r.cells, isFilled))
	}
	return left
}

func isFilled(cell []byte) bool { return len(cell) > 0 }

func filledCount(cells [][]byte) int { return countFunc(cells, isFilled) }

func filledWidth(cells [][]byte) int {
	width := len(cells)
	for width > 0 && len(cells[width-1]) == 0 {
		width--
	}
	return width
}

// cell is empty for a column that the row lacks, or for noColumn.
func cell(cells [][]byte, column int) []byte {
	if uint(column) < uint(len(cells)) {
		return cells[column]
	}
	return nil
}

// isNumeric reports whether a column holds numbers and nothing else but gaps.
func isNumeric(rows []row, column int) bool {
	return holdsAll(rows, column, func(c []byte) bool { return !isText(c) })
}

// holdsAll reports whether a column has filled cells, and all of them pass a test.
func holdsAll(rows []row, column int, test func([]byte) bool) bool {
	filled := false
	for _, r := range rows {
		if c := cell(r.cells, column); isFilled(c) {
			if filled = true; !test(c) {
				return false
			}
		}
	}
	return filled
}

// Promise grades, from 0, how much the table looks like a network, for choosing among sheets.
func (t *Table) Promise() int {
	if widest(t.sample)-margin(t.sample) < 2 {
		return min(len(t.sample), 1)
	}
	_, isMatrix := t.matrixLayout(Options{}, false)
	if isMatrix || slices.ContainsFunc(t.sample[:min(len(t.sample), mostTitles)], func(r row) bool {
		_, _, found := endColumns(r.cells)
		return found
	}) {
		return 3
	}
	return 2
}
