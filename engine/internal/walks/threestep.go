package walks

import (
	"context"
	"math"

	"clx/engine/internal/kernel"
	"clx/engine/internal/scoring"
)

// ThreeStep is A·D^-½·A·D^-½·A: each walk i–x–y–j counts 1/√(dₓ·d_y).
func ThreeStep(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	if err := affordPushing(in); err != nil {
		return nil, err
	}
	strength, outer := in.Strengths(), newStepper(in.Graph, 1)
	middle := outer
	middle.matrix = adjacency(in.Graph, func(x, y int32) float64 { return 1 / math.Sqrt(strength[x]*strength[y]) })
	steps := [...]kernel.Sparse{1: outer.matrix, 2: middle.matrix, 3: outer.matrix}
	plan := walkPlan{step: func(length int) kernel.Sparse { return steps[length] }, shortest: 3, longest: 3, sweeps: 3}
	return &pushed{in: in, plan: plan, apply: func(_ context.Context, v *vectors, _ float64) ([]kernel.Row, error) {
		outer.step(v.a, v.x)
		middle.step(v.b, v.a)
		outer.step(v.a, v.b)
		return v.a, nil
	}}, nil
}
