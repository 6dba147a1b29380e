package blend

import (
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/learn"
	"clx/engine/internal/resistance"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/walks"
)

// The features that take in paths of every length, from sparse factors.
const (
	conductance = iota
	detour
	cosine
	restart
	restartPerDegree
	katz
	steps
	lesserRemoteness
	globalFeatures
)

var globalGroup = Group{
	Features: []string{
		conductance: "G", detour: "resistance beyond the two degrees", cosine: "Cos",
		restart: "RWR", restartPerDegree: "RWR per degree", katz: "Katz", steps: "steps apart", lesserRemoteness: "1-Cos",
	},
	Prepare: newGlobal,
}

type global struct {
	in                                 *scoring.Input
	conductance, cosine, restart, katz *inverse.Scorer
}

func newGlobal(ctx context.Context, s Snapshot) (Measurer, error) {
	laplacian, err := resistance.Laplacian(ctx, s.Input)
	if err != nil {
		return nil, err
	}
	g := &global{
		in:          s.Input,
		conductance: resistance.ConductanceFrom(s.Input, laplacian),
		cosine:      resistance.CosineFrom(s.Input, laplacian),
	}
	if g.restart, err = walks.FactoredRestart(ctx, s.Input); err != nil {
		return nil, err
	}
	g.katz, err = walks.FactoredKatz(ctx, s.Input)
	return g, err
}

func (g *global) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	strength, noFloor := g.in.Strengths(), math.Inf(-1)
	for item := range list {
		out.Row(item)[detour] = learn.Infinite
		out.Row(item)[steps] = learn.Infinite
		out.Row(item)[lesserRemoteness] = 1
	}
	err := g.conductance.Entries(ctx, list, func(item int, i, j int32, entry float64) {
		row, p, score := out.Row(item), list[item], g.conductance.Score(i, j, entry, noFloor)
		row[conductance], row[cosine] = finite(score), finite(g.cosine.Score(i, j, entry, noFloor))
		row[lesserRemoteness] = 1 - row[cosine]
		row[detour] = finite(1/score - 1/strength[p.U] - 1/strength[p.V])
	})
	if err != nil {
		return err
	}
	err = g.restart.Entries(ctx, list, func(item int, i, j int32, entry float64) {
		row := out.Row(item)
		row[restart], row[restartPerDegree] = finite(g.restart.Score(i, j, entry, noFloor)), finite(entry)
	})
	if err != nil {
		return err
	}
	n := g.in.Graph.Nodes()
	byEnd := groupByEnd(n, list)
	_ = task.Ranges(ctx, "", g.in.Threads, len(byEnd.nodes), 64, func(_, from, to int) {
		dist, queue := make([]int32, n), make([]int32, n)
		for _, u := range byEnd.nodes[from:to] {
			g.in.Graph.Distances(u, dist, queue)
			for _, item := range byEnd.items(u) {
				if p := list[item]; p.U == u && dist[p.V] > 0 {
					out.Row(int(item))[steps] = float32(dist[p.V])
				}
			}
		}
	})
	return g.katz.Entries(ctx, list, func(item int, _, _ int32, entry float64) { out.Row(item)[katz] = finite(entry) })
}

// finite narrows a value that extreme weights may have carried beyond the range of a feature.
func finite(x float64) float32 { return float32(max(-learn.Infinite, min(x, learn.Infinite))) }
