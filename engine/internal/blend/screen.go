package blend

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/boost"
	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// The screen is a small model of the features that one walk from a node gives for all its pairs. It is
// cheap enough for millions of pairs, and the best of them make the shortlist.
var (
	screenSettings = boost.Settings{
		Members: 1, Trees: 40, Depth: 5, Rate: 0.3, Penalty: 20, FeatureShare: 0.6,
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
	narrow.Values = make([]float32, 0, narrow.Width*examples.Rows())
	narrow.Offsets = slices.Repeat([]float32{float32(examples.BaseLogOdds())}, examples.Rows())
	for i := range examples.Rows() {
		appendScreenRow(&narrow.Table, examples.Row(i))
	}
	_, links := examples.Classes()
	settings := screenSettings
	settings.Sampling = sampling(len(links))
	return boost.Fit(ctx, narrow, settings, graph.NewRandom(l.Input.Seed, fitStream), l.Input.Threads)
}

// screened lists the pairs that the screen likes best. It looks at all pairs if the budget allows, and otherwise at
// those of the hubs, and at each node's nearest. Each pair is looked at from its larger end.
//
// A brief list takes fewer looks, and spares the lesser nodes the paths through hubs.
func (l *Learner) screened(ctx context.Context, count int, brief bool) ([]graph.Pair, error) {
	const leastLooks, leastBriefLooks, looksPerKept, linksPerLook = 2_000_000, 800_000, 12, 16
	g, screeners := l.Input.Graph, l.newScreeners()
	nodes, place := l.bySize()
	looks, avoided := max(leastLooks, looksPerKept*count), float32(largestMiddle)
	if brief {
		looks, avoided = max(leastBriefLooks, looksPerKept*count), hubDegree(g, nodes)
	}
	hubs, looksPerLink := 1+looks/(4*len(nodes)), float64(looks)/float64(len(g.Adj)+len(nodes))
	if g.PossibleLinks() <= int64(looks) {
		hubs = len(nodes)
	}
	return scoring.BestPairs(count, func(sink pairs.Sink) error {
		return task.Ranges(ctx, "screening pairs", l.Input.Threads, len(nodes), 16, func(worker, from, to int) {
			s, feed := screeners.Of(worker), pairs.NewFeed(sink, g)
			s.around = l.neighbourhood().scratch.Of(worker)
			offer := func() {
				for i, value := range s.judge(l.screen) {
					feed.Offer(s.pairs[i].U, s.pairs[i].V, value)
				}
				s.clear()
			}
			for u := int32(from); int(u) < to; u++ {
				isHub := int(place[u]) >= len(nodes)-hubs
				if isHub || 2*float32(g.Degree(u)) > avoided {
					s.around.moveTo(u)
				} else {
					s.around.moveAvoiding(u, avoided)
				}
				wanted := func(v int32) bool {
					return place[v] < place[u] && g.MayLink(u, v) && (s.around.marks[v] == 0 || l.Directed != nil)
				}
				partners := nodes[:place[u]]
				if !isHub {
					share := int(looksPerLink*float64(1+g.Degree(u))) + 2
					partners = s.search.nearest(s.around, share, linksPerLook*share, wanted)
				}
				for _, v := range partners {
					if wanted(v) {
						s.add(v)
					}
					if len(s.pairs) == rowsPerCall {
						offer()
					}
				}
			}
			offer()
			feed.Flush()
		})
	})
}

// hubDegree is the degree above which nodes have a quarter of the links' ends, but at least ten times the mean.
// Most two-step paths lead through such nodes, and add little to any pair's RA.
func hubDegree(g *graph.Graph, bySize []int32) float32 {
	i, ends := len(bySize)-1, 0
	for ; i > 0 && 4*ends < len(g.Adj); i-- {
		ends += g.Degree(bySize[i])
	}
	return float32(min(largestMiddle, max(g.Degree(bySize[i]), 10*len(g.Adj)/g.Nodes())))
}

// sketchyEnd is what the screen knows of a node.
type sketchyEnd struct{ degree, clustering, neighbourDegree, component float32 }

func (e sketchyEnd) compare(other sketchyEnd) int {
	return cmp.Or(cmp.Compare(e.degree, other.degree), cmp.Compare(e.clustering, other.clustering),
		cmp.Compare(e.neighbourDegree, other.neighbourDegree), cmp.Compare(e.component, other.component))
}

func (e sketchyEnd) fill(out *end) {
	out[endDegree], out[endClustering] = e.degree, e.clustering
	out[endNeighbourDegree], out[endComponent] = e.neighbourDegree, e.component
}

func (l *Learner) neighbourhood() *neighbourhood { return l.present.prepared[0].(*neighbourhood) }

func (l *Learner) sketchyEnds() []sketchyEnd {
	if l.ends == nil {
		l.ends = make([]sketchyEnd, l.Input.Graph.Nodes())
		for u := range l.ends {
			var own end
			l.neighbourhood().ownFeatures(int32(u), &own)
			l.ends[u] = sketchyEnd{own[endDegree], own[endClustering], own[endNeighbourDegree], own[endComponent]}
		}
	}
	return l.ends
}

// bySize lists the nodes as putSmallerEndFirst would put them, so the hubs come last, and gives each one's place.
func (l *Learner) bySize() (nodes, place []int32) {
	ends := l.sketchyEnds()
	nodes, place = make([]int32, len(ends)), make([]int32, len(ends))
	for u := range nodes {
		nodes[u] = int32(u)
	}
	slices.SortFunc(nodes, func(u, v int32) int { return cmp.Or(ends[u].compare(ends[v]), int(u-v)) })
	for i, u := range nodes {
		place[u] = int32(i)
	}
	return nodes, place
}

// screener gathers pairs for the screen to judge. It is one thread's scratch space.
type screener struct {
	*neighbourhood
	ends   []sketchyEnd // by node
	around *surroundings
	search *search

	pairs       []graph.Pair // each with its centre first
	table       learn.Table  // their screenFeatures
	drawChances []float32
}

func (l *Learner) newScreeners() *task.Scratch[screener] {
	ends := l.sketchyEnds()
	return task.NewScratch(l.Input.Threads, func() *screener {
		table := learn.Table{Width: len(screenFeatures)}
		return &screener{neighbourhood: l.neighbourhood(), ends: ends, search: newSearch(len(ends)), table: table}
	})
}

// add measures the pair of the centre and another node.
func (s *screener) add(v int32) {
	var row [pairFeatures + 2*endFeatures]float32
	smaller, larger := s.ends[v], s.ends[s.around.centre]
	if smaller.degree >= larger.degree && smaller.compare(larger) > 0 {
		smaller, larger = larger, smaller
	}
	first, second := endsOf(row[:])
	smaller.fill(first)
	larger.fill(second)
	row[commonCount], row[allocation] = s.around.twoSteps[v].Paths, s.around.twoSteps[v].Allocation
	paths := s.around.compareWith(s.in.Graph.Neighbours(v))
	s.measurePair(s.around, v, pathSums{paths.Paths, paths.Allocation, paths.L3}, row[:])
	appendScreenRow(&s.table, row[:])
	s.pairs = append(s.pairs, graph.Pair{U: s.around.centre, V: v})
	s.drawChances = append(s.drawChances, row[nearness])
}

// judge gives the pairs values in proportion to their odds.
func (s *screener) judge(screen learn.Model) []float64 {
	values := screen.Predict(s.table)
	for i, logOdds := range values {
		values[i] = math.Exp(logOdds) * float64(s.drawChances[i])
	}
	return values
}

func (s *screener) clear() {
	s.table.Values, s.pairs, s.drawChances = s.table.Values[:0], s.pairs[:0], s.drawChances[:0]
}
