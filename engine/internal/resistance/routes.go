package resistance

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// routes splits the conductance of a pair among the paths of its current, given the potentials of one
// unit of it. It takes the widest path, removes what that carries, and repeats; the last part is the rest.
func routes(
	ctx context.Context, g *graph.Graph, p graph.Pair, potential []float64, conductance float64,
) ([]scoring.Part, error) {
	const mostRoutes, negligible = 12, 1e-9
	var downhill []int32 // current only falls, so this order visits every path front to back
	for u, level := range potential {
		if level <= potential[p.U] && level >= potential[p.V] {
			downhill = append(downhill, int32(u))
		}
	}
	slices.SortFunc(downhill, func(a, b int32) int {
		return cmp.Or(cmp.Compare(potential[b], potential[a]), cmp.Compare(a, b))
	})
	width, steps := make([]float64, g.Nodes()), make([]int32, g.Nodes())
	previous, entry := make([]int32, g.Nodes()), make([]int32, g.Nodes())
	taken := make([]float64, len(g.Adj))
	var parts []scoring.Part
	rest := 1.0
	for len(parts) < mostRoutes {
		if err := task.Step(ctx, "tracing the current", len(parts), mostRoutes); err != nil {
			return nil, err
		}
		clear(width)
		width[p.U] = math.Inf(1)
		for _, u := range downhill {
			for i := g.Start[u]; width[u] > 0 && i < g.Start[u+1]; i++ {
				v := g.Adj[i]
				through := min(width[u], g.WeightAt(i)*(potential[u]-potential[v])-taken[i])
				// Among equally wide paths the shortest, and then the first by name, reads best.
				wider, asWide := through > width[v]*(1+negligible), through >= width[v]*(1-negligible)
				readsBetter := cmp.Or(cmp.Compare(steps[u]+1, steps[v]), cmp.Compare(u, previous[v])) < 0
				if through > negligible && (wider || (asWide && readsBetter)) {
					width[v], steps[v], previous[v], entry[v] = through, steps[u]+1, u, i
				}
			}
		}
		if width[p.V] == 0 {
			break
		}
		path := []int32{p.V}
		for v := p.V; v != p.U; v = previous[v] {
			taken[entry[v]] += width[p.V]
			path = append(path, previous[v])
		}
		slices.Reverse(path)
		parts, rest = append(parts, scoring.Part{Nodes: path, Value: width[p.V] * conductance}), rest-width[p.V]
	}
	if rest > negligible/10 {
		parts = append(parts, scoring.Part{Value: rest * conductance})
	}
	return parts, nil
}
