package session

import (
	"errors"
	"reflect"
	"slices"

	"clx/datasets"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog/reading"
	"clx/tui/internal/keys"
	"clx/tui/internal/scoreopt"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// SourceFor reads a network afresh: the columns given for the first file would not fit another.
func (s *Session) SourceFor(spec string) study.Source {
	load := s.Recipe().Source.Load
	return study.Source{Spec: spec, Load: datasets.Options{Seed: load.Seed, Memory: load.Memory}}
}

// SwitchTo opens another network under the present options.
func (s *Session) SwitchTo(source study.Source) {
	if s.keeping.Status().Busy {
		s.shell.Refuse("The case is being saved; try again in a moment.")
		return
	}
	s.UnlessEditsLost("Switch network", func() {
		next := study.Recipe{
			Source: source, Options: s.Recipe().Options, Methods: study.MethodChoice{IDs: s.methods.Toggled()},
			FromCase: study.WholeCase, ListsPairs: true,
		}
		switch path, _ := s.Case(); {
		case s.study == nil && source.Spec == s.pending.Source.Spec: // the answer to a question about the first file
			next = s.pending
			next.Source = source
		case path != "" && path == source.Case:
			next.Filter = s.study.Filter
		case s.study == nil || source.Spec != s.study.Source.Spec:
			for _, option := range scoreopt.All {
				if option.Check != nil { // another network may not have what it asks for
					option.Reset(&next.Options)
				}
			}
		}
		s.rebuild(next)
	})
}

// Reread opens the reading form on the present file.
func (s *Session) Reread() {
	if s.study.Spent {
		s.shell.Open(reading.New(s.shell, s.study.Source, s.study.Reading, nil, s.reshape))
		return
	}
	if !s.study.Rereadable {
		s.shell.Refuse("Only a file on disk can be read again in another way; o opens one.")
		return
	}
	source := s.study.Source
	source.Case, _ = s.Case()
	s.shell.Open(reading.New(s.shell, source, s.study.Reading, nil, func(chosen study.Source) {
		if reflect.DeepEqual(casefile.ReadingOf(chosen.Load), casefile.ReadingOf(source.Load)) {
			chosen.Records = nil // nothing else has changed, so the file may have
		}
		s.SwitchTo(chosen)
	}))
}

// reshape derives another network from a pipe's records. The marks stay, since no case could bring them back.
func (s *Session) reshape(chosen study.Source) {
	if !chosen.Records.Serves(chosen.Spec, chosen.Load) {
		s.shell.Refuse(text.Sentence(reading.ErrSpent))
		return
	}
	r := s.Recipe()
	r.Source.Load = chosen.Load
	s.rebuild(r)
}

func misreadAdvice(err error) string {
	if _, asked := errors.AsType[*datasets.Question](err); asked {
		return "This file can be read in several ways. Check the marked columns; enter opens it."
	}
	return "The network is unchanged. Read the file another way, or esc gives up."
}

// pointOutReading speaks up about the most pressing note that the form can act on. Which columns
// were taken is such a note if the table had others, as the wrong two still make a plausible network.
func (s *Session) pointOutReading() {
	load, read := s.study.Source.Load, s.study.Reading
	if source := s.study.Source; read.Guessed && !source.Checked && source.Case == "" && s.study.Opened == nil {
		s.shell.Open(reading.NewGlance(s.shell, s.study.Network.Name(), read, s.Reread))
	}
	chose := load.Together != "" || (load.Source != "" && load.Target != "")
	hadOthers := slices.ContainsFunc(read.Columns, func(c datasets.Column) bool { return !study.Shapes(c) })
	var pressing datasets.Note
	for _, note := range read.Notes {
		actionable := len(note.Remedy) > 0 || note.Kind == datasets.NoteGuess
		if note.Kind == datasets.NoteColumns {
			actionable = hadOthers && !chose
		}
		if actionable && note.Kind > pressing.Kind {
			pressing = note
		}
	}
	if s.study.Rereadable && pressing.Text != "" {
		s.shell.Offer(pressing.Text, keys.Reread.Hint("change"))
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
