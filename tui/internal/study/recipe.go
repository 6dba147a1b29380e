package study

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/report"
	"clx/tui/internal/scoreopt"
)

// A Recipe is what the user asked for, whether by flags, in a case or in the app. [Recipe.Resolve] makes a
// study of it. Its slices are never modified.
type Recipe struct {
	Source  Source
	Options engine.Options
	Methods MethodChoice
	Filter  casefile.Filter
	Marks   []casefile.Mark
	Edits   []casefile.Edit // made after the marks

	// FromCase is what a case may add to its data, reading, settings, marks and edits.
	FromCase Parts
	// GivenFlags name the settings that the user typed. They come before a case's, even to switch one off.
	GivenFlags []string
	// ListsPairs makes a filter of one node mean its pairs at either end. Otherwise it is a set to start from.
	ListsPairs bool

	// The rest is found on the way to a study, and is kept so that a changed recipe need not find it again.

	Opened         *OpenedCase      // nil unless the source is a case
	Reading        datasets.Reading // how the source was read
	scoreopt.Facts                  // whose Original is nil until then
	// Opening tells the recipes that were changed from one another from those that opened their source anew.
	Opening int64
	nodes   nodeChoice // that Original was made under
	marked  *marked    // nil until made under these options and marks
}

// nodeChoice is the rows to keep and the nodes to leave out or merge, which can change without reading again.
type nodeChoice struct {
	without, where []string
	same           [][2]string
	mergeNames     bool
}

func (c nodeChoice) equals(other nodeChoice) bool {
	return slices.Equal(c.without, other.without) && slices.Equal(c.where, other.where) &&
		slices.Equal(c.same, other.same) && c.mergeNames == other.mergeNames
}

func (r Recipe) nodesWanted() nodeChoice {
	load := r.Source.Load
	return nodeChoice{load.Without, load.Where, slices.Concat(load.Same, casefile.Merges(r.Marks)), load.MergeNames}
}

// marked is the network with its marks, and its analysis without a filter.
type marked struct {
	casefile.Applied
	analysis *engine.Analysis
	book     *casefile.Book // only read, to find the mark on each row of a frame
}

// WithOptions keeps the network, its marks and its edits.
func (r Recipe) WithOptions(options engine.Options) Recipe {
	r.Options, r.marked = options, nil
	return r
}

// WithMarks keeps the network and its edits.
func (r Recipe) WithMarks(marks []casefile.Mark) Recipe {
	r.Marks, r.marked = slices.Clip(marks), nil
	return r
}

// WithEdits keeps the network and its unedited analysis.
func (r Recipe) WithEdits(edits []casefile.Edit) Recipe {
	r.Edits = slices.Clip(edits)
	return r
}

// Resolve opens the case, reads the data, and works out the marks, edits, filter and methods on it. It does only
// what is not yet at hand, but that may be slow, so in the app it belongs in a task.
//
// What the user typed is an error if the data cannot meet it. What a case asks for is set aside with a note,
// since a case must open whatever has become of its data.
func (r Recipe) Resolve(ctx context.Context) (*Study, error) {
	var err error
	switch wanted := r.nodesWanted(); {
	case r.Original == nil:
		err = r.open(ctx)
	case !wanted.equals(r.nodes):
		err = r.read(ctx)
	}
	if err != nil {
		return nil, err
	}
	if r.marked == nil {
		if err := r.applyMarks(); err != nil {
			return nil, err
		}
	}
	return newStudy(ctx, r)
}

func (r *Recipe) open(ctx context.Context) (err error) {
	if *r, err = r.OpenCase(); err != nil {
		return err
	}
	if err := r.checkCaseData(ctx); err != nil {
		return err
	}
	if err := r.read(ctx); err != nil {
		return &ReadError{err, r.Source, r.Reading}
	}
	for _, name := range r.Reading.Absent {
		if r.Opened == nil || !slices.Contains(r.Opened.Stored.Reading.Under(datasets.Options{}).Without, name) {
			return fmt.Errorf("--without: %w", unknownNode(r.Original, name))
		}
	}
	r.Opening = studiesMade.Add(1)
	r.fitCase(ctx)
	if r.Methods, err = r.Methods.On(r.Original); err != nil {
		return err
	}
	return ctx.Err()
}

// read makes the network, from the records at hand if they serve.
func (r *Recipe) read(ctx context.Context) (err error) {
	source := r.Source
	r.nodes = r.nodesWanted()
	source.Load.Same = r.nodes.same
	if r.Reading, err = source.Reading(ctx); err == nil {
		r.Source.Records, r.Facts, r.marked = r.Reading.Records, factsOf(r.Reading), nil
	}
	return err
}

func factsOf(reading datasets.Reading) scoreopt.Facts {
	network := reading.Network
	seemsDirected := report.DirectionNote(network, reading.Columns, false, "") != ""
	return scoreopt.Facts{
		Original: network, Attributes: network.NodeAttributes(),
		UsableAttributes: sync.OnceValue(network.UsableAttributes), SeemsDirected: seemsDirected,
		RecordsRepeat: sync.OnceValue(func() bool {
			return network.CheckMissing(engine.Options{Missing: engine.MissingRecords}) == nil
		}),
		// A table's rows run some way even where nothing says that this means anything.
		CanBeDirected: seemsDirected || (reading.Columns != nil && network.CheckDirection() == nil),
	}
}

func (r *Recipe) applyMarks() error {
	for _, option := range scoreopt.All {
		if err := option.Refusal(r.Original, r.Options); err != nil {
			return fmt.Errorf("--%s cannot be used: %w", option.Flag, err)
		}
	}
	applied, err := casefile.Marked(r.Original, r.Marks, r.Options.Directed)
	if err != nil {
		return err
	}
	analysis, err := engine.NewAnalysis(applied.Network, r.Options)
	r.marked = &marked{applied, analysis, casefile.NewBook(r.Original, r.Marks)}
	return err
}

// Files lists those that the recipe reads besides its data.
func (r Recipe) Files() []string {
	files := slices.Concat(r.Source.NodeTables(), r.Filter.Files())
	for _, entry := range r.Source.Load.Links {
		files = append(files, datasets.LinkPath(entry))
	}
	return files
}

// Ends names a pair as marks and edits do. Under direction the pair is A → B.
func (r Recipe) Ends(pair engine.Triple) casefile.Ends {
	return casefile.EndsOf(r.Original, pair, r.Options.Directed)
}

// MarkOn finds the mark on a pair.
func (r Recipe) MarkOn(ends casefile.Ends) (casefile.Mark, bool) {
	if r.marked != nil {
		return r.marked.book.Find(casefile.Mark{Ends: ends})
	}
	return casefile.MarkIn(r.Original, r.Marks, ends)
}

// Linked reports whether a link joins a pair once the marks and edits are made.
func (r Recipe) Linked(pair engine.Triple) bool {
	ends := r.Ends(pair)
	for _, edit := range slices.Backward(r.Edits) {
		if edit.SpeltAs(r.Original).Overlaps(ends) {
			return edit.Link
		}
	}
	mark, _ := r.MarkOn(ends)
	return mark.Status == casefile.Confirmed || ends.LinkedIn(r.Original, pair.Pair)
}
