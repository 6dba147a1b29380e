package draft

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/safetext"
)

// The attributes through which an export reads back as the same network.
const (
	ExactName   = "clx_name"
	SideName    = "bipartite" // as in NetworkX: 0 or 1
	Conjectural = "conjectural"
)

const mostAttributeNames = 100

// Attribute is a named value on a node or link.
type Attribute struct{ Name, Value string }

// Attributes are looked up by name in any case; a later one overrides an earlier one.
type Attributes []Attribute

// Get gives the value of the first of the names that is present.
func (list Attributes) Get(names ...string) (value string, found bool) {
	for _, name := range names {
		for _, a := range slices.Backward(list) {
			if strings.EqualFold(a.Name, name) {
				return a.Value, true
			}
		}
	}
	return "", false
}

// Trimmed is [Attributes.Get] for a value that means nothing when blank.
func (list Attributes) Trimmed(names ...string) string {
	for _, name := range names {
		if value, _ := list.Get(name); strings.TrimSpace(value) != "" {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

// IsTrue reads a boolean as the formats spell it.
func IsTrue(value string) bool {
	value = strings.TrimSpace(value)
	return value == "1" || value == "1.0" || strings.EqualFold(value, "true")
}

func isFalse(value string) bool {
	return value == "0" || value == "0.0" || strings.EqualFold(value, "false")
}

// attributeUse records which attributes the links have, and which gave their weights.
type attributeUse struct {
	links           int
	seen, asWeights []string
	values          []arcValue
	oddValue        bool
}

type arcValue struct {
	arc   int
	value float64
}

func remember(list []string, name string) []string {
	if len(list) < mostAttributeNames && !slices.Contains(list, name) {
		return append(list, name)
	}
	return list
}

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
		return fmt.Errorf("the nodes %s and %s both have the id %s; give each its own", phrase.Quote(d.Name(first)), phrase.Quote(d.Name(node)), phrase.Quote(id))
	default:
		d.SetLabel(node, d.Name(first)+" (repeat)")
	}
	return nil
}

// Describe takes a node's name and side from its attributes.
func (d *Draft) Describe(node int32, list Attributes) {
	d.SetLabel(node, list.Trimmed("label", "name"))
	d.SetExactName(node, list.Trimmed(ExactName))
	mark := list.Trimmed(SideName)
	if kind := list.Trimmed("type"); mark == "" && len(kind) >= len("true") {
		mark = kind // igraph marks the sides with a boolean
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

// LinkWith adds a link, taking from its attributes its weight and whether it is conjectural.
func (d *Draft) LinkWith(from, to int32, list Attributes) error {
	if IsTrue(list.Trimmed(Conjectural)) && d.LeavesOutConjecture() {
		return nil
	}
	use := &d.attributes
	use.links++
	for _, a := range list {
		use.seen = remember(use.seen, a.Name)
	}
	name := cmp.Or(d.WeightName(), "weight")
	text := list.Trimmed(name)
	if text != "" {
		use.asWeights = remember(use.asWeights, name)
	} else if value := list.Trimmed("value"); value != "" && d.Weight == "" {
		strength, ok := Number([]byte(value))
		use.oddValue = use.oddValue || !ok || !(strength > 0) || math.IsInf(strength, 0)
		use.values = append(use.values, arcValue{len(d.arcs), strength})
	}
	return d.LinkWeighing(from, to, []byte(text))
}

// weighByValue takes the attribute "value" for the weights, as Newman's and D3's files mean it,
// but only if every value is a strength: a guess must not cost a link or stop the reading.
func (d *Draft) weighByValue() {
	use := &d.attributes
	switch {
	case use.values == nil || use.asWeights != nil:
	case use.oddValue:
		d.Note(note.New(note.Offer, `Did not take the link attribute "value" for weights, `+
			"as it is not always a positive number; %v does.", note.Set(note.Weight, "value")).About("value"))
	default:
		for _, v := range use.values {
			d.arcs[v.arc].Weight = v.value
		}
		use.asWeights = []string{"value"}
	}
}

func (d *Draft) reportAttributes() error {
	d.weighByValue()
	use := d.attributes
	switch {
	case use.asWeights == nil && use.links > 0 && d.WeightName() != "":
		if use.seen == nil {
			return note.Errorf("the links have no attributes, so none named %s; leave out %v",
				phrase.Quote(d.Weight), note.Weight)
		}
		return note.Errorf("no link has an attribute named %s; give %v one of %s",
			phrase.Quote(d.Weight), note.Weight, phrase.Quoted(use.seen))
	case d.IgnoresWeights():
		use.asWeights = nil
	case use.asWeights != nil:
		d.Notef("Weights come from the link attribute %s.", phrase.Quoted(use.asWeights))
	}
	ignored := slices.DeleteFunc(use.seen, func(name string) bool {
		return name == Conjectural || slices.ContainsFunc(use.asWeights, func(used string) bool { return strings.EqualFold(name, used) })
	})
	if len(ignored) > 0 {
		d.Notef("Ignored on the links: %s.", phrase.Quoted(ignored))
	}
	return nil
}

// NoteDeclarations reports the nodes that the file's list repeats, and those that it lacks.
func (d *Draft) NoteDeclarations() {
	if d.redeclared > 0 {
		d.Notef(`Found %s with the id of an earlier one, which keeps the links; "(repeat)" marks the later.`, phrase.Count(d.redeclared, "node"))
	}
	d.declared = extend(d.declared, d.NumNodes())
	if first := slices.Index(d.declared, false); first >= 0 {
		count := len(slices.DeleteFunc(slices.Clone(d.declared), func(declared bool) bool { return declared }))
		d.Notef("Added %s that only links mention, such as %s.", phrase.Count(count, "node"), phrase.Quote(d.ids.at(int32(first))))
	}
}
