package blend

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/boost"
	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// The screen is a small model of the features that one walk from a node gives for all its pairs. It is
// cheap enough for millions of pairs, and the best of them make the shortlist.
var (
	screenSettings = boost.Settings{Members: 1, Trees: 40, Depth: 5, Rate: 0.3, Penalty: 20, FeatureShare: 0.6, Sampling: 3}

	screenFeatures = []int{
		commonCount, jaccard, overlap, allocation, threeStepPaths, threeStepDensity, threeStepL3, nearness, distance,
		pairFeatures + endDegree, pairFeatures + endFeatures + endDegree,
		pairFeatures + endClustering, pairFeatures + endFeatures + endClustering,
		pairFeatures + endNeighbourDegree, pairFeatures + endFeatures + endNeighbourDegree,
		pairFeatures + endComponent,
	}
)

func appendScreenRow(table *learn.Table, row []float32) {
	for _, feature := range screenFeatures {
		table.Values = append(table.Values, row[feature])
	}
}

func (l *Learner) fitScreen(ctx context.Context, examples learn.Examples) (learn.Model, error) {
	narrow := learn.Examples{Table: learn.Table{Width: len(screenFeatures)}, Labels: examples.Labels}
	narrow.Offsets = slices.Repeat([]float32{float32(examples.BaseLogOdds())}, examples.Rows())
	for i := range examples.Rows() {
		appendScreenRow(&narrow.Table, examples.Row(i))
	}
	return boost.Fit(ctx, narrow, screenSettings, graph.NewRandom(l.Input.Seed, fitStream), l.Input.Threads)
}

// screened lists the pairs that the screen likes best. Each pair is looked at from its lesser end.
func (l *Learner) screened(ctx context.Context, count int) ([]graph.Pair, error) {
	n, g := l.present.prepared[0].(*neighbourhood), l.Input.Graph
	ends, err := n.describeAllEnds(ctx)
	if err != nil {
		return nil, err
	}
	const leastLooks, looksPerKept = 3_000_000, 12
	plan := newSearchPlan(g, ends, max(leastLooks, looksPerKept*count))
	searches := task.NewScratch(l.Input.Threads, func() *search { return newSearch(plan) })
	return bestPairs(count, func(sink pairs.Sink) error {
		return task.Ranges(ctx, "screening pairs", l.Input.Threads, g.Nodes(), 16, func(worker, from, to int) {
			s, feed := n.scratch.Of(worker), pairs.NewFeed(sink, g)
			search := searches.Of(worker)
			table, looked, chances := learn.Table{Width: len(screenFeatures), Values: search.table[:0]}, search.looked[:0], search.chances[:0]
			var row [pairFeatures + 2*endFeatures]float32
			for u := int32(from); int(u) < to; u++ {
				s.moveTo(u)
				copy(row[pairFeatures:], ends[u][:])
				for _, v := range search.partners(s) {
					if !g.MayLink(u, v) || (s.marks[v] == neighbourMark && l.Directed == nil) {
						continue
					}
					copy(row[pairFeatures+endFeatures:], ends[v][:])
					row[commonCount], row[allocation] = s.twoSteps[v].paths, s.twoSteps[v].allocation
					n.measurePair(s, graph.Pair{U: u, V: v}, search.threeStepsTo(s, v), row[:])
					appendScreenRow(&table, row[:])
					looked, chances = append(looked, graph.Pair{U: u, V: v}), append(chances, row[nearness])
				}
			}
			for i, logOdds := range l.screen.Predict(table) {
				feed.Offer(looked[i].U, looked[i].V, math.Exp(logOdds)*float64(chances[i]))
			}
			feed.Flush()
			search.table, search.looked, search.chances = table.Values, looked, chances
		})
	})
}

func (n *neighbourhood) describeAllEnds(ctx context.Context) ([]end, error) {
	ends := make([]end, n.in.Graph.Nodes())
	return ends, task.Ranges(ctx, "measuring nodes", n.in.Threads, len(ends), 64, func(worker, from, to int) {
		s := n.scratch.Of(worker)
		for u := from; u < to; u++ {
			s.moveTo(int32(u))
			ends[u] = n.describeCentre(s).features
		}
	})
}
