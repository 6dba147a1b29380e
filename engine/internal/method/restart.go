package method

import (
	"context"
	"fmt"
	"slices"

	"clx/engine/internal/words"
)

var restartInfo = Info{
	ID: "RWR", Name: "random walk with restart", Cost: 5,
	UseWhen: "the network is sparse, and few pairs share a neighbour",
	New:     func(ctx context.Context, in *Input) (Scorer, error) { return newRestart(ctx, in) },
}

const damping = 0.85

// newRestart adds the two personalised PageRanks of a pair, each from one end to the other.
// The one from i is (1 − c)·dⱼ times entry i, j of (D − c·A)⁻¹.
func newRestart(ctx context.Context, in *Input) (*inverse, error) {
	if err := refuseIfHuge(in); err != nil {
		return nil, err
	}
	excess := slices.Clone(in.Strengths())
	for u, strength := range excess {
		if excess[u] = (1 - damping) * strength; strength == 0 {
			excess[u] = 1
		}
	}
	f, err := in.factor(ctx, damping, excess)
	if err != nil {
		return nil, err
	}
	leaving := make([]float64, len(excess))
	for place, u := range f.Node {
		leaving[place] = excess[u]
	}
	return &inverse{in, f, func(i, j int32, entry, _ float64) float64 { return (leaving[i] + leaving[j]) * entry }}, nil
}

// refuseIfHuge stops a method that has no bound to prune by, and so must score every pair.
// Twins beyond those that a list can show do not count.
func refuseIfHuge(in *Input) error {
	const mostNodes = 50_000
	if in.Graph.Nodes() <= mostNodes {
		return nil
	}
	distinct := 0
	for u, surplus := range in.Graph.SurplusTwins(100) {
		if !surplus && in.Graph.Degree(int32(u)) > 0 {
			distinct++
		}
	}
	if distinct > mostNodes {
		return fmt.Errorf("it must score every pair, so it takes up to %s nodes, and this network has %s; G, H, L3 and RA take any size",
			words.Number(mostNodes), words.Number(in.Graph.Nodes()))
	}
	return nil
}
