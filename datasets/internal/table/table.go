// Package table reads rows and columns, from text or a spreadsheet, as a list of links, a matrix
// or a list of nodes.
//
// It holds back a sample of the first rows, and decides from them before it reads any: what stands
// above the table (titles.go), whether it is a matrix (matrixlayout.go), whether it has a header
// (header.go) and what each column is for (plan.go, roles.go). In doubt it asks (question.go). Then
// links.go, matrix.go or nodes.go reads the rows, and report.go says how.
//
// The evidence is weighed in the sub-packages: value judges one cell, heading a column's name, and
// reading the columns together.
package table

import (
	"bytes"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table/delimited"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tagged"
)

const (
	sampleRows  = 5000
	sampleCells = 200_000
	mostTitles  = 20
)

// Options are the user's choices that only a table has a use for. The draft holds the others.
type Options struct {
	Sheet, Source, Target string
	Query                 string // picks rows from a database
	Header, NoHeader      bool
	// Split separates several names in one cell; "none" takes every cell for one name.
	Split string
	// Together is a column in which all the names of a cell are linked to one another.
	Together string
	// OneMode gives a matrix the same nodes along both edges, whatever its labels.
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

// Table is a source of rows whose first ones can be looked at before they are read.
type Table struct {
	rows     Rows
	text     *delimited.Rows // nil unless the rows are delimited text
	origin   Origin
	sample   []row // not yet read
	complete bool  // the sample holds every row
	line     int
	held     []byte // the last row as it was written, if it came from the sample
}

// FromText reads delimited text, working out its delimiter.
func FromText(text *source.Text) (*Table, error) {
	if head, _ := text.Head(); tagged.Recognise(head) {
		return FromRows(tagged.New(text), Origin{Phrase: "of references with tagged fields"})
	}
	rows := delimited.New(text)
	t := &Table{rows: rows, text: rows}
	return t, t.takeSample()
}

// Regular reports whether text starts like a table, with the same few cells on every line.
func Regular(head []byte) bool { return delimited.Regular(head) }

func (t *Table) takeSample() error {
	for held := 0; len(t.sample) < sampleRows && (held < sampleCells || len(t.sample) < mostTitles); {
		cells, err := t.rows.Next()
		if cells == nil {
			t.complete = true
			return err
		}
		t.sample = append(t.sample, row{cloneCells(cells), bytes.Clone(t.whole(cells)), t.rows.Line()})
		held += len(cells)
	}
	return nil
}

// Empty reports whether the table has no rows.
func (t *Table) Empty() bool { return len(t.sample) == 0 }

func (t *Table) next() ([][]byte, error) {
	if len(t.sample) > 0 {
		first := t.sample[0]
		t.sample, t.line, t.held = t.sample[1:], first.line, first.whole
		return first.cells, nil
	}
	if t.complete {
		return nil, nil
	}
	cells, err := t.rows.Next()
	t.line, t.held = t.rows.Line(), nil
	return cells, err
}

// whole gives the row just read as one cell, for a table of one column whose text was cut up.
func (t *Table) whole(cells [][]byte) []byte {
	switch {
	case t.held != nil:
		return t.held
	case t.text == nil || len(cells) == 1:
		return cells[slices.IndexFunc(cells, isFilled)]
	}
	return t.text.Whole()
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
func (t *Table) cutMidRow() bool { return t.text != nil && t.Empty() && !t.text.EndedLine() }

func (t *Table) place(line int) string { return t.origin.Place(line) }

func (t *Table) at(line int, err error) error { return t.origin.At(line, err) }

func (t *Table) splitAt(delimiter byte) bool { return t.text != nil && t.text.Delimiter() == delimiter }

// declares reports whether a comment at the top starts with one of some words.
func (t *Table) declares(words ...string) bool {
	return t.text != nil && slices.ContainsFunc(words, t.text.Declares)
}

// isKONECT recognises the first comment of a KONECT file, whose columns are always the same.
func (t *Table) isKONECT() bool { return t.declares("bip", "sym", "asym") }

// Read adds the table's network to a draft, and says what the table turned out to be. The error is
// a [*note.Question] if that is in doubt.
func (t *Table) Read(d *draft.Draft, shape Shape, opts Options) (description string, err error) {
	d.Tabular = true
	if t.origin.Named && opts.NoHeader {
		return "", note.Errorf("its fields have names, so it has no use for %v; leave that out", noHeader)
	}
	opts.Header = opts.Header || t.origin.Named
	if opts.Together != "" {
		t.joinSingleColumn(opts.Together)
	}
	mayHaveTitles := !opts.NoHeader && !t.origin.Named
	counted := mayHaveTitles && t.skipCount(d)
	if mayHaveTitles {
		t.skipTitles(d, opts)
	}
	if t.Empty() {
		return "an empty table", nil
	}
	if shape != Matrix && opts == (Options{Sheet: opts.Sheet}) {
		t.turnEdgeIndex(d)
	}
	firstLine := t.sample[0].line
	layout, isMatrix := t.matrixLayout(opts, d.TwoMode)
	unpicked := shape == AnyShape && opts.Source+opts.Target+opts.Together+d.WeightName() == ""
	if unpicked && isMatrix && !opts.OneMode && !d.TwoMode {
		if isMatrix, err = t.checkMatrix(d, layout); err != nil {
			return "", t.at(firstLine, err)
		}
		unpicked = isMatrix
	}
	switch {
	case shape == Matrix, unpicked && isMatrix && !t.isKONECT():
		description, err = "a matrix", t.readMatrix(d, layout, opts)
	case unpicked && t.resemblesMatrix():
		return "", t.at(t.sample[0].line, note.Errorf("this looks like a matrix with extra rows or columns; "+
			"keep only one row and one column of labels, at the top and on the left, "+
			"or use %v if rows are links", asLinks))
	default:
		description, err = "an edge list", t.readLinks(d, opts, counted)
		if slices.ContainsFunc(d.Columns, func(c note.Column) bool { return c.Role == note.RoleTogether }) {
			description = "a table"
		}
	}
	return description + t.describe(d), err
}

// The settings that say what a table is.
var (
	asLinks  = note.Set(note.Format, "edgelist")
	asMatrix = note.Set(note.Format, "matrix")
	noHeader = note.Set(note.Header, note.No)
)

// describe says where the table stands or how it is written.
func (t *Table) describe(d *draft.Draft) string {
	if t.text == nil {
		return " " + t.origin.Phrase
	}
	if t.text.Comments() > 0 {
		d.Notef("Skipped %s.", english.Plural(t.text.Comments(), "comment line", ""))
	}
	if t.text.DelimiterName() == "" {
		return ""
	}
	return " separated by " + t.text.DelimiterName()
}

// Promise grades, from 0, how much the table looks like a network, for choosing among sheets.
func (t *Table) Promise() int {
	if widest(t.sample)-margin(t.sample) < 2 {
		return min(len(t.sample), 1)
	}
	_, isMatrix := t.matrixLayout(Options{}, false)
	if isMatrix || slices.ContainsFunc(t.top(), func(r row) bool { return heading.Parse(r.cells).NamesEnds() }) {
		return 3
	}
	return 2
}

// top is the rows among which a header may stand.
func (t *Table) top() []row { return t.sample[:min(len(t.sample), mostTitles)] }
