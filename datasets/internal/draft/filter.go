package draft

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/where"
	"clx/engine"
)

// filterLinks keeps the links whose attributes meet the conditions. Their nodes all stay.
func (d *Draft) filterLinks(spec *engine.Spec) error {
	if d.Tabular || len(d.Where) == 0 {
		return nil
	}
	kept := make([]int32, len(d.arcs))
	for link := range kept {
		kept[link] = int32(link)
	}
	for _, condition := range d.Where {
		attribute, found := findAttribute(d.testable(spec), condition.Column)
		if !found {
			return noSuchAttribute(d.testable(spec), condition.Column, note.Where)
		}
		var err error
		kept, err = meeting(&condition, attribute, kept)
		if err != nil {
			return err
		}
		d.NoteUncompared(&condition, "link")
	}
	d.Note(note.New(note.Detail, "Kept %s of %s, as %v asks.",
		phrase.Number(len(kept)), english.Plural(len(d.arcs), "link", ""), note.Where).Counting(len(kept)))
	d.arcs, spec.Times.Values = pick(d.arcs, kept), pick(spec.Times.Values, kept)
	spec.LinkAttributes, spec.Kinds.Values = pickValues(spec.LinkAttributes, kept), pick(spec.Kinds.Values, kept)
	return nil
}

// NoteUncompared reports the rows or links that a condition left out because it could not read them.
func (d *Draft) NoteUncompared(condition *where.Condition, noun string) {
	if sentence := condition.Uncompared(noun); sentence != "" {
		d.Note(note.New(note.Loss, "%s", sentence).About(condition.Column))
	}
}

// testable adds the weight and the time to the links' attributes, as many formats keep them apart.
func (d *Draft) testable(spec *engine.Spec) []engine.Attribute {
	attributes := slices.Clone(spec.LinkAttributes)
	add := func(name string, value func(link int) string) {
		if _, taken := findAttribute(attributes, name); !taken {
			attributes = append(attributes, engine.Attribute{Name: name, Value: value})
		}
	}
	for _, name := range append([]string{"weight"}, d.attributes.asWeights...) {
		add(name, func(link int) string { return strconv.FormatFloat(d.arcs[link].Weight, 'g', -1, 64) })
	}
	if times := spec.Times; times.Values != nil {
		add(cmp.Or(times.Name, "time"), func(link int) string {
			if value := times.Values[link]; times.Calendar && !math.IsNaN(value) {
				return time.UnixMilli(int64(value * 1000)).UTC().Format(time.RFC3339Nano)
			}
			return strconv.FormatFloat(times.Values[link], 'f', -1, 64)
		})
	}
	return attributes
}

func meeting(condition *where.Condition, attribute engine.Attribute, links []int32) (met []int32, err error) {
	condition.Learn(func(yield func([]byte) bool) {
		for _, link := range links {
			if !yield([]byte(strings.TrimSpace(attribute.Value(int(link))))) {
				return
			}
		}
	}, false)
	var seen []string
	for _, link := range links {
		value := strings.TrimSpace(attribute.Value(int(link)))
		holds, err := condition.Holds([]byte(value))
		if err != nil {
			return nil, err
		}
		if holds {
			met = append(met, link)
		} else if len(seen) < 5 && !slices.Contains(seen, value) {
			seen = append(seen, value)
		}
	}
	if len(met) == 0 && len(links) > 0 {
		return nil, note.Errorf("no link meets %v; %s has values such as %s",
			note.Set(note.Where, condition.Text), phrase.Quote(attribute.Name), phrase.Quoted(seen))
	}
	return met, nil
}
