package table

import (
	"bytes"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/reading"
)

// chooseRelation gives the column of the links' kinds, which stays an attribute too.
func (p *plan) chooseRelation(d *draft.Draft, counted bool) (int, error) {
	switch {
	case d.IgnoresKinds():
		return noColumn, nil
	case d.Relation != "":
		return p.pickBeside(note.Relation, d.Relation)
	}
	return p.findRelation(counted), nil
}

// findRelation takes a column that is named for kinds or, without names, the rest of a triple.
func (p *plan) findRelation(counted bool) int {
	var candidates []int
	for _, name := range draft.RelationNames {
		candidates = append(candidates, p.names.Find(heading.Fold(name)))
	}
	if p.header == nil || p.names.IsPlaceholder() {
		candidates = append(candidates, p.restOfTriple(counted))
	}
	for _, column := range candidates {
		c := p.sample.Column(column)
		// Ecologists count visits under "interaction", and one number in every row is no kind either.
		counts := c.IsNumeric() && p.header != nil && (c.Is("interaction") || c.Distinct() == 1)
		if !slices.Contains(p.attributes, column) || (counts && c.Text != draft.OwnKind) {
			continue
		}
		cells := c.Cells
		values := slices.CompactFunc(slices.SortedFunc(slices.Values(cells), bytes.Compare), bytes.Equal)
		if p.names.At(column).Text == draft.OwnKind || draft.CouldBeKinds(texts(values), len(cells)) {
			return column
		}
	}
	return noColumn
}

// restOfTriple finds the column between the ends, or else a third that holds words. Numbers there are kinds only
// in a counted file, as OpenKE writes them, or before the ends.
func (p *plan) restOfTriple(counted bool) int {
	first, last := min(p.Source, p.Target), max(p.Source, p.Target)
	column := first + 1
	if last != first+2 {
		column = 3 - first - last
	}
	c := p.sample.Column(column)
	recurs := 2*c.Distinct() <= len(c.Cells)
	words, numbers := c.Kind == reading.Names, c.Kind == reading.Wholes && recurs
	switch {
	case last == first+2 && (words || (numbers && first == 0 && p.width <= 4)),
		p.width == 3 && !p.Together() && ((words && recurs) || (numbers && (counted || column == 0))):
		return column
	}
	return noColumn
}
