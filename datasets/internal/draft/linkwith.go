package draft

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
)

// StrengthNames are the link attributes that give the weights where there is none named weight: value in Newman's
// and D3's files, and strength in VOSviewer's.
var StrengthNames = []string{"value", "strength"}

// attributeUse records whether links came with attributes, and which gave their weights.
type attributeUse struct {
	links     int
	asWeights []string
}

// LinkWith adds a link with its attributes, which may give its weight or say that it is conjectural.
func (d *Draft) LinkWith(from, to int32, list Attributes) error {
	if IsTrue(list.Trimmed(Conjectural)) && (list.Exactly(MarkName) == Dismissed || d.LeavesOutConjecture()) {
		return nil
	}
	d.attributes.links++
	name := cmp.Or(d.WeightName(), "weight")
	weight := list.Exactly(name)
	if weight != "" && d.attributes.asWeights == nil {
		d.attributes.asWeights = []string{name}
	}
	for _, a := range list {
		if a.Name != Conjectural && (a.Name != "weight" || name != "weight") {
			d.setLinkValue(a.Name, strings.TrimSpace(a.Value))
		}
	}
	return cmp.Or(d.LinkWeighing(from, to, []byte(weight)), d.CheckMemory())
}

// setLinkValue gives the next link an attribute.
func (d *Draft) setLinkValue(name, value string) {
	if value == "" {
		return
	}
	if c := d.LinkColumn(name); c != nil && d.affordsPadding(d.NextLink()-len(c.ends), linkValueBytes) {
		c.Set(d.NextLink(), []byte(value))
	}
}

// reportAttributes settles the weights of links that came with attributes. Only when no link has the attribute in
// its exact spelling is another case tried, so that a user's Weight does not stand in for a weight left out.
func (d *Draft) reportAttributes() error {
	use := &d.attributes
	if d.IgnoresWeights() || use.links == 0 {
		use.asWeights = nil
		return nil
	}
	if use.asWeights == nil {
		if column := d.linkColumnLike(cmp.Or(d.Weight, "weight")); column != nil {
			d.weighBy(column)
		} else if d.Waive(note.Weight, &d.Weight) {
			return d.reportAttributes()
		} else if d.Weight != "" {
			return noSuchAttribute(d.linkAttributes(), d.Weight, note.Weight)
		} else {
			d.weighByStrength()
		}
	}
	if use.asWeights != nil {
		d.WeightColumn = use.asWeights[0]
		d.Notef("Weights come from the link attribute %s.", phrase.Quoted(use.asWeights))
	}
	return nil
}

func (d *Draft) linkColumnLike(names ...string) *LinkColumn {
	for _, name := range names {
		for _, c := range d.linkValues {
			if strings.EqualFold(c.name, name) {
				return c
			}
		}
	}
	return nil
}

func (d *Draft) weighBy(column *LinkColumn) {
	for link, a := range d.arcs {
		text := []byte(column.value(link))
		weight, err := d.ParseWeight(text)
		if err != nil {
			d.SpoilWeights(text, fmt.Errorf("on the link %s, %w", d.spell(a), err))
		} else if len(text) > 0 {
			d.arcs[link].Weight = weight
		}
	}
	d.attributes.asWeights = []string{column.name}
	if strings.EqualFold(column.name, "weight") {
		d.linkValues = slices.DeleteFunc(d.linkValues, func(c *LinkColumn) bool { return c == column })
	}
}

// weighByStrength takes one of [StrengthNames] for the weights, but only if every value is a strength: a guess
// must not cost a link.
func (d *Draft) weighByStrength() {
	column := d.linkColumnLike(StrengthNames...)
	if column == nil {
		return
	}
	for link := range d.arcs {
		text := column.value(link)
		if value, ok := Number([]byte(text)); text != "" && (!ok || !(value > 0) || math.IsInf(value, 0)) {
			d.Note(note.New(note.Offer, "Did not take the link attribute %s for weights, as it is not always a "+
				"positive number; %v does.", phrase.Quote(column.name), note.Set(note.Weight,
				column.name)).About(column.name))
			return
		}
	}
	d.weighBy(column)
}
