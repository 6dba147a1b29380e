package table

import (
	"bytes"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/reading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// matrixLayout says where a matrix keeps its labels.
type matrixLayout struct {
	margin    int // empty columns on the left
	header    bool
	rowLabels bool
	corner    bool // the header has a cell above the row labels
}

// isGap recognises the ways to write "no link" other than 0.
func isGap(cell []byte) bool {
	return len(cell) == 0 || (len(cell) == 1 && (cell[0] == '-' || cell[0] == '.')) || string(cell) == "NA"
}

func isZero(cell []byte) bool {
	digits, _, _ := bytes.Cut(cell, []byte("e+0")) // NumPy writes 0.0e+00
	return isGap(cell) || len(bytes.Trim(digits, "0.,")) == 0
}

// block is the entries of a sample, without its labels.
type block [][][]byte

func (b block) count(test func(cell []byte) bool) int {
	total := 0
	for _, cells := range b {
		total += tally.Count(cells, test)
	}
	return total
}

func (b block) width() int {
	width := 0
	for _, cells := range b {
		width = max(width, filledWidth(cells))
	}
	return width
}

// numeric allows a little text, so that a mistyped entry is reported as one.
func (b block) numeric() bool {
	filled := b.count(isFilled)
	return filled > 0 && 8*b.count(func(c []byte) bool { return value.IsText(c) && !isGap(c) }) <= filled
}

func (b block) binary() bool {
	return b.count(func(c []byte) bool {
		number, _ := draft.Number(c)
		return number != 1 && !isZero(c)
	}) == 0
}

func (b block) sparse() bool { return 4*b.count(isZero) >= len(b)*b.width() }

// withoutTotals drops a last row and a last column of sums.
func (b block) withoutTotals() block {
	if len(b) > 2 && heading.IsTotal(b[len(b)-1][0]) {
		b = b[:len(b)-1]
	}
	if last := filledWidth(b[0]) - 1; last > 2 && heading.IsTotal(b[0][last]) && filledCount(b[0]) > 1 {
		for i := range b {
			b[i] = b[i][:min(len(b[i]), last)]
		}
	}
	return b
}

func (b block) hollow() bool {
	for i, cells := range b {
		if !isZero(cell(cells, i)) {
			return false
		}
	}
	return true
}

func (b block) symmetric() bool {
	for i, cells := range b {
		for j := range i {
			if !bytes.Equal(cell(cells, j), cell(b[j], i)) {
				return false
			}
		}
	}
	return true
}

// matrixLayout gives the likeliest way to read the table as a matrix, and whether it is one.
func (t *Table) matrixLayout(opts Options, twoMode bool) (matrixLayout, bool) {
	l := matrixLayout{margin: margin(t.sample)}
	rows := make(block, len(t.sample))
	for i, r := range t.sample {
		rows[i] = r.cells[l.margin:]
	}
	rows = rows.withoutTotals()
	top, below := rows[0], rows[1:]
	var side [][]byte
	for _, cells := range below {
		side = append(side, cells[0])
	}
	blankCorner := len(top[0]) == 0 && !slices.ContainsFunc(side, func(c []byte) bool { return len(c) == 0 })
	textSide := len(side) > 0 && !slices.ContainsFunc(side, func(c []byte) bool { return !value.IsText(c) || isGap(c) })
	short := t.text != nil && len(below) > 0 && len(top) == len(below[0])-1 && len(top) == below.width()-1
	labels := top[:filledWidth(top)]
	if !short {
		labels = labels[1:]
	}
	// Labels that are numbers show themselves only by standing on both edges, as 1, 2, 3… do.
	mirrored := len(labels) > 1 && t.sameLabels(labels, side) && (value.IsText(top[0]) || blankCorner || short || value.IsText(labels[0]) || len(labels) > 3)
	l.header = opts.Header || (!opts.NoHeader && (blankCorner || mirrored || slices.ContainsFunc(labels, func(c []byte) bool { return value.IsText(c) && !isGap(c) })))
	if !l.header && !opts.NoHeader && !textSide && t.complete && len(below) == len(top) && len(top) > 2 && countsUp(top) {
		l.header = true
	}
	l.rowLabels = textSide || (l.header && (blankCorner || mirrored || short || (len(below) != len(top) && !below.binary())))
	l.corner = l.rowLabels && !short
	entries := rows
	if l.header {
		entries = below
	}
	if l.rowLabels {
		entries = slices.Clone(entries)
		for i := range entries {
			entries[i] = entries[i][1:]
		}
	}
	// Event 1 and Event 2 above nothing but noughts and ones do not name a link's ends.
	incidence := textSide && len(below) > 1 && entries.binary()
	if (l.header && !mirrored && !incidence && heading.Parse(top).NamesEnds()) || !entries.numeric() {
		return l, false
	}
	switch {
	case l.header && l.rowLabels && mirrored:
		return l, true
	case l.header && l.rowLabels && blankCorner:
		// pandas and R number the rows of an edge list under a blank corner too.
		listed := heading.Parse(labels).Find("weight", "unnamed0") != noColumn
		return l, textSide || (!listed && (len(labels) > 3 || entries.binary() || entries.sparse()))
	case l.header && l.rowLabels:
		weighs := heading.Parse(labels).Weight() != noColumn
		return l, !weighs && countDistinct(side) == len(side) && len(labels) > 1 && (entries.binary() || (len(labels) > 2 && entries.sparse()))
	}
	return l, t.looksUnlabelled(entries, twoMode)
}

// hidesLinks recognises records that look like a sparse matrix for their many flags, although two
// of their columns are plainly the ends of links.
func (t *Table) hidesLinks(l matrixLayout) bool {
	const widestRecord = 40
	top, below := t.sample[0].cells, t.sample[1:]
	if !l.header || !l.corner || len(top) > widestRecord || len(below) <= 2*len(top) {
		return false
	}
	best, sure := reading.NewSample(heading.Parse(top), cellsOf(below), len(top), t.complete).Choose(noColumn, noColumn)
	holdsIDs := func(column int) bool {
		return column != l.margin && tally.Share(below, func(r row) bool { return isZero(cell(r.cells, column)) }) < 0.1
	}
	return (sure || len(best) > 1) && holdsIDs(best[0].Source) && holdsIDs(best[0].Target)
}

// resemblesMatrix recognises a table that is not a clean matrix, but would make nonsense as an edge
// list: it has names along the top, and several columns full of zeros, the second among them
// unless it has names down the side too.
func (t *Table) resemblesMatrix() bool {
	if len(t.sample) < 3 {
		return false
	}
	top, below, left := t.sample[0].cells, t.sample[1:], margin(t.sample)
	names := heading.Parse(top)
	if names.NamesEnds() || names.IsBibliography() || names.Find("unnamed0") != noColumn || names.At(left+1).IsKey() ||
		max(tally.Count(top, value.IsText), tally.Count(below[0].cells, value.IsText)) < 3 {
		return false
	}
	sparse := func(column int) bool {
		zeros := tally.Count(below, func(r row) bool { c := cell(r.cells, column); return isFilled(c) && isZero(c) })
		return zeros > 0 && 5*zeros >= len(below)
	}
	count := 0
	for column := range top {
		if sparse(column) {
			count++
		}
	}
	labelled := len(top[left]) == 0 && holdsAll(below, left, value.IsText)
	return count >= 3 && (labelled || sparse(left+1))
}

// sameLabels allows for a sample that stops short of the last row.
func (t *Table) sameLabels(top, side [][]byte) bool {
	known := map[string]bool{}
	for _, label := range top {
		known[heading.Fold(label)] = true
	}
	return len(side) > 1 && (len(side) == len(top) || !t.complete || (len(side) < len(top) && value.IsText(side[0]))) && len(side) <= len(top) &&
		!slices.ContainsFunc(side, func(label []byte) bool { return !known[heading.Fold(label)] }) && len(known) > len(top)/2
}

// looksUnlabelled tells a block of entries from an edge list with several numeric columns.
func (t *Table) looksUnlabelled(b block, twoMode bool) bool {
	width := b.width()
	square := len(b) == width || (!t.complete && len(b) < width)
	even := !slices.ContainsFunc(b, func(cells [][]byte) bool { return len(cells) < width })
	switch {
	case width > 3 && square:
		return b.hollow() || b.symmetric() || b.sparse() || twoMode
	case width > 1 && square:
		return even && (b.hollow() && (b.symmetric() || b.binary() || width == 3) || (width == 3 && b.binary()))
	}
	// With a third column of ones, this could be two weighted links.
	if width == 3 && !slices.ContainsFunc(b, func(cells [][]byte) bool { return len(cells) > 2 && isZero(cells[2]) }) {
		return false
	}
	return width > 2 && len(b) > 1 && (b.binary() || (width > 4 && even && b.sparse()))
}
