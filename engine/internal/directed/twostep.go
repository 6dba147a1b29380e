// Package directed holds the methods' forms for ordered pairs. Each is a scoring.RowScorer over Input.Arcs,
// whose matrix is B below. On links that run both ways, all but Restart give the undirected scores.
package directed

import (
	"context"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
	"clx/engine/internal/task"
)

// twoStep scores i → j by a sum over the z with i → z → j.
type twoStep struct {
	in   *scoring.Input
	arcs *graph.Directed
	// halfWorth, by node, is half of what a path through it adds at weight 1. It is nil for Jaccard's index.
	halfWorth []float64
	// The strengths that Jaccard's index divides by.
	leaving, arriving []float64
	scratch           *task.Scratch[tally]
}

// Sum makes a method in which each z adds its worth, times the mean of its two weights.
// The worth is that of z in the undirected graph.
func Sum(worth func(g *graph.Graph, z int32) float64) scoring.Constructor {
	return func(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
		t := newTwoStep(in)
		t.halfWorth = make([]float64, in.Graph.Nodes())
		for z := range int32(len(t.halfWorth)) {
			if in.Graph.Degree(z) > 1 {
				t.halfWorth[z] = worth(in.Graph, z) / 2
			}
		}
		return t, nil
	}
}

// Overlap prepares Jaccard's index of out(i) and in(j). With weights that is Σ min / Σ max.
func Overlap(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
	t := newTwoStep(in)
	t.leaving, t.arriving = t.arcs.Out.Strengths(), t.arcs.In.Strengths()
	return t, nil
}

func newTwoStep(in *scoring.Input) *twoStep {
	scratch := task.NewScratch(in.Threads, func() *tally { return newTally(in.Graph.Nodes()) })
	return &twoStep{in: in, arcs: in.Arcs(), scratch: scratch}
}

// term is what z adds, given the weights of its two links. It never falls as they rise.
func (t *twoStep) term(z int32, a, b float64) float64 {
	if t.halfWorth == nil {
		return min(a, b)
	}
	return t.halfWorth[z] * (a + b)
}

func (t *twoStep) overUnion(source, target int32, shared float64) float64 {
	return min(1, shared/(t.leaving[source]+t.arriving[target]-shared))
}

func (t *twoStep) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	return scan.ScoreEach(ctx, t.in.Threads, list, func(_ int, p graph.Pair) (sum float64) {
		for z := range t.arcs.Between(p) {
			sum += t.term(z.Node, z.Weights[0], z.Weights[1])
		}
		if t.halfWorth == nil && sum > 0 {
			return t.overUnion(p.U, p.V, sum)
		}
		return sum
	})
}

func (t *twoStep) Parts(_ context.Context, p graph.Pair) (parts []scoring.Part, _ error) {
	for z := range t.arcs.Between(p) {
		parts = append(parts, scoring.Part{Nodes: []int32{z.Node}, Value: t.term(z.Node, z.Weights[0], z.Weights[1])})
	}
	return parts, nil
}

func (t *twoStep) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	return search.ScanOrdered(ctx, t.in, t, skip, sink)
}

func facing(arcs *graph.Directed, backward bool) *graph.Directed {
	if backward {
		return arcs.Reversed()
	}
	return arcs
}

func (t *twoStep) Rows(ctx context.Context, nodes []int32, backward bool, visit func(int, scoring.Row)) error {
	size := int64(t.arcs.Nodes())
	threads, err := t.in.Workers("counting two-step paths", 72*size, tallyBytes*size)
	if err != nil {
		return err
	}
	onward := facing(t.arcs, backward).Out
	return task.Ranges(ctx, "", threads, len(nodes), min(1+len(nodes)/32, 64), func(worker, from, to int) {
		sums := t.scratch.Of(worker)
		for _, u := range nodes[from:to] {
			t.follow(onward, u, sums)
			row := sums.drain(u)
			if t.halfWorth == nil {
				t.divideByUnions(row, backward)
			}
			visit(worker, row)
		}
	})
}

func (t *twoStep) follow(onward *graph.Lists, u int32, sums *tally) {
	for z, first := range onward.Around(u) {
		if onward.Weight == nil {
			sums.addToAll(onward.Neighbours(z), t.term(z, 1, 1))
			continue
		}
		for v, second := range onward.Around(z) {
			sums.add(v, t.term(z, first, second))
		}
	}
}

func (t *twoStep) divideByUnions(row scoring.Row, backward bool) {
	for i, v := range row.Ends {
		if backward {
			row.Values[i] = t.overUnion(v, row.Node, row.Values[i])
		} else {
			row.Values[i] = t.overUnion(row.Node, v, row.Values[i])
		}
	}
}

// Tighten bounds a node by a partner that has the heaviest link of any of the others with each z.
// It sums in the same order as a score does, so rounding cannot put a score above it.
func (t *twoStep) Tighten(ctx context.Context, b scoring.Bounding) error {
	arcs, heaviest := facing(t.arcs, b.Backward), make([]float64, t.arcs.Nodes())
	for _, v := range b.Others {
		for z, w := range arcs.In.Around(v) {
			if w > heaviest[z] {
				heaviest[z] = w
			}
		}
	}
	return task.Ranges(ctx, "", t.in.Threads, len(b.Nodes), 4096, func(_, from, to int) {
		for _, u := range b.Nodes[from:to] {
			sum := 0.0
			for z, w := range arcs.Out.Around(u) {
				if heaviest[z] > 0 {
					sum += t.term(z, w, heaviest[z])
				}
			}
			if t.halfWorth == nil && sum > 0 {
				sum = min(1, sum/arcs.Out.Strength(u)*scoring.RoundingMargin) // a union is no smaller than either set
			}
			b.Bound[u] = min(b.Bound[u], sum)
		}
	})
}
