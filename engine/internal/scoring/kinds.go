package scoring

import (
	"context"
	"iter"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
)

// ByKind is a Scorer whose scores depend on the kind of link.
type ByKind interface {
	// OfKind is the scorer of one kind. Those of all kinds serve one call at a time between them.
	OfKind(kind int32) Scorer
}

// KindScorer scores pairs for one kind of link. A method that learns returns one if kinds are asked for. It has no
// scan of its own, since Partners and Likeliest say which pairs are worth scoring.
type KindScorer interface {
	Scorer
	PartnerLister
	ByKind
	// Suits reports whether nodes like this one are ever the source of such a link, or its target if backward.
	Suits(node int32, backward bool) bool
	// Likeliest shortlists up to so many of a set's pairs, sorted by Key.
	Likeliest(ctx context.Context, set *candidate.Set, count int) ([]graph.Pair, error)
	// Rules are the surest of those that speak for a pair.
	Rules(ctx context.Context, pair graph.Pair) ([]Rule, error)
}

// Rule is some links that suggest another, and how often such links have done so rightly.
type Rule struct {
	// Nodes are a path from the pair's source to its target, unless the rule is Fixed.
	Nodes []int32
	Links []graph.Triple // between those, each with its source first
	// Fixed says that Nodes are one end of the pair and a third node. The cases are the other nodes with such a link
	// to that third, and they are right if they have the suggested link to the pair's other end.
	Fixed        bool
	Right, Cases int
}

// TriplesOf lists the links of some records as [Data.Triples] does.
func (d Data) TriplesOf(records iter.Seq[Record]) (list []graph.Triple) {
	for r := range records {
		t := graph.Triple{Pair: graph.Pair{U: r.From, V: r.To}, Kind: r.Kind}
		if t.Kind < 0 {
			t.Kind = int32(len(d.Kinds))
		}
		if !d.Directed {
			t.Pair = t.Unordered()
		} else if r.BothWays {
			list = append(list, graph.Triple{Pair: t.Reverse(), Kind: t.Kind})
		}
		list = append(list, t)
	}
	return graph.SortedTriples(list)
}
