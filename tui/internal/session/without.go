package session

import (
	"slices"

	"clx/tui/internal/text"
)

// LeaveOut takes a node and its links out of the network, as --without does.
func (s *Session) LeaveOut(node int) {
	r, name := s.Recipe(), s.study.Network.NodeName(node)
	isIt := func(typed string) bool {
		found, exists := s.study.Network.FindNode(typed)
		return exists && found == node
	}
	switch {
	case r.Original != s.study.Original:
		s.shell.Refuse(stillOpening)
	case r.Source.Loaded != nil:
		s.shell.Refuse("This network was handed over ready-made, so no node can be left out of it.")
	case slices.Contains(r.Source.Load.Without, name):
		s.shell.Refuse(text.Clean(name) + " is being left out already.")
	default:
		s.history = append(s.history, step{edits: r.Edits, leftOut: name})
		r.Source.Load.Without = append(slices.Clip(r.Source.Load.Without), name)
		r.Filter.Nodes = slices.DeleteFunc(slices.Clone(r.Filter.Nodes), isIt)
		s.rebuild(r)
		s.shell.Say("Left out " + text.Clean(name) + " with all its links. u undoes.")
	}
}

// bringBack undoes [Session.LeaveOut].
func (s *Session) bringBack(name string) {
	r := s.Recipe()
	r.Source.Load.Without = slices.DeleteFunc(slices.Clone(r.Source.Load.Without), func(n string) bool {
		return n == name
	})
	s.rebuild(r)
	s.shell.Say("Brought back " + text.Clean(name) + ".")
}
