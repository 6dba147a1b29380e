// Package study turns what the user asked for, a [Recipe], into what the app and the commands work on, a
// [Study]: a network with its options, filter, marks and edits. It knows nothing of flags or of the screen.
package study

import (
	"context"
	"sync/atomic"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/text"
)

// A Study is a resolved recipe. It never changes, so tasks may share it.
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
	Spent      bool // it was a pipe, so only its records are left to make another network of
	NameWidth  int  // of a typical name
	KindWidth  int  // of the column of kinds in a table; 0 if kinds do not count

	unplacedEdits int // those whose pair the data does not have
}

var studiesMade atomic.Int64

func newStudy(ctx context.Context, r Recipe) (s *Study, err error) {
	s = &Study{Recipe: r, ID: studiesMade.Add(1), Leads: r.marked.Leads}
	if r.Source.Loaded == nil {
		s.Draw, s.Generated = datasets.Draws(r.Source.Spec, r.Source.Load.Seed)
		s.Rereadable = IsPlainFile(r.Source.Spec)
		s.Spent = r.Source.Records != nil && casefile.Fleeting(r.Source.Spec)
	}
	if r.Opened != nil || len(r.Edits)+len(r.Marks)+len(r.nodes.without) > 0 {
		s.Draw = nil
	}
	if s.Selection, err = r.selection(ctx); err != nil {
		return nil, err
	}
	if err := s.analyse(); err != nil {
		return nil, err
	}
	s.NameWidth, s.KindWidth = s.typicalNameWidth(), s.kindWidth()
	return s, nil
}

func (s *Study) analyse() (err error) {
	s.Unedited = s.narrow(s.marked.analysis)
	_, s.unplacedEdits = casefile.NetEdits(s.Edits, s.Original)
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

// OptionsWithSets are for work that makes analyses of its own, and must keep to the filter.
func (s *Study) OptionsWithSets() engine.Options {
	options := s.Options
	options.From, options.To = s.From, s.To
	return options
}

// ExportedMarks are the marks for a map or an exported network.
func (s *Study) ExportedMarks() []datasets.Mark { return s.marked.Exported() }

// typicalNameWidth is the mean width of a sample of the names, which decides how wide tables are.
func (s *Study) typicalNameWidth() int {
	const samples, widestName, widestValue = 64, 30, 10
	network, widest := s.Network, widestName+widestValue*len(s.Show)
	count, total := min(network.NumNodes(), samples), 0
	for i := range count {
		total += min(text.Width(s.Label(i*network.NumNodes()/count)), widest)
	}
	return (total + count - 1) / max(count, 1)
}
