package draft

import (
	"slices"
	"strings"

	"clx/datasets/internal/note"
	"clx/engine"
)

// OwnKind is the attribute in which an export keeps the kinds, where no other would be taken for them.
const OwnKind = "clx_kind"

// RelationNames are the columns and link attributes that are taken for kinds unasked, best first.
var RelationNames = []string{
	OwnKind, "relation", "relationship", "predicate", "relation_type", "relationship_type", "rel_type", "edge_type",
	"link_type", "interaction_type", "rel", "kind", "layer", "interaction", "type",
}

// kindColumn holds the links' kinds, each name once.
type kindColumn struct {
	name   string
	names  idTable
	values []int32 // by link, as far as any has a kind
}

// IgnoresKinds reports whether the user asked for no kinds.
func (d *Draft) IgnoresKinds() bool { return strings.EqualFold(d.Relation, None) }

// KindsFrom names the column of the links' kinds, for a reader that picks it itself. Otherwise they come from a
// link attribute.
func (d *Draft) KindsFrom(name string) { d.kinds.name = name }

// SetKind gives a link its kind. Links must come in order, but may be passed over. A blank is no kind.
func (d *Draft) SetKind(link int, kind []byte) {
	if len(kind) > 0 {
		d.kinds.pad(link)
		d.kinds.values = append(d.kinds.values, d.kinds.names.lookUp(kind, true))
	}
}

func (c *kindColumn) pad(links int) {
	for len(c.values) < links {
		c.values = append(c.values, engine.NoKind)
	}
}

func (d *Draft) settleKinds(spec *engine.Spec) error {
	if !d.testsRows() && !d.IgnoresKinds() {
		if err := d.kindsFromAttribute(spec.LinkAttributes); err != nil {
			return err
		}
	}
	if d.kinds.values == nil && d.Relation == "" {
		spec.Kinds = d.adoptedKinds
	}
	if d.kinds.values != nil {
		d.kinds.pad(len(d.arcs))
		spec.Kinds = engine.Kinds{Name: d.kinds.name, Names: d.kinds.names.strings(), Values: d.kinds.values}
	}
	return nil
}

func (d *Draft) kindsFromAttribute(attributes []engine.Attribute) error {
	if d.Relation == "" && d.adoptedKinds.Values != nil {
		return nil
	}
	wanted := RelationNames
	if d.Relation != "" {
		wanted = []string{d.Relation}
	}
	attribute, found := findAttribute(attributes, wanted...)
	switch {
	case !found && d.Waive(note.Relation, &d.Relation):
		return d.kindsFromAttribute(attributes)
	case !found && d.Relation != "":
		return noSuchAttribute(attributes, d.Relation, note.Relation)
	case !found:
		return nil
	}
	d.KindsFrom(attribute.Name)
	for link := range d.arcs {
		d.SetKind(link, []byte(attribute.Value(link)))
	}
	if d.Relation == "" && attribute.Name != OwnKind && !CouldBeKinds(d.kinds.names.strings(), len(d.arcs)) {
		d.kinds = kindColumn{}
	}
	return nil
}

// CouldBeKinds reports whether the distinct values that so many links have are few enough to be their kinds,
// and are not just their directions.
func CouldBeKinds(values []string, links int) bool {
	const alwaysFew = 20
	isOther := func(value string) bool {
		return !strings.EqualFold(value, "directed") && !strings.EqualFold(value, "undirected")
	}
	return len(values) <= max(alwaysFew, links/2) && slices.ContainsFunc(values, isOther)
}
