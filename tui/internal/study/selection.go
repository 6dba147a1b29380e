package study

import (
	"context"

	"clx/datasets"
	"clx/engine"
)

// A Selection is a filter, worked out on a network.
type Selection struct {
	From, To *engine.NodeSet    // nil for every node
	Show     []engine.Attribute // to stand beside the names
	// Scope is where the rankings start. The Rank view changes its own copy.
	Scope       engine.Scope
	FilterNotes []string
}

func (r Recipe) selection(ctx context.Context) (s Selection, err error) {
	filter, network := r.Filter, r.Original
	s.Scope.Linked = filter.Linked
	var nodes []int
	for _, name := range filter.Nodes {
		node, err := network.Node(name)
		if err != nil {
			return s, err
		}
		nodes = append(nodes, node)
	}
	switch {
	case len(nodes) == 1 && filter.To == "": // a lone node's pairs, at either end
		s.Scope.OneNode, s.Scope.Node = true, nodes[0]
	case len(nodes) > 0:
		s.From, err = network.NewNodeSet(nodes)
	default:
		s.From, err = s.readSet(ctx, filter.From, r)
	}
	if err != nil {
		return s, err
	}
	for _, name := range filter.Show {
		attribute, err := datasets.NodeAttribute(network, name)
		if err != nil {
			return s, err
		}
		s.Show = append(s.Show, attribute)
	}
	s.To, err = s.readSet(ctx, filter.To, r)
	return s, err
}

func (s *Selection) readSet(ctx context.Context, set string, r Recipe) (*engine.NodeSet, error) {
	if set == "" {
		return nil, nil
	}
	nodes, notes, err := datasets.ReadSet(ctx, set, r.Original, r.Source.options(ctx))
	s.FilterNotes = append(s.FilterNotes, notes...)
	return nodes, err
}

// narrow keeps an analysis to the sets, and keeps its solves.
func (s Selection) narrow(analysis *engine.Analysis) *engine.Analysis {
	if s.From == nil && s.To == nil {
		return analysis
	}
	return analysis.Among(s.From, s.To)
}
