package draft

import (
	"slices"
	"strings"
)

// The attributes through which an export reads back as the same network.
const (
	ExactName   = "clx_name"
	OwnID       = "clx_id"    // where the format cannot hold the id that the node had
	OwnTime     = "clx_time"  // where another attribute would be taken for the time
	SideName    = "bipartite" // as in NetworkX: 0 or 1
	Conjectural = "conjectural"
	MarkName    = "mark"
	Dismissed   = "dismissed" // the mark of a pair that the user has ruled out
)

// Attribute is a named value on a node or link.
type Attribute struct{ Name, Value string }

// Attributes are in the file's order; a later one overrides an earlier one of the same name.
type Attributes []Attribute

// find looks for the names as they are spelt, and only then in another case, so that a user's attribute ID never
// passes for the key id.
func (list Attributes) find(names []string, allowBlank bool) (match Attribute, found bool) {
	for _, exactly := range []bool{true, false} {
		for _, name := range names {
			for _, a := range slices.Backward(list) {
				if a.Name != name && (exactly || !strings.EqualFold(a.Name, name)) {
					continue
				}
				if allowBlank || strings.TrimSpace(a.Value) != "" {
					return a, true
				}
				break
			}
		}
	}
	return Attribute{}, false
}

// Get gives the value of the first of the names that is present.
func (list Attributes) Get(names ...string) (value string, found bool) {
	match, found := list.find(names, true)
	return match.Value, found
}

// Trimmed is [Attributes.Get] for a value that means nothing when blank.
func (list Attributes) Trimmed(names ...string) string {
	match, _ := list.find(names, false)
	return strings.TrimSpace(match.Value)
}

// Exactly is the trimmed value of a name in just that spelling.
func (list Attributes) Exactly(name string) string {
	for _, a := range slices.Backward(list) {
		if a.Name == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// Take removes the attribute that [Attributes.Get] would give.
func (list *Attributes) Take(names ...string) (match Attribute, found bool) {
	match, found = list.find(names, true)
	if found {
		list.Drop(match.Name)
	}
	return match, found
}

// Drop removes the attributes of exactly these names.
func (list *Attributes) Drop(names ...string) {
	*list = slices.DeleteFunc(*list, func(a Attribute) bool { return slices.Contains(names, a.Name) })
}

// Add appends an attribute, unless it is empty.
func (list *Attributes) Add(name, value string) {
	if value != "" {
		*list = append(*list, Attribute{name, value})
	}
}

// AddKey is [Attributes.Add] for what the format itself defines. A user's attribute of that name with another
// value gives way, and is kept as name_2.
func (list *Attributes) AddKey(name, value string) {
	if own := list.Exactly(name); value != "" && own != "" && own != value {
		list.Add(name+"_2", own)
	}
	list.Add(name, value)
}

// IsTrue reads a boolean as the formats spell it.
func IsTrue(value string) bool {
	value = strings.TrimSpace(value)
	return value == "1" || value == "1.0" || strings.EqualFold(value, "true")
}

func isFalse(value string) bool {
	return value == "0" || value == "0.0" || strings.EqualFold(value, "false")
}
