package study

import (
	"strings"

	"clx/engine"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// Facts are what a network's data offers beyond its links. Some take a pass over it, so they are
// found once, when it is read.
type Facts struct {
	Attributes       []engine.Attribute // of the nodes
	UsableAttributes []string           // those that can be learnt from
	CanBeDirected    bool
	SeemsDirected    bool // the data declares a direction, or seems to have one
}

func (r *Recipe) findFacts() {
	r.Attributes, r.UsableAttributes = r.Original.NodeAttributes(), r.Original.UsableAttributes()
	r.SeemsDirected = report.DirectionNote(r.Original, r.Reading.Columns, false, "") != ""
	// A table's rows run some way even where nothing says that this means anything.
	r.CanBeDirected = r.SeemsDirected || (r.Reading.Columns != nil && r.Original.CheckDirection() == nil)
}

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
	if s.From != nil && s.Filter.From == "" {
		return strings.Join(s.Filter.Nodes, ", "), s.Filter.To
	}
	return s.Filter.From, s.Filter.To
}

// Question describes a scope of the study for a report.
func (s *Study) Question(scope engine.Scope) report.Question {
	from, to := s.Sets()
	return report.Question{Network: s.Network, Scope: scope, From: from, To: to, Show: s.Show}
}

// DirectionNote is empty unless the links have a direction that does not count.
func (s *Study) DirectionNote() string {
	if s.SeemsDirected && !s.Options.Directed {
		return "The links have a direction, which is ignored; the Settings pane switches it on."
	}
	return ""
}
