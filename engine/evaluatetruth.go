package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/candidate"
	"clx/engine/internal/experiment"
	"clx/engine/internal/graph"
	"clx/engine/internal/words"
)

// seekTruth plans a single run that looks for the new links of another network.
func (s *splitter) seekTruth() error {
	truth := s.plan.Truth
	if truth.NumKinds() == 0 && len(s.analysis.layers()) > 1 {
		return fmt.Errorf("%s does not say of which kind its links are; give it a column of kinds, or ask for one kind",
			truth.Name())
	}
	links, unasked := s.linksOf(truth, func(int) bool { return true }, nil)
	left := s.seek(links)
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
	if unasked > 0 {
		summary += fmt.Sprintf(", %s of other kinds", words.Number(unasked))
	}
	if len(s.sought) == left.unlistable {
		return fmt.Errorf("%s has no new link to look for (%s); check that both use the same node names",
			truth.Name(), summary)
	}
	s.note("Looking for %s from %s; left out: %s.", english.Plural(len(s.sought), "new link", ""), truth.Name(),
		summary)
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
func (n *Network) loops(counts func(row int) bool) (loops []graph.Triple) {
	for row, a := range n.rows.arcs {
		if a.From == a.To && a.Weight != 0 && counts(row) {
			node := n.rows.number[a.From]
			loops = append(loops, graph.Triple{Pair: graph.Pair{U: node, V: node},
				Kind: int32(n.rows.kinds.ofRow(row))})
		}
	}
	return loops
}

// linksOf lists another network's links and some of its loops, except for some links, in the nodes and kinds that
// the methods see. These are matched by name. A node that they lack gets a number past their last. A link without a
// kind stands for each that is asked for, and those of other kinds are only counted.
func (s *splitter) linksOf(
	other *Network, countsLoop func(row int) bool, except map[graph.Triple]bool,
) (links []graph.Triple, unasked int) {
	a, set := s.analysis, s.analysis.chosen()
	nodes, number := a.network.NumNodes(), make([]int32, other.NumNodes())
	for node, name := range other.nodes {
		own, found := a.network.FindNode(name)
		if number[node] = int32(own); !found {
			number[node] = int32(nodes + node)
		}
	}
	given := other.loops(countsLoop)
	for r := range other.Records() {
		given = append(given, s.linksIn(r)...)
	}
	layersOf := s.layersByKind(other)
	for _, t := range graph.SortedTriples(given) {
		if except[t] {
			continue
		}
		p, layers := set.Pair(number[t.U], number[t.V]), layersOf[t.Kind+1]
		if layers == nil && strings.EqualFold(a.options.Kinds, AllKinds) {
			// No list can hold a kind that the methods have not seen, any more than such a node.
			stranger := int32(nodes + other.NumNodes() + len(links))
			p, layers = graph.Pair{U: p.U, V: stranger}, a.layers()[:1]
		}
		if layers == nil {
			unasked++
		}
		for _, layer := range layers {
			links = append(links, graph.Triple{Pair: p, Kind: int32(layer.kind)})
		}
	}
	return graph.SortedTriples(links), unasked
}

// linksIn gives a record's link in the form that is looked for: both ways, if it runs so and direction counts.
func (s *splitter) linksIn(r Record) []graph.Triple {
	t := r.triple()
	if s.whole.input.AskedKinds == nil {
		t.Kind = NoKind
	}
	if !s.whole.Directed() {
		t.Pair = t.Unordered()
	} else if r.BothWays {
		return []graph.Triple{t, {Pair: t.Reverse(), Kind: t.Kind}}
	}
	return []graph.Triple{t}
}

// layersByKind gives the layers that another network's links belong to, by one more than their kind.
func (s *splitter) layersByKind(other *Network) [][]*Analysis {
	a := s.analysis
	layers := slices.Repeat([][]*Analysis{a.layers()}, 1+other.NumKinds())
	for kind := 0; kind < other.NumKinds() && a.input.AskedKinds != nil; kind++ {
		own, _ := a.network.Kind(other.KindName(kind))
		if layers[kind+1] = nil; a.layerOf(own) >= 0 {
			layers[kind+1] = a.layers()[a.layerOf(own):][:1]
		}
	}
	return layers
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
func (s *splitter) seek(links []graph.Triple) (left leftOut) {
	for _, link := range links {
		set, p := s.candidatesFor(link), link.Pair
		_, known := slices.BinarySearchFunc(s.known(), link, graph.CompareTriples)
		switch listable := experiment.Listable(set, p); {
		case !listable && !s.plan.Each:
			if p.U != p.V {
				left.strangers++
			}
		case !listable && (experiment.MayLeave(set, p.U, p.V) ||
			(set.Directed == nil && experiment.MayLeave(set, p.V, p.U))):
			s.sought = append(s.sought, link)
			left.unlistable++
		case !listable:
			left.unchosen++
		case known:
			left.known++
		case set.Holds(p):
			s.sought = append(s.sought, link)
		case set.IsLink(p):
			left.seen++
		case set.Graph.MayLink(p.U, p.V):
			left.unchosen++
		default:
			left.barred++
		}
	}
	s.design.Runs, s.design.Hidden = 1, len(s.sought)
	s.design.Candidates = s.analysis.NumCandidates(Scope{}) - int64(len(s.known()))
	return left
}

func (s *splitter) candidatesFor(link graph.Triple) *candidate.Set {
	return s.analysis.layers()[s.analysis.layerOf(int(link.Kind))].chosen()
}

// knownLinks are those of EvaluationPlan.Known that would otherwise be candidates, sorted.
func (s *splitter) knownLinks() []graph.Triple {
	if s.plan.Known == nil {
		return nil
	}
	links, _ := s.linksOf(s.plan.Known, func(int) bool { return false }, nil)
	return slices.DeleteFunc(links, func(link graph.Triple) bool {
		set := s.candidatesFor(link)
		return !experiment.Listable(set, link.Pair) || !set.Holds(link.Pair)
	})
}

func (s *splitter) noteKnown() {
	switch {
	case s.plan.Known == nil:
	case len(s.known()) == 0:
		s.note("%s changes nothing: none of its links is a candidate. Check that it uses the same node names.",
			s.plan.Known.Name())
	default:
		s.note("Taken off the lists, unseen by the methods: %s from %s.",
			english.Plural(len(s.known()), "known link", ""), s.plan.Known.Name())
	}
}

// withholding is the same analysis without some candidates. Unlike dismissed pairs, no method is told of them.
func (a *Analysis) withholding(sorted []graph.Triple) *Analysis {
	if len(sorted) == 0 {
		return a
	}
	narrowed := a.derive()
	narrowed.withheld = sorted
	return narrowed
}
