package draft

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/where"
	"clx/engine"
)

// Close ends the reading of a file, and settles its links' weights, times and kinds. A closed draft never
// changes: networks are made from its copies.
func (d *Draft) Close() error {
	d.rows.fileNotes = len(d.notes)
	if d.NumNodes() > limit.Nodes {
		return limit.ErrNodes
	}
	if err := d.CheckMemory(); err != nil {
		return err
	}
	if err := d.reportAttributes(); err != nil {
		return err
	}
	d.noteConjectural()
	d.links = engine.Spec{
		Directed: d.Directed, WeightFault: d.weightFault, LinkAttributes: d.linkAttributes(),
		SourceName: d.SourceName, TargetName: d.TargetName, WeightName: d.WeightColumn,
	}
	d.settleDirection(&d.links)
	if err := cmp.Or(d.settleTimes(&d.links), d.settleKinds(&d.links)); err != nil {
		return err
	}
	d.dropSpoiltWeights()
	if d.File != "" {
		d.links.Origin = d.origins(&d.links)
	}
	d.Fraction, d.Line = nil, nil
	if err := d.mirrorUndirected(); err != nil {
		return err
	}
	if d.ids.hashed == 0 && !d.hasLabels() && !d.OneOfSeveral() {
		// No spellings of these names can merge, so the sides are known now, and no copy need change the links.
		return d.SeparateSides()
	}
	return nil
}

func (d *Draft) noteConjectural() {
	count := english.Plural(d.conjectural, "link", "")
	switch {
	case d.conjectural == 0:
	case d.KeepConjectural:
		d.Notef("Kept %s marked as conjectural.", count)
	default:
		d.Note(note.New(note.Loss, "Left out %s marked as conjectural; %v reads such links too.",
			count, note.On(note.KeepConjectural)).Counting(d.conjectural))
	}
}

// rowReading is the part of a reading that made links of a table's rows, which other conditions can repeat.
type rowReading struct {
	again func(context.Context, *Draft) error
	// The notes from firstNote up to lastNote are its own, and those after fileNotes are from closing.
	firstNote, lastNote, fileNotes int
}

// LinkRows calls read, which adds the links of those rows that meet the conditions, and remembers how to do
// so again from the rows that it has kept.
func (d *Draft) LinkRows(read func() error, again func(context.Context, *Draft) error) error {
	d.rows = rowReading{again: again, firstNote: len(d.notes)}
	err := read()
	d.rows.lastNote = len(d.notes)
	return err
}

// testsRows reports whether the reader has itself applied the conditions, and chosen the kinds.
func (d *Draft) testsRows() bool { return d.Tabular && d.rows.again != nil }

// Under gives the closed draft of the same records under other conditions. That is d itself unless it has
// tested a table's rows as it read them, which spares it the memory for the rest.
func (d *Draft) Under(ctx context.Context, conditions []where.Condition) (*Draft, error) {
	isSame := func(a, b where.Condition) bool { return a.Text == b.Text }
	if !d.testsRows() || slices.EqualFunc(d.Where, conditions, isSame) {
		return d, nil
	}
	other := &Draft{Options: d.Options, Tabular: true, NodeTables: d.NodeTables, waived: d.waived}
	other.Where, other.notes = conditions, slices.Clone(d.notes[:d.rows.firstNote])
	if err := other.LinkRows(func() error { return d.rows.again(ctx, other) }, d.rows.again); err != nil {
		return nil, err
	}
	other.notes = append(other.notes, d.notes[d.rows.lastNote:d.rows.fileNotes]...)
	return other, other.Close()
}

// Copy gives a draft that may be shaped, with the links that meet the conditions and with the file's own node
// tables. It shares the links and identifiers with the closed draft until it changes them.
func (d *Draft) Copy(ctx context.Context, shaping Options) (*Draft, error) {
	c := *d
	c.Where, c.Without, c.Same, c.MergeNames = shaping.Where, shaping.Without, shaping.Same, shaping.MergeNames
	c.sharesArcs, c.ids.shared, c.respelt = true, true, respeltIDs{}
	c.notes, c.untested = slices.Clone(d.notes), slices.Clone(d.untested)
	c.labels, c.sides, c.exact = slices.Clone(d.labels), slices.Clone(d.sides), maps.Clone(d.exact)
	c.nodeValues = nil
	for _, column := range d.nodeValues {
		c.nodeValues = append(c.nodeValues, &nodeColumn{column.name, slices.Clone(column.values)})
	}
	if err := c.filterLinks(); err != nil {
		return nil, err
	}
	return &c, c.ApplyNodeTables(ctx, d.NodeTables)
}

// ownArcs must come before a copy changes its links.
func (d *Draft) ownArcs() {
	if d.sharesArcs {
		d.arcs, d.sharesArcs = slices.Clone(d.arcs), false
	}
}

// keepLinks drops all but the links at some positions, with what is known of them.
func (d *Draft) keepLinks(kept []int32) {
	links := &d.links
	d.arcs, d.sharesArcs = pick(d.arcs, kept), false
	links.Times.Values, links.Kinds.Values = pick(links.Times.Values, kept), pick(links.Kinds.Values, kept)
	links.LinkAttributes = pickValues(links.LinkAttributes, kept)
	if origin := links.Origin; origin != nil {
		links.Origin = func(link int) engine.Origin { return origin(int(kept[link])) }
	}
}
