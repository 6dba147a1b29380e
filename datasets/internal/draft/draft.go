// Package draft collects the nodes and links that a reader finds, and applies the rules that all
// formats share: labels as names, weights, sides, conjectural links and limits.
package draft

import (
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/when"
	"clx/datasets/internal/where"
	"clx/engine"
)

// None, as [Options.Weight] or [Options.Time], ignores the weights or the times.
const None = "none"

// Options are the user's choices that hold for every format.
type Options struct {
	Weight, Time, Relation               string
	DateOrder                            when.Order
	Where                                []where.Condition
	Project                              int // the side to keep, or 0
	TwoMode, KeepConjectural, MergeNames bool
	Memory                               int64 // bytes that reading may take; 0 for no stated limit

	Same    [][2]string // the second of each becomes part of the first
	Without []string

	File string // as its records name it
	// FileKind is set for one of several files, and is the kind of its links if they have no other.
	FileKind string
	// Shared are the choices of a column that were made for all those files, so that this one may lack it.
	Shared []note.Option
}

// Draft is a network being read. Nodes are numbered from 0 in order of appearance.
//
// A reader fills it, and [Draft.Close] makes it immutable. Each network is then a [Draft.Copy], perhaps combined
// with those of other files, that [Draft.Finish] shapes.
type Draft struct {
	Options
	// Directed records that the file declares a direction.
	Directed bool
	// Fraction, unless nil, guesses how much of the input has been read, to size the list of links.
	Fraction func() float64
	// Line, unless nil, is the line that the reader has reached.
	Line func() int
	// ShowRow, unless nil, gives the line and the fields of a row that was named to [Draft.SetRow].
	ShowRow func(row int) (line int, fields []engine.Field)
	// NodeTables came in the same file as the links.
	NodeTables []NodeTable
	// Absent lists the names in Without that [Draft.Finish] did not find.
	Absent []string
	// Tabular records that the reader has itself applied Where and Time, to a table's rows.
	Tabular bool
	// Columns shows a table's first rows, and what was made of each column.
	Columns []note.Column
	// Guessed means that the ends were chosen among those columns without plain headings.
	Guessed bool
	// SourceName, TargetName and WeightColumn are the columns of a table that the links came from.
	SourceName, TargetName, WeightColumn string

	ids         idTable
	arcs        []engine.Arc
	labels      []string         // by node, as far as any has one
	exact       map[int32]string // names that a clx export could not spell in a label
	sides       []side           // by node, as far as any has one
	declared    []bool           // by node; nil in formats that do not declare nodes
	listed      []bool           // by node: some node table has it; nil without node tables
	byColumn    bool
	typedSides  bool  // the sides come from an attribute "type", which may mean anything
	undirected  []int // where runs of undirected links start and end, in turn
	held        int64 // bytes that the lengths of the lists here do not show
	attributes  attributeUse
	conjectural int
	redeclared  int
	keptApart   int
	notes       []note.Note

	nodeValues     []*nodeColumn
	linkValues     []*LinkColumn
	kinds          kindColumn
	times          *when.Column
	adoptedTimes   engine.Times // of a network that was not read from a file
	adoptedKinds   engine.Kinds
	timeFault      error
	tooManyColumns bool
	weightFault    error
	signed         bool // a weight was negative
	fromColumns    bool
	respelt        respeltIDs
	absorbed       []bool // by node: merged into another; nil if none is

	places     places
	line       int // see OnLine
	rows       rowReading
	rowValues  []engine.Attribute // of the links, which a table keeps in its rows
	links      engine.Spec        // what is settled, but for the arcs
	sharesArcs bool               // with the draft that this is a copy of

	waived   []note.Option
	untested []string // the conditions whose column the file lacks
	excluded bool     // by a condition on its kind
}

// New starts an empty draft.
func New(opts Options) *Draft { return &Draft{Options: opts} }

// FromSpec starts a draft from a finished network.
func FromSpec(spec engine.Spec, opts Options) *Draft {
	d := &Draft{Options: opts, arcs: spec.Arcs, sharesArcs: true, Directed: spec.Directed}
	for i, name := range spec.Nodes {
		if node := d.Named(name); spec.SecondSide != nil {
			d.SetSide(node, spec.SecondSide[i])
		}
	}
	d.adoptValues(spec)
	return d
}

// Notef adds a routine sentence on how the file was read. See [note.New] for naming options.
func (d *Draft) Notef(format string, args ...any) {
	d.notes = append(d.notes, note.New(note.Detail, format, args...))
}

// Note adds a note on how the file was read.
func (d *Draft) Note(n note.Note) { d.notes = append(d.notes, n) }

// Notes lists the notes so far.
func (d *Draft) Notes() []note.Note { return d.notes }

// Lead puts a sentence before all other notes.
func (d *Draft) Lead(sentence string) {
	d.notes = slices.Insert(d.notes, 0, note.New(note.Detail, "%s", sentence))
	d.rows.firstNote, d.rows.lastNote = d.rows.firstNote+1, d.rows.lastNote+1
}

// NumNodes counts the nodes so far.
func (d *Draft) NumNodes() int { return d.ids.len() }

// Arcs shows the links so far.
func (d *Draft) Arcs() []engine.Arc { return d.arcs }

// Node gives the node with an identifier, adding it if it is new.
func (d *Draft) Node(id []byte) int32 { return d.ids.lookUp(id, true) }

// Named is [Draft.Node] for a string.
func (d *Draft) Named(id string) int32 { return d.Node([]byte(id)) }

// Find gives the node with an identifier, if there is one.
func (d *Draft) Find(id string) (node int32, found bool) {
	node = d.ids.lookUp([]byte(id), false)
	if node < 0 {
		node = d.findRespelt(id)
	}
	return node, node >= 0
}

// Knows reports whether [Draft.Find] would find a node.
func (d *Draft) Knows(id string) bool {
	_, found := d.Find(id)
	return found
}

func (d *Draft) has(id string) bool { return d.ids.lookUp([]byte(id), false) >= 0 }

// Fresh adds a node that is distinct from all others, qualifying its identifier if that is taken.
func (d *Draft) Fresh(id, qualifier string) int32 {
	if d.has(id) {
		d.keptApart++
		id = qualify(id, qualifier, d.has)
	}
	return d.Named(id)
}

// Numbered adds the nodes prefix+"1" to prefix+count, which a file's header announces.
func (d *Draft) Numbered(prefix string, count int) error {
	if err := d.Expect(count, 0); err != nil {
		return err
	}
	id := []byte(prefix)
	for i := range count {
		id = strconv.AppendInt(id[:len(prefix)], int64(i+1), 10)
		d.Node(id)
	}
	return nil
}

// SetLabel names a node by a label instead of its identifier. A blank label is no label.
func (d *Draft) SetLabel(node int32, label string) {
	label = strings.TrimSpace(label)
	if label != "" && d.affordsPadding(int(node)-len(d.labels), labelBytes) {
		d.labels = extend(d.labels, int(node)+1)
		d.labels[node] = label
		d.held += int64(len(label))
		delete(d.exact, node)
	}
}

// Link adds a link as it was written.
func (d *Draft) Link(from, to int32, weight float64) error {
	if len(d.arcs) == cap(d.arcs) {
		if err := d.growArcs(); err != nil {
			return err
		}
	}
	if d.rows.again == nil { // the links of a table have rows instead, which know their lines
		d.places.add(len(d.arcs), d.currentLine())
	}
	d.arcs = append(d.arcs, engine.Arc{From: from, To: to, Weight: weight})
	return nil
}

// growArcs aims at the final size, since growing step by step would hold and copy the links
// several times over. It trusts the guess only so far, in case the file's start is not typical.
func (d *Draft) growArcs() error {
	held := len(d.arcs)
	if held >= limit.Links {
		return limit.ErrLinks
	}
	if d.NumNodes() > limit.Nodes {
		return limit.ErrNodes
	}
	size := max(1024, 2*held)
	if d.Fraction != nil && held >= 4096 {
		if read := d.Fraction(); read > 0 && read <= 1 {
			size = max(held+held/4, int(float64(held)*min(1.05/read, 256)))
		}
	}
	d.held += int64(held) * arcBytes // the outgrown list
	if err := d.CheckMemory(); err != nil {
		return err
	}
	if d.Memory > 0 && held > 0 { // no more than the limit leaves room for, at the cost of a link so far
		size = min(size, int(float64(held)*float64(d.Memory)/float64(d.bytes()))+held/8)
	}
	d.arcs = append(make([]engine.Arc, 0, min(size, limit.Links)), d.arcs...)
	d.reserveValues(cap(d.arcs))
	return nil
}

// LeavesOutConjecture counts a link that is marked as conjectural, and reports whether to skip it.
func (d *Draft) LeavesOutConjecture() bool {
	d.conjectural++
	return !d.KeepConjectural
}
