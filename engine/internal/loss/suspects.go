// Package loss reasons about how a network's links went missing: which pairs a rule removed as the strongest,
// how many links repeated records have yet to show, and what a user's checks say of a method's chances.
package loss

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/neighbours"
	"clx/engine/internal/scoring"
)

const weighing = "weighing which links were removed"

// Removal is a network whose strongest links were removed by one of some rules.
type Removal struct {
	// Suspects are the unlinked pairs that are strong enough to have been removed, sorted by Key.
	Suspects []graph.Pair

	in      *scoring.Input // undirected and without weights
	rules   []scoring.Method
	missing float64 // links
}

// NewRemoval finds the suspects of a network that lacks so many links. The rules must be Structural.
func NewRemoval(ctx context.Context, in *scoring.Input, rules []scoring.Method, missing float64) (*Removal, error) {
	const perMissingLink, fewest, most, bytesPerPair = 10, 500, 50_000, 160
	r := &Removal{in: scoring.NewInput(in.Graph.Unweighted(), in.Settings), rules: rules, missing: missing}
	count := max(fewest, min(int(perMissingLink*missing), most))
	// Removing a link weakens those beside it, so the rule's own best pairs are not enough.
	nominators := []scoring.Constructor{
		neighbours.Sum(func(*graph.Graph, int32) float64 { return 1 }),
		neighbours.Sum(func(g *graph.Graph, z int32) float64 { return 1 / g.Strength(z) }),
	}
	for _, rule := range rules {
		nominators = append(nominators, rule.New)
	}
	bytes := bytesPerPair * int64(count*len(nominators)+in.Graph.Links())
	if err := in.Afford(weighing, bytes); err != nil {
		return nil, err
	}
	best, err := scoring.Nominate(ctx, r.in, count, nominators...)
	if err != nil {
		return nil, err
	}
	r.Suspects = slices.DeleteFunc(best, func(p graph.Pair) bool { return !in.Graph.MayLink(p.U, p.V) })
	slices.SortFunc(r.Suspects, graph.ComparePairs)
	r.Suspects = slices.Compact(r.Suspects)
	return r, nil
}

// Chances gives each suspect's chance of being a removed link. Plausibility is the logarithm of each one's
// chance by the network's shape alone, or nil. Where there are several rules, it averages over them.
func (r *Removal) Chances(ctx context.Context, plausibility []float64) ([]float64, error) {
	mean := make([]float64, len(r.Suspects))
	if len(mean) == 0 {
		return nil, nil
	}
	for _, rule := range r.rules {
		chances, err := r.infer(ctx, rule, plausibility)
		if err != nil {
			return nil, err
		}
		for i, chance := range chances {
			mean[i] += chance / float64(len(r.rules))
		}
	}
	return mean, nil
}
