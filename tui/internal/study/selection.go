package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/report"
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
	if s, err = r.chosenPairs(ctx); err == nil {
		s.Show, err = r.shown()
	}
	return s, err
}

func (r Recipe) shown() (show []engine.Attribute, err error) {
	for _, name := range r.Filter.Show {
		attribute, err := datasets.NodeAttribute(r.Original, name)
		if err != nil {
			return nil, fmt.Errorf("--show: %w", err)
		}
		attribute.Name = name // output fields are named as the user wrote it
		show = append(show, attribute)
	}
	return show, nil
}

func (r Recipe) chosenPairs(ctx context.Context) (s Selection, err error) {
	filter := r.Filter
	s.Scope.Linked, s.Scope.Doubtful = filter.Linked || filter.Doubtful, filter.Doubtful
	switch {
	case r.ListsPairs && len(filter.Nodes) == 1 && filter.To == "":
		s.Scope.OneNode = true
		s.Scope.Node, err = r.FindNode(filter.Nodes[0])
	case len(filter.Nodes) > 0:
		s.From, err = s.namedNodes(r, filter.Nodes)
	default:
		s.From, err = s.readSet(ctx, r, "--from", filter.From)
	}
	if err == nil {
		s.To, err = s.readSet(ctx, r, "--to", filter.To)
	}
	return s, err
}

// namedNodes only notes a name that is not in the network, unless all are such.
func (s *Selection) namedNodes(r Recipe, names []string) (*engine.NodeSet, error) {
	var nodes []int
	var unknown []error
	for _, name := range names {
		if node, err := r.FindNode(name); err != nil {
			unknown = append(unknown, err)
			s.FilterNotes = append(s.FilterNotes, "Left out a --node: "+err.Error())
		} else {
			nodes = append(nodes, node)
		}
	}
	if len(nodes) == 0 {
		return nil, errors.Join(unknown...)
	}
	return r.Original.NewNodeSet(nodes)
}

func (s *Selection) readSet(ctx context.Context, r Recipe, flag, set string) (*engine.NodeSet, error) {
	if set == "" {
		return nil, nil
	}
	nodes, notes, err := datasets.ReadSet(ctx, set, r.Original, r.Source.Options(ctx))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	s.FilterNotes = append(s.FilterNotes, notes...)
	return nodes, nil
}

// narrow keeps an analysis to the sets, and keeps its solves.
func (s Selection) narrow(analysis *engine.Analysis) *engine.Analysis {
	if s.From == nil && s.To == nil {
		return analysis
	}
	return analysis.Among(s.From, s.To)
}

// A ListForm is the shape of a list of pairs. The zero ListForm is one list of the best. A case does not keep it.
type ListForm struct {
	Each  bool   // the best pairs of every node
	Pairs string // the path of a file that has exactly the pairs to score
}

// A Lister makes the same list by any method.
type Lister struct {
	report.Subject
	Notes []string
	// Rank lists the best k pairs, or all of them if k is 0.
	Rank func(ctx context.Context, method string, k int) (*engine.Ranking, error)
}

// Lister reads the file of pairs, if the form has one.
func (s *Study) Lister(ctx context.Context, scope engine.Scope, form ListForm) (Lister, error) {
	l, rank := Lister{Subject: s.Question(scope)}, s.Analysis.Rank
	if form.Each {
		rank = s.Analysis.RankEach
	}
	l.Rank = func(ctx context.Context, id string, k int) (*engine.Ranking, error) { return rank(ctx, id, scope, k) }
	if form.Pairs == "" {
		return l, nil
	}
	given, err := datasets.ReadPairTable(ctx, form.Pairs, s.Network, s.Source.Options(ctx))
	if err != nil {
		return l, err
	}
	kinds, err := s.takeKinds(&given)
	if err != nil {
		return l, err
	}
	l.Notes, l.Given, l.Carried, l.From, l.To = given.Notes, true, report.Carry(given, kinds), "", ""
	l.Rank = func(ctx context.Context, id string, k int) (*engine.Ranking, error) {
		return s.Analysis.RankPairsOfKinds(ctx, id, given.Pairs, kinds, k)
	}
	return l, nil
}

// DoubtNote is empty unless doubtful links are listed without Blend. The remedy says how to have it.
func DoubtNote(scope engine.Scope, methods []string, remedy string) string {
	if !scope.Doubtful || slices.Contains(methods, engine.Blend) {
		return ""
	}
	return "Blend finds more false links, as it scores each as if it were hidden; " + remedy + "."
}
