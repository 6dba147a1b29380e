package draft

import "clx/datasets/internal/limit"

// What a draft's parts cost, in bytes, with the garbage that their growth leaves.
const (
	arcBytes       = 16
	textBytes      = 3   // for each byte of a name or value
	labelBytes     = 100 // for the name beside the id, and the table that finds shared names
	hashedBytes    = 64  // for an id that is not a small number
	nodeValueBytes = 40
	linkValueBytes = 8
	kindBytes      = 4
	placeBytes     = 24
	timeBytes      = 16
)

// bytes estimates the peak of making a network from the draft as it stands.
func (d *Draft) bytes() int64 {
	perLink := limit.LinkBytes + limit.WeightBytes // since a single repeat gives the whole network weights
	if d.times != nil {
		perLink += timeBytes
	}
	total := d.held + int64(len(d.arcs))*int64(perLink) + int64(d.NumNodes())*limit.NodeBytes +
		int64(len(d.ids.text))*textBytes + int64(d.ids.hashed)*hashedBytes + int64(len(d.labels))*labelBytes
	total += int64(len(d.kinds.values))*kindBytes + int64(len(d.places))*placeBytes
	for _, c := range d.nodeValues {
		total += int64(len(c.values)) * nodeValueBytes
	}
	for _, c := range d.linkValues {
		total += int64(len(c.ends))*linkValueBytes + int64(len(c.text))*textBytes
	}
	return total
}

// CheckMemory stops a reading that has filled the memory limit.
func (d *Draft) CheckMemory() error { return limit.Memory(d.Memory).Check(d.bytes()) }

// Hold counts memory that a reader keeps beside the draft.
func (d *Draft) Hold(bytes int64) error {
	d.held += bytes
	return d.CheckMemory()
}

// Expect refuses at once the nodes and links that a header announces, if they would not fit.
func (d *Draft) Expect(nodes, links int) error {
	switch {
	case nodes > limit.Nodes-d.NumNodes():
		return limit.ErrNodes
	case links > limit.Links-len(d.arcs):
		return limit.ErrLinks
	}
	return limit.Memory(d.Memory).Afford(nodes, links, d.bytes())
}

// affordsPadding reports whether there is room to give an attribute so many blank values at once. If not, it makes
// the next check fail.
func (d *Draft) affordsPadding(blanks, bytesEach int) bool {
	const negligible = 1024
	padding := int64(blanks) * int64(bytesEach)
	if blanks < negligible || limit.Memory(d.Memory).Check(d.bytes()+padding) == nil {
		return true
	}
	d.held += padding
	return false
}
