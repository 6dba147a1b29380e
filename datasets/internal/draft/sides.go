package draft

import (
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/engine"
)

type side uint8

const (
	noSide side = iota
	firstSide
	secondSide
)

// SetSide puts a node on one side of a two-mode network.
func (d *Draft) SetSide(node int32, second bool) {
	d.sides = extend(d.sides, int(node)+1)
	d.sides[node] = firstSide
	if second {
		d.sides[node] = secondSide
	}
}

// SidesByPosition declares a two-mode network whose first nodes, so many, are its first side.
func (d *Draft) SidesByPosition(first int) {
	for node := range d.NumNodes() {
		d.SetSide(int32(node), node >= first)
	}
}

// SidesByColumn declares a two-mode network whose links all run from the first side to the second.
func (d *Draft) SidesByColumn() { d.byColumn = true }

// EndsFromColumns records that each link's ends came from the same two columns of a table.
func (d *Draft) EndsFromColumns() { d.fromColumns = true }

// offerTwoMode points out two columns that have no name in common.
func (d *Draft) offerTwoMode() {
	if !d.fromColumns || len(d.arcs) < 2 {
		return
	}
	isSource := make([]bool, d.NumNodes())
	for i, a := range d.arcs {
		isSource[a.From] = true
		if i < 1<<16 && isSource[a.To] { // which settles nearly every one-mode file at once
			return
		}
	}
	if !slices.ContainsFunc(d.arcs, func(a engine.Arc) bool { return isSource[a.To] }) {
		d.Note(note.New(note.Offer, "No name is in both columns; if they are different kinds of thing, "+
			"%v ranks only the pairs across them.", note.On(note.TwoMode)))
	}
}

// twoModeOption is the option by which the user said that the network is two-mode.
func (d *Draft) twoModeOption() note.Option {
	if d.Project != 0 {
		return note.Project
	}
	return note.TwoMode
}

// settleSides gives each node's side, or nil for a one-mode network.
func (d *Draft) settleSides() ([]bool, error) {
	if d.byColumn {
		if err := d.splitColumns(); err != nil {
			return nil, err
		}
	}
	if d.sides != nil {
		if second := d.markedSides(); second != nil {
			return second, nil
		}
	}
	if !d.TwoMode {
		d.offerTwoMode()
		return nil, nil
	}
	second, err := d.colour()
	if err == nil {
		d.Notef("Worked out the two sides from the links; in each component, the node read first is on the first side.")
	}
	return second, err
}

// markedSides gives the sides that the file marks, if they fit its links.
func (d *Draft) markedSides() []bool {
	d.sides = extend(d.sides, d.NumNodes())
	if d.typedSides && (slices.Contains(d.sides, noSide) || len(d.arcs) == 0) {
		return nil
	}
	for _, a := range d.arcs {
		if joins(a) && (d.sides[a.From] == d.sides[a.To] || min(d.sides[a.From], d.sides[a.To]) == noSide) {
			if !d.typedSides {
				d.Note(note.New(note.Loss, "Ignored the sides that the file marks, "+
					"as the link %s does not join one to the other.", d.spell(a)))
			}
			return nil
		}
	}
	d.nodeValues = slices.DeleteFunc(d.nodeValues, func(c *nodeColumn) bool { return c.name == SideName })
	second, count := make([]bool, d.NumNodes()), 0
	for node, s := range d.sides {
		if second[node] = s == secondSide; second[node] {
			count++
		}
	}
	d.Notef("Read as two-mode, with %s on one side and %s on the other.", english.Plural(len(second)-count, "node", ""),
		phrase.Number(count))
	return second
}

func joins(a engine.Arc) bool { return a.From != a.To && a.Weight != 0 }

func (d *Draft) spell(a engine.Arc) string {
	return phrase.Quote(d.Name(a.From)) + " – " + phrase.Quote(d.Name(a.To))
}

// splitColumns makes the sources one side and the targets the other. A number in both columns is
// two nodes, as the sides are often numbered separately. A name in both means that the rows run
// either way, which leaves the sides to be worked out from the links.
func (d *Draft) splitColumns() error {
	d.sides = extend(d.sides, d.NumNodes())
	for _, a := range d.arcs {
		d.sides[a.From] = firstSide
	}
	if slices.ContainsFunc(d.arcs, func(a engine.Arc) bool {
		if d.sides[a.To] != firstSide {
			return false
		}
		_, numeric := Number(d.ids.at(a.To))
		return !numeric
	}) {
		_, err := d.colour()
		d.sides, d.TwoMode = nil, true
		return err
	}
	twins := make([]int32, d.NumNodes())
	for i, a := range d.arcs {
		if d.sides[a.To] == firstSide {
			if twins[a.To] == 0 {
				twins[a.To] = d.Fresh(string(d.ids.at(a.To)), "side 2")
			}
			d.ownArcs()
			d.arcs[i].To = twins[a.To]
		}
		d.SetSide(d.arcs[i].To, true)
	}
	return nil
}

// colour finds two sides such that every link crosses, by union–find with each node's parity.
func (d *Draft) colour() ([]bool, error) {
	parent, flipped := make([]int32, d.NumNodes()), make([]bool, d.NumNodes())
	for node := range parent {
		parent[node] = int32(node)
	}
	find := func(node int32) (root int32, second bool) {
		for parent[node] != node {
			up := parent[node]
			parent[node], flipped[node] = parent[up], flipped[node] != flipped[up]
			node, second = parent[node], second != flipped[node]
		}
		return node, second
	}
	for _, a := range d.arcs {
		if !joins(a) {
			continue
		}
		u, uSecond := find(a.From)
		v, vSecond := find(a.To)
		if u != v {
			parent[max(u, v)], flipped[max(u, v)] = min(u, v), uSecond == vSecond
		} else if uSecond == vSecond {
			return nil, note.Errorf("the network is not two-mode, as the link %s would stay on one side; leave out %v",
				d.spell(a), d.twoModeOption())
		}
	}
	second := make([]bool, len(parent))
	for node := range second {
		_, second[node] = find(int32(node))
	}
	return second, nil
}
