package table

import (
	"bytes"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/table/delimited"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// fewestRows make a pattern in a column more than chance.
const fewestRows = 10

// verdict is what the first row of a table seems to be.
type verdict int

const (
	surelyLink verdict = iota
	likelyLink
	likelyHeader
	surelyHeader
)

// takeHeader consumes the header, and gives nil if there is none. Then the first row may still be
// doubtful: read as a link, though it could be a header.
func (t *Table) takeHeader(d *draft.Draft, opts Options) (header [][]byte, doubtful bool) {
	if opts.NoHeader {
		return nil, false
	}
	first, guess := t.sample[0], surelyHeader
	if !t.origin.Named && t.hasSecondHeader() {
		d.Note(note.New(note.Guess, "Took %s for a second row of headings; %v reads from the top.",
			t.place(t.sample[1].line), noHeader))
		if second := t.sample[1]; heading.Parse(second.cells).NamesEnds() && !heading.Parse(first.cells).NamesEnds() {
			first = second
		}
		t.sample = t.sample[2:]
		return first.cells, false
	}
	if !opts.Header && !namesPickedColumn(heading.Parse(first.cells), d, opts) {
		guess = guessHeader(first.cells, t.sample[1:])
	}
	if guess < surelyHeader {
		commented := t.commentedHeader()
		if commented != nil && (guess < likelyHeader || namesPickedColumn(heading.Parse(commented), d, opts)) {
			return commented, false
		}
	}
	if guess == likelyLink && t.isOnlyLonePair() {
		guess = likelyHeader
	}
	if guess < likelyHeader {
		return nil, guess == likelyLink && len(t.sample) > 1
	}
	if guess == likelyHeader {
		d.Note(note.New(note.Guess, "Took %s for a header; if it is a link, use %v.", t.place(first.line), noHeader))
	}
	t.sample = t.sample[1:]
	return first.cells, false
}

// isOnlyLonePair reports whether the first row's two words are in no other row, where the names of hardly any
// other row are so alone.
func (t *Table) isOnlyLonePair() bool {
	const fewestLinks, rowsPerLonePair = 50, 200
	uses, left := map[string]int{}, margin(t.sample)
	for _, r := range t.sample {
		for _, name := range r.cells {
			uses[string(name)]++
		}
	}
	isLone := func(r row) bool { return uses[string(cell(r.cells, left))]+uses[string(cell(r.cells, left+1))] == 2 }
	first, below := t.sample[0], t.sample[1:]
	return len(below) >= fewestLinks && isLone(first) && rowsPerLonePair*tally.Count(below, isLone) <= len(below)
}

// hasSecondHeader recognises a row of units or of further headings: like the first, it has words above all the
// columns of numbers.
func (t *Table) hasSecondHeader() bool {
	if len(t.sample) < 4 {
		return false
	}
	first, second, below := t.sample[0].cells, t.sample[1].cells, t.sample[2:]
	isWord := func(c []byte) bool { return value.IsText(c) && !value.IsMissingNumber(c) }
	numeric := 0
	for column, top := range second {
		if isMostlyNumeric(below, column) && isFilled(top) {
			if !isWord(top) || !isWord(cell(first, column)) {
				return false
			}
			numeric++
		}
	}
	repeats := isFilled(second[0]) && bytes.Equal(first[0], second[0])
	return (numeric > 1 || (numeric == 1 && repeats)) && !recurs(second, below) &&
		!slices.EqualFunc(first, second, bytes.Equal)
}

// namesPickedColumn reports whether a row holds a name that the user gave for a column.
func namesPickedColumn(names heading.Row, d *draft.Draft, opts Options) bool {
	picks := []string{opts.Source, opts.Target, opts.Together, d.WeightName(), pickedTime(d)}
	for _, condition := range d.Where {
		picks = append(picks, condition.Column)
	}
	return slices.ContainsFunc(picks, func(pick string) bool {
		return value.IsText([]byte(pick)) && names.Named(pick) != noColumn
	})
}

// commentedHeader finds column names in the last comment above the rows, as SNAP writes them.
func (t *Table) commentedHeader() [][]byte {
	if t.text == nil {
		return nil
	}
	cells := t.text.LastComment()
	names := heading.Parse(cells)
	if len(cells) < 2 || filledWidth(cells) < widest(t.sample) ||
		len(cells) > max(widest(t.sample), len(t.sample[0].cells)) {
		return nil
	}
	// Cut at spaces, any remark might have as many words as there are columns.
	cutApart := !t.splitAt(delimited.Spaces) && len(cells) > 2 && guessHeader(cells, t.sample) == surelyHeader
	if names.NamesEnds() || isMostlyKnown(names) || cutApart {
		return cells
	}
	return nil
}

// isMostlyKnown reports whether most of a row's cells are words that columns are named by.
func isMostlyKnown(names heading.Row) bool { return tally.Share(names, heading.Heading.IsKnown) > 0.5 }

// namesBothEnds reports whether a row is beyond doubt the header of a list of links.
func namesBothEnds(names heading.Row, opts Options) bool {
	if value.IsText([]byte(opts.Source)) && value.IsText([]byte(opts.Target)) {
		return names.Named(opts.Source) != noColumn && names.Named(opts.Target) != noColumn
	}
	has := func(end string) bool {
		return slices.ContainsFunc(names, func(h heading.Heading) bool { return h.IsKnown() && h.Mentions(end) })
	}
	return has("source") && has("target") && names.NamesEnds()
}

func guessHeader(first [][]byte, below []row) verdict {
	names, left := heading.Parse(first), slices.IndexFunc(first, isFilled)
	isIndexed := left == 1 && len(first) > 2 && (holdsAll(below, 0, value.IsWhole) || len(below) == 0) // by pandas or R
	switch {
	case namesBothEnds(names, Options{}), findJoinedEnds(names, below) != nil, isIndexed:
		return surelyHeader
	case recurs(first, below):
		return surelyLink
	case min(names.Find("from"), names.Find("to")) != noColumn, names.IsBibliography():
		return surelyHeader
	case string(first[0]) == "0" && len(first) > 1 && countsUp(first) && len(below) > 1 &&
		!isNumeric(below, 0) && !isNumeric(below, 1): // pandas numbers columns that have no names
		return likelyHeader
	case !value.IsText(first[left]) || !value.IsText(cell(first, left+1)) || slices.ContainsFunc(first, value.IsMoment):
		return surelyLink
	}
	oddCells := 0
	coded := func(column int) bool { return standsAboveCodes(cell(first, column), columnOf(below, column)) }
	if coded(left) && coded(left+1) {
		return surelyHeader
	}
	for column := left; column < len(first); column++ {
		oddCells += tally.One(standsOut(first[column], columnOf(below, column), len(first) > 2))
		oddCells += tally.One(column > left+1 && names[column].IsWeight())
	}
	switch {
	case oddCells > 1, oddCells > 0 && (len(below) >= fewestRows || (len(first) > 2 && names.NamesEnds())):
		return surelyHeader
	case oddCells > 0:
		return likelyHeader
	case startsSeries(names[left:], below):
		return surelyLink
	case namesNodes(names[left:], below, left):
		return likelyHeader
	}
	return likelyLink
}

// standsOut reports whether a cell is unlike all those below it: a word above numbers or dates or,
// in a table of records, above ids, addresses or a category's few values.
func standsOut(top []byte, below [][]byte, records bool) bool {
	if !value.IsText(top) || value.IsMissingNumber(top) || len(below) == 0 {
		return false
	}
	if tally.All(below, func(c []byte) bool { return !value.IsText(c) }) || tally.All(below, value.IsMoment) {
		return true
	}
	isTop := func(c []byte) bool { return bytes.Equal(c, top) }
	if !records || len(below) < fewestRows || slices.ContainsFunc(below, isTop) {
		return false
	}
	return standsAboveCodes(top, below) || countDistinct(below)*fewestRows <= len(below)
}

// standsAboveCodes recognises a plain word above ids or addresses.
func standsAboveCodes(top []byte, below [][]byte) bool {
	isCoded := func(c []byte) bool { return bytes.ContainsAny(c, "0123456789@") }
	return len(below) >= fewestRows && !isCoded(top) && tally.All(below, isCoded)
}

// namesNodes reports whether the words of a first row, which nothing else sets apart, are a header's.
func namesNodes(names heading.Row, below []row, left int) bool {
	a, b := names.At(0), names.At(1)
	if (a.Is("u") && b.Is("v")) || (a.Is("i") && b.Is("j")) {
		return len(below) > 0 && tally.All(below, func(r row) bool { return len(cell(r.cells, left)) != 1 })
	}
	isNoun := func(h heading.Heading) bool {
		return h.IsKnown() && (h.Topic == heading.Nodes || h.Topic == heading.RecordIDs)
	}
	return names.NamesEnds() || (isNoun(a) && isNoun(b)) || (len(names) > 2 && isMostlyKnown(names))
}

// recurs reports whether one of a row's first two names turns up again, as a node's would.
func recurs(first [][]byte, below []row) bool {
	at := slices.IndexFunc(first, isFilled)
	a, b := cell(first, at), cell(first, at+1)
	isSame := func(name []byte) bool { return isFilled(name) && (bytes.Equal(name, a) || bytes.Equal(name, b)) }
	return slices.ContainsFunc(below, func(r row) bool {
		return !slices.EqualFunc(r.cells, first, bytes.Equal) &&
			slices.ContainsFunc(r.cells[:min(len(r.cells), at+2)], isSame)
	})
}

// startsSeries reports whether twins such as node1 and node2 are nodes, since node3 or "Node C" follows.
func startsSeries(names heading.Row, below []row) bool {
	stem := heading.Fold(names.Link(0, 1).Stem)
	isNumbered := func(name []byte) bool {
		rest, ok := strings.CutPrefix(heading.Fold(name), stem)
		return ok && (len(rest) == 1 || !value.IsText([]byte(rest)))
	}
	return stem != "" && slices.ContainsFunc(below, func(r row) bool {
		return slices.ContainsFunc(r.cells, isNumbered)
	})
}

// withRowNames gives a header the blank cell that R leaves out above its row names.
func (t *Table) withRowNames(header [][]byte) [][]byte {
	isLonger := func(r row) bool { return len(r.cells) == len(header)+1 }
	if t.text == nil || t.Empty() || !tally.All(t.sample, isLonger) || widest(t.sample) <= len(header) {
		return header
	}
	names := columnOf(t.sample, 0)
	if (countsUp(names) && string(names[0]) == "1") || (t.text.QuotesIndex() && countDistinct(names) == len(t.sample)) {
		return slices.Insert(header, 0, nil)
	}
	return header
}
