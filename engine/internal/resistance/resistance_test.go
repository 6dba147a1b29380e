package resistance

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
)

func scanOf(t *testing.T, s scoring.Scorer) func(pairs.Sink) error {
	return func(sink pairs.Sink) error { return s.Scan(t.Context(), scoring.SkipNone, sink) }
}

func checkScores(t *testing.T, n *network, s scoring.Scorer, score func(u, v int32) float64, count int) {
	t.Helper()
	random, list := rand.New(rand.NewPCG(5, 6)), n.LinkPairs()[:count/4]
	for len(list) < count {
		if u, v := random.Int32N(int32(n.Nodes())), random.Int32N(int32(n.Nodes())); u != v {
			list = append(list, graph.NewPair(u, v))
		}
	}
	got, err := s.Scores(t.Context(), list)
	if err != nil {
		t.Fatal(err)
	}
	for i, p := range list {
		if !near(got[i], score(p.U, p.V)) {
			t.Fatalf("%v scores %v, want %v", p, got[i], score(p.U, p.V))
		}
	}
}

func TestSearchingAFactorMissesNoPair(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		conductances, cosines := n.ranked(n.conductance, n.Candidate), n.ranked(n.cosine, n.Candidate)
		for _, regionEntries := range []int{0, 40} {
			in := newInput(n.Graph, 2, scoring.Thresholds{RegionEntries: regionEntries})
			f, err := Laplacian(t.Context(), in)
			if err != nil {
				t.Fatal(err)
			}
			for _, k := range []int{1, 12, 300, 11_000 * min(regionEntries, 1)} {
				checkBest(t, "G", max(k, 40), conductances, scanOf(t, factoredConductance(in, f)))
				checkBest(t, "Cos", max(k, 1), cosines, scanOf(t, factoredCosine(in, f)))
			}
			checkScores(t, n, factoredConductance(in, f), n.conductance, 200)
			checkScores(t, n, factoredCosine(in, f), n.cosine, 200)
		}
	})
}

// A search that scored everything would be right too, so this counts.
func TestSearchingAFactorScoresFewPairs(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		in := newInput(n.Graph, 1, scoring.Thresholds{})
		f, err := Laplacian(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range []*factored{factoredConductance(in, f), factoredCosine(in, f)} {
			scored, score := 0, s.Score
			s.Score = func(i, j int32, entry, floor float64) float64 {
				scored++
				return score(i, j, entry, floor)
			}
			if err := scanOf(t, s)(pairs.NewTop(5)); err != nil || int64(scored) > n.Candidates()/5 {
				t.Errorf("scored %d of %d pairs, error %v", scored, n.Candidates(), err)
			}
		}
	})
}

func linkedNodes(n *network) (nodes []int32) {
	for u := range int32(n.Nodes()) {
		if n.Degree(u) > 0 {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

func TestSurveysBoundEveryPairAndTighten(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		nodes, all := linkedNodes(n), n.ranked(n.conductance, n.Candidate)
		floor := all[400].Score * (1 - 1e-6)
		var slack []float64
		for _, level := range []int{0, 2} {
			s, err := newSurvey(t.Context(), newInput(n.Graph, 2, scoring.Thresholds{}), nodes, level)
			if err != nil {
				t.Fatal(err)
			}
			found, err := s.boundPairs(t.Context(), false, floor, len(all))
			if err != nil {
				t.Fatal(err)
			}
			bound, total := map[graph.Pair]float64{}, 0.0
			for _, p := range found.best {
				bound[p.Pair] = p.Score
			}
			for _, p := range all[:400] {
				u, v := slices.Index(nodes, p.U), slices.Index(nodes, p.V)
				if min(bound[p.Pair], found.highest[u], found.highest[v]) < p.Score {
					t.Fatalf("level %d: %+v is bounded by %v, its ends by %v and %v",
						level, p, bound[p.Pair], found.highest[u], found.highest[v])
				}
				if own := newSpreader(s.in).pairBound(p.Pair, level); own < p.Score {
					t.Fatalf("level %d: %+v is bounded by %v by its own trial", level, p, own)
				}
				total += math.Log(bound[p.Pair] / p.Score)
			}
			slack = append(slack, total/400)
		}
		if slack[1] > slack[0]/2 || slack[1] > 0.05 {
			t.Errorf("the bounds are loose by %v", slack)
		}
	})
}

func TestSurveysBoundOneNodesPairs(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		u := n.LinkPairs()[n.Links()/2].U
		nodes := slices.DeleteFunc(linkedNodes(n), func(v int32) bool { return v == u || n.conductance(u, v) == 0 })
		for level := range 2 {
			s, err := newSurvey(t.Context(), newInput(n.Graph, 1, scoring.Thresholds{}), nodes, level)
			if err != nil {
				t.Fatal(err)
			}
			for slot, bound := range s.boundFrom(u, n.pseudoInverse.RawRowView(int(u)), 0, 1).highest {
				v, size := nodes[slot], int32(len(nodes)+1)
				if bound < n.conductance(u, v) || s.trials[slot].leastDiagonal(size) > n.at(v, v) {
					t.Fatalf("level %d, node %d: G ≤ %v but is %v; its diagonal ≥ %v but is %v",
						level, v, bound, n.conductance(u, v), s.trials[slot].leastDiagonal(size), n.at(v, v))
				}
			}
		}
	})
}

// dearSolves makes surveys worth their cost, as they are on a large network.
func dearSolves(c *conductance) *conductance {
	c.solver.unitCost *= 1000
	return c
}

func TestEveryScanWithoutAFactorMissesNoPair(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		all, links := n.ranked(n.conductance, n.Candidate), n.ranked(n.conductance, n.Linked)
		u := all[len(all)/2].U
		own, in := n.ranked(n.conductance, n.candidatesOf(u)), newInput(n.Graph, 2, scoring.Thresholds{ManySolves: 2})
		for _, c := range []*conductance{withoutFactor(in), dearSolves(withoutFactor(in))} {
			for _, k := range []int{3, 60} {
				checkBest(t, "all", k, all, scanOf(t, c))
				checkBest(t, "links", k, links, func(sink pairs.Sink) error { return c.ScanLinks(t.Context(), sink) })
				checkBest(t, "one node", k, own, func(sink pairs.Sink) error {
					return c.ScanNode(t.Context(), u, scoring.SkipNone, sink)
				})
			}
			if c.factored != nil {
				t.Error("it factored")
			}
		}
		checkScores(t, n, withoutFactor(in), n.conductance, 24)
	})
}

func TestNarrowingSolvesForFewPairs(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		if n.name == "tree" || n.name == "grid" {
			t.Skip("too many pairs tie, or nearly, but such networks always factor")
		}
		c := dearSolves(withoutFactor(newInput(n.Graph, 1, scoring.Thresholds{ManySolves: 2})))
		err := scanOf(t, c)(pairs.NewTop(5))
		if nodes, pairs := len(c.solver.solved), len(c.solver.screened); err != nil || 2*nodes+pairs > n.Nodes() {
			t.Errorf("solved for %d nodes and %d pairs, error %v", nodes, pairs, err)
		}
	})
}

func TestTurningToTheFactorAtAnyPointOffersEachPairOnce(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		all := n.ranked(n.conductance, n.Candidate)
		for _, refusals := range []int{2, 3, 5} {
			c := dearSolves(newConductance(newInput(n.Graph, 1, scoring.Thresholds{ManySolves: 2})))
			c.factoringPays = func(context.Context, int, float64) bool {
				refusals--
				return refusals < 0
			}
			checkBest(t, "G", 100, all, scanOf(t, c))
		}
	})
}

func TestThreadsChangeNoDigit(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		all := n.ranked(n.conductance, n.Candidate)
		var lists [2][]pairs.Ranked
		for i, threads := range []int{1, 5} {
			in := newInput(n.Graph, threads, scoring.Thresholds{ManySolves: 2})
			for _, c := range []*conductance{newConductance(in), dearSolves(withoutFactor(in))} {
				lists[i] = append(lists[i], checkBest(t, "G", 20, all, scanOf(t, c))...)
			}
		}
		if !slices.Equal(lists[0], lists[1]) {
			t.Errorf("one thread gives %v, and five %v", lists[0], lists[1])
		}
	})
}

func TestAShortlistOfCosinesHoldsTheBestAndSaysWhatItIs(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		if n.name == "tree" || n.name == "weighted grid" {
			t.Skip("current does not escape a trial here, but such networks always factor")
		}
		c := newShortlistedCosine(newInput(n.Graph, 2, scoring.Thresholds{}), 40)
		best := checkBest(t, "Cos", 3, n.ranked(n.cosine, n.Candidate), scanOf(t, c))
		listed, err := c.Shortlisted(t.Context(), 3)
		if _, found := slices.BinarySearchFunc(listed, best[0].Pair, graph.ComparePairs); err != nil || !found {
			t.Errorf("the shortlist lacks %v, error %v", best[0], err)
		}
		note := c.Shortlist(3)
		if !strings.Contains(note, "the 40 pairs") {
			t.Errorf("note = %q", note)
		}
		checkBest(t, "links", 3, n.ranked(n.cosine, n.Linked), func(s pairs.Sink) error {
			return c.ScanLinks(t.Context(), s)
		})
		if notes, _ := c.Notes(t.Context()); len(notes) != 2 || !strings.Contains(notes[1], "off by up to") {
			t.Errorf("notes = %q", notes)
		}
	})
}

func TestCosinesWithoutAFactorAreExactForOneNodeAndForLists(t *testing.T) {
	eachNetwork(t, func(t *testing.T, n *network) {
		c, u := newShortlistedCosine(newInput(n.Graph, 2, scoring.Thresholds{}), 40), n.LinkPairs()[n.Links()/2].U
		for _, k := range []int{4, 200} {
			checkBest(t, "Cos", k, n.ranked(n.cosine, n.candidatesOf(u)), func(sink pairs.Sink) error {
				return c.ScanNode(t.Context(), u, scoring.SkipNone, sink)
			})
		}
		checkScores(t, n, c, n.cosine, 40)
	})
}

// On a ring of n nodes, two that are k links apart have R = k(n − k)/n. With n this large the
// entries of the inverse cancel to few digits.
func TestALongRingKeepsItsDigits(t *testing.T) {
	const nodes = 3000
	edges := []graph.Edge{{Pair: graph.Pair{U: 0, V: nodes - 1}, Weight: 1e-8}}
	for u := range int32(nodes - 1) {
		edges = append(edges, graph.Edge{Pair: graph.Pair{U: u, V: u + 1}, Weight: 1})
	}
	edges[1].Weight, edges[2].Weight, edges[3].Weight = 2, 2, 1e-9
	slices.SortFunc(edges, func(a, b graph.Edge) int { return graph.ComparePairs(a.Pair, b.Pair) })
	const around = nodes - 4 + 1 + 1e9 + 1e8
	c := newConductance(newInput(graph.FromEdges(nodes, slices.Values(edges), nil), 2, scoring.DefaultThresholds))
	top := pairs.NewTop(50)
	if err := scanOf(t, c)(top); err != nil {
		t.Fatal(err)
	}
	list, _ := top.List()
	for _, p := range list[1:] {
		if want := around / (2 * (around - 2)); math.Abs(p.Score/want-1) > 1e-10 || p.V != p.U+2 {
			t.Fatalf("%+v, want the score %v", p, want)
		}
	}
}
