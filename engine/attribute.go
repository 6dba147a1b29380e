package engine

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"clx/engine/internal/attribute"
)

// AttributeKind says how an attribute's values compare.
type AttributeKind int

// The kinds of attribute.
const (
	CategoryAttribute AttributeKind = iota // values are the same or not
	NumberAttribute                        // every value is a number
	TextAttribute                          // a value is several words or tags
)

func (k AttributeKind) String() string { return [...]string{"category", "number", "text"}[k] }

// Attribute is something known about each node, or about each record.
type Attribute struct {
	Name string
	// Kind is worked out from the values by [Network.NodeAttributes]. Elsewhere it means nothing.
	Kind AttributeKind
	// Value is empty where nothing is known. In a [Spec] it takes a position in Nodes or Arcs;
	// from a [Network], a node or a [Record.Row].
	Value func(int) string
}

// picked is the attribute for some of its positions, in a new order.
func (a Attribute) picked(positions []int32) Attribute {
	return Attribute{Name: a.Name, Value: func(i int) string { return a.Value(int(positions[i])) }}
}

func pickAll(attributes []Attribute, positions []int32) []Attribute {
	var picked []Attribute
	for _, a := range attributes {
		picked = append(picked, a.picked(positions))
	}
	return picked
}

// nodeData is what a network knows of its nodes besides their names and links.
type nodeData struct {
	ids        []string                // nil where they are the names
	attributes func() []Attribute      // their kinds are found on first use
	flaws      func() []attribute.Flaw // by attribute
}

// newNodeData puts a spec's data in the network's order, where node i was at position given[i].
func newNodeData(spec *Spec, given []int32) nodeData {
	var data nodeData
	if spec.IDs != nil {
		data.ids = make([]string, len(given))
		for node, position := range given {
			data.ids[node] = spec.IDs[position]
		}
	}
	if len(spec.NodeAttributes) > 0 {
		attributes, nodes := pickAll(spec.NodeAttributes, given), len(given)
		data.attributes = sync.OnceValue(func() []Attribute {
			for i := range attributes {
				attributes[i].Kind = kindOf(attributes[i], nodes)
			}
			return attributes
		})
		data.flaws = sync.OnceValue(func() []attribute.Flaw { return flawsOf(data.attributes(), nodes) })
	}
	return data
}

// NodeID is a node's identifier in its file, which is its name unless the file has both.
func (n *Network) NodeID(node int) string {
	if n.data.ids == nil {
		return n.nodes[node]
	}
	return n.data.ids[node]
}

// NodeAttributes lists what is known about the nodes, in the file's order.
func (n *Network) NodeAttributes() []Attribute {
	if n.data.attributes == nil {
		return nil
	}
	return slices.Clone(n.data.attributes())
}

// NodeAttribute finds an attribute by its name, in any case, or returns an [*UnknownNameError].
func (n *Network) NodeAttribute(name string) (Attribute, error) {
	attributes := n.NodeAttributes()
	names := make([]string, len(attributes))
	for i, a := range attributes {
		names[i] = a.Name
	}
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, name) })
	}
	if i < 0 {
		return Attribute{}, NewUnknownNameError("attribute", name, names)
	}
	return attributes[i], nil
}

// kindOf takes values for text if many have several words and most differ, or if they list tags.
// "Human Resources" is thus a category, and a title is text.
func kindOf(a Attribute, nodes int) AttributeKind {
	var filled, numbers, phrases, lists int
	distinct := map[string]bool{}
	for node := range nodes {
		value := a.Value(node)
		if value == "" {
			continue
		}
		filled++
		distinct[value] = true
		number, err := strconv.ParseFloat(value, 64)
		switch {
		case err == nil && !math.IsNaN(number) && !math.IsInf(number, 0):
			numbers++
		case strings.ContainsAny(value, ";|"):
			lists++
		case strings.ContainsAny(value, " ,\n"):
			phrases++
		}
	}
	switch {
	case filled > 0 && numbers == filled:
		return NumberAttribute
	case 10*lists > filled, 2*(phrases+lists) > filled && 2*len(distinct) > filled:
		return TextAttribute
	}
	return CategoryAttribute
}
