package table

import (
	"bytes"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// matrixLayout says where a matrix keeps its labels.
type matrixLayout struct {
	margin    int // empty columns on the left
	header    bool
	rowLabels bool
	corner    bool // the header has a cell above the row labels
	mirrored  bool // the same labels stand on both edges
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

// edges are the cells of a sample that could be a matrix's labels, and what their places suggest.
type edges struct {
	top, labels, side [][]byte // the labels are the top row without its corner
	below             block
	blankCorner       bool
	short             bool // the top row has no corner at all
	textSide          bool
	mirrored          bool // the same labels stand on both edges
}

func isLabel(cell []byte) bool { return value.IsText(cell) && !isGap(cell) }

func (t *Table) edgesOf(rows block) edges {
	e := edges{top: rows[0], below: rows[1:]}
	for _, cells := range e.below {
		e.side = append(e.side, cells[0])
	}
	e.blankCorner = len(e.top[0]) == 0 && tally.All(e.side, isFilled)
	e.textSide = len(e.side) > 0 && tally.All(e.side, isLabel)
	e.short = t.text != nil && len(e.below) > 0 && len(e.top) == len(e.below[0])-1 && len(e.top) == e.below.width()-1
	e.labels = e.top[tally.One(!e.short):filledWidth(e.top)]
	// Labels that are numbers show themselves only by standing on both edges, as 1, 2, 3… do.
	e.mirrored = len(e.labels) > 1 && t.sameLabels(e.labels, e.side) &&
		(value.IsText(e.top[0]) || e.blankCorner || e.short || value.IsText(e.labels[0]) || len(e.labels) > 3)
	return e
}

// matrixLayout gives the likeliest way to read the table as a matrix, and whether it is one.
func (t *Table) matrixLayout(opts Options, twoMode bool) (matrixLayout, bool) {
	l := matrixLayout{margin: margin(t.sample)}
	entries := make(block, len(t.sample))
	for i, r := range t.sample {
		entries[i] = r.cells[l.margin:]
	}
	entries = entries.withoutTotals()
	e := t.edgesOf(entries)
	square := len(e.below) == len(e.top)
	numbered := !e.textSide && t.complete && square && len(e.top) > 2 && countsUp(e.top) // by pandas
	labelled := e.blankCorner || e.mirrored || numbered || slices.ContainsFunc(e.labels, isLabel)
	l.header = opts.Header || (!opts.NoHeader && labelled)
	l.rowLabels = e.textSide || (l.header && (e.blankCorner || e.mirrored || e.short || (!square && !e.below.binary())))
	l.mirrored = e.mirrored
	l.corner = l.rowLabels && !e.short
	entries = slices.Clone(entries[tally.One(l.header):])
	for i := range entries {
		entries[i] = entries[i][tally.One(l.rowLabels):]
	}
	// Event 1 and Event 2 above nothing but noughts and ones do not name a link's ends.
	incidence := e.textSide && len(e.below) > 1 && entries.binary()
	switch {
	case !entries.numeric(), l.header && !e.mirrored && !incidence && heading.Parse(e.top).NamesEnds():
		return l, false
	case l.header && l.rowLabels:
		return l, e.frame(entries)
	}
	return l, t.looksUnlabelled(entries, twoMode)
}

// frame reports whether two labelled edges and their entries make a matrix, and not a list of links.
func (e edges) frame(entries block) bool {
	if e.mirrored {
		return true
	}
	names := heading.Parse(e.labels)
	if e.blankCorner { // pandas and R number the rows of an edge list under a blank corner too
		listed := names.Find("weight", "unnamed0") != noColumn
		return e.textSide || (!listed && (len(names) > 3 || entries.binary() || entries.sparse()))
	}
	return names.Weight() == noColumn && countDistinct(e.side) == len(e.side) && len(names) > 1 &&
		(entries.binary() || (len(names) > 2 && entries.sparse()))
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
	cutShort := len(side) > 0 && len(side) < len(top) && (!t.complete || value.IsText(side[0]))
	return len(side) > 1 && (len(side) == len(top) || cutShort) && len(known) > len(top)/2 &&
		tally.All(side, func(label []byte) bool { return known[heading.Fold(label)] })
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
