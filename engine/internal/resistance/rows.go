package resistance

import (
	"context"
	"slices"

	"clx/engine/internal/inverse"
	"clx/engine/internal/scoring"
)

// LendRows implements scoring.RowLender for Cos.
func (f *factored) LendRows(_ context.Context, d scoring.Demand) (scoring.RowScorer, error) {
	if !d.EveryRow {
		return nil, nil
	}
	return inverse.WholeRows{Scorer: f.Scorer}, nil
}

// LendRows implements scoring.RowLender. It factors where too many nodes would need a search of their own.
func (c *conductance) LendRows(ctx context.Context, d scoring.Demand) (scoring.RowScorer, error) {
	const solvesPerSearch = 16 // one for the node, and a block or two of pairs screened
	rows := len(d.Nodes)
	if !d.EveryRow {
		bounds := ceilings(c.in, d.Nodes, d.Others)
		floor, all := likelyFloor(bounds), slices.Concat(d.Nodes, d.Others)
		if d.Wide && floor >= floorShare*likelyFloor(ceilings(c.in, all, all)) {
			return nil, nil // the pairs sought are about as strong as any, so a scan of all wastes little
		}
		rows = len(slices.DeleteFunc(bounds, func(bound float64) bool { return bound < floor }))
	}
	solves := rows * solvesPerSearch
	if c.factored == nil {
		if solves/2 <= c.in.Thresholds.ManySolves || !c.factoringPays(ctx, rows, c.solver.cost(solves)) {
			return nil, ctx.Err()
		}
		f, err := Laplacian(ctx, c.in)
		if err != nil {
			return nil, err
		}
		c.factored = factoredConductance(c.in, f)
	}
	return conductanceRows{inverse.WholeRows{Scorer: c.factored.Scorer}}, nil
}

// likelyFloor guesses where a list will end, given its nodes' bounds.
func likelyFloor(bounds []float64) float64 {
	if len(bounds) <= nodesPerList {
		return 0
	}
	return floorShare * slices.Sorted(slices.Values(bounds))[len(bounds)-1-nodesPerList]
}

// ceilings bounds G between each of some nodes and any of the others.
func ceilings(in *scoring.Input, nodes, others []int32) []float64 {
	strength, strongest := in.Strengths(), 0.0
	for _, v := range others {
		strongest = max(strongest, strength[v])
	}
	bounds := make([]float64, len(nodes))
	for i, u := range nodes {
		bounds[i] = Ceiling(strength[u], strongest, 0)
		if in.Directed { // a pair may then be linked the other way
			bounds[i] = min(strength[u], strongest)
		}
	}
	return bounds
}

// conductanceRows is G by rows, bounded by the strengths of a pair's ends.
type conductanceRows struct{ inverse.WholeRows }

func (r conductanceRows) Tighten(_ context.Context, b scoring.Bounding) error {
	for i, ceiling := range ceilings(r.In, b.Nodes, b.Others) {
		b.Bound[b.Nodes[i]] = min(b.Bound[b.Nodes[i]], ceiling*(1+solvedRoom))
	}
	return nil
}
