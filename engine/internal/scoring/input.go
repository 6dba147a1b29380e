package scoring

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"weak"

	"clx/engine/internal/graph"
	"clx/engine/internal/linear"
	"clx/engine/internal/task"
)

// InfiniteWalks as Settings.MaxWalk sums walks of every length.
const InfiniteWalks = -1

// Settings are the choices that scores depend on, and the limits on finding them.
type Settings struct {
	task.Limits
	Alpha   float64
	MaxWalk int
	Seed    uint64
}

// Thresholds are the sizes at which methods change strategy. Every strategy is exact, so
// only speed depends on them; tests lower them to reach each one on small networks.
type Thresholds struct {
	SmallForConductance int     // nodes, up to which G factors without asking
	SmallForSeries      int     // likewise for Katz, RWR, and H with p = ∞
	ManySolves          int     // after which G weighs factoring against more of them
	RegionEntries       int     // of a factor, that make a region worth leaving out of a solve
	ManySweeps          int     // of the matrix, below which a series is not worth weighing against a factor
	Groups              int     // that the first bound on sums over walks uses
	Following           float64 // the links that following walks takes for the cost of one entry of a sweep
	FewPairs            int64   // between two sets, up to which scoring them all is not worth avoiding
	ScoredInFull        int64   // pairs between two sets, up to which a method that shortlists scores them all
}

// DefaultThresholds suit real networks.
var DefaultThresholds = Thresholds{
	SmallForConductance: 1500, SmallForSeries: 6000, ManySolves: 128, RegionEntries: 128,
	ManySweeps: 2_000, Groups: 16, Following: 0.25,
	FewPairs: 200_000, ScoredInFull: 5_000_000,
}

// Input is a graph with its settings, and the facts about it that several methods need.
type Input struct {
	Settings
	Data
	Thresholds Thresholds
	Graph      *graph.Graph
	Strengths  func() []float64
	Components func() graph.Components
	*findings
}

// findings are shared by the copies of an Input.
type findings struct {
	// Held counts the bytes that scorers keep between calls.
	Held atomic.Int64

	radius       atomic.Pointer[float64]
	ordering     atomic.Pointer[linear.Ordering]
	exceededCost atomic.Pointer[float64] // that a factor is known to exceed, while there is no ordering
	laplacian    atomic.Pointer[weak.Pointer[linear.Factor]]
}

// NewInput prepares a graph for scoring. The graph's weights, if it has any, are used.
func NewInput(g *graph.Graph, settings Settings) *Input {
	return &Input{
		Settings:   settings,
		Thresholds: DefaultThresholds,
		Graph:      g,
		Strengths:  sync.OnceValue(g.Strengths),
		Components: sync.OnceValue(g.Components),
		findings:   &findings{},
	}
}

// Within is the same input under other limits.
func (in *Input) Within(limits task.Limits) *Input {
	limited := *in
	limited.Limits = limits
	return &limited
}

// UsualRows is how many links are missing if a tenth are. Experiments count ranks in the shortlist for so many rows.
func (in *Input) UsualRows() int {
	if in.Directed {
		return in.Arcs().Links()/9 + 1
	}
	return in.Graph.Links()/9 + 1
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

// Ordering is the graph's order of elimination, which all factors share. It may give up with
// linear.ErrTooCostly once a factor is sure to cost more than mostCost.
func (in *Input) Ordering(ctx context.Context, mostCost float64) (*linear.Ordering, error) {
	if known := in.ordering.Load(); known != nil {
		return known, nil
	}
	if exceeded := in.exceededCost.Load(); exceeded != nil {
		if mostCost <= *exceeded {
			return nil, linear.ErrTooCostly
		}
		mostCost = max(mostCost, 8**exceeded) // so that slowly rising limits do not each start again
	}
	if err := in.Afford("ordering this network", 160*int64(in.Graph.Nodes())+12*int64(len(in.Graph.Adj))); err != nil {
		return nil, err
	}
	ordering, err := linear.NewOrdering(ctx, in.Graph, mostCost)
	if err == nil {
		in.ordering.Store(ordering)
	} else if errors.Is(err, linear.ErrTooCostly) {
		in.exceededCost.Store(&mostCost)
	}
	return ordering, err
}

// SharedLaplacian is the factor that Laplacian made, or nil if nothing holds one.
func (in *Input) SharedLaplacian() *linear.Factor {
	if known := in.laplacian.Load(); known != nil {
		return known.Value()
	}
	return nil
}

// Laplacian is the factor that build makes of the graph's Laplacian. Methods share it for as long as one holds it.
func (in *Input) Laplacian(build func() (*linear.Factor, error)) (*linear.Factor, error) {
	if factor := in.SharedLaplacian(); factor != nil {
		return factor, nil
	}
	factor, err := build()
	if err == nil {
		in.laplacian.Store(new(weak.Make(factor)))
	}
	return factor, err
}
