package blend

import (
	"context"
	"fmt"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// sketchSteps are the lengths of walk after which a sketch compares two nodes.
var sketchSteps = [...]int{2, 6, 18}

// The features for each length of walk. A walk that spreads widely averages its values towards zero.
const (
	sketchAngle = iota // as 1 − cosine
	sketchDistance
	sketchWiderWalk
	sketchNarrowerWalk
	sketchFeatures
)

// sketchWidth is the number of random vectors.
const sketchWidth = 4 * kernel.Lanes

// sketchGroup is a cheap view of long paths, which can stand in for globalGroup. Random values on the nodes are
// averaged over neighbours again and again. After t steps, the squared difference between two nodes
// estimates how far apart their random walks of t steps end up; resistance is the sum of that over t.
func sketchGroup() Group {
	group := Group{Prepare: newSketch}
	for _, steps := range sketchSteps {
		group.Features = append(group.Features,
			fmt.Sprintf("angle between walks of %d steps", steps),
			fmt.Sprintf("distance between walks of %d steps", steps),
			fmt.Sprintf("spread of the wider walk of %d steps", steps),
			fmt.Sprintf("spread of the narrower walk of %d steps", steps))
	}
	return group
}

type sketch struct {
	threads int
	values  [][len(sketchSteps)][sketchWidth]float32 // by node
}

func newSketch(ctx context.Context, s Snapshot) (Measurer, error) {
	g, strength := s.Graph, s.Strengths()
	// A walk stays put a third of the time, or it would swing between the sides of a two-mode network.
	const staying = 1.0 / 3
	walk := kernel.Sparse{Start: g.Start, Index: g.Adj, Value: make([]float64, len(g.Adj))}
	stay := make([]float64, g.Nodes())
	for u := range int32(g.Nodes()) {
		stay[u] = staying
		for i := g.Start[u]; i < g.Start[u+1]; i++ {
			walk.Value[i] = (1 - staying) * g.WeightAt(i) / strength[u]
		}
	}
	k := &sketch{s.Threads, make([][len(sketchSteps)][sketchWidth]float32, g.Nodes())}
	return k, task.For(ctx, "sketching random walks", s.Threads, sketchWidth/kernel.Lanes, func(_, block int) error {
		here, next := kernel.NewRows(g.Nodes()), kernel.NewRows(g.Nodes())
		random := graph.NewRandom(s.Seed, sketchStream+uint64(block))
		for u := range here {
			for lane := 0; lane < kernel.Lanes && strength[u] > 0; lane++ {
				here[u][lane] = random.NormFloat64() / math.Sqrt(float64(g.Degree(int32(u))))
			}
		}
		taken := 0
		for stage, steps := range sketchSteps {
			for ; taken < steps && ctx.Err() == nil; taken++ {
				kernel.Gather(next, here, here, stay, walk, 0, len(here))
				here, next = next, here
			}
			for u := range here {
				for lane, value := range here[u] {
					k.values[u][stage][block*kernel.Lanes+lane] = float32(value)
				}
			}
		}
		return nil
	})
}

func (k *sketch) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	return task.Ranges(ctx, "measuring pairs", k.threads, len(list), 1024, func(_, from, to int) {
		for item := from; item < to; item++ {
			u, v, row := &k.values[list[item].U], &k.values[list[item].V], out.Row(item)
			for stage := range sketchSteps {
				var uu, vv, uv, apart float32
				for i, x := range &u[stage] {
					y := v[stage][i]
					uu, vv, uv, apart = uu+x*x, vv+y*y, uv+x*y, apart+(x-y)*(x-y)
				}
				own := row[sketchFeatures*stage:]
				own[sketchAngle], own[sketchDistance] = 1, apart
				own[sketchWiderWalk], own[sketchNarrowerWalk] = min(uu, vv), max(uu, vv)
				if min(uu, vv) > 0 {
					own[sketchAngle] -= uv / float32(math.Sqrt(float64(uu)*float64(vv)))
				}
			}
		}
	})
}
