package walks

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/scoringtest"
)

// definition is a method, and its scores from dense matrices.
type definition struct {
	name    string
	prepare scoring.Constructor
	alpha   float64
	longest int
	table   scoringtest.Table
}

func definitions(g *graph.Graph) []definition {
	n, d := g.Nodes(), g.Strengths()
	matrix := func(entry func(u, v int, weight float64) float64) *mat.Dense {
		m := mat.NewDense(n, n, nil)
		for e := range g.Edges() {
			u, v := int(e.U), int(e.V)
			m.Set(u, v, entry(u, v, e.Weight))
			m.Set(v, u, entry(v, u, e.Weight))
		}
		return m
	}
	scaled := func(factor float64) *mat.Dense {
		return matrix(func(_, _ int, w float64) float64 { return factor * w })
	}
	product := func(factors ...mat.Matrix) *mat.Dense {
		var m mat.Dense
		m.Product(factors...)
		return &m
	}
	// powers is W + W² + … + W^(2^doublings). It never subtracts, so even its smallest entries are exact.
	powers := func(w *mat.Dense, doublings int) *mat.Dense {
		sum := mat.DenseCopyOf(w)
		for range doublings {
			sum.Add(sum, product(w, sum))
			w = product(w, w)
		}
		return sum
	}
	table := func(m *mat.Dense) scoringtest.Table { return func(u, v int32) float64 { return m.At(int(u), int(v)) } }
	var eigen mat.EigenSym
	eigen.Factorize(mat.NewSymDense(n, scaled(1).RawMatrix().Data), false)
	radius := eigen.Values(nil)[n-1]
	sum := func(alpha float64, doublings int) scoringtest.Table {
		return table(product(scaled(alpha), powers(scaled(alpha), doublings)))
	}
	normalised := matrix(func(u, v int, w float64) float64 { return w / math.Sqrt(d[u]*d[v]) })
	visits := table(powers(matrix(func(u, _ int, w float64) float64 { return 0.85 * w / d[u] }), 9))
	return []definition{
		{"H", Sum, 0.2, 5, sum(0.2, 2)},
		{"endless H", Sum, 0.8 / radius, scoring.InfiniteWalks, sum(0.8/radius, 9)},
		{"L3", ThreeStep, 0, 0, table(product(scaled(1), normalised, scaled(1)))},
		{"Katz", Katz, 0, 0, table(powers(scaled(0.5/radius), 8))},
		{"RWR", Restart, 0, 0, func(u, v int32) float64 { return 0.15 * (visits(u, v) + visits(v, u)) }},
	}
}

func (d definition) scorer(t *testing.T, g *graph.Graph, thresholds scoring.Thresholds, threads int) *scorer {
	t.Helper()
	in := scoringtest.Input(g, threads)
	in.Alpha, in.MaxWalk, in.Thresholds = d.alpha, d.longest, thresholds
	s, err := d.prepare(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	if h, ok := s.(walkSum); ok {
		return h.scorer
	}
	return s.(*scorer)
}

const never = 1 << 30

var strategies = map[string]scoring.Thresholds{
	"sweeps":      {Groups: 2, ManySweeps: never},
	"some walks":  {Groups: 2, ManySweeps: never, Following: 4},
	"walks":       {Groups: 2, ManySweeps: never, Following: 1e4},
	"then factor": {Groups: 2, ManySweeps: 60, Following: 2},
}

func eachDefinition(t *testing.T, nodes int, check func(t *testing.T, g *graph.Graph, d definition)) {
	for _, shape := range scoringtest.Shapes(nodes) {
		for _, d := range definitions(shape.Graph) {
			t.Run(shape.Name+"/"+d.name, func(t *testing.T) { check(t, shape.Graph, d) })
		}
	}
}

func TestEveryStrategyEqualsTheDefinition(t *testing.T) {
	eachDefinition(t, 63, func(t *testing.T, g *graph.Graph, d definition) {
		candidates, links := g.CandidatePairs(), g.LinkPairs()
		for name, thresholds := range strategies {
			t.Run(name, func(t *testing.T) {
				s := d.scorer(t, g, thresholds, 2)
				for _, k := range []int{3, 150} { // the second reuses the columns of the first
					scan := func(sink pairs.Sink) error { return s.Scan(t.Context(), scoring.SkipNone, sink) }
					scoringtest.CheckTop(t, scan, k, candidates, d.table)
				}
				s = d.scorer(t, g, thresholds, 2)
				scanLinks := func(sink pairs.Sink) error { return s.ScanLinks(t.Context(), sink) }
				scoringtest.CheckTop(t, scanLinks, 5, links, d.table)
				scoringtest.CheckScores(t, s, slices.Concat(links[:10], candidates[:200]), d.table)
			})
		}
	})
}

// A bound that is a little too low rarely loses a pair of a small network, so each is checked directly.
func TestBoundsEncloseEveryScore(t *testing.T) {
	eachDefinition(t, 45, func(t *testing.T, g *graph.Graph, d definition) {
		for _, linked := range []bool{false, true} {
			s := newSearch(d.scorer(t, g, strategies["sweeps"], 1), scoring.SkipNone, linked, pairs.NewTop(1))
			if err := s.findGrowth(t.Context()); err != nil {
				t.Fatal(err)
			}
			checkEnclosures(t, s, d.table)
			s.foreseenFloor = 1e-3 // which lets sweeps stop early
			if err := s.boundByGroups(t.Context(), 20); err != nil {
				t.Fatal(err)
			}
			checkEnclosures(t, s, d.table)
		}
	})
}

func TestCoarseBoundsLieJustAboveEachNodesBestScore(t *testing.T) {
	eachDefinition(t, 75, func(t *testing.T, g *graph.Graph, d definition) {
		s := newSearch(d.scorer(t, g, strategies["sweeps"], 2), scoring.SkipNone, false, pairs.NewTop(1))
		if s.endless() {
			return
		}
		best := make([]float64, g.Nodes())
		for _, p := range g.CandidatePairs() {
			best[p.U], best[p.V] = max(best[p.U], d.table(p.U, p.V)), max(best[p.V], d.table(p.U, p.V))
		}
		floor := slices.Sorted(slices.Values(best))[len(best)/2] * (1 - 1e-6)
		if err := s.boundCoarsely(t.Context(), newCoarseSeries(g, &s.series, floor)); err != nil {
			t.Fatal(err)
		}
		for u, want := range best {
			stays := slices.Contains(s.active, int32(u))
			if (want > floor && (!stays || s.bound[u] < want)) || (stays && s.bound[u] > 1.05*want+1e-15) {
				t.Fatalf("node %d scores up to %v, and the floor is %v; it stays: %v, with the bound %v",
					u, want, floor, stays, s.bound[u])
			}
		}
	})
}

func checkEnclosures(t *testing.T, s *search, table scoringtest.Table) {
	t.Helper()
	g := s.in.Graph
	s.foreseenFloor = 0.1 // which makes many partners negligible
	for _, s.local.threshold = range []float64{0.5, 0.02, 1e-8} {
		err := s.encloseEach(t.Context(), s.active, func(_ int, u int32, e *enclosure) {
			for v := range int32(g.Nodes()) {
				if !s.covers(u, v) || !g.MayLink(u, v) || g.Linked(u, v) != s.linked {
					continue
				}
				got, want := interval{v, 0, e.others}, table(u, v)
				at := slices.IndexFunc(e.intervals, func(r interval) bool { return r.partner == v })
				if at >= 0 {
					got = e.intervals[at]
				} else if len(e.farBounds) > 0 {
					got.upper = e.farBounds[s.groupSums.groupOf[v]]
				}
				if want < got.lower*(1-1e-12) || want > got.upper || want > s.bound[u] {
					t.Fatalf("%d, %d scores %v: outside %+v, or above %v", u, v, want, got, s.bound[u])
				}
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

// The bounds are what makes a search fast, and no test of scores would notice if they ruled nothing out.
func TestSearchesNeedFewColumns(t *testing.T) {
	const n = 1000
	random := graph.NewRandom(1, 1)
	chance := func(p float64) float64 { return scoringtest.LinkIf(random.Float64() < p) }
	for name, weight := range map[string]func(u, v int) float64{
		"hubs": func(u, v int) float64 { return chance(1.5 / math.Sqrt(float64(u*v+u+v+9))) },
		"ring": func(u, v int) float64 { return scoringtest.LinkIf(v-u <= 3) * chance(0.8) },
	} {
		g := scoringtest.Graph(n, nil, weight)
		for _, d := range []definition{
			{name: "H", prepare: Sum, alpha: 0.1, longest: 8},
			{name: "Katz", prepare: Katz},
			{name: "RWR", prepare: Restart},
		} {
			thresholds := scoring.Thresholds{Groups: 16, ManySweeps: never, Following: 1}
			var lists [2][]pairs.Ranked
			for i, threads := range []int{1, 4} {
				top := pairs.NewTop(10)
				s := newSearch(d.scorer(t, g, thresholds, threads), scoring.SkipNone, false, top)
				if err := s.run(t.Context()); err != nil || s.solved > n/4 {
					t.Errorf("%s, %s: %d columns of %d, error %v", name, d.name, s.solved, n, err)
				}
				lists[i], _ = top.List()
			}
			if !reflect.DeepEqual(lists[0], lists[1]) {
				t.Errorf("%s, %s: the list depends on the threads", name, d.name)
			}
		}
	}
}

// On a long ring, Katz at distance r is qʳ/√(1 − 4α²), with α = ¼ and q = 2 − √3.
func katzOnARing(u, v int32) float64 { return math.Pow(2-math.Sqrt(3), float64(v-u)) / math.Sqrt(0.75) }

func TestDistantEntriesKeepTheirDigits(t *testing.T) {
	const n = 500
	ring := scoringtest.Graph(n, nil, func(u, v int) float64 { return scoringtest.LinkIf(v-u == 1 || v-u == n-1) })
	list := []graph.Pair{{U: 200, V: 201}, {U: 200, V: 230}, {U: 200, V: 350}, {U: 50, V: 200}}
	for _, name := range []string{"sweeps", "walks"} {
		scoringtest.CheckScores(t, definition{prepare: Katz}.scorer(t, ring, strategies[name], 1), list, katzOnARing)
	}
}

// A search needs its columns only to within a share of its floor, which is too coarse for distant pairs.
func TestCoarseColumnsAreNotReusedForSmallScores(t *testing.T) {
	const n = 90
	ring := scoringtest.Graph(n, nil, func(u, v int) float64 { return scoringtest.LinkIf(v-u == 1 || v-u == n-1) })
	s, far := definition{prepare: Katz}.scorer(t, ring, strategies["sweeps"], 1), []graph.Pair{{U: 0, V: 30}}
	if _, err := s.scoresWithin(t.Context(), far, 1e-6); err != nil {
		t.Fatal(err)
	}
	scoringtest.CheckScores(t, s, far, katzOnARing)
}

// On a single link H is α³/(1 − α²), of which the inverse's entry α/(1 − α²) keeps no digit.
func TestTakingOffTheLinkLosesNoDigits(t *testing.T) {
	link := scoringtest.Graph(2, nil, func(_, _ int) float64 { return 1 })
	h := definition{prepare: Sum, alpha: 1e-8, longest: scoring.InfiniteWalks}
	s := h.scorer(t, link, scoring.DefaultThresholds, 1)
	scoringtest.CheckScores(t, s, link.LinkPairs(), func(_, _ int32) float64 { return 1e-24 })
}

// With no pair ruled out or listed, the factor scans them all, but must not repeat those of earlier columns.
func TestTheFactorOffersOnlyOpenPairs(t *testing.T) {
	g := scoringtest.Shapes(40)[0].Graph
	for _, d := range definitions(g)[3:] {
		scan := func(sink pairs.Sink) error {
			s := newSearch(d.scorer(t, g, strategies["sweeps"], 1), scoring.SkipNone, false, sink)
			return errors.Join(s.offerColumns(t.Context(), 10, 10), s.finishByFactor(t.Context()))
		}
		scoringtest.CheckTop(t, scan, 1000, g.CandidatePairs(), d.table)
	}
}

func TestOverflowIsReported(t *testing.T) {
	g := scoringtest.Shapes(60)[0].Graph
	for name, thresholds := range strategies {
		s := definition{prepare: Sum, alpha: 100, longest: 200}.scorer(t, g, thresholds, 1)
		_, err := s.Scores(t.Context(), g.LinkPairs())
		scanErr := s.Scan(t.Context(), scoring.SkipNone, pairs.NewTop(5))
		if !errors.Is(err, ErrOverflow) || !errors.Is(scanErr, ErrOverflow) {
			t.Errorf("%s: no overflow reported", name)
		}
	}
}

func TestACancelledSearchSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name, thresholds := range strategies {
		s := definition{prepare: Restart}.scorer(t, scoringtest.Shapes(60)[0].Graph, thresholds, 1)
		if err := s.Scan(ctx, scoring.SkipNone, pairs.NewTop(5)); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: error = %v", name, err)
		}
	}
}
