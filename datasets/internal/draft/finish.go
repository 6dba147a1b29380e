package draft

import (
	"cmp"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/engine"
)

// Finish shapes the links as the options ask, names the nodes, settles their sides and hands
// everything over to the engine, except the notes.
func (d *Draft) Finish(name string) (engine.Spec, error) {
	if d.NumNodes() > limit.Nodes {
		return engine.Spec{}, limit.ErrNodes
	}
	if err := cmp.Or(d.CheckMemory(), d.mirrorUndirected()); err != nil {
		return engine.Spec{}, err
	}
	if err := d.reportAttributes(); err != nil {
		return engine.Spec{}, err
	}
	d.noteConjectural()
	d.noteUnlisted()
	spec := engine.Spec{
		Name:           name,
		Directed:       d.Directed,
		WeightFault:    d.weightFault,
		LinkAttributes: d.linkAttributes(),
		SourceName:     d.SourceName,
		TargetName:     d.TargetName,
		WeightName:     d.WeightColumn,
	}
	d.settleDirection(&spec)
	if err := d.settleTimes(&spec); err != nil {
		return engine.Spec{}, err
	}
	if err := d.settleKinds(&spec); err != nil {
		return engine.Spec{}, err
	}
	d.dropSpoiltWeights()
	if err := d.filterLinks(&spec); err != nil {
		return engine.Spec{}, err
	}
	if err := d.settleNodes(&spec); err != nil {
		return engine.Spec{}, err
	}
	if len(spec.Nodes) == 0 {
		d.Notef("The file holds no nodes.")
	}
	if d.Project != 0 {
		return d.project(spec)
	}
	return spec, nil
}

func (d *Draft) noteConjectural() {
	count := english.Plural(d.conjectural, "link", "")
	switch {
	case d.conjectural == 0:
	case d.KeepConjectural:
		d.Notef("Kept %s marked as conjectural.", count)
	default:
		d.Note(note.New(note.Loss, "Left out %s marked as conjectural; %v reads such links too.",
			count, note.On(note.KeepConjectural)).Counting(d.conjectural))
	}
}

func (d *Draft) settleNodes(spec *engine.Spec) (err error) {
	ids := d.ids.strings()
	d.mergeSpellings(ids)
	spec.SecondSide, err = d.settleSides()
	if err != nil {
		return err
	}
	if len(ids) < d.NumNodes() { // a number on both sides became two nodes
		ids = d.ids.strings()
	}
	spec.Nodes, spec.Arcs, spec.NodeAttributes = d.names(ids), d.arcs, d.nodeAttributes()
	if d.hasLabels() {
		spec.IDs = ids
	}
	if d.keptApart > 0 {
		d.Notef(
			"Kept apart nodes that share a name, by adding a tag in brackets to %s.",
			english.Plural(d.keptApart, "name", ""),
		)
	}
	d.noteLookalikes(spec.Nodes)
	if d.absorbed != nil {
		keepNodes(spec, func(node int) bool { return !d.isAbsorbed(node) })
	}
	return nil
}

// keepNodes drops the other nodes from a spec, whose arcs must not mention them.
func keepNodes(spec *engine.Spec, keep func(node int) bool) {
	var kept []int32
	position := make([]int32, len(spec.Nodes))
	for node := range spec.Nodes {
		if keep(node) {
			position[node] = int32(len(kept))
			kept = append(kept, int32(node))
		}
	}
	for i, a := range spec.Arcs {
		spec.Arcs[i].From, spec.Arcs[i].To = position[a.From], position[a.To]
	}
	spec.Nodes, spec.IDs, spec.SecondSide = pick(spec.Nodes, kept), pick(spec.IDs, kept), pick(spec.SecondSide, kept)
	spec.NodeAttributes = slices.DeleteFunc(pickValues(spec.NodeAttributes, kept), func(a engine.Attribute) bool {
		return !slices.ContainsFunc(kept, func(node int32) bool { return a.Value(int(position[node])) != "" })
	})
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
		picked = append(
			picked,
			engine.Attribute{Name: a.Name, Value: func(i int) string { return a.Value(int(positions[i])) }},
		)
	}
	return picked
}
