package blend

import (
	"context"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/scoring"
)

// Problem says what a Learner predicts, from which features, and from which examples.
type Problem struct {
	Name  string         // of the method, for notes
	Input *scoring.Input // the present network, undirected

	// Directed, if set, makes every pair an ordered one: graph.Pair{U, V} is then U → V, and U may exceed V.
	Directed *Directed

	// Groups are features beside those of the undirected structure, which are always used.
	Groups  []Group
	History History

	// NonLinks are pairs known not to be links. Every round learns from them.
	NonLinks []graph.Pair

	arcs  func(Snapshot) *graph.Directed // as NewProblem takes it
	notes []string                       // besides those of the Groups
}

// NewProblem poses what an input asks for, all but the History. If the pairs are ordered, arcs must give
// the links that a snapshot may see.
func NewProblem(name string, in *scoring.Input, arcs func(Snapshot) *graph.Directed) Problem {
	p := Problem{Name: name, Input: in, NonLinks: in.Dismissed, arcs: arcs}
	if in.Directed {
		p.Directed = &Directed{in.Arcs().Links(), in.Arcs().Linked}
		p.Groups = append(p.Groups, directionGroup(arcs))
		p.Groups[0].Footprint = Sized(in.Graph, 256, 48, 128)
	}
	return p
}

// Directed describes the present links of a Problem with ordered pairs.
type Directed struct {
	Links  int
	Linked func(from, to int32) bool
}

// Group is a family of features that are computed together.
type Group struct {
	Features []string // their names, as an explanation shows them
	Indices  []int    // the features that are methods in their own right: zero or more, and higher for a link
	Note     string   // anything that readers of the scores should know
	// Footprint is the memory that a Measurer takes, at most.
	Footprint Footprint
	// Prepare is called for each round of training, perhaps for several at once, and then for the present.
	Prepare func(ctx context.Context, s Snapshot) (Measurer, error)
}

// Snapshot is the network as the features may see it.
type Snapshot struct {
	*scoring.Input
	Round    int          // of the History, or Present
	Withheld []graph.Pair // the round's links, which no feature may use
}

// Present is the Round of the network whose pairs are scored.
const Present = -1

// Measurer is a Group prepared for one Snapshot. It serves one call at a time.
type Measurer interface {
	// Measure fills out.Row(i), which starts as zeros, with the features of list[i]. A value must depend on
	// the pair alone and not on the list, and be finite or learn.Infinite.
	Measure(ctx context.Context, list []graph.Pair, out Columns) error
}

// Proposer is a Measurer that can name promising pairs for the shortlist.
type Proposer interface {
	// Propose lists about count pairs. Repeats and links do no harm, and both directions are tried.
	Propose(ctx context.Context, count int) ([]graph.Pair, error)
}

// PartnerProposer is a Measurer that can name promising partners for one node's shortlist.
type PartnerProposer interface {
	// ProposePartners lists about count of the wanted nodes. Its worker is numbered below the snapshot's Threads.
	ProposePartners(worker int, node int32, count int, wanted func(int32) bool) []int32
}

// Columns is one Group's part of a table of features.
type Columns struct {
	table    learn.Table
	from, to int
}

// NewColumns makes room for the features of one Group alone.
func NewColumns(rows, features int) Columns {
	return Columns{learn.NewTable(rows, features), 0, features}
}

// Row is the storage of one pair's features, in the order of Group.Features.
func (c Columns) Row(item int) []float32 { return c.table.Row(item)[c.from:c.to:c.to] }

// History is a source of examples: rounds in which some links are yet to be found.
type History struct {
	Rounds    int
	Round     func(number int) Round // may be called for several rounds at once
	MostLinks int                    // in any round, if known
	Bytes     int64                  // that it keeps

	// Repeats is how many rounds each link is found in, if that is more than one.
	Repeats int
	// Expected is how many links are to be found among the present candidates. It sets the scale of the scores.
	Expected float64
	// Incomplete says that the links to be found are among the non-links of every round, as missing
	// links are. Links of the future are not: a round knows which pairs stayed unlinked.
	Incomplete bool
	// OnlyLinkedNodes says that no round asks about a node without links. Its pairs then score zero.
	OnlyLinkedNodes bool
	// RoundOf, if set, gives a round that withholds a present link. The link is then measured in that round.
	RoundOf func(link graph.Pair) int
}

// Round is one lesson: a network, and the links that it lacks.
type Round struct {
	Graph *graph.Graph // undirected, with the nodes of the present network
	Links []graph.Pair // in any order
	// NonLink reports whether a pair is a candidate of this round that is not among its Links.
	NonLink func(u, v int32) bool
}

// pair makes a pair of the problem's kind.
func (p *Problem) pair(u, v int32) graph.Pair {
	if p.Directed != nil {
		return graph.Pair{U: u, V: v}
	}
	return graph.NewPair(u, v)
}

func (p *Problem) linked(u, v int32) bool {
	if p.Directed != nil {
		return p.Directed.Linked(u, v)
	}
	return p.Input.Graph.Linked(u, v)
}

// unlearnt reports whether no round had anything like a pair.
func (p *Problem) unlearnt(pair graph.Pair) bool {
	return p.History.OnlyLinkedNodes && min(p.Input.Graph.Degree(pair.U), p.Input.Graph.Degree(pair.V)) == 0
}

func (p *Problem) candidate(u, v int32) bool { return p.Input.Graph.MayLink(u, v) && !p.linked(u, v) }

func (p *Problem) links() int {
	if p.Directed != nil {
		return p.Directed.Links
	}
	return p.Input.Graph.Links()
}

func (p *Problem) possibleLinks() int64 {
	if p.Directed != nil {
		return 2 * p.Input.Graph.PossibleLinks()
	}
	return p.Input.Graph.PossibleLinks()
}

func (p *Problem) candidates() int64 { return p.possibleLinks() - int64(p.links()) }
