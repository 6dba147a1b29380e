package hebb

import (
	"errors"
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/scoringtest"
	"clx/engine/internal/task"
)

func input(nodes int, links []graph.Pair) *scoring.Input {
	empty := &graph.Graph{Start: make([]int32, nodes+1)}
	limits := task.Limits{Threads: 2, Memory: 1 << 30}
	return scoring.NewInput(empty.Edited(links, nil), scoring.Settings{Limits: limits})
}

// The paths from 0 to 1 are 0–2–4–1, 0–3–4–1 and 0–2–3–1.
// Each member has two links inside, and 4 has two outside.
func TestScoresWorkedByHand(t *testing.T) {
	var links []graph.Pair
	for _, l := range [][2]int32{{0, 2}, {0, 3}, {2, 4}, {3, 4}, {1, 4}, {2, 3}, {1, 3}, {4, 5}, {4, 6}} {
		links = append(links, graph.NewPair(l[0], l[1]))
	}
	want := [2]float64{CH2: 3 + 2*math.Sqrt(3), CH3: 1 + 2/math.Sqrt(3)}
	// A link between the pair itself is on none of its paths.
	for _, own := range [][]graph.Pair{nil, {{U: 0, V: 1}}} {
		var got [2]float64
		paths := NewPaths(input(7, append(own, links...)))
		err := paths.Each(t.Context(), []graph.Pair{{U: 0, V: 1}}, func(_ int, scores [2]float64) { got = scores })
		if err != nil || !pairs.Tied(got[CH2], want[CH2]) || !pairs.Tied(got[CH3], want[CH3]) {
			t.Errorf("with %v: got %v, %v; want %v", own, got, err, want)
		}
	}
}

// Nodes 0 and 1 are hubs too large for the bounds to follow, and the core's members have most of their
// common neighbours in them.
func TestBoundsHoldBesideHugeHubs(t *testing.T) {
	const core, nodes = 24, 3100
	var links, asked []graph.Pair
	random := graph.NewRandom(1, 1)
	for v := int32(2); v < nodes; v++ {
		for u := range min(v, core) {
			if (u < 2 && (v >= core || v%3 > 0)) || (v < core && random.Float64() < 0.12) {
				links = append(links, graph.Pair{U: u, V: v})
			} else if v < core {
				asked = append(asked, graph.Pair{U: u, V: v})
			}
		}
	}
	in := input(nodes, links)
	for _, index := range []Index{CH2, CH3} {
		b, err := newBounds(t.Context(), in.Graph, index, 1)
		if err != nil {
			t.Fatal(err)
		}
		r, c := newRow(b), newCommunity(in.Graph, newTriangles(in))
		for _, p := range asked {
			r.moveTo(p.V)
			c.moveTo(p.V, 1)
			score := c.scores(p.U)[index]
			bounds := []float64{b.node[p.U], b.node[p.V], r.pairBound(p.U, math.Inf(1)), r.pairBound(p.U, 0)}
			if score > min(bounds[0], bounds[1], bounds[2], bounds[3]) {
				t.Fatalf("index %d: %v scores %v, above one of %v", index, p, score, bounds)
			}
		}
	}
}

// The network is sparse enough for most nodes to find their partners by walking, which small ones never do.
func TestAScanEqualsScoringEveryPair(t *testing.T) {
	const nodes, rows = 500, 150
	random := graph.NewRandom(1, 1)
	for _, spread := range []float64{0, 3} {
		g := scoringtest.Graph(nodes, nil, func(u, v int) float64 {
			near := v-u <= 5 && random.Float64() < 0.4
			return scoringtest.LinkIf(near || random.Float64() < 0.001) * (1 + spread*random.Float64())
		})
		var unlinked []graph.Pair
		for u := range int32(nodes) {
			for v := u + 1; v < nodes; v++ {
				if g.Candidate(u, v) {
					unlinked = append(unlinked, graph.Pair{U: u, V: v})
				}
			}
		}
		for _, index := range []Index{CH2, CH3} {
			s, top := &scorer{Paths: NewPaths(scoringtest.Input(g, 2)), index: index}, pairs.NewTop(rows)
			want, err := s.Scores(t.Context(), unlinked)
			if err := errors.Join(err, s.Scan(t.Context(), scoring.SkipNone, top)); err != nil {
				t.Fatal(err)
			}
			slices.Sort(want)
			slices.Reverse(want)
			got, _ := top.List()
			same := func(row pairs.Ranked, score float64) bool { return pairs.Tied(row.Score, score) }
			if !slices.EqualFunc(got, want[:rows], same) {
				t.Errorf("index %d, weights up to %v: the scan lost a pair", index, 1+spread)
			}
		}
	}
}
