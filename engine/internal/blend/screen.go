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
	screenSettings = boost.Settings{
		Members: 1, Trees: 40, Depth: 5, Rate: 0.3, Penalty: 20, FeatureShare: 0.6, Sampling: 3,
	}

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
	const leastLooks, looksPerKept = 2_000_000, 12
	plan := newSearchPlan(g, ends, max(leastLooks, looksPerKept*count))
	if err := plan.measureHubs(ctx, n); err != nil {
		return nil, err
	}
	screeners := task.NewScratch(l.Input.Threads, func() *screener {
		table := learn.Table{Width: len(screenFeatures)}
		return &screener{neighbourhood: n, ends: ends, search: newSearch(plan), table: table}
	})
	return bestPairs(count, func(sink pairs.Sink) error {
		return task.Ranges(ctx, "screening pairs", l.Input.Threads, g.Nodes(), 16, func(worker, from, to int) {
			s, feed := screeners.Of(worker), pairs.NewFeed(sink, g)
			s.table.Values, s.pairs, s.drawChances = s.table.Values[:0], s.pairs[:0], s.drawChances[:0]
			for u := from; u < to; u++ {
				s.addPairsOf(int32(u), n.scratch.Of(worker))
			}
			for i, logOdds := range l.screen.Predict(s.table) {
				feed.Offer(s.pairs[i].U, s.pairs[i].V, math.Exp(logOdds)*float64(s.drawChances[i]))
			}
			feed.Flush()
		})
	})
}

// screener gathers pairs for the screen to judge. It is one thread's scratch space.
type screener struct {
	*neighbourhood
	ends   []end // by node
	search *search

	pairs       []graph.Pair
	table       learn.Table // their screenFeatures
	drawChances []float32
}

func (s *screener) addPairsOf(u int32, around *surroundings) {
	var row [pairFeatures + 2*endFeatures]float32
	first, second := endsOf(row[:])
	around.moveTo(u)
	*first = s.ends[u]
	for _, v := range s.search.partners(around) {
		if !s.in.Graph.MayLink(u, v) || (around.marks[v] == neighbourMark && !s.directed) {
			continue
		}
		pair := graph.Pair{U: u, V: v}
		*second = s.ends[v]
		row[commonCount], row[allocation] = around.twoSteps[v].paths, around.twoSteps[v].allocation
		s.measurePair(around, pair, s.search.threeStepsTo(around, v), row[:])
		appendScreenRow(&s.table, row[:])
		s.pairs, s.drawChances = append(s.pairs, pair.Unordered()), append(s.drawChances, row[nearness])
	}
}

func (n *neighbourhood) describeAllEnds(ctx context.Context) ([]end, error) {
	ends := make([]end, n.in.Graph.Nodes())
	return ends, task.Ranges(ctx, "measuring nodes", n.in.Threads, len(ends), 64, func(worker, from, to int) {
		s := n.scratch.Of(worker)
		for u := from; u < to; u++ {
			if n.centres[u] == nil {
				s.moveTo(int32(u))
				n.centreOf(s)
			}
			ends[u] = n.centres[u].features
		}
	})
}
