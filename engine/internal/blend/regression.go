package blend

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// The features of regressionGroup.
const (
	smallerExpects = iota
	largerExpects
	bothExpect
	lesserExpectation
	partialCorrelation
)

// regressionGroup predicts whether a node links to v from its other links, by a ridge regression over all nodes
// (as in Steck's EASE, 2019). Unlike a count of paths, it gives neighbours that always come together one vote
// between them, and it can learn that one link rules another out.
var regressionGroup = Group{
	Features: []string{
		smallerExpects:     "regression on the smaller end's links",
		largerExpects:      "regression on the larger end's links",
		bothExpect:         "regression on both ends' links",
		lesserExpectation:  "weaker of the two regressions",
		partialCorrelation: "partial correlation of the ends' links",
	},
	Indices: []int{bothExpect},
	Prepare: newRegression,
}

// regression factors A·D⁻¹·A + I. Its inverse P solves every node's regression at once: a link to z adds
// −P[v,z]/P[v,v] to the prediction of a link to v. D⁻¹ keeps the hubs from outweighing the other nodes.
type regression struct {
	graph   *graph.Graph
	threads int
	factor  *linear.Factor
	scratch *task.Scratch[linear.Workspace]
}

// twoStepNetwork links the nodes that have a common neighbour, with their RA as the weight.
func twoStepNetwork(in *scoring.Input) *scoring.Input {
	g, twoSteps := in.Graph, &graph.Graph{Start: []int32{0}}
	allocation := make([]float64, g.Nodes())
	for u := range int32(g.Nodes()) {
		for _, z := range g.Neighbours(u) {
			share := 1 / float64(g.Degree(z))
			for _, v := range g.Neighbours(z) {
				if allocation[v] == 0 && v != u {
					twoSteps.Adj = append(twoSteps.Adj, v)
				}
				allocation[v] += share
			}
		}
		reached := twoSteps.Adj[twoSteps.Start[u]:]
		slices.Sort(reached)
		for _, v := range reached {
			twoSteps.Weight, allocation[v] = append(twoSteps.Weight, allocation[v]), 0
		}
		twoSteps.Start, allocation[u] = append(twoSteps.Start, int32(len(twoSteps.Adj))), 0
	}
	return scoring.NewInput(twoSteps, in.Settings)
}

func newRegression(ctx context.Context, s Snapshot) (Measurer, error) {
	rowSums := make([]float64, s.Graph.Nodes())
	for u := range rowSums {
		rowSums[u] = float64(s.Graph.Degree(int32(u)) + 1)
	}
	// A negative scale makes elimination subtract, which is safe since no eigenvalue is below 1.
	factor, err := inverse.Factor(ctx, twoStepNetwork(s.Input), -1, rowSums)
	if err != nil {
		return nil, err
	}
	return regression{s.Graph, s.Threads, factor, task.NewScratch(s.Threads, factor.NewWorkspace)}, nil
}

// withoutRounding makes a value zero if only rounding keeps it from that, since trees would tell the two apart.
func withoutRounding(x float64) float32 {
	if math.Abs(x) < 1e-12 {
		return 0
	}
	return float32(x)
}

func (r regression) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	f, byEnd := r.factor, groupByEnd(r.graph.Nodes(), list)
	err := task.Ranges(ctx, "measuring pairs", r.threads, len(byEnd.nodes), kernel.Lanes, func(worker, from, to int) {
		w, places := r.scratch.Of(worker), make([]int32, 0, kernel.Lanes)
		for _, v := range byEnd.nodes[from:to] {
			places = append(places, f.Place[v])
		}
		f.Columns(w, places, 0)
		for lane, v := range byEnd.nodes[from:to] {
			entry := func(z int32) float64 { return w.X[f.Place[z]][lane] }
			for _, item := range byEnd.items(v) {
				p, row := list[item], out.Row(int(item))
				if v == p.U {
					row[largerExpects] = r.expects(p.V, v, entry)
					continue
				}
				row[smallerExpects] = r.expects(p.U, v, entry)
				row[partialCorrelation] = withoutRounding(-entry(p.U) / math.Sqrt(entry(v)*f.Diagonal[f.Place[p.U]]))
			}
		}
	})
	for item, p := range list {
		row := out.Row(item)
		first, second := row[smallerExpects], row[largerExpects]
		row[bothExpect], row[lesserExpectation] = first+second, min(first, second)
		putSmallerEndFirst(r.graph, p, row[smallerExpects:][:1], row[largerExpects:][:1])
	}
	return err
}

// expects is the prediction that u links to v, given v's column of P.
func (r regression) expects(u, v int32, entry func(z int32) float64) float32 {
	sum := 0.0
	for _, z := range r.graph.Neighbours(u) {
		if z != v {
			sum -= entry(z)
		}
	}
	return withoutRounding(sum / entry(v))
}
