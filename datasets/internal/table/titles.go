package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/delimited"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// skipCount drops a first line that only counts the rows below it, or the nodes and the rows, and
// reports whether there was one.
func (t *Table) skipCount(d *draft.Draft) bool {
	if len(t.sample) < 3 {
		return false
	}
	first, below := t.sample[0], t.sample[1:]
	size := filledWidth(first.cells)
	isWider := func(r row) bool { return filledWidth(r.cells) > size }
	if size > 2 || !t.countsRows(first.cells[size-1], below) ||
		value.IsText(first.cells[0]) || !tally.All(below, isWider) {
		return false
	}
	d.Note(note.New(note.Guess, "Took %s for a count of the rows; %v reads from the top.",
		t.place(first.line), noHeader))
	t.sample = below
	return true
}

// countsRows reports whether a cell could be the number of rows below it, of which the sample has the first.
func (t *Table) countsRows(cell []byte, below []row) bool {
	count, err := strconv.Atoi(string(cell))
	return err == nil && (count == len(below) || (!t.complete && count > len(below)))
}

// skipTitles drops what stands above the table proper.
func (t *Table) skipTitles(d *draft.Draft, opts Options) {
	count := t.countTitles(opts)
	if count == 0 {
		return
	}
	first := t.sample[0]
	d.Note(note.New(
		note.Guess,
		"Skipped %s above the table, from %s on %s; %v reads from the top.",
		english.Plural(
			count,
			"row",
			"",
		),
		phrase.Quote(joined(first.cells)),
		t.place(first.line),
		noHeader,
	).Counting(count))
	t.sample = t.sample[count:]
}

func (t *Table) countTitles(opts Options) int {
	const widestHeader = 256 // a wider row is a matrix's, and slow to read as headings
	top := t.top()
	for i, r := range top {
		names := heading.Parse(r.cells[:min(len(r.cells), widestHeader)])
		if namesBothEnds(names, opts) || names.IsBibliography() {
			if slices.ContainsFunc(top[:i], func(above row) bool { return couldBeLink(above, top[i+1:]) }) {
				return 0 // the header of a second file, joined to one that has none
			}
			return i
		}
	}
	usual, count := usualWidth(t.sample), 0
	for count < len(top)-1 && t.isTitle(top[count].cells, usual) {
		count++
	}
	if count+2 < len(top) && isGroupRow(top[count].cells, top[count+1].cells, t.sample[count+2:]) {
		return count + 1
	}
	// A lone word above plain links is more likely a node without links.
	if count > 0 && filledCount(top[0].cells) == 1 {
		below := t.sample[count:]
		headed := opts.Header || guessHeader(below[0].cells, below[1:]) >= likelyHeader
		word := top[0].cells[filledWidth(top[0].cells)-1]
		apart := top[count].line > top[count-1].line+1 || value.IsText(word) != value.IsText(cell(below[0].cells, 0))
		if !headed && !apart && len(below[0].cells[0]) > 0 && !bytes.ContainsRune(word, ' ') {
			return 0
		}
	}
	return count
}

// isGroupRow recognises a row of words that each span several columns of the header below it.
func isGroupRow(cells, header [][]byte, below []row) bool {
	hasNumber := slices.ContainsFunc(cells, func(c []byte) bool { return isFilled(c) && !value.IsText(c) })
	return !hasNumber && filledCount(cells) > 1 && filledCount(cells) < filledCount(header) &&
		tally.All(header, value.IsText) && guessHeader(header, below) >= likelyHeader
}

// couldBeLink reports whether a row has as many cells as those below, and a name of theirs.
func couldBeLink(r row, below []row) bool {
	return filledCount(r.cells) > 1 && filledWidth(r.cells) == usualWidth(below) && recurs(r.cells, below)
}

func (t *Table) isTitle(cells [][]byte, usual int) bool {
	last := cells[filledWidth(cells)-1]
	if filledCount(cells) == 1 {
		return usual > 1 && value.IsText(last)
	}
	// Split at spaces, a title is a run of words that does not fit the columns.
	return t.splitAt(delimited.Spaces) && len(cells) > usual && usual > 1 && value.IsText(cells[0]) &&
		!isDict(last) && (len(cells) > usual+1 || value.IsText(last))
}

// turnEdgeIndex stands up two long rows of whole numbers, which have a link in each column, as PyG's edge_index does.
func (t *Table) turnEdgeIndex(d *draft.Draft) {
	const fewestLinks = 6
	if !t.complete || len(t.sample) != 2 {
		return
	}
	from, to := t.sample[0], t.sample[1]
	isID := func(cell []byte) bool { return isFilled(cell) && value.IsWhole(cell) }
	if len(from.cells) < fewestLinks || len(from.cells) != len(to.cells) || (block{from.cells, to.cells}).binary() ||
		!tally.All(from.cells, isID) || !tally.All(to.cells, isID) {
		return
	}
	t.sample = make([]row, len(from.cells))
	for i := range t.sample {
		t.sample[i] = row{cells: [][]byte{from.cells[i], to.cells[i]}, line: from.line}
	}
	d.Note(note.New(note.Guess, "Took each column of the two rows for a link; if they are a matrix, use %v.", asMatrix))
}
