package study

import (
	"clx/engine"
	"clx/tui/internal/text"
)

// Name is a node's name, ready to show.
func (s *Study) Name(node int) string { return text.Node(s.Network, node) }

// PairName names both ends of a pair, ready to show.
func (s *Study) PairName(pair engine.Pair) string { return text.Pair(s.Network, pair) }

// WeightsNote is empty unless the network has weights that do not count.
func (s *Study) WeightsNote() string {
	if s.Network.HasWeights() && !s.Options.Weighted {
		return "The network has weights, which are ignored; the Settings pane switches them on."
	}
	return ""
}

// EditNotes list what the edits come to.
func (s *Study) EditNotes() []string {
	var notes []string
	added, cut := s.NetEdits()
	for _, pair := range added {
		notes = append(notes, "Accepted "+s.PairName(pair)+".")
	}
	for _, pair := range cut {
		notes = append(notes, "Cut "+s.PairName(pair)+".")
	}
	return notes
}
