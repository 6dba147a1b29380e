package draft

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/engine"
)

// membership is a link from a node of the kept side to a group, which is a node of the other.
type membership struct {
	group, member int32
	since, weight float64
	link          int32 // the first that says so
}

// project links the nodes of one side, once for each neighbour that they share. Repeats add up as
// weights, and each has the time from which both were linked to that neighbour. If the user has picked weights,
// each counts as the product of the two links' weights.
func (d *Draft) project() error {
	spec, weighted := &d.links, d.WeightName() != ""
	second, keepSecond := spec.SecondSide, d.Project == 2
	groups := d.groups(keepSecond)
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
		return note.Errorf("projecting makes %s, too many to hold, as %s alone joins %s; leave out the largest "+
			"groups with %v or %v, or rank the two-mode network without %v",
			english.Plural(int(links), "link", ""), phrase.Quote(spec.Nodes[largest[0].group]),
			english.Plural(len(largest), "node", ""), note.Without, note.Where, note.Project)
	}
	timed := spec.Times.Values != nil
	d.arcs, d.sharesArcs, spec.Times.Values = make([]engine.Arc, 0, links), false, nil
	var ends []int // by group, the link after its last
	for _, group := range groups {
		for i, a := range group {
			for _, b := range group[:i] {
				// One direction for all, so that repeats add up whatever order the nodes were read in.
				arc := engine.Arc{From: b.member, To: a.member, Weight: 1}
				if weighted {
					arc.Weight = a.weight * b.weight
				}
				if d.arcs = append(d.arcs, arc); timed {
					spec.Times.Values = append(spec.Times.Values, max(a.since, b.since))
				}
			}
		}
		ends = append(ends, len(d.arcs))
	}
	spec.Origin = sharedOrigins(groups, ends, spec.Nodes, spec.Origin)
	spec.SecondSide, spec.LinkAttributes, spec.Directed, spec.Kinds = nil, nil, false, engine.Kinds{}
	weight := "whose number is the weight"
	if weighted {
		weight = "each weighing the product of its two links' weights"
	} else {
		spec.WeightFault, spec.WeightName = nil, ""
	}
	d.keepNodes(func(node int) bool { return second[node] == keepSecond })
	d.Notef("Projected onto side %d: its %s are linked where they share neighbours, %s.",
		d.Project, english.Plural(len(spec.Nodes), "node", ""), weight)
	return nil
}

// sharedOrigins leads a projected link back to the neighbour that its ends share. It stands on the first end's
// row, and names that of the other.
func sharedOrigins(groups [][]membership, ends []int, names []string, origin func(int) engine.Origin,
) func(link int) engine.Origin {
	return func(link int) engine.Origin {
		group, earlier := locate(ends, link)
		later := 1
		for ; earlier >= later; later++ {
			earlier -= later
		}
		a, b := groups[group][earlier], groups[group][later]
		shared := []engine.Field{{Name: "shared neighbour", Value: names[a.group]}}
		if origin == nil {
			return engine.Origin{Fields: shared}
		}
		first, second := origin(int(a.link)), origin(int(b.link))
		place := second.File + ":" + strconv.Itoa(second.Line)
		first.Fields = append(shared, engine.Field{Name: "second record", Value: place})
		return first
	}
}

// groups lists the members of each group in order, each once, with its earliest time and its total weight.
func (d *Draft) groups(keepSecond bool) (groups [][]membership) {
	spec := &d.links
	var all []membership
	for link, a := range d.arcs {
		if !joins(a) {
			continue
		}
		m := membership{group: a.From, member: a.To, since: math.NaN(), weight: a.Weight, link: int32(link)}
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
		return cmp.Or(cmp.Compare(a.group, b.group), cmp.Compare(a.member, b.member), cmp.Compare(-b.since, -a.since),
			cmp.Compare(a.weight, b.weight), cmp.Compare(a.link, b.link))
	})
	distinct := all[:0]
	for _, m := range all {
		if last := len(distinct) - 1; last >= 0 && distinct[last].group == m.group &&
			distinct[last].member == m.member {
			distinct[last].weight += m.weight
		} else {
			distinct = append(distinct, m)
		}
	}
	for all = distinct; len(all) > 0; {
		size := 1
		for size < len(all) && all[size].group == all[0].group {
			size++
		}
		groups, all = append(groups, all[:size]), all[size:]
	}
	return groups
}
