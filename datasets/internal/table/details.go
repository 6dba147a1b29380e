package table

import (
	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
	"clx/datasets/internal/when"
)

const (
	// attributeBudget bounds the links' attributes. No score needs them, and in a large table of
	// records they would take several times the memory of the network.
	attributeBudget = 64 << 20
	bytesPerValue   = 4    // besides its text
	forecastEvery   = 1000 // rows
)

// details keeps what the rows say besides their links: times, and attributes of the links and their ends.
type details struct {
	describesLinks bool
	times          *when.Column // nil without times, or once one cannot be read
	moment         []byte       // a date and a time of day, joined
	columns        []*draft.LinkColumn
	size           int64 // of the links' attributes so far
	rows           int   // that have added to it
	dict           draft.Attributes

	values    []map[int32]string // by property, then by node
	conflicts []int              // by property: the rows that gave a node a second value
}

func newDetails(d *draft.Draft, p *plan) *details {
	s := &details{describesLinks: max(p.time, p.relation) != noColumn || p.attributes != nil}
	s.conflicts = make([]int, len(p.properties))
	if p.relation != noColumn {
		d.KindsFrom(p.title(p.relation))
	}
	if p.time != noColumn {
		s.times = d.TimesFrom(p.title(p.time))
	}
	for _, column := range p.attributes {
		s.columns = append(s.columns, d.LinkColumn(p.title(column)))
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
	r.d.SetKind(link, cell(cells, r.relation))
	for i, column := range s.columns {
		column.Set(link, cell(cells, r.attributes[i]))
	}
}

func (r *linkReader) setTime(link int, cells [][]byte) {
	s, text := r.details, cell(cells, r.time)
	if clock := cell(cells, r.clock); len(clock) > 0 && !value.IsMissingNumber(clock) && !value.IsMissingNumber(text) {
		s.moment = append(append(append(s.moment[:0], text...), ' '), clock...)
		text = s.moment
	}
	if err := s.times.Set(link, text); err != nil {
		r.d.SpoilTimes(r.at(r.line, err))
		s.times = nil
	}
}

// budgetAttributes counts the attributes of a row's links, and gives up all attributes if they are too many.
// It looks ahead now and then, so as not to gather what will be thrown away.
func (r *linkReader) budgetAttributes(cells [][]byte, links int) {
	s := r.details
	for _, column := range r.attributes {
		s.size += int64(links) * int64(len(cell(cells, column))+bytesPerValue)
	}
	s.rows++
	forecast := float64(s.size)
	if s.rows%forecastEvery == 0 && r.Empty() && !r.complete && r.d.Fraction != nil && r.d.Fraction() > 0 {
		forecast /= min(1, r.d.Fraction())
	}
	if forecast > attributeBudget {
		r.dropAttributes()
	}
}

func (r *linkReader) dropAttributes() {
	var titles []string
	for i, column := range r.details.columns {
		column.Discard()
		titles = append(titles, r.title(r.attributes[i]))
	}
	r.d.Note(note.New(note.Loss, "Left out the links' attributes, which would take more than %d MB; "+
		"%v can still test them.",
		attributeBudget>>20, note.Where).About(titles...))
	r.details.columns, r.attributes = nil, nil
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
