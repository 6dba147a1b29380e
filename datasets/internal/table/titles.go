package table

import (
	"bytes"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/phrase"
)

// skipTitles drops what stands above the table proper.
func (t *Table) skipTitles(d *draft.Draft, opts Options) {
	if count := t.countTitles(opts); count > 0 {
		first := t.sample[0]
		d.Notef("Skipped %s above the table, from %s on %s; --no-header reads from the top.",
			phrase.Count(count, "row"), phrase.Quote(trim(bytes.Join(first.cells, []byte{' '}))), t.place(first.line))
		t.sample = t.sample[count:]
	}
}

func (t *Table) countTitles(opts Options) int {
	top := t.sample[:min(len(t.sample), mostTitles)]
	for i, r := range top {
		if namesBothEnds(r.cells, opts) {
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
	// A lone word above plain links is more likely a node without links.
	if count > 0 && filledCount(top[0].cells) == 1 {
		below := t.sample[count:]
		_, headed := guessHeader(below[0].cells, below[1:])
		word := top[0].cells[filledWidth(top[0].cells)-1]
		apart := top[count].line > top[count-1].line+1 || isText(word) != isText(cell(below[0].cells, 0))
		if !headed && !opts.Header && !apart && len(below[0].cells[0]) > 0 && !bytes.ContainsRune(word, ' ') {
			return 0
		}
	}
	return count
}

// couldBeLink reports whether a row has as many cells as those below, and a name of theirs.
func couldBeLink(r row, below []row) bool {
	return filledCount(r.cells) > 1 && filledWidth(r.cells) == usualWidth(below) && recurs(r.cells, below)
}

func (t *Table) isTitle(cells [][]byte, usual int) bool {
	if filledCount(cells) == 1 {
		return usual > 1 && isText(cells[filledWidth(cells)-1])
	}
	// Split at spaces, a title is a run of words that does not fit the columns.
	return t.splitAt(Spaces) && len(cells) > usual && usual > 1 && isText(cells[0]) &&
		!isDict(cells[len(cells)-1]) && (len(cells) > usual+1 || isText(cells[len(cells)-1]))
}
