package session

import (
	"context"
	"path/filepath"
	"slices"

	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
)

// AskForNewerData points the case at another file, or at the same one again, which is read as the last was.
func (s *Session) AskForNewerData() {
	path, state := s.Case()
	if state == NoCase {
		s.shell.Refuse("Only a case can move on to newer data; S starts one, and o opens another file.")
		return
	}
	s.shell.Open(dialog.NewFilePicker(s.shell, "Newer data for "+text.Clean(filepath.Base(path)), func(file string) {
		if casefile.Is(file) {
			s.shell.Refuse("That is a case, not data; o opens it.")
			return
		}
		source := s.study.Source
		source.Spec, source.Case, source.MovedTo, source.Records = file, path, "", nil
		s.SwitchTo(source)
		s.awaitsNews = true
	}))
}

// tellNews follows the reading of a case's data anew. It lists what has changed, if the data has or if that
// was asked for, and reports whether it did.
func (s *Session) tellNews(older *study.Study, was casefile.Data) bool {
	asked := s.awaitsNews
	s.awaitsNews = false
	newer, methods := s.study, s.methods.Toggled()
	if !asked && was.SHA256 == newer.Opened.Data.SHA256 {
		return false
	}
	s.shell.Open(dialog.NewReportPage(s.shell, "What has changed", func(ctx context.Context) (report.Report, error) {
		news, err := newer.NewsSince(ctx, older, methods)
		news.Notes = slices.DeleteFunc(slices.Clone(newer.Opened.Notes), func(note string) bool {
			return note == casefile.ChangedNote
		})
		return news.Report(), err
	}))
	return true
}
