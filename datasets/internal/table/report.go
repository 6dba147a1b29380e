package table

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/engine"
)

// rowCount counts rows of one kind, and remembers the first.
type rowCount struct{ count, first int }

func (c *rowCount) add(line int) {
	if c.count == 0 {
		c.first = line
	}
	c.count++
}

// rowCounts are the rows that were not simply one link with its weight.
type rowCounts struct {
	lone, nameless, nodeRows, nonLinks rowCount
	crowded, repeats, totals, noWeight rowCount
	weighted, filtered                 int
	lists                              [2]int // cells with several names, at each end
}

// report says how the links were read.
func (r *linkReader) report() error {
	if r.counts.nameless.count > 0 && r.d.NumNodes() == 0 {
		return r.at(r.counts.nameless.first, note.Errorf("no row has a name in %s or %s; "+
			"pick other columns with %v and %v",
			r.name(r.Source), r.name(r.Target), note.Source, note.Target))
	}
	usual := r.Source == 0 && r.Target == 1 && r.weight == 2 && r.width == 3 // two ends and a weight
	r.d.Guessed = r.guessedEnds && !r.IsPlain() && !usual && r.plan.sample.HasChoice()
	r.noteColumns()
	if err := r.reportFilters(r.d, r.counts.filtered); err != nil {
		return err
	}
	r.offerWeight()
	r.describeEnds()
	r.noteRows()
	r.noteDoubtfulHeader()
	return nil
}

func (r *linkReader) noteColumns() {
	text := fmt.Sprintf("Links run from %s to %s", r.name(r.Source), r.name(r.Target))
	switch {
	case r.joined != nil:
		text = "Links run between the two names in " + r.name(r.Source)
	case r.MoreTargets > 0:
		text = fmt.Sprintf("Links run from %s to each column from %s to %s",
			r.name(r.Source), r.name(r.Target), r.name(r.Target+r.MoreTargets))
	case r.Together():
		text = "Links run between all the names in a cell of " + r.name(r.Source)
	}
	var with []string
	for _, property := range r.properties {
		if property.IsName {
			with = append(with, fmt.Sprintf("names from %s and %s", r.name(property.Source), r.name(property.Target)))
		}
	}
	r.d.SourceName, r.d.TargetName = r.title(r.Source), r.title(r.Target)
	if r.counts.weighted > 0 {
		r.d.WeightColumn = r.title(r.weight)
		with = append(with, "weights from "+r.name(r.weight))
	}
	var times []string
	for _, column := range r.timeParts.Columns() {
		times = append(times, r.name(column))
	}
	if times != nil {
		with = append(with, "times from "+phrase.List(times, "and"))
	}
	if r.relation != noColumn {
		with = append(with, "kinds from "+r.name(r.relation))
	}
	if with != nil {
		text += ", with " + phrase.List(with, "and")
	}
	r.d.Note(note.New(note.Columns, "%s%s.", text, r.keptColumns()).About(r.title(r.Source), r.title(r.Target)))
	for end, list := range r.lists {
		if r.counts.lists[end] > 0 && !r.Together() {
			column := [2]int{r.Source, r.Target}[end]
			r.d.Note(note.New(note.Detail, "Split %s of %s at %s; %v takes each cell for one name.",
				english.Plural(r.counts.lists[end], "cell", ""), r.name(column), phrase.Quote(list.Separator),
				note.Set(note.Split, "none")).About(r.title(column)).Counting(r.counts.lists[end]))
		}
	}
}

// offerWeight points out a count or an amount that could weigh the links, if they have no weights.
func (r *linkReader) offerWeight() {
	if r.weight != noColumn || r.d.Weight != "" || r.header == nil || r.Together() {
		return
	}
	if column := r.plan.sample.Strength(r.attributes); column != noColumn {
		r.d.Note(note.New(note.Detail, "If %s is a link's strength, %v takes it for the weight.",
			r.name(column), note.Set(note.Weight, r.reference(column))).About(r.title(column)))
	}
}

// keptColumns names the first few of the columns that became attributes.
func (r *linkReader) keptColumns() string {
	const mostNamed = 4
	var columns []int
	for i, column := range r.attributes {
		if column != r.relation && !r.details.columns[i].IsEmpty() { // only rows that were left out may have filled it
			columns = append(columns, column)
		}
	}
	for _, property := range r.properties {
		if !property.IsName {
			columns = append(columns, property.Source, property.Target)
		}
	}
	slices.Sort(columns)
	var names []string
	for _, column := range columns {
		if len(r.plan.sample.Column(column).Cells) > 0 {
			names = append(names, r.name(column))
		}
	}
	switch {
	case len(names) == 0:
		return ""
	case len(names) == 1:
		return "; kept " + names[0] + " as an attribute"
	case len(names) > mostNamed:
		names = append(names[:mostNamed-1], english.Plural(len(names)-mostNamed+1, "other column", ""))
	}
	return "; kept " + phrase.List(names, "and") + " as attributes"
}

func (r *linkReader) noteRows() {
	if r.counts.weighted == 0 {
		r.counts.noWeight = rowCount{}
	}
	crowded := "Read the nodes but no links from %s, first on %s: one row may link at most " +
		phrase.Number(mostTogether) + " names to one another."
	for _, rows := range []struct {
		rowCount
		kind   note.Kind
		format string
	}{
		{r.counts.nodeRows, note.Detail, "Read %s that describe a node, first on %s."},
		{r.counts.lone, note.Detail, "Read a node but no link from %s with only one name, first on %s."},
		{r.counts.nameless, note.Loss, "Skipped %s without a name, first on %s."},
		{r.counts.crowded, note.Loss, crowded},
		{r.counts.repeats, note.Detail, "Skipped %s repeating the header, first on %s."},
		{r.counts.totals, note.Detail, "Skipped %s of sums, first on %s."},
		{r.counts.noWeight, note.Detail, "Gave weight 1 to %s without one, first on %s."},
	} {
		if rows.count > 0 {
			told := note.New(rows.kind, rows.format, english.Plural(rows.count, "row", ""), r.place(rows.first))
			r.d.Note(told.Counting(rows.count))
		}
	}
	if nonLinks := r.counts.nonLinks.count; nonLinks > 0 {
		denial := "0 or false"
		if r.names.At(r.label).Is("negative") {
			denial = "true"
		}
		r.d.Note(note.New(note.Guess, "Took %s in which %s is %s for pairs without a link; "+
			"%v reads every row as a link.",
			english.Plural(nonLinks, "row", ""), r.name(r.label), denial,
			note.Set(note.Where, r.reference(r.label)+"!=any"),
		).About(r.title(r.label)).Counting(nonLinks))
	}
}

func (r *linkReader) noteDoubtfulHeader() {
	arcs := r.d.Arcs()
	if !r.doubtful || len(arcs) < 2 {
		return
	}
	first := arcs[0]
	touches := func(a engine.Arc) bool {
		return a.From == first.From || a.From == first.To || a.To == first.From || a.To == first.To
	}
	if !slices.ContainsFunc(arcs[1:], touches) {
		r.d.Note(note.New(note.Guess, "Read %s as the link %s – %s, though neither name occurs again; "+
			"if it is a header, use %v.", r.place(r.firstLine),
			phrase.Quote(r.d.Name(first.From)), phrase.Quote(r.d.Name(first.To)), note.On(note.Header)))
	}
}
