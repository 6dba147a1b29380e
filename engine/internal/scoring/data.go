package scoring

import (
	"errors"
	"iter"
	"strings"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
)

// Data is what is known of a network besides its undirected graph. It follows edits and damage: a link that
// was cut or hidden is in none of it. Each function computes on first use and keeps the result.
type Data struct {
	// Directed says that the pairs are ordered. A method's Directed form then gets graph.Pair{U, V} for U → V.
	Directed bool
	// Arcs is the links as written, with weights if Graph has them. Unless Directed, it is Graph both ways.
	Arcs func() *graph.Directed
	// Dismissed are pairs known not to be links, sorted by Key, and ordered if Directed.
	// A scorer may learn from them, and need not leave them out of its scans.
	Dismissed []graph.Pair
	// Loss is what is known of how links went missing.
	Loss Loss

	// Records yields the links as written, repeats included, in no set order.
	Records iter.Seq[Record]
	// Kinds are the names of the records' kinds, in natural order; nil without kinds.
	Kinds []string
	// AskedKinds are those whose links are to be found, in ascending order; nil if kinds do not count.
	AskedKinds []int32
	// Triples are the links by kind, sorted and without repeats, and ordered if Directed. Those without a kind
	// have the number after the last kind's.
	Triples func() []graph.Triple
	// CheckTimes says why the records have no times, or is nil if they have.
	CheckTimes func() error
	// Attributes are those of the nodes that were chosen, or all the usable ones if none were.
	Attributes func() AttributeChoice
	// LearnsAttributes says that some were chosen, without which a method that learns uses none.
	LearnsAttributes bool
}

// Loss is the user's account of how links went missing, and the checks on it. The zero value is a loss at random.
type Loss struct {
	Share float64  // of the true links; 0 if the user gave none
	Rules []Method // one of which removed its strongest links
	// Records, if links are missing because they have no record yet, yields each link with its number of records.
	Records iter.Seq[graph.Edge]
	// Confirmed and Refuted are the pairs that a user checked, each sorted by Key. The first are now links.
	Confirmed, Refuted []graph.Pair
}

// DefaultMissingShare is the share of the true links that is taken to be missing.
const DefaultMissingShare = 0.1

// Record is one link as it was written.
type Record struct {
	From, To int32
	Kind     int32   // a position in Data.Kinds; negative if it has none
	BothWays bool    // the file says that it has no direction
	Added    bool    // by an edit or a mark, and not in the file
	Weight   float64 // 1 unless weights count
	Time     float64 // NaN if it has none, as an added link does
}

// AttributeKind says how an attribute's values compare.
type AttributeKind int

// The kinds of attribute.
const (
	Category AttributeKind = iota // values are the same or not
	Number                        // every value is a number
	Text                          // a value is several words or tags
)

// Attribute is something known about each node.
type Attribute struct {
	Name  string
	Kind  AttributeKind
	Value func(node int) string // empty where nothing is known
}

// AttributeChoice is the attributes to use, in the file's order, and what to tell of them and of the rest.
type AttributeChoice struct {
	Attributes []Attribute
	Notes      []string
}

// Check says why there is nothing to use, if so.
func (c AttributeChoice) Check() error {
	switch {
	case len(c.Attributes) > 0:
		return nil
	case len(c.Notes) == 0:
		return errors.New("the nodes have none, which a table of nodes would add")
	}
	return errors.New("none of the nodes' attributes is usable. " + strings.TrimSuffix(strings.Join(c.Notes, " "), "."))
}

// OfferOrdered is Offer for ordered pairs.
func OfferOrdered(g *graph.Graph, list []graph.Pair, scores []float64, sink pairs.Sink) {
	feed := pairs.NewFeed(sink, g)
	for i, p := range list {
		feed.OfferOrdered(p.U, p.V, scores[i])
	}
	feed.Flush()
}
