package study

import (
	"cmp"
	"slices"

	"clx/datasets"
	"clx/tui/internal/text"
)

// Notes say how the network was read and what has become of its case, the most pressing first. A view's
// notes go before those that are routine.
func (s *Study) Notes(ofView ...string) []string {
	return text.Distinct(append(s.PressingNotes(ofView...), s.Network.Notes()...))
}

// PressingNotes leave out those that are routine, such as the file's format.
func (s *Study) PressingNotes(ofView ...string) []string {
	read := slices.SortedStableFunc(slices.Values(s.Reading.Notes), func(a, b datasets.Note) int {
		return cmp.Compare(b.Kind, a.Kind)
	})
	var doubts, columns []string
	for _, note := range read {
		if note.Kind > datasets.NoteColumns {
			doubts = append(doubts, note.Text)
		} else if note.Kind == datasets.NoteColumns {
			columns = append(columns, note.Text)
		}
	}
	return text.Distinct(slices.Concat(s.CaseNotes(), doubts, s.FilterNotes, s.Methods.Notes, ofView, columns))
}
