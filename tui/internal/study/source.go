package study

import (
	"context"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/readopt"
)

// A Source is where a network comes from.
type Source struct {
	Spec    string // a built-in name, a generator, or the path of a file or a case
	Case    string // the path of the case that has the marks and edits, if any
	MovedTo string // where the data of a case is now
	Load    datasets.Options
	Loaded  *engine.Network // in place of Spec, for a program that made the network itself
	Checked bool            // the user has seen the reading in the form
	// Records are what was last read. Other conditions, or nodes to leave out or merge, need no more than these.
	Records *datasets.Records
}

// Reading loads the network with the account of it, so in the app it belongs in a task.
func (s Source) Reading(ctx context.Context) (datasets.Reading, error) {
	if s.Loaded != nil {
		return datasets.Reading{Network: s.Loaded}, nil
	}
	if s.Records.Serves(s.Spec, s.Load) {
		return s.Records.Derive(ctx, s.Options(ctx))
	}
	return datasets.Read(ctx, s.Spec, s.Options(ctx))
}

// Network reads a second network, such as the true links, to set beside one that is directed or not.
// It may be a case, which then has its own reading.
func (s Source) Network(ctx context.Context, directed bool) (*engine.Network, error) {
	if s.NamesCase() {
		s.Load = datasets.Options{Memory: s.Load.Memory, Spell: s.Load.Spell}
	}
	s.Load.Links = nil // those files are parts of the first network
	options := engine.Options{Directed: directed, Memory: s.Load.Memory}
	other, err := Recipe{Source: s, Options: options, GivenFlags: []string{"directed"}}.Resolve(ctx)
	if err != nil {
		return nil, err
	}
	return other.Network, nil
}

// Options are those for reading the source, or a file that goes with it, under a context's progress. Unless
// they have words of their own, notes and errors name the lines of the app's reading form.
func (s Source) Options(ctx context.Context) datasets.Options {
	if s.Load.Spell == nil {
		s.Load.Spell = readopt.AsLine
	}
	s.Load.Progress = func(phase string, done, total int64) {
		engine.ReportProgress(ctx, engine.Progress{Phase: phase, Done: done, Total: total})
	}
	return s.Load
}

// Piped reports whether the network came by a way that gives it only once.
func (s Source) Piped() bool { return s.Loaded != nil || s.Spec == "-" }

// NodeTables lists the paths of the node tables.
func (s Source) NodeTables() []string {
	option, _ := readopt.Find(datasets.OptionNodeTables)
	return option.Get(&s.Load)
}

// A ReadError is a failure to read a source, with what could be seen of its table.
type ReadError struct {
	Cause   error
	Source  Source // of the data, if a case was asked for
	Reading datasets.Reading
}

func (e *ReadError) Error() string { return e.Cause.Error() }
func (e *ReadError) Unwrap() error { return e.Cause }

// Shapes reports whether a column has a part in making the links, and is not merely kept beside them.
func Shapes(column datasets.Column) bool { return column.Role != "" && column.Role != "attribute" }
