package tui

import (
	"context"
	"os"
	"slices"
	"sync/atomic"

	"clx/datasets"
	"clx/engine"
)

// A source is where a network comes from.
type source struct {
	spec   string // a built-in name, a generator or a path
	load   datasets.Options
	loaded *engine.Network // in place of spec, for what cannot be read twice
}

// A recipe says how to make a study. The parts that are already at hand are kept.
type recipe struct {
	source   source
	options  engine.Options
	edits    []engine.Pair    // each flips one pair between linked and unlinked; never modified
	original *engine.Network  // nil until source has been read
	unedited *engine.Analysis // of original; nil until made under these options
}

// A study is a network with its options and edits. It never changes, so tasks may share it.
type study struct {
	recipe
	id       int64
	analysis *engine.Analysis // with the edits
	network  *engine.Network  // with the edits
	// draw gives fresh draws from an unedited generator, and is otherwise nil.
	draw       func(ctx context.Context, run int) (*engine.Network, error)
	generated  bool
	rereadable bool // the source is a file that can be read again
	nameWidth  int  // of a typical name
}

var studiesMade atomic.Int64

func (r recipe) withOptions(options engine.Options) recipe {
	r.options, r.unedited = options, nil
	return r
}

func (r recipe) withEdits(edits []engine.Pair) recipe {
	r.edits = slices.Clip(edits)
	return r
}

// make reads whatever is missing, so it belongs in a task.
func (r recipe) make(ctx context.Context) (*study, error) {
	var err error
	if r.original == nil {
		if r.original, err = r.source.read(ctx); err != nil {
			return nil, err
		}
	}
	if r.unedited == nil {
		if r.unedited, err = engine.NewAnalysis(r.original, r.options); err != nil {
			return nil, err
		}
	}
	s := &study{recipe: r, id: studiesMade.Add(1), analysis: r.unedited, network: r.original, nameWidth: typicalNameWidth(r.original)}
	if r.source.loaded == nil {
		s.draw, s.generated = datasets.Draws(r.source.spec, r.source.load.Seed)
		s.rereadable = isPlainFile(r.source.spec)
	}
	if len(r.edits) == 0 {
		return s, nil
	}
	s.draw = nil
	if s.network, err = r.original.Edited(r.netEdits()); err != nil {
		return nil, err
	}
	s.analysis, err = engine.NewAnalysis(s.network, r.options)
	return s, err
}

// netEdits leaves out the edits that cancel, so a link cut and put back keeps its weight.
func (r recipe) netEdits() (add, cut []engine.Pair) {
	flipped := map[engine.Pair]bool{}
	for _, pair := range r.edits {
		flipped[pair] = !flipped[pair]
	}
	for _, pair := range r.edits {
		switch {
		case !flipped[pair]:
		case r.original.Linked(pair):
			cut = append(cut, pair)
		default:
			add = append(add, pair)
		}
		delete(flipped, pair)
	}
	return add, cut
}

// linked reports whether a link joins a pair once the edits are made.
func (r recipe) linked(pair engine.Pair) bool {
	linked := r.original.Linked(pair)
	for _, edit := range r.edits {
		linked = linked != (edit == pair)
	}
	return linked
}

// isPlainFile is false for standard input, a pipe or a device, which give their content only once.
func isPlainFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && path != "-" && info.Mode().IsRegular()
}

func (s source) read(ctx context.Context) (*engine.Network, error) {
	if s.loaded != nil {
		return s.loaded, nil
	}
	s.load.Progress = func(phase string, done, total int64) {
		engine.ReportProgress(ctx, engine.Progress{Phase: phase, Done: done, Total: total})
	}
	return datasets.Load(ctx, s.spec, s.load)
}
