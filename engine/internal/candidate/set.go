// Package candidate says which pairs a question is about. Direction, sets of nodes, a single node's pairs
// and dismissed pairs all narrow one Set, and rankings, rank counts and experiments ask nothing else.
package candidate

import (
	"iter"
	"math/rand/v2"
	"slices"

	"clx/engine/internal/graph"
)

// Set is some of a network's pairs. With only Graph given, it is all that could be linked but are not.
type Set struct {
	Graph *graph.Graph
	// Directed, if set, makes the pairs ordered ones, and holds the links that count.
	Directed *graph.Directed
	// From and To mark the nodes that may stand at each end. Nil is every node.
	From, To []bool
	// Dismissed are left out. They are unlinked pairs, in the form that Pair gives.
	Dismissed map[graph.Pair]bool

	// Kind, if set, makes the links only those of one kind, so that the pairs of the others are candidates too.
	Kind *Kind

	Linked  bool // the links instead
	OneNode bool // only the pairs of Node, at either end
	Node    int32
}

// Kind is one kind of link.
type Kind struct {
	Links []graph.Pair // in the form that Set.Pair gives, and sorted by Key
}

// Pair is the pair of a source and a target: ordered or not, as all of this set are.
func (s *Set) Pair(source, target int32) graph.Pair {
	if s.Directed != nil {
		return graph.Pair{U: source, V: target}
	}
	return graph.NewPair(source, target)
}

// Narrowed reports whether only some nodes may stand at an end.
func (s *Set) Narrowed() bool { return s.From != nil || s.To != nil || s.OneNode }

// IsLink reports whether the network has this link, in this direction if that counts.
func (s *Set) IsLink(p graph.Pair) bool {
	if s.Kind != nil {
		_, found := slices.BinarySearchFunc(s.Kind.Links, p, graph.ComparePairs)
		return found
	}
	if s.Directed != nil {
		return s.Directed.Linked(p.U, p.V)
	}
	return s.Graph.Linked(p.U, p.V)
}

// Joins reports whether the source is in From and the target in To.
func (s *Set) Joins(source, target int32) bool { return marks(s.From, source) && marks(s.To, target) }

func marks(nodes []bool, u int32) bool { return nodes == nil || nodes[u] }

// Spans reports whether a pair has the right ends, be it linked, dismissed or neither.
func (s *Set) Spans(p graph.Pair) bool {
	return (s.Joins(p.U, p.V) || (s.Directed == nil && s.Joins(p.V, p.U))) &&
		(!s.OneNode || p.U == s.Node || p.V == s.Node) && s.Graph.MayLink(p.U, p.V)
}

// Holds reports whether a pair is in the set.
func (s *Set) Holds(p graph.Pair) bool {
	return s.Spans(p) && s.IsLink(p) == s.Linked && (len(s.Dismissed) == 0 || !s.Dismissed[p])
}

// SourceFirst puts a pair of the set in the order in which it is shown.
func (s *Set) SourceFirst(p graph.Pair) graph.Pair {
	if s.Directed == nil && s.Joins(p.V, p.U) && (!s.Joins(p.U, p.V) || (s.OneNode && p.V == s.Node)) {
		return p.Reverse()
	}
	return p
}

// Block is the pairs of some sources with some targets, both in ascending order.
type Block struct{ Sources, Targets []int32 }

// Pairs counts a block's pairs, whether or not they are in the set.
func (b Block) Pairs() int64 { return int64(len(b.Sources)) * int64(len(b.Targets)) }

// Blocks cover the set. Among their pairs, Takes accepts each of the set's exactly once.
func (s *Set) Blocks() []Block {
	switch node := []int32{s.Node}; {
	case !s.OneNode:
		return []Block{s.Ends()}
	case s.Directed == nil:
		return []Block{{node, s.list(nil)}}
	default:
		return []Block{{node, s.list(s.To)}, {s.list(s.From), node}}
	}
}

// Ends lists the nodes of From and of To.
func (s *Set) Ends() Block { return Block{s.list(s.From), s.list(s.To)} }

func (s *Set) list(marked []bool) []int32 {
	var nodes []int32
	for u := range int32(s.Graph.Nodes()) {
		if marks(marked, u) {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

// Takes makes the pair of a block's source and target, and reports whether it is in the set. An unordered
// pair that the block has both ways round is taken with its lower node as the source.
func (s *Set) Takes(source, target int32) (graph.Pair, bool) {
	p := s.Pair(source, target)
	mirrored := s.Directed == nil && !s.OneNode && source > target && s.Joins(target, source)
	return p, !mirrored && s.Holds(p)
}

// AllLinks yields the whole network's links, in the set's form and sorted by Key.
func (s *Set) AllLinks() iter.Seq[graph.Edge] {
	if s.Kind != nil {
		return func(yield func(graph.Edge) bool) {
			for _, p := range s.Kind.Links {
				if !yield(graph.Edge{Pair: p, Weight: 1}) {
					return
				}
			}
		}
	}
	if s.Directed != nil {
		return s.Directed.Edges()
	}
	return s.Graph.Edges()
}

// Links lists the links that have the right ends, sorted by Key.
func (s *Set) Links() []graph.Pair {
	var links []graph.Pair
	for e := range s.AllLinks() {
		if s.Spans(e.Pair) {
			links = append(links, e.Pair)
		}
	}
	return links
}

// ShuffledLinks is Links in random order.
func (s *Set) ShuffledLinks(random *rand.Rand) []graph.Pair {
	links := s.Links()
	random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
	return links
}

// SpareLinks filters a list of all the set's Links down to those that can go together without splitting a
// component, whatever the direction of the links that hold it together.
func (s *Set) SpareLinks(links []graph.Pair) []graph.Pair {
	all := slices.Clone(links)
	for e := range s.AllLinks() {
		if !s.Spans(e.Pair) {
			all = append(all, e.Pair) // last, where they hold the network together first
		}
	}
	return slices.DeleteFunc(s.Graph.SpareLinks(all), func(p graph.Pair) bool { return !s.Spans(p) })
}

// SurplusTwins marks the nodes that cannot appear in the first rows of a list, under any method that scores
// twins alike. Each pair of such a node is preceded by the same pair of every earlier twin, of which
// only so many are dismissed.
func (s *Set) SurplusTwins(rows int) []bool {
	dismissedAt, most := map[int32]int{}, 0
	for p := range s.Dismissed {
		dismissedAt[p.U]++
		dismissedAt[p.V]++
		most = max(most, dismissedAt[p.U], dismissedAt[p.V])
	}
	keep := rows + most + 2
	if s.Directed == nil && !s.Narrowed() {
		return s.Graph.SurplusTwins(keep)
	}
	return s.Graph.SurplusTwinsAmong(keep, s.Directed, func(u int32) (role uint32) {
		for bit, plays := range []bool{marks(s.From, u), marks(s.To, u), s.OneNode && u == s.Node} {
			if plays {
				role |= 1 << bit
			}
		}
		return role
	})
}
