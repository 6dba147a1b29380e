package session

import (
	"context"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/work"
)

// Saved says how far the marks and settings on screen are also on disk.
type Saved int

// The states of saving.
const (
	NoCase Saved = iota
	Saving
	AllSaved
	SaveFailed
)

// Case gives the path of the case that keeps this session, if one does, and the state of saving.
func (s *Session) Case() (path string, state Saved) {
	switch k := s.keeper; {
	case k == nil:
		return "", NoCase
	case k.failure != nil:
		return k.path, SaveFailed
	case len(k.unsaved) > 0 || k.writing || s.loading.Status().Busy:
		return k.path, Saving
	}
	return s.keeper.path, AllSaved
}

// StartCase asks for the name of a case to keep the work in. With a case it tries a failed save again.
func (s *Session) StartCase() {
	switch path, state := s.Case(); {
	case state == SaveFailed:
		s.keeper.failure, s.keeper.shown = nil, &casefile.Case{}
	case state != NoCase:
		s.shell.Say("Every change is saved in " + path + " as it is made.")
	case s.study.Source.Loaded != nil || slices.Contains(s.study.Files(), "-"):
		s.shell.Refuse("Marks on piped data cannot be kept in a case; save the data as a file, and open that.")
	default:
		s.askForCase(s.study.FileStem() + casefile.Extension)
	}
}

func (s *Session) askForCase(suggested string) {
	const about = "A case keeps the marks, the reading and the settings, and saves every change. " +
		"The data file is never written. After esc, S offers this again."
	s.shell.Open(dialog.NewPrompt(s.shell, "Start a case", about, suggested, func(typed string) {
		path := study.ExpandHome(strings.TrimSpace(typed))
		if path == "" {
			s.askForCase(suggested)
			return
		}
		if !casefile.Is(path) {
			path += casefile.Extension
		}
		s.keeper = &keeper{path: path, spec: s.study.Source.Spec}
		for _, mark := range s.Recipe().Marks {
			s.keeper.unsaved = append(s.keeper.unsaved, &markChange{Change: casefile.Change{After: &mark}})
		}
	}))
}

// adoptCase follows a newly read network into its case, or out of the last one.
func (s *Session) adoptCase(older *study.Study) {
	previous, opened := s.keeper, s.study.Opened
	s.keeper, s.caseOffered, s.history = nil, false, nil
	if opened == nil {
		return
	}
	s.keeper = &keeper{path: s.study.Source.Case, data: opened.Data, further: opened.Further, stored: opened.Stored}
	s.Protect(append(opened.Stored.Inputs(), s.keeper.path)...)
	if previous != nil && previous.path == s.keeper.path && !opened.Resumed {
		// The data was read again, which is a change to save.
		s.keeper.shown, s.keeper.stored = previous.shown, previous.stored
		if s.tellNews(older, previous.data) {
			s.keeper.shown = &casefile.Case{} // so that the new checksum is saved
			return
		}
	}
	if len(opened.Notes) > 0 {
		title := text.Clean(filepath.Base(s.keeper.path))
		s.shell.Open(dialog.NewNotice(s.shell, title, strings.Join(s.study.CaseNotes(), " ")))
	}
}

// describe is the session as a case, but for its data and marks.
func (s *Session) describe(scope engine.Scope) casefile.Case {
	filter := s.study.Filter
	filter.Linked, filter.Doubtful = scope.Linked, scope.Doubtful
	if s.study.Scope.OneNode {
		filter.Nodes = nil
	}
	if scope.OneNode && filter.From == "" && len(filter.Nodes) == 0 {
		filter.Nodes = []string{s.study.Network.NodeName(scope.Node)}
	}
	return casefile.Case{
		Reading: casefile.ReadingOf(s.study.Source.Load), Settings: casefile.SettingsOf(s.study.Options),
		Methods: s.methods.Toggled(), Filter: filter, Edits: s.study.Edits,
	}
}

// KeepCase saves whatever has changed, in the background. The scope is that of the rankings.
func (s *Session) KeepCase(scope engine.Scope) {
	k := s.keeper
	if k == nil || s.keeping.Status().Busy {
		return
	}
	now := s.describe(scope)
	if !k.due(now) {
		return
	}
	k.shown, k.writing = &now, true
	next := k.next(now, s.Recipe().Marks)
	s.keeping.Start(work.Task{
		Label: "saving " + k.path,
		Run: func(ctx context.Context, deliver work.Deliver) error {
			saved, err := next.write(ctx)
			if err == nil {
				deliver(func() { s.caseSaved(k, next, saved) })
				s.recent.Add(ctx, next.path)
			}
			return err
		},
		Failed: func(err error) { s.caseFailed(k, err) },
	})
}

func (s *Session) caseSaved(k *keeper, done save, saved casefile.Case) {
	if !done.started() {
		k.data, k.further = saved.Data, saved.Further
	}
	k.stored, k.unsaved, k.failure, k.writing = done.now, k.unsaved[len(done.unsaved):], nil, false
	k.stored.Data = k.data
	if saved.Warning != "" && !k.warned {
		k.warned = true
		s.shell.Open(dialog.NewNotice(s.shell, "Saved without a lock", saved.Warning))
	}
	r := s.Recipe()
	if k != s.keeper || r.Original != s.study.Original {
		return
	}
	if !done.started() {
		s.Protect(k.path)
		s.shell.Say("Started a case; clx " + k.path + " comes back to it.")
	}
	// Another program may have added marks.
	marks, _ := withChanges(saved.Marks, k.unsaved...)
	if len(marks)+len(r.Marks) > 0 && !reflect.DeepEqual(marks, r.Marks) {
		s.rebuild(r.WithMarks(marks))
	}
}

func (s *Session) caseFailed(k *keeper, err error) {
	title := "The case was not saved; S tries again"
	if !k.started() && k == s.keeper {
		s.keeper, title = nil, "The case was not started"
		s.askForCase(k.path)
	}
	if k.failure == nil {
		s.shell.Open(dialog.NewAlert(s.shell, title, err))
	}
	k.failure, k.writing = err, false
}

// Finish saves what the lanes had not when they were closed. It is for after the screen has gone.
func (s *Session) Finish(ctx context.Context, scope engine.Scope) error {
	k := s.keeper
	if k == nil {
		return nil
	}
	now, marks := s.describe(scope), s.study.Marks
	if s.pending.Original == s.study.Original {
		now.Edits, marks = s.pending.Edits, s.pending.Marks
	}
	if !k.writing && !k.due(now) && len(k.unsaved) == 0 {
		return nil
	}
	if _, err := k.next(now, marks).write(ctx); err != nil {
		return fmt.Errorf("the last changes are not in the case: %w", err)
	}
	return nil
}
