package draft

import (
	"maps"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/engine"
)

// Finish shapes a copy as the options ask, names the nodes, settles their sides and hands everything over to
// the engine, except the notes.
func (d *Draft) Finish(name string) (engine.Spec, error) {
	if d.NumNodes() > limit.Nodes {
		return engine.Spec{}, limit.ErrNodes
	}
	if err := d.CheckMemory(); err != nil {
		return engine.Spec{}, err
	}
	d.noteUnlisted()
	d.noteIdleDateOrder()
	if err := d.settleNodes(); err != nil {
		return engine.Spec{}, err
	}
	if len(d.links.Nodes) == 0 {
		d.Notef("The file holds no nodes.")
	}
	d.mergeSame()
	d.leaveOut()
	d.noteLookalikes(d.links.Nodes)
	if d.Project != 0 {
		d.links.DirectionFault = note.Errorf("%v links the nodes that share a neighbour, which has no direction",
			note.Project)
		if err := d.project(); err != nil {
			return engine.Spec{}, err
		}
	}
	spec := d.links
	spec.Name, spec.Arcs = name, d.arcs
	if d.MergeNames {
		spec.MatchName = looseMatcher(spec.Nodes, spec.OtherNames)
	}
	return spec, nil
}

func (d *Draft) settleNodes() (err error) {
	spec, ids := &d.links, d.ids.strings()
	d.mergeSpellings(ids)
	spec.SecondSide, err = d.settleSides()
	if err != nil {
		return err
	}
	if len(ids) < d.NumNodes() { // a number on both sides became two nodes
		ids = d.ids.strings()
	}
	spec.Nodes, spec.NodeAttributes = d.names(ids), d.nodeAttributes()
	if d.hasLabels() {
		spec.IDs = ids
	}
	if d.keptApart > 0 {
		d.Notef("Kept apart nodes that share a name, by adding a tag in brackets to %s.",
			english.Plural(d.keptApart, "name", ""))
	}
	if d.absorbed != nil {
		d.keepNodes(func(node int) bool { return !d.isAbsorbed(node) })
	}
	return nil
}

// keepNodes drops the other nodes from a copy whose nodes are settled. No link may mention them.
func (d *Draft) keepNodes(keep func(node int) bool) {
	spec := &d.links
	var kept []int32
	position := make([]int32, len(spec.Nodes))
	for node := range spec.Nodes {
		if keep(node) {
			position[node] = int32(len(kept))
			kept = append(kept, int32(node))
		}
	}
	d.redirect(position)
	maps.DeleteFunc(spec.OtherNames, func(_ string, node int32) bool { return !keep(int(node)) })
	for name, node := range spec.OtherNames {
		spec.OtherNames[name] = position[node]
	}
	spec.Nodes, spec.IDs, spec.SecondSide = pick(spec.Nodes, kept), pick(spec.IDs, kept), pick(spec.SecondSide, kept)
	spec.NodeAttributes = slices.DeleteFunc(pickValues(spec.NodeAttributes, kept), func(a engine.Attribute) bool {
		return !slices.ContainsFunc(kept, func(node int32) bool { return a.Value(int(position[node])) != "" })
	})
}

// redirect moves the ends of the links from each node to another.
func (d *Draft) redirect(to []int32) {
	d.ownArcs()
	for i, a := range d.arcs {
		d.arcs[i].From, d.arcs[i].To = to[a.From], to[a.To]
	}
}

// everyPosition lists 0 to count-1.
func everyPosition(count int) []int32 {
	positions := make([]int32, count)
	for i := range positions {
		positions[i] = int32(i)
	}
	return positions
}

// pick takes the items at some positions. Nil, which stands for no such list, stays nil.
func pick[T any](list []T, positions []int32) []T {
	if list == nil {
		return nil
	}
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = list[position]
	}
	return picked
}

func pickValues(attributes []engine.Attribute, positions []int32) (picked []engine.Attribute) {
	for _, a := range attributes {
		value := func(i int) string { return a.Value(int(positions[i])) }
		picked = append(picked, engine.Attribute{Name: a.Name, Value: value})
	}
	return picked
}
