package blend

import (
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/learn"
	"clx/engine/internal/pairs"
	"clx/engine/internal/resistance"
	"clx/engine/internal/scoring"
	"clx/engine/internal/walks"
)

// The features that take in paths of every length, from sparse factors.
const (
	conductance = iota
	detour
	cosine // as 1 − Cos, since it is the values near 1 that need telling apart
	restart
	restartPerDegree
)

var globalGroup = Group{
	Features: []string{
		conductance: "G", detour: "resistance beyond the two degrees", cosine: "Cos",
		restart: "RWR", restartPerDegree: "RWR per degree",
	},
	Prepare: newGlobal,
}

type global struct {
	in                           *scoring.Input
	conductance, cosine, restart *inverse.Scorer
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
	g.restart, err = walks.FactoredRestart(ctx, s.Input)
	return g, err
}

func (g *global) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	strength, noFloor := g.in.Strengths(), math.Inf(-1)
	for item := range list {
		out.Row(item)[detour] = learn.Infinite
		out.Row(item)[cosine] = 1
	}
	err := g.conductance.Entries(ctx, list, func(item int, i, j int32, entry float64) {
		row, p, score := out.Row(item), list[item], g.conductance.Score(i, j, entry, noFloor)
		row[conductance], row[cosine] = finite(score), finite(1-g.cosine.Score(i, j, entry, noFloor))
		row[detour] = finite(1/score - 1/strength[p.U] - 1/strength[p.V])
	})
	if err != nil {
		return err
	}
	err = g.restart.Entries(ctx, list, func(item int, i, j int32, entry float64) {
		row := out.Row(item)
		row[restart], row[restartPerDegree] = finite(g.restart.Score(i, j, entry, noFloor)), finite(entry)
	})
	return err
}

// finite narrows a value that extreme weights may have carried beyond the range of a feature.
func finite(x float64) float32 { return float32(max(-learn.Infinite, min(x, learn.Infinite))) }

// Propose names the best pairs by RWR and by Cos, which reach further than the screen's three steps.
func (g *global) Propose(ctx context.Context, count int) (list []graph.Pair, err error) {
	skip := scoring.Method{Structural: true}.SkipBeyond(g.in, count)
	for _, scorer := range []*inverse.Scorer{g.restart, g.cosine} {
		best, err := scoring.BestPairs(count, func(sink pairs.Sink) error { return scorer.Scan(ctx, skip, sink) })
		if err != nil {
			return nil, err
		}
		list = append(list, best...)
	}
	return list, nil
}
