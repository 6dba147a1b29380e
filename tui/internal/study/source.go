package study

import (
	"context"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/readopt"
)

// A Source is where a network comes from.
type Source struct {
	Spec   string // a built-in name, a generator or a path
	Case   string // the path of the case that has the marks and edits, if any
	Load   datasets.Options
	Loaded *engine.Network // in place of spec, for what cannot be read twice
}

// Read loads the network, reporting its progress, so it belongs in a task.
func (s Source) Read(ctx context.Context) (*engine.Network, error) {
	reading, err := s.Reading(ctx)
	return reading.Network, err
}

// Reading is [Source.Read] with the account of it. Notes and errors name the lines of the reading form.
func (s Source) Reading(ctx context.Context) (datasets.Reading, error) {
	if s.Loaded != nil {
		return datasets.Reading{Network: s.Loaded}, nil
	}
	return datasets.Read(ctx, s.Spec, s.options(ctx))
}

func (s Source) options(ctx context.Context) datasets.Options {
	s.Load.Spell = readopt.AsLine
	s.Load.Progress = func(phase string, done, total int64) {
		engine.ReportProgress(ctx, engine.Progress{Phase: phase, Done: done, Total: total})
	}
	return s.Load
}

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
