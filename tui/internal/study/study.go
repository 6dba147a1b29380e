// Package study is the data that the app works on: a network with how it was read, its options, its
// filter, marks and edits, and the methods that are switched on. It knows nothing of the screen.
package study

import (
	"context"
	"slices"
	"sync/atomic"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/text"
)

// A Recipe says how to make a study. The parts that are already at hand are kept.
// Its slices are never modified.
type Recipe struct {
	Source  Source
	Options engine.Options
	Filter  casefile.Filter
	Marks   []casefile.Mark
	Edits   []casefile.Edit // made after the marks

	Original *engine.Network  // nil until the source has been read
	Reading  datasets.Reading // how it was read
	Opened   *OpenedCase      // nil unless the source was a case

	Facts

	marked *marked // nil until made under these options and marks
}

// marked is the network with its marks, and its analysis without a filter.
type marked struct {
	casefile.Applied
	analysis *engine.Analysis
}

// A Study is a network with its options, marks and edits. It never changes, so tasks may share it.
type Study struct {
	Recipe
	Selection
	ID       int64
	Analysis *engine.Analysis // with the edits
	Network  *engine.Network  // with the edits
	Unedited *engine.Analysis // with the marks and the filter alone
	Leads    []casefile.Lead
	// Draw gives fresh draws from an unedited generator, and is otherwise nil.
	Draw       func(ctx context.Context, run int) (*engine.Network, error)
	Generated  bool
	Rereadable bool // the source is a file that can be read again
	NameWidth  int  // of a typical name
}

var studiesMade atomic.Int64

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

// Make reads whatever is missing, so it belongs in a task.
func (r Recipe) Make(ctx context.Context) (*Study, error) {
	if r.Original == nil {
		if err := r.read(ctx); err != nil {
			return nil, err
		}
	}
	if r.marked == nil {
		if err := r.applyMarks(); err != nil {
			return nil, err
		}
	}
	s := &Study{Recipe: r, ID: studiesMade.Add(1), Leads: r.marked.Leads}
	if r.Source.Loaded == nil {
		s.Draw, s.Generated = datasets.Draws(r.Source.Spec, r.Source.Load.Seed)
		s.Rereadable = IsPlainFile(r.Source.Spec)
	}
	if len(r.Edits)+len(r.Marks) > 0 {
		s.Draw = nil
	}
	var err error
	s.Selection, err = r.selection(ctx)
	if err != nil {
		return nil, err
	}
	if err := s.analyse(); err != nil {
		return nil, err
	}
	s.NameWidth = s.typicalNameWidth()
	return s, nil
}

func (r *Recipe) read(ctx context.Context) (err error) {
	if err := r.openCase(ctx); err != nil {
		return err
	}
	r.Reading, err = r.Source.Reading(ctx)
	if err != nil {
		return &ReadError{err, r.Source, r.Reading}
	}
	r.Original = r.Reading.Network
	r.findFacts()
	if r.Opened == nil {
		return nil
	}
	// A case must open even if its data has lost what its filter asks for.
	if _, err := r.selection(ctx); err != nil {
		r.Filter = casefile.Filter{}
		r.Opened.Notes = append(r.Opened.Notes, "The case's filter was lifted. "+text.Sentence(err))
	}
	if err := r.Original.CheckAttributes(r.Options.Attributes); err != nil {
		r.Options.Attributes = ""
		r.Opened.Notes = append(r.Opened.Notes, "The case's attributes were switched off. "+text.Sentence(err))
	}
	return ctx.Err()
}

func (r *Recipe) applyMarks() error {
	applied, err := casefile.Marked(r.Original, r.Marks, r.Options.Directed)
	if err != nil {
		return err
	}
	analysis, err := engine.NewAnalysis(applied.Network, r.Options)
	r.marked = &marked{applied, analysis}
	return err
}

func (s *Study) analyse() (err error) {
	s.Unedited = s.narrow(s.marked.analysis)
	s.Network, err = casefile.Edited(s.marked.Network, s.Edits, s.Options.Directed)
	if err != nil || s.Network == s.marked.Network {
		s.Analysis = s.Unedited
		return err
	}
	edited, err := engine.NewAnalysis(s.Network, s.Options)
	if err == nil {
		s.Analysis = s.narrow(edited)
	}
	return err
}

// Ends names a pair as marks and edits do. Under direction the pair is A → B.
func (r Recipe) Ends(pair engine.Pair) casefile.Ends {
	return casefile.EndsOf(r.Original, pair, r.Options.Directed)
}

// MarkOn finds the mark on a pair.
func (r Recipe) MarkOn(ends casefile.Ends) (casefile.Mark, bool) {
	return (&casefile.Case{Marks: r.Marks}).MarkOn(ends)
}

// Linked reports whether a link joins a pair once the marks and edits are made.
func (r Recipe) Linked(pair engine.Pair) bool {
	ends := r.Ends(pair)
	for _, edit := range slices.Backward(r.Edits) {
		if edit.Overlaps(ends) {
			return edit.Link
		}
	}
	mark, _ := r.MarkOn(ends)
	return mark.Status == casefile.Confirmed || ends.LinkedIn(r.Original, pair)
}

// ExportedMarks are the marks for a map or an exported network.
func (s *Study) ExportedMarks() []datasets.Mark { return s.marked.Exported() }

// typicalNameWidth is the mean width of a sample of the names, which decides how wide tables are.
func (s *Study) typicalNameWidth() int {
	const samples, widestName, widestValue = 64, 14, 10
	network, widest := s.Network, widestName+widestValue*len(s.Show)
	count, total := min(network.NumNodes(), samples), 0
	for i := range count {
		total += min(text.Width(s.Label(i*network.NumNodes()/count)), widest)
	}
	return (total + count - 1) / max(count, 1)
}
