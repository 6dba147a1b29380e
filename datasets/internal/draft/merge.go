package draft

import (
	"cmp"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/samename"
	"clx/engine/nametext"
)

// respeltIDs finds the nodes whose identifiers are not in their canonical spelling, by that spelling.
type respeltIDs struct {
	nodes   map[string]int32
	covered int // how many nodes have been looked at
}

// findRespelt gives the node whose identifier is another spelling of this one, or -1.
func (d *Draft) findRespelt(id string) int32 {
	canonical := nametext.Canonical(id)
	if node := d.ids.lookUp([]byte(canonical), false); node >= 0 || d.ids.hashed == 0 {
		return node
	}
	if d.respelt.nodes == nil {
		d.respelt.nodes = map[string]int32{}
	}
	for ; d.respelt.covered < d.NumNodes(); d.respelt.covered++ {
		known := d.ID(int32(d.respelt.covered))
		if spelt := nametext.Canonical(known); spelt != known {
			d.respelt.nodes[spelt] = int32(d.respelt.covered)
		}
	}
	if node, found := d.respelt.nodes[canonical]; found {
		return node
	}
	return -1
}

func (d *Draft) isAbsorbed(node int) bool { return node < len(d.absorbed) && d.absorbed[node] }

// mergeSpellings makes one node of the spellings of one name. Unless the user asks for more, nodes
// that the file tells apart by an identifier besides their name stay apart.
func (d *Draft) mergeSpellings(ids []string) {
	groups := d.spellingGroups(ids)
	if len(groups) == 0 {
		return
	}
	uses, into := make([]int32, d.NumNodes()), everyPosition(d.NumNodes())
	for _, a := range d.arcs {
		uses[a.From]++
		uses[a.To]++
	}
	d.absorbed = make([]bool, d.NumNodes())
	merged, example := 0, ""
	for _, group := range groups {
		d.sortSpellings(group, uses)
		for _, node := range group[1:] {
			into[node] = group[0]
			d.absorb(group[0], node)
			if d.Name(node) != d.Name(group[0]) {
				d.alsoNamed(group[0], d.Name(node))
			}
		}
		merged += len(group) - 1
		pair := phrase.Quote(d.Name(group[1])) + " into " + phrase.Quote(d.Name(group[0]))
		if example == "" || pair < example {
			example = pair
		}
	}
	d.redirect(into)
	d.Note(note.New(note.Detail, "Merged %s into another spelling, such as %s.",
		english.Plural(merged, "name", ""), example).Counting(merged))
}

// spellingGroups lists the sets of two or more nodes that are one.
func (d *Draft) spellingGroups(ids []string) (groups [][]int32) {
	isOdd := func(id string) bool { return nametext.Canonical(id) != id }
	// A file with exact names is an export, which must read back as the network that was written.
	if !d.MergeNames && (d.exact != nil || d.ids.hashed == 0 || !slices.ContainsFunc(ids, isOdd)) {
		return nil
	}
	type identity struct {
		name string
		side side
	}
	sides, members := extend(slices.Clone(d.sides), len(ids)), map[identity][]int32{}
	for node, id := range ids {
		name := nametext.Canonical(id)
		if d.MergeNames {
			name = samename.Loose(d.Name(int32(node)))
		}
		key := identity{name, sides[node]}
		members[key] = append(members[key], int32(node))
	}
	for _, group := range members {
		if len(group) > 1 {
			groups = append(groups, group)
		}
	}
	return groups
}

// sortSpellings puts first the one to keep, by rules that do not depend on the order of the file:
// one that is easy to type, and then the most used.
func (d *Draft) sortSpellings(group []int32, uses []int32) {
	oddness := func(node int32) int {
		if name := d.Name(node); nametext.Canonical(name) != name {
			return 1
		}
		return 0
	}
	slices.SortFunc(group, func(a, b int32) int {
		return cmp.Or(oddness(a)-oddness(b), cmp.Compare(uses[b], uses[a]),
			cmp.Compare(d.Name(a), d.Name(b)), cmp.Compare(d.ID(a), d.ID(b)))
	})
}

// absorb gives the kept node whatever only the other knew.
func (d *Draft) absorb(kept, other int32) {
	d.absorbed[other] = true
	if !d.MergeNames && d.Name(kept) == d.ID(kept) && d.Name(other) != d.ID(other) {
		d.SetLabel(kept, d.Name(other))
	}
	for _, column := range d.nodeValues {
		if column.value(int(kept)) == "" {
			d.SetNodeValue(kept, column.name, column.value(int(other)))
		}
	}
}
