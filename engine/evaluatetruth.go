package engine

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/candidate"
	"clx/engine/internal/experiment"
	"clx/engine/internal/graph"
	"clx/engine/internal/words"
)

// seekTruth plans a single run that looks for the new links of another network.
func (s *splitter) seekTruth() error {
	truth := s.plan.Truth
	left := s.seek(s.linksOf(truth, truth.loops(func(int) bool { return true }), nil))
	summary := words.Number(left.seen) + " already in the network"
	if !s.plan.Each {
		summary += fmt.Sprintf(", %s with a node that it lacks", words.Number(left.strangers))
	}
	if left.barred > 0 {
		summary += fmt.Sprintf(", %s within one side", words.Number(left.barred))
	}
	if left.known > 0 {
		summary += fmt.Sprintf(", %s known", words.Number(left.known))
	}
	if left.unchosen > 0 {
		summary += fmt.Sprintf(", %s dismissed or outside the chosen sets", words.Number(left.unchosen))
	}
	if len(s.sought) == left.unlistable {
		return fmt.Errorf("%s has no new link to look for (%s); check that both use the same node names",
			truth.Name(), summary)
	}
	s.note("Looking for %s from %s; left out: %s.", english.Plural(len(s.sought), "new link", ""), truth.Name(), summary)
	s.noteUnlistable(left)
	return nil
}

func (s *splitter) noteUnlistable(left leftOut) {
	if left.unlistable > 0 {
		s.note("Counted as missed, since no list can hold a loop or a node that the methods have not seen: %s.",
			english.Plural(left.unlistable, "link", ""))
	}
}

// loops lists the nodes that some of the input's rows link to themselves.
func (n *Network) loops(counts func(row int) bool) (loops []graph.Pair) {
	for row, a := range n.rows.arcs {
		if a.From == a.To && a.Weight != 0 && counts(row) {
			loops = append(loops, graph.Pair{U: n.rows.number[a.From], V: n.rows.number[a.To]})
		}
	}
	return loops
}

// linksOf lists another network's links and the given loops of it, except for some links, as pairs of the nodes
// that the methods see. These are matched by name. A node that they lack gets a number past their last.
func (s *splitter) linksOf(other *Network, loops []graph.Pair, except map[graph.Pair]bool) []graph.Pair {
	network, set := s.analysis.network, s.analysis.chosen()
	number := make([]int32, other.NumNodes())
	for node, name := range other.nodes {
		own, found := network.FindNode(name)
		if number[node] = int32(own); !found {
			number[node] = int32(network.NumNodes() + node)
		}
	}
	edges := other.graph.Edges()
	if s.analysis.Directed() {
		edges = other.asWritten().Edges()
	}
	links := slices.Clone(loops)
	for e := range edges {
		if !except[e.Pair] {
			links = append(links, e.Pair)
		}
	}
	for i, p := range links {
		links[i] = set.Pair(number[p.U], number[p.V])
	}
	return sortedOnce(links)
}

// leftOut counts the links that cannot be found.
type leftOut struct {
	seen      int // the methods see them
	known     int // they are in EvaluationPlan.Known
	strangers int // the methods have not seen an end
	barred    int // they lie within one side of a two-mode network
	unchosen  int // they are dismissed, or outside the sets
	// unlistable are the loops and strangers where each node's list is judged. They are sought, and missed.
	unlistable int
}

// seek plans a single run that looks for those of some links that the methods could find.
func (s *splitter) seek(links []graph.Pair) (left leftOut) {
	set, known := s.analysis.chosen(), s.knownPairs()
	for _, p := range links {
		switch listable := experiment.Listable(set, p); {
		case !listable && !s.plan.Each:
			if p.U != p.V {
				left.strangers++
			}
		case !listable && (experiment.MayLeave(set, p.U, p.V) ||
			(set.Directed == nil && experiment.MayLeave(set, p.V, p.U))):
			s.sought = append(s.sought, p)
			left.unlistable++
		case !listable:
			left.unchosen++
		case known[p]:
			left.known++
		case set.Holds(p):
			s.sought = append(s.sought, p)
		case set.IsLink(p):
			left.seen++
		case set.Graph.MayLink(p.U, p.V):
			left.unchosen++
		default:
			left.barred++
		}
	}
	s.design.Runs, s.design.Hidden, s.design.Candidates = 1, len(s.sought), set.Count()-int64(len(known))
	return left
}

// knownPairs are the links of EvaluationPlan.Known that would otherwise be candidates.
func (s *splitter) knownPairs() map[graph.Pair]bool {
	if s.known == nil && s.plan.Known != nil {
		set := s.analysis.chosen()
		s.known = graph.PairSet(slices.DeleteFunc(s.linksOf(s.plan.Known, nil, nil), func(p graph.Pair) bool {
			return !experiment.Listable(set, p) || !set.Holds(p)
		}))
	}
	return s.known
}

func (s *splitter) noteKnown() {
	switch {
	case s.plan.Known == nil:
	case len(s.knownPairs()) == 0:
		s.note("%s changes nothing: none of its links is a candidate. Check that it uses the same node names.",
			s.plan.Known.Name())
	default:
		s.note("Taken off the lists, unseen by the methods: %s from %s.",
			english.Plural(len(s.known), "known link", ""), s.plan.Known.Name())
	}
}

// withholding is the same analysis without some candidates. Unlike dismissed pairs, no method is told of them.
func (a *Analysis) withholding(known map[graph.Pair]bool) *Analysis {
	if len(known) == 0 {
		return a
	}
	narrowed := a.Among(a.options.From, a.options.To)
	narrowed.chosen = sync.OnceValue(func() *candidate.Set {
		set := *a.chosen()
		set.Dismissed = maps.Clone(known)
		maps.Copy(set.Dismissed, a.chosen().Dismissed)
		return &set
	})
	return narrowed
}
