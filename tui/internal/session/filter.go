package session

import (
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog"
)

// ChangeFilter ranks other candidates of the same network, or shows other attributes.
func (s *Session) ChangeFilter(change func(*casefile.Filter)) {
	r := s.Recipe()
	if r.Original != s.study.Original {
		s.shell.Refuse(stillOpening)
		return
	}
	if s.study.Scope.OneNode { // that node only said where the rankings start
		r.Filter.Nodes = nil
	}
	change(&r.Filter)
	s.rebuild(r)
}

// ChooseFrom asks for the set that the pairs start in. With both, it goes on to ask for the other.
func (s *Session) ChooseFrom(both bool) {
	picked := func(set string) {
		s.ChangeFilter(func(f *casefile.Filter) { f.From, f.Nodes = set, nil })
		if both {
			s.ChooseTo()
		}
	}
	s.shell.Open(dialog.NewSetPicker(s.shell, "Pairs from", s.study.Original, s.Recipe().Filter.From, picked))
}

// ChooseTo asks for the set that the pairs end in.
func (s *Session) ChooseTo() {
	picked := func(set string) { s.ChangeFilter(func(f *casefile.Filter) { f.To = set }) }
	s.shell.Open(dialog.NewSetPicker(s.shell, "Pairs to", s.study.Original, s.Recipe().Filter.To, picked))
}
