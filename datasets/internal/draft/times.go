package draft

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/when"
	"clx/engine"
)

// TimeNames are the link attributes that are taken for times unasked, best first.
var TimeNames = []string{OwnTime, "time", "timestamp", "date", "datetime", "start", "year"}

// IgnoresTimes reports whether the user asked for no times.
func (d *Draft) IgnoresTimes() bool { return strings.EqualFold(d.Time, None) }

// TimesFrom starts the links' times, for a reader that picks their column itself. Otherwise they
// come from a link attribute.
func (d *Draft) TimesFrom(name string) *when.Column {
	d.times = &when.Column{Name: name, Order: d.DateOrder}
	d.times.Reserve(cap(d.arcs))
	return d.times
}

// SpoilTimes records that a time cannot be read; the fault should give its place. That stops the
// reading only if the user picked the column, and otherwise matters only to work that needs times.
func (d *Draft) SpoilTimes(fault error) {
	if d.timeFault == nil {
		d.timeFault = fault
	}
}

func (d *Draft) settleTimes(spec *engine.Spec) error {
	if d.IgnoresTimes() {
		return nil
	}
	if d.times == nil && !d.Tabular {
		if err := d.timesFromAttribute(spec.LinkAttributes); err != nil {
			return err
		}
	}
	if d.times == nil {
		spec.Times = d.adoptedTimes
		return nil
	}
	name := d.times.Name
	values, calendar, err := d.times.Finish(len(d.arcs))
	if d.timeFault != nil {
		err = d.timeFault
	}
	question, isQuestion := errors.AsType[*note.Question](err)
	switch {
	case err == nil:
		spec.Times = engine.Times{Name: name, Values: values, Calendar: calendar}
		d.noteMissingTimes(name, values)
		return nil
	case d.Time != "":
		return err
	case isQuestion:
		d.Note(note.New(note.Loss, "Left out the times, as %v; say which with %v or %v.", err,
			question.Answers[0][0], question.Answers[1][0]).About(name))
	default:
		d.Note(note.New(note.Loss, "Left out the times, which cannot be used (%v).", err).About(name))
	}
	spec.Times = engine.Times{Name: name, Fault: err}
	return nil
}

// noteIdleDateOrder is for links without times. A condition or a node's attribute may still have dates to order.
func (d *Draft) noteIdleDateOrder() {
	if d.DateOrder != "" && d.links.Times.Name == "" && d.links.Times.Values == nil && len(d.Where)+len(d.nodeValues) == 0 {
		d.Note(note.New(note.Loss, "Ignored %v, as the links have no dates; %v picks their column.",
			note.DateOrder, note.Time))
	}
}

func (d *Draft) noteMissingTimes(name string, values []float64) {
	missing := 0
	for _, value := range values {
		if math.IsNaN(value) {
			missing++
		}
	}
	if missing > 0 {
		d.Note(
			note.New(note.Detail, "Found no time for %s.", english.Plural(missing, "link", "")).
				About(name).
				Counting(missing),
		)
	}
}

func (d *Draft) timesFromAttribute(attributes []engine.Attribute) error {
	wanted := TimeNames
	if d.Time != "" {
		wanted = []string{d.Time}
	}
	attribute, found := findAttribute(attributes, wanted...)
	if !found {
		if d.Time == "" || strings.EqualFold(d.Time, d.adoptedTimes.Name) {
			return nil
		}
		if d.Waive(note.Time, &d.Time) {
			return d.timesFromAttribute(attributes)
		}
		return noSuchAttribute(attributes, d.Time, note.Time)
	}
	times := d.TimesFrom(attribute.Name)
	for link, a := range d.arcs {
		if err := times.Set(link, []byte(attribute.Value(link))); err != nil {
			d.SpoilTimes(fmt.Errorf("on the link %s, %w", d.spell(a), err))
			break
		}
	}
	return nil
}

// findAttribute gives the first of the names that an attribute has, exactly or else in another case.
func findAttribute(attributes []engine.Attribute, names ...string) (match engine.Attribute, found bool) {
	for _, name := range names {
		for _, a := range attributes {
			if a.Name == name || (!found && strings.EqualFold(a.Name, name)) {
				match, found = a, true
			}
		}
		if found {
			break
		}
	}
	return match, found
}

func noSuchAttribute(attributes []engine.Attribute, name string, option note.Option) error {
	if len(attributes) == 0 {
		return note.Errorf("the links have no attributes, so none named %s; leave out %v", phrase.Quote(name), option)
	}
	var names []string
	for _, a := range attributes {
		names = append(names, a.Name)
	}
	return note.Errorf(
		"no link has an attribute named %s; give %v one of %s",
		phrase.Quote(name),
		option,
		phrase.Quoted(names),
	)
}
