package draft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/phrase"
	"clx/datasets/internal/safetext"
)

// Declare adds a node from a file's list of nodes. An id may come again under the same name, as it
// does for a node that returns in a dynamic graph; every entry is a node, and links go to the first.
func (d *Draft) Declare(id string, list Attributes) error {
	first := d.Named(id)
	node := first
	if d.declared = extend(d.declared, int(first)+1); d.declared[first] {
		d.redeclared++
		node = d.Named(qualify(id, "repeat "+strconv.Itoa(d.redeclared), d.has))
		d.SetLabel(node, id)
		d.declared = extend(d.declared, int(node)+1)
	}
	d.declared[node] = true
	d.Describe(node, list)
	switch {
	case node == first:
	case strings.TrimSpace(d.Name(node)) != strings.TrimSpace(d.Name(first)):
		return fmt.Errorf("the nodes %s and %s both have the id %s; give each its own",
			phrase.Quote(d.Name(first)), phrase.Quote(d.Name(node)), phrase.Quote(id))
	default:
		d.SetLabel(node, d.Name(first)+" (repeat)")
	}
	return d.CheckMemory()
}

// Describe takes a node's name from its attributes, and keeps the others.
func (d *Draft) Describe(node int32, list Attributes) {
	label, _ := list.find([]string{"label", "name"}, false)
	d.SetLabel(node, label.Value)
	d.SetExactName(node, list.Trimmed(ExactName))
	for _, a := range list {
		if a.Name != label.Name && a.Name != ExactName {
			d.SetNodeValue(node, a.Name, strings.TrimSpace(a.Value))
		}
	}
	mark := list.Trimmed(SideName)
	if mark == "" { // igraph marks the sides with a boolean, which is 0 or 1 in GML and DOT
		mark = list.Trimmed("type")
		d.typedSides = d.typedSides || IsTrue(mark) || isFalse(mark)
	}
	if IsTrue(mark) || isFalse(mark) {
		d.SetSide(node, IsTrue(mark))
	}
}

// SetExactName names a node as [safetext.Encode] spelt it. Other text is passed over.
func (d *Draft) SetExactName(node int32, encoded string) {
	if name, ok := safetext.Decode(encoded); ok {
		if d.exact == nil {
			d.exact = map[int32]string{}
		}
		d.exact[node] = name
	}
}

// NoteDeclarations reports the nodes that the file's list repeats, and those that it lacks.
func (d *Draft) NoteDeclarations() {
	if d.redeclared > 0 {
		d.Notef(`Found %s with the id of an earlier one, which keeps the links; "(repeat)" marks the later.`,
			english.Plural(d.redeclared, "node", ""))
	}
	d.declared = extend(d.declared, d.NumNodes())
	if first := slices.Index(d.declared, false); first >= 0 {
		count := len(slices.DeleteFunc(slices.Clone(d.declared), func(declared bool) bool { return declared }))
		d.Notef("Added %s that only links mention, such as %s.",
			english.Plural(count, "node", ""), phrase.Quote(d.ids.at(int32(first))))
	}
}
