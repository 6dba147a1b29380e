package draft

import (
	"context"
	"errors"

	"github.com/dustin/go-humanize/english"
)

// NodeTable describes a draft's nodes from a table that has been kept. If it may wait and knows none of them,
// it gives [ErrWaits].
type NodeTable func(ctx context.Context, d *Draft, mayWait bool) error

// ErrWaits means that a node table was not applied, as it knows no node. Another table may yet give the
// nodes the names that it uses.
var ErrWaits = errors.New("the node table knows no node yet")

// ApplyNodeTables puts last the tables that know no node, since they may go by the names that another gives.
func (d *Draft) ApplyNodeTables(ctx context.Context, tables []NodeTable) error {
	var waiting []NodeTable
	for i, table := range tables {
		err := table(ctx, d, i < len(tables)-1 || waiting != nil)
		if errors.Is(err, ErrWaits) {
			waiting = append(waiting, table)
		} else if err != nil {
			return err
		}
	}
	for _, table := range waiting {
		if err := table(ctx, d, false); err != nil {
			return err
		}
	}
	return nil
}

// Side is the side of a two-mode network whose nodes a node table lists.
type Side = side

// The sides that a node table may list.
const (
	EitherSide = noSide
	FirstSide  = firstSide
	SecondSide = secondSide
)

// sideTags tell apart two nodes that have the same number on different sides.
var sideTags = map[Side]string{FirstSide: "side 1", SecondSide: "side 2"}

// SeparateSides makes two nodes of a number that is in both columns of a two-mode table, so that
// a node table can describe one of them. [Draft.Finish] does it otherwise.
func (d *Draft) SeparateSides() error {
	if !d.byColumn {
		return nil
	}
	d.byColumn = false
	return d.splitColumns()
}

// SideOf is EitherSide for a node whose side is not known.
func (d *Draft) SideOf(node int32) Side {
	if int(node) >= len(d.sides) {
		return EitherSide
	}
	return d.sides[node]
}

// FindOnSide is [Draft.Find] among the nodes of one side.
func (d *Draft) FindOnSide(id string, s Side) (node int32, found bool) {
	node, found = d.Find(id)
	if found && s != EitherSide && d.SideOf(node) != s && d.SideOf(node) != EitherSide {
		return d.Find(id + " (" + sideTags[s] + ")")
	}
	return node, found
}

// AddOnSide adds a node that [Draft.FindOnSide] did not find.
func (d *Draft) AddOnSide(id string, s Side) int32 {
	node := d.Fresh(id, sideTags[s])
	if s != EitherSide && d.sides != nil {
		d.SetSide(node, s == SecondSide)
	}
	return node
}

// MarkListed records that a node table has a row for a node.
func (d *Draft) MarkListed(node int32) {
	d.listed = extend(d.listed, int(node)+1)
	d.listed[node] = true
}

// noteUnlisted counts the nodes that are in none of the node tables, if there were any.
func (d *Draft) noteUnlisted() {
	unlisted := d.NumNodes()
	for _, listed := range d.listed {
		if listed {
			unlisted--
		}
	}
	if d.listed != nil && unlisted > 0 {
		d.Notef("No node table lists %s of the network.", english.Plural(unlisted, "node", ""))
	}
}
