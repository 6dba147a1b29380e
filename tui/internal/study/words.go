package study

import (
	"path/filepath"
	"strings"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// Name is a node's name, ready to show.
func (s *Study) Name(node int) string { return text.Node(s.Network, node) }

// PairName names both ends of a pair, ready to show.
func (s *Study) PairName(pair engine.Pair) string {
	return text.Link(s.Network, pair, s.Options.Directed)
}

// WeightsNote is empty unless the network has weights that do not count.
func (s *Study) WeightsNote() string {
	if s.Network.HasWeights() && !s.Options.Weighted {
		return "The network has weights, which are ignored; the Settings pane switches them on."
	}
	return ""
}

// AttributesNote is empty unless one of the methods could learn from attributes, and is given none.
// The remedy says how to give it some.
func (s *Study) AttributesNote(methods []string, remedy string) string {
	for _, id := range methods {
		if method, _ := engine.FindMethod(id); method.Learns && s.Options.Attributes == "" {
			return report.AttributesNote(s.UsableAttributes(), remedy)
		}
	}
	return ""
}

// EditNotes list what the edits come to.
func (s *Study) EditNotes() []string {
	var notes []string
	edits, _ := casefile.NetEdits(s.Edits, s.marked.Network)
	for _, edit := range edits {
		verb := "Cut "
		if edit.Link {
			verb = "Added "
		}
		notes = append(notes, verb+edit.PairName()+".")
	}
	return notes
}

// FileStem is the network's name as the start of a file's.
func (s *Study) FileStem() string {
	name := s.Network.Name()
	if s.Generated {
		name, _, _ = strings.Cut(name, ":")
	} else if stem, _, _ := strings.Cut(filepath.Base(name), "."); stem != "" {
		name = stem
	}
	return text.FileWord(name)
}
