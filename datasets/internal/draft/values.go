package draft

import (
	"math"
	"slices"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/engine"
)

// mostColumns bounds the attributes kept, of nodes and of links. Each takes room for every node or
// link, so a file that gave each its own would otherwise need memory by the square of its size.
const mostColumns = 200

// nodeColumn holds one attribute of the nodes.
type nodeColumn struct {
	name   string
	values []string // by node, as far as any has one
}

func (c *nodeColumn) value(node int) string {
	if node >= len(c.values) {
		return ""
	}
	return c.values[node]
}

func (d *Draft) nodeValue(node int32, name string) string {
	if i := slices.IndexFunc(d.nodeValues, func(c *nodeColumn) bool { return c.name == name }); i >= 0 {
		return d.nodeValues[i].value(int(node))
	}
	return ""
}

// SetNodeValue gives a node an attribute. A blank value is none.
func (d *Draft) SetNodeValue(node int32, name, value string) {
	if value == "" {
		return
	}
	i := slices.IndexFunc(d.nodeValues, func(c *nodeColumn) bool { return c.name == name })
	if i < 0 {
		if len(d.nodeValues) == mostColumns {
			d.noteTooManyColumns(name)
			return
		}
		i, d.nodeValues = len(d.nodeValues), append(d.nodeValues, &nodeColumn{name: name})
	}
	column := d.nodeValues[i]
	if d.affordsPadding(int(node)-len(column.values), nodeValueBytes) {
		column.values = extend(column.values, int(node)+1)
		column.values[node] = value
		d.held += int64(len(value))
	}
}

func (d *Draft) noteTooManyColumns(name string) {
	if !d.tooManyColumns {
		d.Note(note.New(note.Loss, "Kept only the first %d attributes, and not those from %s on.",
			mostColumns, phrase.Quote(name)).About(name))
	}
	d.tooManyColumns = true
}

func (d *Draft) nodeAttributes() (attributes []engine.Attribute) {
	for _, c := range d.nodeValues {
		attributes = append(attributes, engine.Attribute{Name: c.name, Value: c.value})
	}
	return attributes
}

// LinkColumn holds one attribute of the links. Its values lie end to end, so that keeping one costs
// only a copy. A nil column discards what it is given.
type LinkColumn struct {
	name     string
	text     []byte
	ends     []uint32 // by link, as far as any has a value
	overflow bool
}

// LinkColumn gives the links' attribute of that name, adding it if it is new.
func (d *Draft) LinkColumn(name string) *LinkColumn {
	for _, c := range d.linkValues {
		if c.name == name {
			return c
		}
	}
	if len(d.linkValues) == mostColumns {
		d.noteTooManyColumns(name)
		return nil
	}
	d.linkValues = append(d.linkValues, &LinkColumn{name: name})
	return d.linkValues[len(d.linkValues)-1]
}

// NextLink is the number that the next link will have, for its time and attributes.
func (d *Draft) NextLink() int { return len(d.arcs) }

// Set gives a link its value. Links must come in order, but may be passed over; the last may come again.
func (c *LinkColumn) Set(link int, value []byte) {
	if c == nil || len(value) == 0 {
		return
	}
	if len(c.text)+len(value) > math.MaxUint32 {
		c.overflow = true
		return
	}
	for len(c.ends) < link {
		c.ends = append(c.ends, uint32(len(c.text)))
	}
	c.text = append(c.text[:c.start(link)], value...)
	c.ends = append(c.ends[:link], uint32(len(c.text)))
}

func (c *LinkColumn) start(link int) uint32 {
	if link == 0 {
		return 0
	}
	return c.ends[link-1]
}

func (c *LinkColumn) value(link int) string {
	if link < 0 || link >= len(c.ends) {
		return ""
	}
	return string(c.text[c.start(link):c.ends[link]])
}

// reserveValues grows the links' times and attributes in step with the links, for the same reason.
func (d *Draft) reserveValues(links int) {
	if d.times != nil {
		d.times.Reserve(links)
	}
	if held := len(d.kinds.values); held > 0 && links > held {
		d.kinds.values = slices.Grow(d.kinds.values, links-held)
	}
	for _, c := range d.linkValues {
		if held := len(c.ends); 2*held > len(d.arcs) && links > held {
			bytesPerLink := float64(len(c.text)) / float64(held)
			c.text = slices.Grow(c.text, int(min(1.05*bytesPerLink*float64(links-held), math.MaxInt32)))
			c.ends = slices.Grow(c.ends, links-held)
		}
	}
}

// AddLinkAttribute gives the links an attribute whose values the reader keeps itself.
func (d *Draft) AddLinkAttribute(a engine.Attribute) {
	if len(d.rowValues) == mostColumns {
		d.noteTooManyColumns(a.Name)
		return
	}
	d.rowValues = append(d.rowValues, a)
}

func (d *Draft) linkAttributes() []engine.Attribute {
	attributes := slices.Clone(d.rowValues)
	for _, c := range d.linkValues {
		switch {
		case c.overflow:
			d.Note(note.New(note.Loss, "Left out the link attribute %s, whose values take more than 4 GB.",
				phrase.Quote(c.name)).About(c.name))
		case len(c.text) > 0:
			attributes = append(attributes, engine.Attribute{Name: c.name, Value: c.value})
		}
	}
	return attributes
}

// adoptValues takes over the attributes and times of a spec whose nodes and links the draft has.
func (d *Draft) adoptValues(spec engine.Spec) {
	for _, a := range spec.NodeAttributes {
		for node := range spec.Nodes {
			d.SetNodeValue(int32(node), a.Name, a.Value(node))
		}
	}
	for _, a := range spec.LinkAttributes {
		column := d.LinkColumn(a.Name)
		for link := range spec.Arcs {
			column.Set(link, []byte(a.Value(link)))
		}
	}
	d.adoptedTimes, d.adoptedKinds = spec.Times, spec.Kinds
}
