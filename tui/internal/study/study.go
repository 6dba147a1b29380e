// Package study is the data that the app works on: a network with how it was read, its options and its
// edits, and the methods that are switched on. It knows nothing of the screen.
package study

import (
	"context"
	"slices"
	"sync/atomic"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// A Recipe says how to make a study. The parts that are already at hand are kept.
type Recipe struct {
	Source   Source
	Options  engine.Options
	Edits    []engine.Pair    // each flips one pair between linked and unlinked; never modified
	Original *engine.Network  // nil until source has been read
	Reading  datasets.Reading // how original was read
	Unedited *engine.Analysis // of original; nil until made under these options
}

// A Study is a network with its options and edits. It never changes, so tasks may share it.
type Study struct {
	Recipe
	ID       int64
	Analysis *engine.Analysis // with the edits
	Network  *engine.Network  // with the edits
	// Draw gives fresh draws from an unedited generator, and is otherwise nil.
	Draw       func(ctx context.Context, run int) (*engine.Network, error)
	Generated  bool
	Rereadable bool // the source is a file that can be read again
	NameWidth  int  // of a typical name
}

var studiesMade atomic.Int64

// WithOptions keeps the network and its edits.
func (r Recipe) WithOptions(options engine.Options) Recipe {
	r.Options, r.Unedited = options, nil
	return r
}

// WithEdits keeps the network and its unedited analysis.
func (r Recipe) WithEdits(edits []engine.Pair) Recipe {
	r.Edits = slices.Clip(edits)
	return r
}

// Make reads whatever is missing, so it belongs in a task.
func (r Recipe) Make(ctx context.Context) (*Study, error) {
	var err error
	if r.Original == nil {
		r.Reading, err = r.Source.Reading(ctx)
		if err != nil {
			return nil, &ReadError{err, r.Reading}
		}
		r.Original = r.Reading.Network
	}
	if r.Unedited == nil {
		if r.Unedited, err = engine.NewAnalysis(r.Original, r.Options); err != nil {
			return nil, err
		}
	}
	s := &Study{
		Recipe: r, ID: studiesMade.Add(1), Analysis: r.Unedited, Network: r.Original,
		NameWidth: typicalNameWidth(r.Original),
	}
	if r.Source.Loaded == nil {
		s.Draw, s.Generated = datasets.Draws(r.Source.Spec, r.Source.Load.Seed)
		s.Rereadable = IsPlainFile(r.Source.Spec)
	}
	if len(r.Edits) == 0 {
		return s, nil
	}
	s.Draw = nil
	if s.Network, err = r.Original.Edited(r.NetEdits()); err != nil {
		return nil, err
	}
	s.Analysis, err = engine.NewAnalysis(s.Network, r.Options)
	return s, err
}

// NetEdits leaves out the edits that cancel, so a link cut and put back keeps its weight.
func (r Recipe) NetEdits() (add, cut []engine.Pair) {
	flipped := map[engine.Pair]bool{}
	for _, pair := range r.Edits {
		flipped[pair] = !flipped[pair]
	}
	for _, pair := range r.Edits {
		switch {
		case !flipped[pair]:
		case r.Original.Linked(pair):
			cut = append(cut, pair)
		default:
			add = append(add, pair)
		}
		delete(flipped, pair)
	}
	return add, cut
}

// Linked reports whether a link joins a pair once the edits are made.
func (r Recipe) Linked(pair engine.Pair) bool {
	linked := r.Original.Linked(pair)
	for _, edit := range r.Edits {
		linked = linked != (edit == pair)
	}
	return linked
}

// typicalNameWidth is the mean width of a sample of the names, which decides how wide tables are.
func typicalNameWidth(network *engine.Network) int {
	const samples, widest = 64, 14
	count, total := min(network.NumNodes(), samples), 0
	for i := range count {
		total += min(text.Width(text.Node(network, i*network.NumNodes()/count)), widest)
	}
	return (total + count - 1) / max(count, 1)
}
