package table

import (
	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
	"clx/datasets/internal/when"
	"clx/engine"
)

// details keeps what the rows say besides their links: times, and attributes of the links and their ends.
type details struct {
	times   *when.Column // nil without times, or once one cannot be read
	moment  []byte       // a date and a time of day, joined
	columns []attributeColumn
	empty   int // of those columns
	dict    draft.Attributes

	values    []map[int32]string // by property, then by node
	conflicts []int              // by property: the rows that gave a node a second value
}

// attributeColumn is one of the plan's attributes.
type attributeColumn struct{ filled bool }

// IsEmpty reports whether no link has a value.
func (c attributeColumn) IsEmpty() bool { return !c.filled }

func newDetails(d *draft.Draft, p *plan) *details {
	s := &details{columns: make([]attributeColumn, len(p.attributes)), empty: len(p.attributes)}
	s.conflicts = make([]int, len(p.properties))
	if p.relation != noColumn {
		d.KindsFrom(p.title(p.relation))
	}
	if p.time != noColumn {
		s.times = d.TimesFrom(p.title(p.time))
	}
	for range p.properties {
		s.values = append(s.values, map[int32]string{})
	}
	return s
}

func (r *linkReader) describeLink(link int, cells [][]byte) {
	s := r.details
	if s.times != nil {
		r.setTime(link, cells)
	}
	r.d.SetRow(link, r.row)
	r.d.SetKind(link, cell(cells, r.relation))
	for i := 0; s.empty > 0 && i < len(s.columns); i++ {
		if !s.columns[i].filled && len(cell(cells, r.attributes[i])) > 0 {
			s.columns[i].filled = true
			s.empty--
		}
	}
}

// describeLinks leads the links back to their rows, once all are read.
func (r *linkReader) describeLinks() {
	var ends []int
	if r.lists == [2]value.List{} && r.MoreTargets == 0 {
		ends = []int{r.Source, r.Target}
	}
	r.d.ShowRow = r.kept.show(r.names, append(ends, r.exactSource, r.exactTarget))
	for i, column := range r.attributes {
		if r.details.columns[i].filled {
			value := r.kept.attribute(column, r.d.RowOf())
			r.d.AddLinkAttribute(engine.Attribute{Name: r.title(column), Value: value})
		}
	}
	if times := r.details.times; times != nil && r.counts.filtered > 0 {
		times.LearnOrder(r.kept.column(r.firstRow, r.time))
	}
}

func (r *linkReader) setTime(link int, cells [][]byte) {
	s, text := r.details, cell(cells, r.time)
	if max(r.timeParts.Month, r.timeParts.Clock) != noColumn {
		s.moment = r.appendMoment(s.moment[:0], cells)
		text = s.moment
	}
	if err := s.times.Set(link, text); err != nil {
		r.d.SpoilTimes(r.at(r.line, err))
		s.times = nil
	}
}

// node adds the node at one end of a row, with what the row says about it.
func (r *linkReader) node(end int, name []byte, cells [][]byte) int32 {
	node := r.d.Node(name)
	if exact := cell(cells, [2]int{r.exactSource, r.exactTarget}[end]); len(exact) > 0 {
		r.d.SetExactName(node, string(exact))
	}
	for i, property := range r.properties {
		text := cell(cells, [2]int{property.Source, property.Target}[end])
		known, seen := r.details.values[i][node]
		if value.IsMissing(text) || string(text) == known {
			continue
		}
		r.details.conflicts[i] += tally.One(seen)
		if !seen || string(text) < known { // the least, so that the order of the rows does not matter
			r.details.values[i][node] = string(text)
		}
	}
	return node
}

// describeEnds hands the ends' properties to the draft.
func (r *linkReader) describeEnds() {
	for i, property := range r.properties {
		for node, text := range r.details.values[i] {
			if property.IsName {
				r.d.SetLabel(node, text)
			} else {
				r.d.SetNodeValue(node, property.Name, text)
			}
		}
		if r.details.conflicts[i] > 0 {
			r.d.Note(note.New(note.Loss, "Some nodes have more than one %s; each keeps the first in the alphabet.",
				phrase.Quote(property.Name)).About(r.title(property.Source), r.title(property.Target)))
		}
	}
}

// readNodeRow reads a row that describes a node, in a table whose other rows are links.
func (r *linkReader) readNodeRow(cells [][]byte) error {
	node, named := r.d.Node(cells[r.nodeID]), false
	for column, text := range cells {
		switch {
		case column == r.nodeID || len(text) == 0:
		case !named && r.names.At(column).Is("name", "title"):
			r.d.SetLabel(node, string(text))
			named = true
		default:
			r.d.SetNodeValue(node, r.title(column), string(text))
		}
	}
	r.counts.nodeRows.add(r.line)
	return checkRoom(r.d)
}
