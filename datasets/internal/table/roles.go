package table

import (
	"bytes"
	"cmp"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/reading"
	"clx/datasets/internal/table/tally"
)

// chooseRoles gives a use to each column that is not an end. The table was counted if its first
// line gave the number of its rows.
func (t *Table) chooseRoles(p *plan, d *draft.Draft, counted bool) error {
	p.conjectural = p.names.Named(draft.Conjectural)
	p.exactSource, p.exactTarget = p.names.Named(ExactSource), p.names.Named(ExactTarget)
	p.direction, p.nodeID = p.names.Find("type"), t.findNodeIDs(p)
	p.weight, p.label, p.relation, p.timeParts = noColumn, noColumn, noColumn, reading.TimeIn(noColumn)
	if p.dicts { // the draft finds the weight, the time and what is to be tested among their keys
		p.time, d.Tabular = noColumn, false
		return nil
	}
	filterErr := t.chooseFilters(p, d)
	var weightErr, timeErr, relationErr error
	p.weight, weightErr = p.pickBeside(note.Weight, d.WeightName())
	p.time, timeErr = p.pickBeside(note.Time, pickedTime(d))
	p.timeParts = reading.TimeIn(p.time)
	if d.Time == "" {
		p.timeParts = t.findTime(p)
	}
	p.time = p.timeParts.Column
	if d.Weight == "" {
		p.weight = t.findWeight(p, counted)
	}
	// A condition on the label replaces the rule that it be true.
	label := p.sample.Label(p.Reading)
	tested := slices.ContainsFunc(p.filters, func(f filter) bool { return f.column == label })
	if !p.literal && label != p.weight && !tested {
		p.label = label
	}
	p.chooseAttributes()
	p.relation, relationErr = p.chooseRelation(d, counted)
	return cmp.Or(weightErr, timeErr, relationErr, filterErr)
}

func pickedTime(d *draft.Draft) string {
	if d.IgnoresTimes() {
		return ""
	}
	return d.Time
}

// pickBeside is [plan.pick] for a column that must not be an end.
func (p *plan) pickBeside(option note.Option, choice string) (int, error) {
	column, err := p.pick(option, choice)
	if column != noColumn && p.Has(column) {
		return noColumn, note.Errorf("the column given to %v holds one end of the links; "+
			"pick another, or use %v and %v too",
			option, note.Source, note.Target)
	}
	return column, err
}

func (t *Table) findTime(p *plan) reading.Time {
	const inKONECT = 3
	column := noColumn
	switch {
	case t.isKONECT() && p.width > inKONECT:
		column = inKONECT
	case p.literal:
		column = p.names.Find(heading.Fold(TimeColumn), "time", "timestamp", "date", "datetime", "start", "year")
	}
	if column == noColumn || column == p.weight || p.Has(column) {
		return p.sample.Time(p.Reading, p.weight)
	}
	return reading.TimeIn(column)
}

// findWeight takes the column that is named for weights or, without names, the one after the ends.
func (t *Table) findWeight(p *plan, counted bool) int {
	if p.header == nil || p.names.IsPlaceholder() {
		return t.findUnnamedWeight(p, counted)
	}
	named := p.names.Weight()
	if named == noColumn || p.Has(named) || named == p.time {
		return noColumn
	}
	// The same frequency in every row is that of a power line, say, and no count of the link.
	c := p.sample.Column(named)
	constant := c.Distinct() == 1 && len(c.Cells) >= fewestRows && string(c.Cells[0]) != "1"
	if !p.names[named].Is("weight") && (constant || !isMostlyNumeric(t.sample, named)) {
		return noColumn
	}
	return named
}

func (t *Table) findUnnamedWeight(p *plan, counted bool) int {
	first, next := min(p.Source, p.Target), max(p.Source, p.Target)+1
	roundRelation := next == first+3 && p.sample.Column(first+1).Kind == reading.Names
	leading := first == margin(t.sample) || p.header != nil
	if !leading || (next != first+2 && !roundRelation) {
		return noColumn
	}
	if next == p.width && !p.openEnded { // a later row may have a weight all the same
		p.width++
		return next
	}
	// Relations and flags are numbered from 0, and as weights their zeros would cost links.
	after := p.sample.Column(next)
	manyZeros := p.width > next+1 && !t.isKONECT() && tally.Share(after.Cells, isZero) > 0.1
	numbersKinds := after.Kind == reading.Wholes && (counted || manyZeros)
	// Even where the user wants no times, or others, a time is no weight.
	time := p.sample.Time(p.Reading, noColumn).Column
	if !isMostlyNumeric(t.sample, next) || numbersKinds || next == time || next == p.time {
		return noColumn
	}
	return next
}

// findNodeIDs recognises a graph database's export, in which a row has either a node's id or a link's ends.
func (t *Table) findNodeIDs(p *plan) int {
	column := p.names.Find("id")
	ids := tally.Count(t.sample, func(r row) bool { return isFilled(cell(r.cells, column)) })
	apart := tally.All(t.sample, func(r row) bool {
		return !isFilled(cell(r.cells, column)) || len(cell(r.cells, p.Source))+len(cell(r.cells, p.Target)) == 0
	})
	if ids == 0 || !apart {
		return noColumn
	}
	return column
}

// chooseAttributes keeps every column that is left, for the ends or for the links.
func (p *plan) chooseAttributes() {
	taken := append(p.timeParts.Columns(),
		p.Source, p.Target, p.weight, p.label, p.nodeID,
		p.conjectural, p.exactSource, p.exactTarget, p.names.Named(TwoModeColumn),
	)
	if tally.All(p.sample.Column(p.direction).Cells, isDirection) {
		taken = append(taken, p.direction)
	}
	if !p.literal {
		p.properties = p.sample.Properties(p.Reading, slices.Clone(taken)...)
	}
	for i, property := range p.properties {
		taken = append(taken, property.Source, property.Target)
		p.properties[i].IsName = property.IsName && p.guessedEnds // columns that the user picks are the names
	}
	for column := range p.width {
		unnamed := p.header != nil && p.names.At(column).Topic == heading.RowIndex && !p.names[column].Is("index")
		if !slices.Contains(taken, column) && !unnamed && !p.Has(column) {
			p.attributes = append(p.attributes, column)
		}
	}
}

func isDirected(cell []byte) bool { return bytes.EqualFold(cell, []byte("directed")) }

func isUndirected(cell []byte) bool { return bytes.EqualFold(cell, []byte("undirected")) }

func isDirection(cell []byte) bool { return isDirected(cell) || isUndirected(cell) }
