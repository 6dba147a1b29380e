// Package method holds the scoring methods. Each is one file, and one line in Registry.
package method

import (
	"context"
	"sync"
	"sync/atomic"

	"clx/engine/internal/graph"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// Registry lists the methods in the order they are shown, the paper's first.
var Registry = []Info{
	conductanceInfo,
	walksInfo,
	jaccardInfo,
	adamicAdarInfo,
	resourceAllocationInfo,
	commonNeighboursInfo,
	degreeProductInfo,
	threeStepInfo,
	cannistraciInfo,
	katzInfo,
	restartInfo,
	cosineInfo,
	blendInfo,
}

// Info describes a method.
type Info struct {
	ID, Name, UseWhen string
	InPaper           bool
	Cost              int  // relative, so that cheap methods can run first
	Local             bool // zero for every pair without a common neighbour
	New               func(ctx context.Context, in *Input) (Scorer, error)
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

// Noter is a Scorer with something that readers of its scores should know.
type Noter interface {
	Notes(ctx context.Context) ([]string, error)
}

// Shortlister is a Scorer whose Scan may miss pairs.
type Shortlister interface {
	// Shortlist says how the pairs were chosen, or is empty if none is missed.
	Shortlist() string
	// Shortlisted lists the pairs that Scan covers, sorted by Key.
	Shortlisted(ctx context.Context) ([]graph.Pair, error)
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

// InfiniteWalks as Settings.MaxWalk sums walks of every length.
const InfiniteWalks = -1

// Settings are the choices that scores depend on, and the limits on finding them.
type Settings struct {
	task.Limits
	Alpha   float64
	MaxWalk int
	Seed    uint64
}

// Routes are the sizes at which methods change their way of working. Every route is exact, so
// only speed depends on them; tests lower them to reach each route on small networks.
type Routes struct {
	SmallForConductance int     // nodes, up to which G factors without asking
	SmallForSeries      int     // likewise for Katz, and for H with p = ∞
	ManySolves          int     // after which G weighs factoring against more of them
	ManySweeps          int     // of the matrix, below which a series is not worth weighing against a factor
	Groups              int     // that the first bound on pushed columns uses
	Following           float64 // the most steps that following a node's walks may take, for each that pushing its column would
}

// DefaultRoutes suit real networks.
var DefaultRoutes = Routes{SmallForConductance: 1500, SmallForSeries: 6000, ManySolves: 128, ManySweeps: 20_000, Groups: 16, Following: 0.25}

// Input is a graph with its settings, and the facts about it that several methods need.
type Input struct {
	Settings
	Routes     Routes
	Graph      *graph.Graph
	Strengths  func() []float64
	Components func() graph.Components
	// Held counts the bytes that scorers keep between calls.
	Held atomic.Int64

	radius   atomic.Pointer[float64]
	ordering atomic.Pointer[linear.Ordering]
}

// NewInput prepares a graph for scoring. The graph's weights, if it has any, are used.
func NewInput(g *graph.Graph, settings Settings) *Input {
	return &Input{
		Settings:   settings,
		Routes:     DefaultRoutes,
		Graph:      g,
		Strengths:  sync.OnceValue(g.Strengths),
		Components: sync.OnceValue(g.Components),
	}
}

// SpectralRadius is the graph's λmax.
func (in *Input) SpectralRadius(ctx context.Context) (float64, error) {
	if known := in.radius.Load(); known != nil {
		return *known, nil
	}
	radius, err := in.Graph.SpectralRadius(ctx)
	if err == nil {
		in.radius.Store(&radius)
	}
	return radius, err
}

// SkipBeyond skips the nodes that cannot appear in the first rows of any list. Each pair of a node
// with that many earlier twins is preceded by the same pair of every twin. This is what keeps a hub
// with 100,000 leaves from costing five billion comparisons.
func (in *Input) SkipBeyond(rows int) Skip {
	if rows >= in.Graph.Nodes() {
		return SkipNone
	}
	surplus := in.Graph.SurplusTwins(rows + 2)
	return func(node int32) bool { return surplus[node] }
}

// OfferAll scores the pairs one by one and offers them to the sink.
func OfferAll(ctx context.Context, s Scorer, g *graph.Graph, list []graph.Pair, sink pairs.Sink) error {
	scores, err := s.Scores(ctx, list)
	if err == nil {
		offer(g, list, scores, sink)
	}
	return err
}

func offer(g *graph.Graph, list []graph.Pair, scores []float64, sink pairs.Sink) {
	feed := pairs.NewFeed(sink, g)
	for i, p := range list {
		feed.Offer(p.U, p.V, scores[i])
	}
	feed.Flush()
}
