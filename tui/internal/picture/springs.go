package picture

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// relax joins every two nodes by a spring as long as their distance, and lets them settle
// (stress majorisation: Gansner, Koren and North, 2004). Nothing is random, and the start comes
// from the distances themselves, so a small edit moves the picture little.
func relax(ctx context.Context, distance [][]float64) []point {
	const mostSweeps, settled = 120, 1e-3
	points := project(distance)
	for range mostSweeps {
		moved := 0.0
		for i, p := range points {
			var pull point
			total := 0.0
			for j, q := range points {
				dx, dy := p.x-q.x, p.y-q.y
				apart := math.Sqrt(dx*dx + dy*dy)
				if apart == 0 {
					continue
				}
				length := distance[i][j]
				stiffness, reach := 1/(length*length), length/apart
				pull = point{pull.x + stiffness*(q.x+reach*dx), pull.y + stiffness*(q.y+reach*dy)}
				total += stiffness
			}
			if total > 0 {
				points[i] = point{pull.x / total, pull.y / total}
				moved = max(moved, p.distance(points[i]))
			}
		}
		if moved < settled || ctx.Err() != nil {
			break
		}
	}
	return points
}

// project is classical scaling: the two directions in which the distances spread most.
func project(distance [][]float64) []point {
	const goldenAngle, nudge = 2.399963229728653, 0.05
	n := len(distance)
	squares := make([][]float64, n)
	for i := range squares {
		squares[i] = make([]float64, n)
		for j := range n {
			squares[i][j] = -distance[i][j] * distance[i][j] / 2
		}
	}
	x, xSpread := leadingAxis(squares, make([]float64, n), 1)
	y, ySpread := leadingAxis(squares, x, 2)
	points := make([]point, n)
	for i := range points {
		// Nodes with the same neighbours would otherwise start, and stay, on one spot.
		dy, dx := math.Sincos(goldenAngle * float64(i))
		points[i] = point{x[i]*xSpread + nudge*dx, y[i]*ySpread + nudge*dy}
	}
	return points
}

// leadingAxis finds by power iteration the leading unit eigenvector of the centred matrix that is
// at right angles to another, and the root of its eigenvalue.
func leadingAxis(matrix [][]float64, other []float64, phase float64) (axis []float64, spread float64) {
	const iterations, negligible = 60, 1e-9
	n := len(matrix)
	axis, next := make([]float64, n), make([]float64, n)
	for i := range next {
		next[i] = math.Cos(phase * math.Pi * (float64(i) + 0.5) / float64(n))
	}
	for range iterations {
		floats.AddConst(-floats.Sum(next)/float64(n), next)
		floats.AddScaled(next, -floats.Dot(next, other), other)
		length := floats.Norm(next, 2)
		if length < negligible {
			return make([]float64, n), 0
		}
		spread = math.Sqrt(length)
		floats.ScaleTo(axis, 1/length, next)
		for i, row := range matrix {
			next[i] = floats.Dot(row, axis)
		}
	}
	return axis, spread
}
