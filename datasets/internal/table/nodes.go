package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

// nodeReader reads a node table into a draft that already has its links.
type nodeReader struct {
	*Table
	nodeLayout
	d         *draft.Draft
	known     map[string]int32   // the network's nodes by name, where that is not their id
	listed    map[int32]string   // with their labels
	values    []map[int32]string // by column, then by node
	conflicts []bool             // by column: some node has rows that differ in it
	rows      int
	named     int
	held      int64 // bytes, by the values
}

// bytesPerNodeValue is what holding a value costs besides its text.
const bytesPerNodeValue = 40

// NodeTable says which table of nodes is being read.
type NodeTable struct {
	Name string // for the notes
	// MayWait is set if other tables are still to come.
	MayWait bool
}

// ReadNodes takes names, attributes and isolated nodes from a table of nodes.
func (t *Table) ReadNodes(d *draft.Draft, file NodeTable) error {
	if t.Empty() {
		return note.Errorf("the node table is empty; list one node a row, or leave out %v", note.NodeTables)
	}
	if err := d.SeparateSides(); err != nil {
		return err
	}
	r := &nodeReader{Table: t, d: d, known: map[string]int32{}, listed: map[int32]string{}}
	for node := range int32(d.NumNodes()) {
		if name := d.Name(node); name != d.ID(node) {
			r.known[name] = node
		}
	}
	r.chooseLayout()
	if file.MayWait && !slices.ContainsFunc(r.sample, r.knowsNode) {
		return draft.ErrWaits
	}
	if err := r.checkIDs(); err != nil {
		return err
	}
	r.values, r.conflicts = make([]map[int32]string, len(r.titles)), make([]bool, len(r.titles))
	before := d.NumNodes()
	if err := t.each(r.readRow); err != nil {
		return err
	}
	r.describeNodes()
	added := d.NumNodes() - before
	switch {
	case len(r.listed) == added && before > 0 && r.label != noColumn:
		return fmt.Errorf(`none of the node table's ids occurs in the network, which has ids such as %s; `+
			`head their column "id"`,
			phrase.Quote(d.ID(0)))
	case r.inOrder && r.lastNumber != r.greatestID && (r.lastNumber < r.greatestID || r.side != draft.EitherSide):
		return fmt.Errorf("the node table has no ids, so its rows name the nodes in order, "+
			"but it ends at %d and they at %d; give every node one row, or add a column of ids",
			r.lastNumber, r.greatestID)
	case r.inOrder:
		d.Note(note.New(note.Guess, "The node table %s has no ids, "+
			"so its rows were taken for the nodes %d to %d, in order.",
			phrase.Quote(file.Name), r.firstNumber, r.lastNumber))
	case len(r.listed) == added && before > 0 && slices.ContainsFunc(r.titles, func(t string) bool { return t != "" }):
		d.Note(note.New(note.Guess, "No id in %s occurs in the network, which has ids such as %s, "+
			"so its attributes describe no linked node.", phrase.Quote(file.Name), phrase.Quote(d.ID(0))))
	}
	r.report(file.Name, added)
	return d.CheckMemory()
}

func (r *nodeReader) report(file string, added int) {
	did := "described " + english.Plural(len(r.listed), "node", "")
	if r.named > 0 {
		did = "named " + english.Plural(r.named, "node", "")
	}
	if added > 0 {
		did += " and added " + phrase.Number(added) + " without links"
	}
	r.d.Notef("The node table %s %s.", phrase.Quote(file), did)
}

func (r *nodeReader) knowsNode(row row) bool {
	_, byID := r.find(cell(row.cells, r.id))
	_, byLine := r.find(row.whole)
	return byID || byLine
}

func (r *nodeReader) find(id []byte) (int32, bool) {
	if node, found := r.d.FindOnSide(string(id), r.side); found {
		return node, true
	}
	node, found := r.known[string(id)]
	return node, found
}

// identify gives a row's id and label.
func (r *nodeReader) identify(cells [][]byte) (id, label []byte) {
	id, label = cell(cells, r.id), cell(cells, r.label)
	switch {
	case r.inOrder && r.names == nil: // by line, since a blank one stands for a node without a name
		r.lastNumber = r.firstNumber + r.line - r.firstLine
		return strconv.AppendInt([]byte(r.prefix), int64(r.lastNumber), 10), r.whole(cells)
	case r.inOrder:
		r.lastNumber = r.firstNumber + r.rows
		id = strconv.AppendInt([]byte(r.prefix), int64(r.lastNumber), 10)
	case r.wholeLine:
		id = r.whole(cells)
	}
	if r.restIsLabel && r.label < len(cells) {
		label = joined(cells[r.label:])
	}
	if value.IsMissing(label) {
		label = nil
	}
	return id, label
}

func (r *nodeReader) readRow(cells [][]byte) error {
	id, label := r.identify(cells)
	r.rows++
	if len(id) == 0 {
		return errors.New("this row has no node id; fill it in or delete it")
	}
	node, found := r.find(id)
	if !found {
		node = r.d.AddOnSide(string(id), r.side)
	}
	earlier, repeated := r.listed[node]
	if repeated && earlier != string(label) {
		return fmt.Errorf("the node %s is named both %s and %s; keep one of its rows",
			phrase.Quote(id), phrase.Quote(earlier), phrase.Quote(label))
	}
	r.listed[node] = string(label)
	r.d.MarkListed(node)
	if !repeated && len(label) > 0 {
		r.d.SetLabel(node, string(label))
		r.named++
	}
	return cmp.Or(r.keepValues(node, cells), checkRoom(r.d))
}

// keepValues holds a row's attributes until their whole columns can say how they are written.
func (r *nodeReader) keepValues(node int32, cells [][]byte) error {
	size := 0
	for column, title := range r.titles {
		text := cell(cells, column)
		if title == "" || value.IsMissing(text) {
			continue
		}
		if r.values[column] == nil {
			r.values[column] = map[int32]string{}
		}
		known, seen := r.values[column][node]
		r.conflicts[column] = r.conflicts[column] || (seen && known != string(text))
		if !seen || string(text) < known { // the least, so that the order of the rows does not matter
			r.values[column][node] = string(text)
			size += len(text) + bytesPerNodeValue
		}
	}
	r.held += int64(size)
	return r.d.Hold(int64(size))
}

// describeNodes hands the attributes to the draft.
func (r *nodeReader) describeNodes() {
	_ = r.d.Hold(-r.held) // the draft counts them from here on
	for column, byNode := range r.values {
		nodes, title := slices.Sorted(maps.Keys(byNode)), r.titles[column]
		values := make([]string, len(nodes))
		for i, node := range nodes {
			values[i] = byNode[node]
		}
		for i, text := range r.plainValues(r.d, title, values) {
			r.d.SetNodeValue(nodes[i], title, text)
		}
		if r.values[column] = nil; r.conflicts[column] {
			r.d.Note(note.New(note.Loss, "Some nodes have more than one %s; each keeps the first in the alphabet.",
				phrase.Quote(title)).About(title))
		}
	}
}

// checkIDs refuses a block of numbers that has no column for the nodes, such as a matrix without labels.
func (r *nodeReader) checkIDs() error {
	ids := columnOf(r.sample, r.id)
	isFraction := func(id []byte) bool { _, isNode := r.find(id); return !isNode && bytes.ContainsAny(id, ".,") }
	if r.names == nil && !r.wholeLine && isNumeric(r.sample, r.id) && tally.Share(ids, isFraction) >= 0.5 {
		return errors.New("the node table starts with measurements, not ids; put each node's id first in its row")
	}
	return nil
}

// checkRoom applies the limits to nodes that come without links. The draft checks them as links come.
func checkRoom(d *draft.Draft) error {
	if d.NumNodes() > limit.Nodes {
		return limit.ErrNodes
	}
	return d.CheckMemory()
}

// attributeTitles names, by column, the attributes in a node table. Other columns get no title.
func (r *nodeReader) attributeTitles() []string {
	if r.wholeLine || (r.inOrder && r.names == nil) {
		return nil
	}
	titles := make([]string, max(widest(r.sample), len(r.names)))
	for column := range titles {
		isIndex := column < len(r.names) && r.names[column].Topic == heading.RowIndex
		if column != r.id && column != r.label && !isIndex && (!r.restIsLabel || column < r.label) {
			titles[column] = columnTitle(r.names, column)
		}
	}
	return titles
}
