// Package scoring is the contract between the engine and the scoring methods: what a method declares,
// the Input that it is given, and the Scorer that it returns.
package scoring

import (
	"context"
	"fmt"
	"math"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
)

// Method is an entry of the registry. A declaration left at its zero value permits no shortcut.
type Method struct {
	ID, Name, UseWhen string
	InPaper           bool
	Cost              int // relative, so that cheap methods can run first

	// Local declares that a pair without a common neighbour scores zero.
	Local bool
	// Structural declares that scores depend on the links and weights, in either form, and on nothing else,
	// so that twins (nodes with the same neighbours) score alike and most of them need no scanning.
	Structural bool
	// ByColumn declares that scoring pairs costs a solve or a sweep for each node that it takes to cover them,
	// so that on a large network an evaluation asks about a sample of few nodes' pairs.
	ByColumn bool
	// Chance declares that a score is the probability of a link, which an evaluation can hold it to.
	Chance bool

	// Learns declares that the method is fitted to the network, and that its Scorer is an Explainer of log-odds.
	Learns bool

	// Needs is what a network must have besides links. The method is offered only where that is met.
	Needs Need
	// NeedsNoLinks says that the method has scores even for nodes, or a network, without links.
	NeedsNoLinks bool
	// ByAttributes says that scores come from the nodes' attributes. Such a method serves as a nominator
	// only where those are learnt from.
	ByAttributes bool
	// Nominators name the pairs that a Shortlister scores where sets of nodes have too many.
	// Every method whose Scorer is a Shortlister has some.
	Nominators []Method

	New Constructor
	// ForFewNodes, if there is one, prepares only to score pairs that have a hundred or so ends between them.
	// It gives nil where that is no cheaper than New.
	ForFewNodes func(*Input) Scorer
	// Directed prepares the method for ordered pairs. Its Scorer gets graph.Pair{U, V} for U → V, and scans
	// the ordered pairs that Input.Arcs does not link, with Feed.OfferOrdered or OfferOrdered. Without
	// it, both directions of a pair get the undirected score, and a note says so.
	Directed Constructor
	// Reduces declares that on links that run both ways Directed gives the scores of New, as a RowScorer.
	// Undirected searches within sets of nodes then use its rows.
	Reduces bool
}

// Need is something that not every network has. The zero value is met by all.
type Need struct {
	What  string           // "times", …
	Check func(Data) error // says why it is not met. It must be quick.
}

// Unmet says why a network lacks what the method needs, if it does.
func (m Method) Unmet(data Data) error {
	if m.Needs.Check == nil {
		return nil
	}
	if err := m.Needs.Check(data); err != nil {
		return fmt.Errorf("%s needs %s: %w", m.ID, m.Needs.What, err)
	}
	return nil
}

// Form is the constructor that suits an input.
func (m Method) Form(in *Input) Constructor {
	if in.Directed && m.Directed != nil {
		return m.Directed
	}
	return m.New
}

// Constructor prepares a method for one graph.
type Constructor func(ctx context.Context, in *Input) (Scorer, error)

// SkipBeyond skips the nodes that cannot appear in the first rows of any of the method's lists. Each pair
// of a node with that many earlier twins is preceded by the same pair of every twin. This is what keeps
// a hub with 100,000 leaves from costing five billion comparisons.
func (m Method) SkipBeyond(in *Input, rows int) Skip {
	return m.SkipAmong(&candidate.Set{Graph: in.Graph}, rows)
}

// SkipAmong is SkipBeyond for lists of a set's pairs.
func (m Method) SkipAmong(set *candidate.Set, rows int) Skip {
	if !m.Structural || rows >= set.Graph.Nodes() {
		return SkipNone
	}
	surplus := set.SurplusTwins(rows)
	return func(node int32) bool { return surplus[node] }
}

// Scorer is a method prepared for one graph. It keeps what it computed, and serves one call at a time.
type Scorer interface {
	// Scores scores the given pairs, linked or not.
	Scores(ctx context.Context, list []graph.Pair) ([]float64, error)
	// Scan offers the sink every unlinked pair that may clear its bar, once.
	// It need not offer the pairs of nodes that skip reports.
	Scan(ctx context.Context, skip Skip, sink pairs.Sink) error
}

// Skip reports the nodes that a scan may leave out.
type Skip func(node int32) bool

// SkipNone leaves no node out.
func SkipNone(int32) bool { return false }

// LinkScanner is a Scorer that can find the best links without scoring them all.
type LinkScanner interface {
	ScanLinks(ctx context.Context, sink pairs.Sink) error
}

// NodeScanner is a Scorer that can find one node's best candidates without scoring them all.
type NodeScanner interface {
	ScanNode(ctx context.Context, node int32, skip Skip, sink pairs.Sink) error
}

// PartnerScanner is a NodeScanner whose searches are so quick that many are run side by side.
type PartnerScanner interface {
	// ScanPartners is ScanNode for one of the workers numbered below Input.Threads.
	ScanPartners(worker int, node int32, skip Skip, sink pairs.Sink)
}

// EndSolver is a Scorer that may need a solve for both ends of each pair, where others need one for either.
type EndSolver interface {
	// SolvesEachEnd reports whether it does, since it has no cheaper way to score the pairs of most nodes.
	SolvesEachEnd(ctx context.Context) bool
}

// Noter is a Scorer with something that readers of its scores should know.
type Noter interface {
	Notes(ctx context.Context) ([]string, error)
}

// AutoAlpha as Settings.Alpha asks for one that suits the network.
const AutoAlpha = -1

// RoundingMargin is the factor that keeps a bound above a score that was summed in another order.
const RoundingMargin = 1 + 1e-10

// AllRows asks for a whole list.
const AllRows = math.MaxInt

// MostScoredForWholeList is the number of pairs up to which a Shortlister scores them all, if asked for all.
const MostScoredForWholeList = 20_000_000

// Shortlister is a Scorer that may rank only some of the pairs, and more of them for a longer list.
// Its Scan is that of the shortest list.
type Shortlister interface {
	// Depth is how many rows the shortlist for a list of so many is meant to get right,
	// or AllRows if every pair is scored.
	Depth(rows int) int
	// Shortlist says what a list of so many rows leaves out, or is empty if it leaves out nothing.
	Shortlist(rows int) string
	// Shortlisted lists the pairs of that shortlist, sorted by Key. It is nil if there is none.
	Shortlisted(ctx context.Context, rows int) ([]graph.Pair, error)
	// ScanRows offers the sink the pairs that are scored for a list of so many rows.
	ScanRows(ctx context.Context, rows int, sink pairs.Sink) error
}

// PartnerLister is a Shortlister or KindScorer that can shortlist for each node, unless it always scores every pair.
type PartnerLister interface {
	// Partners lists, for each node and in ascending order, the likely other ends of its best pairs.
	// A node's list does not depend on the other nodes of the request.
	Partners(ctx context.Context, request PartnerRequest) ([][]int32, error)
}

// PartnerRequest asks for the shortlists of some nodes.
type PartnerRequest struct {
	Nodes    []int32
	Backward bool                         // they are the targets
	Others   []bool                       // marks the nodes that may be partners; nil is every node
	Count    int                          // about how many partners each should get
	Takes    func(node, other int32) bool // which pairs are wanted; it is called from several threads
}

// Explainer is a Scorer that can split a score into parts.
type Explainer interface {
	Parts(ctx context.Context, pair graph.Pair) ([]Part, error)
}

// Part is one term of a score. The field that identifies it depends on the method;
// a part with none set is the remainder.
type Part struct {
	Nodes   []int32 // a common neighbour, or a route from end to end
	Length  int     // of walks
	Feature string
	Value   float64
}

// OfferAll scores the pairs one by one and offers them to the sink.
func OfferAll(ctx context.Context, s Scorer, g *graph.Graph, list []graph.Pair, sink pairs.Sink) error {
	scores, err := s.Scores(ctx, list)
	if err == nil {
		Offer(g, list, scores, sink)
	}
	return err
}

// Offer offers the sink pairs whose scores are known.
func Offer(g *graph.Graph, list []graph.Pair, scores []float64, sink pairs.Sink) {
	feed := pairs.NewFeed(sink, g)
	for i, p := range list {
		feed.Offer(p.U, p.V, scores[i])
	}
	feed.Flush()
}
