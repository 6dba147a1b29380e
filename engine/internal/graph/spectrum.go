package graph

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"

	"clx/engine/internal/task"
)

// SpectralRadius is λmax, the largest eigenvalue of the adjacency matrix, by Lanczos iteration.
// The all-ones start is never orthogonal to its non-negative eigenvector.
func (g *Graph) SpectralRadius(ctx context.Context) (float64, error) {
	const maxSteps, checkEvery = 2000, 4
	if g.Links() == 0 {
		return 0, nil
	}
	n := g.Nodes()
	previous, current, next := make([]float64, n), make([]float64, n), make([]float64, n)
	floats.AddConst(1/math.Sqrt(float64(n)), current)
	var diagonal, offDiagonal []float64 // of the tridiagonal matrix, whose largest eigenvalue rises to λmax
	estimate, norm := 0.0, 0.0
	for step := 1; ; step++ {
		if err := task.Step(ctx, "finding the largest eigenvalue", step, 0); err != nil {
			return 0, err
		}
		for u := range next {
			sum := -norm * previous[u]
			for v, w := range g.Around(int32(u)) {
				sum += w * current[v]
			}
			next[u] = sum
		}
		projection := floats.Dot(next, current)
		floats.AddScaled(next, -projection, current)
		norm = floats.Norm(next, 2)
		diagonal, offDiagonal = append(diagonal, projection), append(offDiagonal, norm)
		exhausted := norm <= 1e-10*diagonal[0] || step == maxSteps
		if exhausted || step%(checkEvery<<(step/128)) == 0 {
			values := slices.Clone(diagonal)
			if !(gonum.Implementation{}).Dsterf(step, values, slices.Clone(offDiagonal)) {
				return 0, errors.New("the largest eigenvalue could not be found; the weights may be too extreme")
			}
			if exhausted || values[step-1]-estimate <= 1e-14*estimate {
				return values[step-1], nil
			}
			estimate = values[step-1]
		}
		floats.Scale(1/norm, next)
		previous, current, next = current, next, previous
	}
}
