package engine

import (
	"errors"
	"fmt"
	"strings"

	"clx/engine/internal/attribute"
	"clx/engine/internal/scoring"
)

// Alike is the id of the method that scores a pair by its nodes' attributes alone.
const Alike = "Alike"

// AllAttributes as [Options.Attributes] stands for [Network.UsableAttributes].
const AllAttributes = "all"

// UsableAttributes names the nodes' attributes that are fit to predict links from. It leaves out identifiers,
// constants, and what is known to be computed from the links, such as degree, community and layout.
func (n *Network) UsableAttributes() (names []string) {
	for _, a := range n.chooseAttributes(nil).Attributes {
		names = append(names, a.Name)
	}
	return names
}

// CheckAttributes says why a value of [Options.Attributes] does not suit the network, or is nil if it does.
func (n *Network) CheckAttributes(attributes string) error {
	_, err := n.attributeNames(attributes)
	return err
}

// attributeNames spells the names in [Options.Attributes] as the network does. It is nil for all, and for none.
func (n *Network) attributeNames(typed string) (names []string, err error) {
	typed = strings.TrimSpace(typed)
	var known []string
	for _, a := range n.NodeAttributes() {
		known = append(known, a.Name)
	}
	switch {
	case typed == "":
		return nil, nil
	case len(known) == 0:
		return nil, errors.New("the nodes have no attributes, which a table of nodes would add")
	case strings.EqualFold(typed, AllAttributes):
		return nil, n.chooseAttributes(nil).Check()
	}
	if a, err := n.NodeAttribute(typed); err == nil { // a name may hold a comma
		return []string{a.Name}, nil
	}
	for name := range strings.SplitSeq(typed, ",") {
		a, err := n.NodeAttribute(strings.TrimSpace(name))
		if err != nil {
			return nil, fmt.Errorf("%w (the nodes have %s)", err, attribute.List(known, attribute.MostListed))
		}
		names = append(names, a.Name)
	}
	return names, nil
}

// chooseAttributes takes the named attributes, or for nil the usable ones.
func (n *Network) chooseAttributes(names []string) scoring.AttributeChoice {
	if n.data.attributes == nil {
		return scoring.AttributeChoice{}
	}
	return attribute.Choose(forScoring(n.data.attributes()), n.data.flaws(), names)
}

func forScoring(attributes []Attribute) []scoring.Attribute {
	converted := make([]scoring.Attribute, len(attributes))
	for i, a := range attributes {
		converted[i] = scoring.Attribute{Name: a.Name, Kind: scoring.AttributeKind(a.Kind), Value: a.Value}
	}
	return converted
}

func flawsOf(attributes []Attribute, nodes int) []attribute.Flaw {
	flaws := make([]attribute.Flaw, len(attributes))
	for i, a := range forScoring(attributes) {
		flaws[i] = attribute.FlawOf(a, nodes)
	}
	return flaws
}
