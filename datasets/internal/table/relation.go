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
func (p *plan) chooseRelation(d *draft.Draft) (int, error) {
	switch {
	case d.IgnoresKinds():
		return noColumn, nil
	case d.Relation != "":
		return p.pickBeside(note.Relation, d.Relation)
	}
	return p.findRelation(), nil
}

// findRelation takes a column that is named for kinds or, without names, the words between the ends of a triple.
func (p *plan) findRelation() int {
	var candidates []int
	for _, name := range draft.RelationNames {
		candidates = append(candidates, p.names.Find(heading.Fold(name)))
	}
	first, last := min(p.Source, p.Target), max(p.Source, p.Target)
	if (p.header == nil || p.names.IsPlaceholder()) && last == first+2 &&
		p.sample.Column(first+1).Kind == reading.Names {
		candidates = append(candidates, first+1)
	}
	for _, column := range candidates {
		if !slices.Contains(p.attributes, column) {
			continue
		}
		cells := p.sample.Column(column).Cells
		values := slices.CompactFunc(slices.SortedFunc(slices.Values(cells), bytes.Compare), bytes.Equal)
		if p.names.At(column).Text == draft.OwnKind || draft.CouldBeKinds(texts(values), len(cells)) {
			return column
		}
	}
	return noColumn
}
