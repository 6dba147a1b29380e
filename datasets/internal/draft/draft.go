// Package draft collects the nodes and links that a reader finds, and applies the rules that all
// formats share: labels as names, weights, sides, conjectural links and limits.
package draft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
	"clx/engine"
)

// NoWeights, as [Options.Weight], ignores the weights.
const NoWeights = "none"

// Options are the user's choices that hold for every format.
type Options struct {
	Weight                   string
	TwoMode, KeepConjectural bool
}

// Draft is a network being read. Nodes are numbered from 0 in order of appearance.
type Draft struct {
	Options
	// Directed records that the file declares a direction.
	Directed bool
	// Fraction, unless nil, guesses how much of the input has been read, to size the list of links.
	Fraction func() float64

	ids         idTable
	arcs        []engine.Arc
	labels      []string         // by node, as far as any has one
	exact       map[int32]string // names that a clx export could not spell in a label
	sides       []side           // by node, as far as any has one
	declared    []bool           // by node; nil in formats that do not declare nodes
	byColumn    bool
	attributes  attributeUse
	conjectural int
	redeclared  int
	keptApart   int
	notes       []string
}

// New starts an empty draft.
func New(opts Options) *Draft { return &Draft{Options: opts} }

// FromSpec starts a draft from a finished network.
func FromSpec(spec engine.Spec, opts Options) *Draft {
	d := &Draft{Options: opts, arcs: spec.Arcs, notes: spec.Notes}
	for i, name := range spec.Nodes {
		if node := d.Named(name); spec.SecondSide != nil {
			d.SetSide(node, spec.SecondSide[i])
		}
	}
	return d
}

// Notef adds a sentence on how the file was read.
func (d *Draft) Notef(format string, args ...any) {
	d.notes = append(d.notes, fmt.Sprintf(format, args...))
}

// Lead puts a sentence before all other notes.
func (d *Draft) Lead(note string) { d.notes = slices.Insert(d.notes, 0, note) }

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
	return node, node >= 0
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
	if count > limit.Nodes-d.NumNodes() {
		return limit.ErrNodes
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
	if label = strings.TrimSpace(label); label != "" {
		d.labels = extend(d.labels, int(node)+1)
		d.labels[node] = label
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
	d.arcs = append(make([]engine.Arc, 0, min(size, limit.Links)), d.arcs...)
	return nil
}

// LeavesOutConjecture counts a link that is marked as conjectural, and reports whether to skip it.
func (d *Draft) LeavesOutConjecture() bool {
	d.conjectural++
	return !d.KeepConjectural
}

// Finish names the nodes, settles their sides and hands everything over to the engine.
func (d *Draft) Finish(name string) (engine.Spec, error) {
	if d.NumNodes() > limit.Nodes {
		return engine.Spec{}, limit.ErrNodes
	}
	if err := d.reportAttributes(); err != nil {
		return engine.Spec{}, err
	}
	if count := phrase.Count(d.conjectural, "link"); d.conjectural > 0 && d.KeepConjectural {
		d.Notef("Kept %s marked as conjectural.", count)
	} else if d.conjectural > 0 {
		d.Notef("Left out %s marked as conjectural; --keep-conjectural reads such links too.", count)
	}
	second, err := d.settleSides()
	if err != nil {
		return engine.Spec{}, err
	}
	names := d.names()
	if d.keptApart > 0 {
		d.Notef("Kept apart nodes that share a name, by adding a tag in brackets to %s.", phrase.Count(d.keptApart, "name"))
	}
	d.noteLookalikes(names)
	if len(names) == 0 {
		d.Notef("The file holds no nodes.")
	}
	return engine.Spec{Name: name, Nodes: names, Arcs: d.arcs, SecondSide: second, Directed: d.Directed, Notes: d.notes}, nil
}
