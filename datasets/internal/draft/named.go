package draft

import (
	"maps"
	"slices"
	"sync"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/samename"
	"clx/engine"
	"clx/engine/nametext"
)

// findNamed gives the nodes that some names stand for, in any spelling that is or would be merged into them.
// The nodes must be settled.
func (d *Draft) findNamed(wanted []string) map[string]int32 {
	key := nametext.Canonical
	if d.MergeNames {
		key = samename.Loose
	}
	byKey, found := map[string][]string{}, map[string]int32{}
	for _, name := range wanted {
		byKey[key(name)] = append(byKey[key(name)], name)
	}
	offer := func(known string, node int32) {
		for _, name := range byKey[key(known)] {
			if _, taken := found[name]; !taken || name == known {
				found[name] = node
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(d.links.OtherNames)) {
		offer(name, d.links.OtherNames[name])
	}
	for node, name := range d.links.Nodes {
		offer(name, int32(node))
	}
	return found
}

// looseMatcher finds the node that a spelling would be merged into.
func looseMatcher(nodes []string, otherNames map[string]int32) func(name string) (int32, bool) {
	const several = -1 // as when each side of a two-mode network has such a name
	byKey := sync.OnceValue(func() map[string]int32 {
		byKey := make(map[string]int32, len(nodes))
		add := func(name string, node int32) {
			key := samename.Loose(name)
			if earlier, taken := byKey[key]; taken && earlier != node {
				node = several
			}
			byKey[key] = node
		}
		for node, name := range nodes {
			add(name, int32(node))
		}
		for name, node := range otherNames {
			add(name, node)
		}
		return byKey
	})
	return func(name string) (int32, bool) {
		node, found := byKey()[samename.Loose(name)]
		return node, found && node != several
	}
}

// alsoNamed records that a name now stands for a node of another name.
func (d *Draft) alsoNamed(node int32, name string) {
	if d.links.OtherNames == nil {
		d.links.OtherNames = map[string]int32{}
	}
	d.links.OtherNames[name] = node
}

// mergeSame makes the second node of each pair in Same part of the first. A name that the data lacks still
// holds its group together, and names it if it is the one to keep.
func (d *Draft) mergeSame() {
	if len(d.Same) == 0 {
		return
	}
	spec := &d.links
	groups, nodes := d.sameGroups()
	into, merged, example := everyPosition(len(spec.Nodes)), 0, ""
	parts := map[int32][]int32{}
	for _, group := range groups {
		first := slices.IndexFunc(group, func(name string) bool { _, found := nodes[name]; return found })
		if first < 0 {
			continue
		}
		kept := nodes[group[first]]
		if first > 0 {
			d.alsoNamed(kept, spec.Nodes[kept])
			spec.Nodes[kept] = group[0]
		}
		for _, name := range group[1:] {
			node, found := nodes[name]
			switch {
			case !found:
				d.alsoNamed(kept, name)
			case node == kept:
			case spec.SecondSide != nil && spec.SecondSide[node] != spec.SecondSide[kept]:
				d.Note(note.New(note.Loss, "Did not merge %s into %s, as they are on different sides.",
					phrase.Quote(name), phrase.Quote(spec.Nodes[kept])))
			default:
				into[node], parts[kept] = kept, append(parts[kept], node)
				d.alsoNamed(kept, name)
				if merged++; merged == 1 {
					example = phrase.Quote(name) + " into " + phrase.Quote(spec.Nodes[kept])
				}
			}
		}
	}
	if merged == 0 {
		return
	}
	for name, node := range spec.OtherNames {
		spec.OtherNames[name] = into[node]
	}
	spec.NodeAttributes = filledFrom(parts, spec.NodeAttributes)
	d.redirect(into)
	d.keepNodes(func(node int) bool { return into[node] == int32(node) })
	d.Note(note.New(note.Detail, "Merged %s marked as the same as another, such as %s.",
		english.Plural(merged, "node", ""), example).Counting(merged))
}

// sameGroups lists the sets of names that Same joins, each led by the name to keep, and the nodes of those
// names that the data has.
func (d *Draft) sameGroups() (groups [][]string, nodes map[string]int32) {
	var given []string
	for _, pair := range d.Same {
		given = append(given, pair[:]...)
	}
	found, nodes := d.findNamed(given), map[string]int32{}
	groupOf := map[string]int{}
	place := func(name string) int {
		if node, isNode := found[name]; isNode {
			name = d.links.Nodes[node]
			nodes[name] = node
		}
		if _, placed := groupOf[name]; !placed {
			groupOf[name], groups = len(groups), append(groups, []string{name})
		}
		return groupOf[name]
	}
	for _, pair := range d.Same {
		if kept, other := place(pair[0]), place(pair[1]); kept != other {
			for _, name := range groups[other] {
				groupOf[name] = kept
			}
			groups[kept], groups[other] = append(groups[kept], groups[other]...), nil
		}
	}
	return groups, nodes
}

// filledFrom gives a node that lacks a value that of the first of its parts to have one.
func filledFrom(parts map[int32][]int32, attributes []engine.Attribute) (filled []engine.Attribute) {
	for _, a := range attributes {
		filled = append(filled, engine.Attribute{Name: a.Name, Value: func(node int) string {
			value := a.Value(node)
			for rest := parts[int32(node)]; value == "" && len(rest) > 0; rest = rest[1:] {
				value = a.Value(int(rest[0]))
			}
			return value
		}})
	}
	return filled
}

// leaveOut drops the nodes in Without, with their links.
func (d *Draft) leaveOut() {
	if len(d.Without) == 0 {
		return
	}
	nodes, gone := d.findNamed(d.Without), make([]bool, len(d.links.Nodes))
	var left []string
	for _, name := range d.Without {
		node, found := nodes[name]
		switch {
		case !found:
			d.Absent = append(d.Absent, name)
			d.Note(note.New(note.Loss, "Found no node %s for %v to leave out.", phrase.Quote(name), note.Without))
		case !gone[node]:
			gone[node], left = true, append(left, d.links.Nodes[node])
		}
	}
	if left == nil {
		return
	}
	kept := slices.DeleteFunc(everyPosition(len(d.arcs)), func(link int32) bool {
		return gone[d.arcs[link].From] || gone[d.arcs[link].To]
	})
	d.Note(note.New(note.Detail, "Left out %s with %s, as %v asks.",
		phrase.Quoted(left), english.Plural(len(d.arcs)-len(kept), "record", ""), note.Without).Counting(len(left)))
	d.keepLinks(kept)
	d.keepNodes(func(node int) bool { return !gone[node] })
}
