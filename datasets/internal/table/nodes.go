package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
)

// nodeReader reads a node table into a draft that already has its links.
type nodeReader struct {
	*Table
	d           *draft.Draft
	known       map[string]int32 // the network's nodes by name, where that is not their id
	id, label   int
	wholeLine   bool // each line is one name, perhaps with spaces
	restIsLabel bool // a label may run on over several cells
	listed      map[int32]string
	named       int
}

// ReadNodes takes names and isolated nodes from a table of ids and labels.
func (t *Table) ReadNodes(d *draft.Draft) error {
	r := &nodeReader{Table: t, d: d, known: map[string]int32{}, listed: map[int32]string{}}
	for node := range int32(d.NumNodes()) {
		if _, isID := d.Find(d.Name(node)); !isID {
			r.known[d.Name(node)] = node
		}
	}
	if t.Empty() {
		return errors.New("the node table is empty; list one node a row, or leave out --nodes")
	}
	r.chooseColumns()
	before := d.NumNodes()
	if err := t.each(r.readRow); err != nil {
		return err
	}
	added := d.NumNodes() - before
	missing := before - (len(r.listed) - added)
	if missing == before && before > 0 && r.label != noColumn {
		return fmt.Errorf("none of the node table's ids occurs in the network, which has ids such as %s; head their column \"id\"", phrase.Quote(d.Name(0)))
	}
	d.Notef("The node table named %s and added %s without links.", phrase.Count(r.named, "node"), phrase.Number(added))
	if missing > 0 {
		d.Notef("The node table does not list %s of the network.", phrase.Count(missing, "node"))
	}
	return nil
}

func (r *nodeReader) find(id []byte) (int32, bool) {
	if node, found := r.d.Find(string(id)); found {
		return node, true
	}
	node, found := r.known[string(id)]
	return node, found
}

func (r *nodeReader) matches(id func(cells [][]byte) []byte) int {
	return countFunc(r.sample, func(row row) bool { _, found := r.find(id(row.cells)); return found })
}

func (r *nodeReader) columnMatches(column int) int {
	return r.matches(func(cells [][]byte) []byte { return cell(cells, column) })
}

func joined(cells [][]byte) []byte { return bytes.Join(cells, []byte{' '}) }

func (r *nodeReader) isHeader(candidate row) bool {
	first := candidate.cells[slices.IndexFunc(candidate.cells, isFilled)]
	_, isNode := r.find(first)
	return !isNode && (namesNodes(fold(first)) || findColumn(candidate.cells, "id", "label", "name") >= 0)
}

func (r *nodeReader) chooseColumns() {
	var header [][]byte
	for i, candidate := range r.sample[:min(len(r.sample), mostTitles)] {
		title := filledCount(candidate.cells) == 1 && usualWidth(r.sample) > 1 && !r.splitAt(Spaces)
		aboveNumbers := isText(candidate.cells[0]) && isNumeric(r.sample[i+1:], 0)
		if !title && (r.isHeader(candidate) || aboveNumbers) {
			header, r.sample = candidate.cells, r.sample[i+1:]
		}
		if !title {
			break
		}
	}
	r.id, r.label = findColumn(header, "id", "nodeid", "key", "node", "vertex"), findColumn(header, "label", "name")
	if r.id == noColumn {
		r.id = margin(r.sample)
	}
	if header == nil && widest(r.sample) > r.id+1 {
		r.label = r.id + 1
	}
	if r.label != noColumn && r.columnMatches(r.id) == 0 && r.columnMatches(r.label) > 0 { // the links use the names
		r.id = r.label
	}
	if r.wholeLine = r.splitAt(Spaces) && (len(header) == 1 || r.matches(joined) > r.columnMatches(r.id)); r.wholeLine || r.label == r.id {
		r.label = noColumn
	}
	r.restIsLabel = r.splitAt(Spaces) && r.label != noColumn && (header == nil || r.label == len(header)-1)
}

func (r *nodeReader) readRow(cells [][]byte) error {
	id, label := cell(cells, r.id), cell(cells, r.label)
	if r.wholeLine {
		id = joined(cells)
	} else if r.restIsLabel && r.label < len(cells) {
		label = joined(cells[r.label:])
	}
	if len(id) == 0 {
		return errors.New("this row has no node id; fill it in or delete it")
	}
	node, found := r.find(id)
	if !found {
		if node = r.d.Node(id); node >= limit.Nodes {
			return limit.ErrNodes
		}
	}
	earlier, repeated := r.listed[node]
	if repeated && earlier != string(label) {
		return fmt.Errorf("the node %s is named both %s and %s; keep one of its rows", phrase.Quote(id), phrase.Quote(earlier), phrase.Quote(label))
	}
	if r.listed[node] = string(label); !repeated && len(label) > 0 {
		r.d.SetLabel(node, string(label))
		r.named++
	}
	return nil
}
