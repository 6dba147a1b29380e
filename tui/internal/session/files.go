package session

import (
	"slices"
	"strings"

	"clx/datasets"
	"clx/tui/internal/dialog/reading"
	"clx/tui/internal/keys"
	"clx/tui/internal/study"
)

// SourceFor reads a network afresh: the columns given for the first file would not fit another.
func (s *Session) SourceFor(spec string) study.Source {
	return study.Source{Spec: spec, Load: datasets.Options{Seed: s.Recipe().Source.Load.Seed}}
}

// SwitchTo opens another network under the present options.
func (s *Session) SwitchTo(source study.Source) {
	s.UnlessEditsLost("Switch network", func() {
		s.rebuild(study.Recipe{Source: source, Options: s.Recipe().Options})
	})
}

// Reread opens the reading form on the present file.
func (s *Session) Reread() {
	if !s.study.Rereadable {
		s.shell.Refuse("Only a file on disk can be read again in another way; o opens one.")
		return
	}
	s.shell.Open(reading.New(s.shell, s.study.Source, s.study.Original, nil, s.SwitchTo))
}

// pointOutColumns speaks up where a table had columns to spare, since the wrong two still make a
// network that looks plausible.
func (s *Session) pointOutColumns() {
	load := s.study.Source.Load
	if !s.study.Rereadable || (load.Source != "" && load.Target != "") {
		return
	}
	for _, note := range reading.ColumnsNote(s.study.Original) {
		if strings.Contains(note, "; ignored ") {
			s.shell.Offer(note, keys.Reread.Hint("change"))
		}
	}
}

// Protect keeps files from being saved over.
func (s *Session) Protect(paths ...string) {
	for _, path := range paths {
		if path != "" && !slices.Contains(s.inputs, path) {
			s.inputs = append(slices.Clip(s.inputs), path)
		}
	}
}

// Inputs are the protected files. The slice is never modified, so a task may read it.
func (s *Session) Inputs() []string { return s.inputs }
