package table

import (
	"math"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/reading"
	"clx/datasets/internal/table/tally"
)

// checkMatrix looks again at a block of numbers, which may as well be records with many flags, a survey, a time
// series or a table of measures. It gives false for a table that is to be read by its columns.
func (t *Table) checkMatrix(d *draft.Draft, l matrixLayout) (isMatrix bool, err error) {
	const widestRecord, fewestJudged = 60, 8
	top, below := t.sample[0].cells, t.sample[tally.One(l.header):]
	width := widest(t.sample)
	square := len(below) == width-l.margin-tally.One(l.rowLabels)
	if l.mirrored || square || width > widestRecord || len(below) < fewestJudged || t.isKONECT() {
		return true, nil
	}
	if l.header && isFilled(top[l.margin]) && t.hasSecondHeader() { // the columns have units
		return false, nil
	}
	var names heading.Row
	if l.header {
		names = heading.Parse(top)
		if l.rowLabels && !l.corner {
			names = slices.Insert(names, l.margin, heading.Of(nil))
		}
	}
	best, sure := reading.NewSample(names, cellsOf(below), width, t.complete).Choose(noColumn, noColumn)
	if len(best) == 0 {
		return true, nil
	}
	holdsIDs := func(column int) bool {
		return tally.Share(below, func(r row) bool { return isZero(cell(r.cells, column)) }) < 0.1
	}
	entries := columnsOf(below, names, l.margin+tally.One(l.rowLabels), width)
	side, measures := names.At(l.margin), holdsMeasures(entries)
	d.Columns = preview(top[:len(top)*tally.One(l.header)], below, width)
	switch ends := best[0]; {
	case ends.MoreTargets > 0:
		return false, nil
	case ends.Flaw <= reading.MayBeCounts && holdsIDs(ends.Source) && holdsIDs(ends.Target) &&
		(measures || !l.rowLabels || (sure && !ends.Has(l.margin))):
		links := []note.Setting{asLinks}
		if !sure { // so that no second question follows
			links = (&plan{names: names}).picking(ends, Options{})
		}
		return false, ask(d, "it is unclear whether this is a matrix, or each row is a link", 0,
			links, []note.Setting{asMatrix})
	case (side.Topic == heading.Times || side.Topic == heading.Measures) && !slices.Concat(entries...).areBinary():
		return false, note.Errorf("it seems to hold no network, but measures for each %q; "+
			"if its rows and columns are nodes, say that it is a matrix with %v", side.Text, note.Format)
	case measures:
		return false, ask(d, "it is unclear whether this is a matrix, as its columns look like separate measures", 0,
			[]note.Setting{asMatrix})
	}
	return true, nil
}

// numbers are the entries of one column.
type numbers []float64

func (n numbers) areBinary() bool {
	return tally.All(n, func(entry float64) bool { return entry == 0 || entry == 1 })
}

// columnsOf gives the entries, without the sums and counts of sampling that a matrix may have beside them.
func columnsOf(rows []row, names heading.Row, from, to int) (columns []numbers) {
	for column := from; column < to; column++ {
		if name := names.At(column); name.IsEffort() || heading.IsTotal([]byte(name.Text)) {
			continue
		}
		entries := make(numbers, len(rows))
		for i, r := range rows {
			text := cell(r.cells, column)
			if entries[i], _ = draft.Number(text); entries[i] == 0 && !isZero(text) {
				entries[i] = 1.5 // some number in a spreadsheet's style
			}
		}
		columns = append(columns, entries)
	}
	return columns
}

// holdsMeasures reports whether columns are unlike those of a matrix, which have one unit and zeros all over.
// Here one has no zero and lies above most other entries, or several hold flags beside one of fractions.
func holdsMeasures(columns []numbers) bool {
	filled := slices.DeleteFunc(slices.Concat(columns...), func(entry float64) bool { return entry == 0 })
	if len(filled) == 0 {
		return false
	}
	slices.Sort(filled)
	median := filled[len(filled)/2]
	isFull := func(n numbers) bool { return !slices.Contains(n, 0) }
	standsApart := func(n numbers) bool {
		fractions := slices.ContainsFunc(n, func(entry float64) bool { return entry != math.Trunc(entry) })
		return isFull(n) && (slices.Min(n) > 2*median || (fractions && tally.Count(columns, numbers.areBinary) > 1))
	}
	return tally.All(columns, isFull) || slices.ContainsFunc(columns, standsApart)
}
