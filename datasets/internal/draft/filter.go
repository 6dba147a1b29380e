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
func (d *Draft) filterLinks() error {
	if d.testsRows() || len(d.Where) == 0 {
		return nil
	}
	kept, tested := everyPosition(len(d.arcs)), false
	for _, condition := range d.Where {
		attribute, found := findAttribute(d.testable(&d.links), condition.Column)
		if kinds := d.links.Kinds; !found && condition.MayMeanKind() && kinds.Values != nil {
			attribute, found = kindsAsAttribute(kinds), true
		}
		if !found && d.OneOfSeveral() {
			d.LacksColumnOf(condition)
			continue
		}
		if !found {
			return noSuchAttribute(d.testable(&d.links), condition.Column, note.Where)
		}
		condition.OfTimes = attribute.Name == d.links.Times.Name
		met, refused, err := meeting(&condition, attribute, kept)
		if err != nil {
			return err
		}
		if len(met) == 0 && len(kept) > 0 && !d.OneOfSeveral() {
			return note.Errorf("no link meets %v; %s has values such as %s",
				note.Set(note.Where, condition.Text), phrase.Quote(attribute.Name), phrase.Quoted(refused))
		}
		kept, tested = met, true
		d.NoteUncompared(&condition, "link")
	}
	if tested {
		d.Note(note.New(note.Detail, "Kept %s of %s, as %v asks.",
			phrase.Number(len(kept)), english.Plural(len(d.arcs), "link", ""), note.Where).Counting(len(kept)))
		d.keepLinks(kept)
	}
	return nil
}

func kindsAsAttribute(kinds engine.Kinds) engine.Attribute {
	return engine.Attribute{Name: cmp.Or(kinds.Name, "kind"), Value: func(link int) string {
		if kinds.Values[link] == engine.NoKind {
			return ""
		}
		return kinds.Names[kinds.Values[link]]
	}}
}

// LacksColumnOf deals with a condition on a column that only other files may have. One on the kind is put to the
// file's name, and any other leaves the file whole.
func (d *Draft) LacksColumnOf(condition where.Condition) {
	if !condition.MayMeanKind() || d.IgnoresKinds() {
		d.untested = append(d.untested, condition.Text)
		d.Note(note.New(note.Guess, "It has no column %s, so %v leaves it whole.",
			phrase.Quote(condition.Column), note.Set(note.Where, condition.Text)))
	} else if holds, _ := condition.Holds([]byte(d.FileKind)); !holds && !d.excluded {
		d.excluded = true
		d.Notef("Left it out, as its kind does not meet %v.", note.Set(note.Where, condition.Text))
	}
}

// Tested reports whether a copy had something to put a condition to.
func (d *Draft) Tested(condition where.Condition) bool {
	return !slices.Contains(d.untested, condition.Text)
}

// HasLinks reports whether the conditions have left a copy any link.
func (d *Draft) HasLinks() bool { return len(d.arcs) > 0 && !d.excluded }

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

// meeting gives those of some links that meet a condition, and a few values that do not.
func meeting(condition *where.Condition, attribute engine.Attribute, links []int32) (
	met []int32, seen []string, err error,
) {
	condition.Learn(func(yield func([]byte) bool) {
		for _, link := range links {
			if !yield([]byte(strings.TrimSpace(attribute.Value(int(link))))) {
				return
			}
		}
	}, false)
	for _, link := range links {
		value := strings.TrimSpace(attribute.Value(int(link)))
		holds, err := condition.Holds([]byte(value))
		if err != nil {
			return nil, nil, err
		}
		if holds {
			met = append(met, link)
		} else if len(seen) < 5 && !slices.Contains(seen, value) {
			seen = append(seen, value)
		}
	}
	return met, seen, nil
}
