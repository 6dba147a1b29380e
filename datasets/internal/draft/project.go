package draft

import (
	"cmp"
	"math"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/engine"
)

// membership is a link from a node of the kept side to a group, which is a node of the other.
type membership struct {
	group, member int32
	since         float64
}

// project links the nodes of one side, once for each neighbour that they share. Repeats add up as
// weights, and each has the time from which both were linked to that neighbour.
func (d *Draft) project(spec engine.Spec) (engine.Spec, error) {
	second, keepSecond := spec.SecondSide, d.Project == 2
	groups := groupsOf(spec, keepSecond)
	var links int64
	var largest []membership
	for _, group := range groups {
		links += int64(len(group)) * int64(len(group)-1) / 2
		if len(group) > len(largest) {
			largest = group
		}
	}
	const bytesPerLink = 48 // here, and while the engine merges them
	if links > limit.Links || (d.Memory > 0 && links*bytesPerLink > d.Memory) {
		return engine.Spec{}, note.Errorf(
			"projecting makes %s, too many to hold, as %s alone joins %s; leave out the largest "+
				"groups with %v, or rank the two-mode network without %v",
			english.Plural(int(links), "link", ""),
			phrase.Quote(
				spec.Nodes[largest[0].group],
			),
			english.Plural(len(largest), "node", ""),
			note.Where,
			note.Project,
		)
	}
	timed := spec.Times.Values != nil
	spec.Arcs, spec.Times.Values = make([]engine.Arc, 0, links), nil
	for _, group := range groups {
		for i, a := range group {
			for _, b := range group[:i] {
				// One direction for all, so that repeats add up whatever order the nodes were read in.
				spec.Arcs = append(spec.Arcs, engine.Arc{From: b.member, To: a.member, Weight: 1})
				if timed {
					spec.Times.Values = append(spec.Times.Values, max(a.since, b.since))
				}
			}
		}
	}
	spec.SecondSide, spec.LinkAttributes, spec.Directed, spec.WeightFault = nil, nil, false, nil
	spec.Kinds = engine.Kinds{}
	keepNodes(&spec, func(node int) bool { return second[node] == keepSecond })
	d.Notef("Projected onto side %d: its %s are linked where they share neighbours, whose number is the weight.",
		d.Project, english.Plural(len(spec.Nodes), "node", ""))
	return spec, nil
}

// groupsOf lists the members of each group in order, each once and with its earliest time.
func groupsOf(spec engine.Spec, keepSecond bool) (groups [][]membership) {
	var all []membership
	for link, a := range spec.Arcs {
		if !joins(a) {
			continue
		}
		m := membership{group: a.From, member: a.To, since: math.NaN()}
		if spec.SecondSide[a.From] == keepSecond {
			m.group, m.member = m.member, m.group
		}
		if spec.Times.Values != nil {
			m.since = spec.Times.Values[link]
		}
		all = append(all, m)
	}
	slices.SortFunc(all, func(a, b membership) int {
		// Negated, so that a missing time, which compares lowest, comes last.
		return cmp.Or(cmp.Compare(a.group, b.group), cmp.Compare(a.member, b.member), cmp.Compare(-b.since, -a.since))
	})
	all = slices.CompactFunc(all, func(a, b membership) bool { return a.group == b.group && a.member == b.member })
	for len(all) > 0 {
		size := 1
		for size < len(all) && all[size].group == all[0].group {
			size++
		}
		groups, all = append(groups, all[:size]), all[size:]
	}
	return groups
}
