package study

import (
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// Label is a node's name with the values of the attributes on show.
func (s *Study) Label(node int) string {
	const widestValue = 16
	var values []string
	for _, a := range s.Show {
		if value := a.Value(node); value != "" {
			values = append(values, text.Cut(text.Clean(value), widestValue))
		}
	}
	if len(values) == 0 {
		return s.Name(node)
	}
	return s.Name(node) + " (" + strings.Join(values, ", ") + ")"
}

// Filtered reports whether the pairs are kept to some sets.
func (s *Study) Filtered() bool { return s.From != nil || s.To != nil }

// Sets puts the sets into words, which are empty for every node.
func (s *Study) Sets() (from, to string) {
	const mostNamed = 3
	switch nodes := s.Filter.Nodes; {
	case s.From == nil || len(nodes) == 0:
		return s.Filter.From, s.Filter.To
	case len(nodes) > mostNamed:
		return english.Plural(len(nodes), "node", ""), s.Filter.To
	default:
		return strings.Join(nodes, ", "), s.Filter.To
	}
}

// Question describes a scope of the study for a report.
func (s *Study) Question(scope engine.Scope) report.Subject {
	from, to := s.Sets()
	return report.Subject{
		Network: s.Network, Scope: scope, From: from, To: to, Show: s.Show,
		Kinds: s.Options.Kinds, Linked: s.Analysis.LinkedAs,
	}
}

// DirectionNote is empty unless the links have a direction that does not count.
func (s *Study) DirectionNote() string {
	if s.SeemsDirected && !s.Options.Directed {
		return "The links have a direction, which is ignored; the Settings pane switches it on."
	}
	return ""
}
