package table

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/source"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/reading"
	"clx/datasets/internal/table/value"
)

// A row may make as many links as join mostTogether names to one another. The few papers with
// thousands of authors would otherwise take more memory than all the rest.
const (
	mostTogether   = 1000
	mostLinksInRow = mostTogether * (mostTogether - 1) / 2
)

// linkReader reads the rows of a list of links, as a plan says.
type linkReader struct {
	*Table
	*plan
	d       *draft.Draft
	batch   *draft.Batch // nil where a row says something about its nodes, which a batch has not yet numbered
	details *details
	numbers value.NumberStyle
	ends    [2]*reading.Column
	listed  [2][][]byte // the names at each end of the row being read

	twoMode       bool
	dynamic       bool // KONECT's weight -1 removes a link
	simple        bool // a row with two names is one link, whatever else it holds
	shortest      int  // the fewest cells that a whole row has had
	firstLine     int
	kept          *Kept
	file          *keepingRows
	firstRow, row int // among those kept: the first after the header, and the one being read
	counts        rowCounts
}

// readLinks keeps the rows as it reads them, so that other conditions need not read the file again.
func (t *Table) readLinks(d *draft.Draft, opts Options, counted bool) error {
	file, err := t.keep(d, false)
	if err != nil {
		return err
	}
	kept := file.kept
	again := func(ctx context.Context, d *draft.Draft) error {
		return kept.Open(ctx).linkRows(d, opts, counted, kept, nil)
	}
	return d.LinkRows(func() error { return t.linkRows(d, opts, counted, kept, file) }, again)
}

// linkRows reads rows that are being kept as they come from a file or, if that is nil, that have been kept.
func (t *Table) linkRows(d *draft.Draft, opts Options, counted bool, kept *Kept, file *keepingRows) error {
	firstLine, sampled := t.sample[0].line, len(t.sample)
	rows := &sampler{kept: kept, file: file}
	p, err := t.makePlan(d, opts, counted, rows)
	if err == nil {
		err = t.placeFilters(p, d)
	}
	if err != nil {
		return t.at(firstLine, err)
	}
	r := t.newLinkReader(d, p)
	r.kept, r.file, r.firstLine, r.firstRow = kept, file, firstLine, sampled-len(t.sample)
	r.row = r.firstRow - 1
	d.Line = func() int { return t.line }
	read := r.readRow
	switch {
	case !file.isLive():
		d.Fraction = func() float64 { return float64(r.row) / float64(kept.rows.Len()) }
	case r.isIntegerPairs():
		read = r.readRowAndPairs
	}
	if err := t.each(read); err != nil {
		return err
	}
	if err := cmp.Or(r.flush(), file.keepRest()); err != nil {
		return err
	}
	if err := p.checkResult(d, opts, rows); err != nil {
		return t.at(firstLine, err)
	}
	r.applyRemovals()
	r.describeLinks()
	return t.at(firstLine, r.report())
}

func (t *Table) newLinkReader(d *draft.Draft, p *plan) *linkReader {
	r := &linkReader{Table: t, plan: p, d: d, shortest: len(p.header), details: newDetails(d, p)}
	r.ends = [2]*reading.Column{p.sample.Column(p.Source), p.sample.Column(p.Target)}
	r.twoMode = d.TwoMode || p.names.Named(TwoModeColumn) != noColumn || t.declares("bip")
	r.dynamic = t.isKONECT() && strings.Contains(t.text.FirstComment(), "dynamic")
	directions := p.sample.Column(p.direction).Cells
	d.Directed = t.declares("asym", "directed") || slices.ContainsFunc(directions, isDirected)
	if !d.Directed && (p.linksWithinCells() || t.declares("sym") || slices.ContainsFunc(directions, isUndirected)) {
		d.Orient(false)
	}
	switch {
	case p.linksWithinCells():
	case r.twoMode:
		d.SidesByColumn()
	case p.joined == nil:
		d.EndsFromColumns()
	}
	if !p.dicts && p.properties == nil && max(p.exactSource, p.exactTarget) == noColumn {
		r.batch = d.NewBatch()
	}
	r.simple = r.batch != nil && !p.Together() && !p.needsCare() && p.filters == nil && p.lists == [2]value.List{} &&
		max(p.label, p.nodeID, p.direction, p.conjectural) == noColumn
	r.numbers.Semicolons = t.splitAt(';')
	for _, weight := range columnOf(t.sample, p.weight) {
		r.numbers.Learn(weight)
	}
	return r
}

func (r *linkReader) flush() error {
	if r.batch == nil {
		return nil
	}
	return r.batch.Flush()
}

// integerRows are rows that can hand over runs of two small whole numbers without spelling them.
type integerRows interface {
	ReadIntegerPairs(add func(firstLine int, ends []int32) error) error
}

// isIntegerPairs recognises a plain list of two numbers a line, which is worth the quick way.
func (r *linkReader) isIntegerPairs() bool {
	_, isQuick := r.file.Rows.(integerRows)
	return isQuick && r.Source == 0 && r.Target == 1 && widest(r.Table.sample) == 2 && len(r.header) <= 2 &&
		!r.needsCare() && r.filters == nil && r.lists == [2]value.List{} &&
		r.ends[0].IsNumeric() && r.ends[1].IsNumeric()
}

func (r *linkReader) readRowAndPairs(cells [][]byte) error {
	if err := r.readRow(cells); err != nil || !r.Empty() {
		return err
	}
	if err := r.flush(); err != nil { // so that links keep their order, and their numbers
		return err
	}
	return r.file.Rows.(integerRows).ReadIntegerPairs(r.addIntegerPairs)
}

func (r *linkReader) addIntegerPairs(firstLine int, ends []int32) error {
	for i := range len(ends) / 2 {
		r.row++
		r.d.SetRow(r.d.NextLink()+i, r.row)
	}
	if err := r.kept.rows.AddPairs(firstLine, ends); err != nil {
		return err
	}
	return r.d.LinkIntegers(ends)
}

func (r *linkReader) readRow(cells [][]byte) error {
	r.row++
	if err := r.checkLength(cells); err != nil {
		return err
	}
	if r.header != nil && bytes.Equal(cell(cells, r.Source), cell(r.header, r.Source)) &&
		slices.EqualFunc(cells, r.header, bytes.Equal) {
		r.counts.repeats.add(r.line)
		return nil
	}
	from, to := cell(cells, r.Source), cell(cells, r.Target)
	if r.simple && value.IsSurelyPresent(from) && value.IsSurelyPresent(to) {
		return r.addSimpleLink(from, to, cells)
	}
	return r.readRecord(cells)
}

// addSimpleLink is the short way through [linkReader.readRecord], which nearly every row of a large file takes.
func (r *linkReader) addSimpleLink(from, to []byte, cells [][]byte) error {
	weight, err := r.readWeight(cells)
	if err != nil {
		return err
	}
	return r.addLink(from, to, weight, cells)
}

// readRecord reads a row that may be filtered out, describe a node, or make any number of links.
func (r *linkReader) readRecord(cells [][]byte) error {
	if r.nodeID != noColumn && isFilled(cell(cells, r.nodeID)) {
		return r.readNodeRow(cells)
	}
	if r.filters != nil {
		var passes bool
		var err error
		if cells, passes, err = r.passes(cells); !passes {
			r.counts.filtered++
			return err
		}
	}
	if err := r.findNames(cells); err != nil {
		return err
	}
	links := len(r.listed[0]) * len(r.listed[1])
	if r.linksWithinCells() {
		links = len(r.listed[0]) * (len(r.listed[0]) - 1) / 2
	}
	isLink, err := r.readLabel(cells)
	switch {
	case err != nil:
		return err
	case links == 0:
		return r.readIncompleteRow(cells)
	case links > mostLinksInRow:
		r.counts.crowded.add(r.line)
		return r.addNodes(cells)
	case !isLink:
		r.counts.nonLinks.add(r.line)
		return r.addNodes(cells)
	case r.conjectural != noColumn && r.leavesOutConjecture(cells):
		return r.addNodes(cells)
	}
	return r.addLinks(cells)
}

// leavesOutConjecture recognises the links that an export only proposed. One that the user dismissed
// is never read.
func (r *linkReader) leavesOutConjecture(cells [][]byte) bool {
	return draft.IsTrue(string(cell(cells, r.conjectural))) &&
		(string(cell(cells, r.names.Find("mark"))) == "dismissed" || r.d.LeavesOutConjecture())
}

func (r *linkReader) checkLength(cells [][]byte) error {
	isLast := func() bool { return r.file != nil && r.row == r.kept.rows.Len()-1 }
	if len(cells) < r.shortest && isLast() && r.cutMidRow() && len(cell(cells, r.Target)) == 0 {
		return source.Truncated("in the middle of a row")
	}
	if len(cells) > r.width && filledWidth(cells) > r.width && r.text != nil && !r.openEnded {
		return r.unevenRow(filledWidth(cells), r.width)
	}
	if r.shortest == 0 || len(cells) < r.shortest {
		r.shortest = len(cells)
	}
	return nil
}

func (r *linkReader) addLinks(cells [][]byte) error {
	direction := cell(cells, r.direction)
	if !r.d.Directed && isDirected(direction) { // the first directed link, below the sample
		if err := r.flush(); err != nil {
			return err
		}
		r.d.Orient(true)
	}
	bothWays := r.d.Directed && isUndirected(direction)
	weight, err := r.readWeight(cells)
	if err != nil {
		return err
	}
	for i, from := range r.listed[0] {
		targets := r.listed[1]
		if len(targets) == 0 {
			targets = r.listed[0][i+1:]
		}
		for _, to := range targets {
			err := r.addLink(from, to, weight, cells)
			if err == nil && bothWays {
				err = r.addLink(to, from, weight, cells)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *linkReader) addLink(fromName, toName []byte, weight float64, cells [][]byte) error {
	if r.batch != nil {
		r.describeLink(r.batch.NextLink(), cells)
		return r.batch.Link(fromName, toName, weight)
	}
	from, to := r.node(0, fromName, cells), r.node(1, toName, cells)
	r.describeLink(r.d.NextLink(), cells)
	if dict := cell(cells, 2); r.dicts && len(dict) > 0 {
		r.details.dict = AppendDict(r.details.dict[:0], dict)
		return r.d.LinkWith(from, to, r.details.dict)
	}
	return r.d.Link(from, to, weight)
}

// readIncompleteRow reads a row that makes no link: one of sums, or one that lacks a name.
func (r *linkReader) readIncompleteRow(cells [][]byte) error {
	named := slices.Concat(r.listed[0], r.listed[1])
	switch {
	case len(named) == 0 && heading.IsTotal(cells[slices.IndexFunc(cells, isFilled)]),
		len(named) == 1 && filledCount(cells) > 1 && heading.IsTotal(named[0]):
		r.counts.totals.add(r.line)
		return nil
	case len(named) == 0:
		r.counts.nameless.add(r.line)
		return nil
	}
	r.counts.lone.add(r.line)
	return r.addNodes(cells)
}

// addNodes adds the nodes that a row names, without linking them.
func (r *linkReader) addNodes(cells [][]byte) error {
	for end, names := range r.listed {
		for _, name := range names {
			node := r.node(end, name, cells)
			if r.twoMode {
				r.d.SetSide(node, end == 1)
			}
		}
	}
	return checkRoom(r.d)
}
