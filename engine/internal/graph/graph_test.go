package graph

import (
	"math"
	"slices"
	"testing"
)

func link(u, v int32, weight float64) Edge { return Edge{NewPair(u, v), weight} }

func build(nodes int, side []bool, edges ...Edge) *Graph {
	slices.SortFunc(edges, func(a, b Edge) int { return ComparePairs(a.Pair, b.Pair) })
	return FromEdges(nodes, slices.Values(edges), side)
}

func path(nodes int32) *Graph {
	var edges []Edge
	for u := range nodes - 1 {
		edges = append(edges, link(u, u+1, 1))
	}
	return build(int(nodes), nil, edges...)
}

func TestTwinsNeedTheSameNeighboursWeightsAndSide(t *testing.T) {
	// Nodes 1 to 4 and 6 hang from 0 alike; 5 hangs by another weight. 7 to 10 are isolated, and 10 is on the other
	// side.
	side := []bool{0: true, 10: true}
	g := build(11, side, link(0, 1, 1), link(0, 2, 1), link(0, 3, 1), link(0, 4, 1), link(0, 5, 2), link(0, 6, 1))
	want := []bool{3: true, 4: true, 6: true, 9: true, 10: false}
	if got := g.SurplusTwins(2); !slices.Equal(got, want) {
		t.Errorf("surplus = %v, want %v", got, want)
	}
}

func TestNodesWhoseHashesCollideAreNotTwins(t *testing.T) {
	// Nodes 0 and 1 both hang from node 2, by weights that are searched until two hashes meet.
	weightOf, probe, random := map[uint32]float64{}, build(2, nil, link(0, 1, 2)), NewRandom(1, 1)
	for {
		probe.Adj[0], probe.Weight[0] = 2, 1+random.Float64()
		earlier, ok := weightOf[probe.hashAround(0)]
		if ok {
			g := build(3, nil, link(0, 2, earlier), link(1, 2, probe.Weight[0]))
			if g.hashAround(0) != g.hashAround(1) || slices.Contains(g.SurplusTwins(1), true) {
				t.Errorf("weights %v: surplus = %v", g.Weight, g.SurplusTwins(1))
			}
			return
		}
		weightOf[probe.hashAround(0)] = probe.Weight[0]
	}
}

// A path of n nodes has λmax = 2·cos(π/(n + 1)), and is the slowest to converge.
func TestSpectralRadiusOfAPath(t *testing.T) {
	for _, nodes := range []int32{2, 7, 400} {
		got, err := path(nodes).SpectralRadius(t.Context())
		want := 2 * math.Cos(math.Pi/float64(nodes+1))
		if err != nil || math.Abs(got-want) > 1e-11 {
			t.Errorf("%d nodes: λmax = %v, error %v; want %v", nodes, got, err, want)
		}
	}
}

func TestCommonNeighboursOfAHubAndASmallNode(t *testing.T) {
	edges := []Edge{link(1, 5, 2), link(1, 40, 3), link(1, 60, 1)}
	for v := int32(2); v <= 40; v++ {
		edges = append(edges, link(0, v, 7))
	}
	got := slices.Collect(build(61, nil, edges...).CommonNeighbours(NewPair(0, 1)))
	if len(got) != 2 || got[0].Node != 5 || got[1].Node != 40 || got[0].MeanWeight() != 4.5 {
		t.Errorf("common neighbours = %v", got)
	}
}

func TestEditedKeepsTheWeightOfALinkAddedAgain(t *testing.T) {
	g := build(4, nil, link(0, 1, 5), link(1, 2, 6), link(2, 3, 7))
	got := slices.Collect(g.Edited([]Pair{{0, 3}, {0, 1}, {2, 3}}, []Pair{{1, 2}, {2, 3}}).Edges())
	if !slices.Equal(got, []Edge{link(0, 1, 5), link(0, 3, 1), link(2, 3, 1)}) {
		t.Errorf("edges = %v", got)
	}
	got = slices.Collect(g.Edited(nil, []Pair{{1, 2}, {0, 2}}).Edges())
	if !slices.Equal(got, []Edge{link(0, 1, 5), link(2, 3, 7)}) {
		t.Errorf("edges after a cut alone = %v", got)
	}
}

func TestSpareLinksAreTheEarliestThatSplitNothing(t *testing.T) {
	// A square with a diagonal and a tail.
	g := build(5, nil, link(0, 1, 1), link(1, 2, 1), link(2, 3, 1), link(0, 3, 1), link(0, 2, 1), link(3, 4, 1))
	got := g.SpareLinks([]Pair{{3, 4}, {0, 1}, {1, 2}, {2, 3}, {0, 2}, {0, 3}})
	if !slices.Equal(got, []Pair{{0, 1}, {2, 3}}) {
		t.Errorf("spare links = %v", got)
	}
}

func TestCounts(t *testing.T) {
	g := build(5, []bool{true, true, false, false, false}, link(0, 2, 1), link(0, 3, 1), link(0, 4, 1), link(1, 2, 1))
	if g.Candidates() != 2 || !slices.Equal(g.CandidatePairs(), []Pair{{1, 3}, {1, 4}}) || g.TwoStepPaths() != 4 {
		t.Errorf("%d candidates %v, %d two-step paths", g.Candidates(), g.CandidatePairs(), g.TwoStepPaths())
	}
}

func TestRandomStreamsDifferBySeedAndNumber(t *testing.T) {
	first := NewRandom(1, 2).Uint64()
	if first != NewRandom(1, 2).Uint64() || first == NewRandom(1, 3).Uint64() || first == NewRandom(2, 2).Uint64() {
		t.Error("a stream must depend on its seed and its number, and on nothing else")
	}
}

func TestComponentsAreWhatASearchReaches(t *testing.T) {
	const nodes = 60
	random := NewRandom(1, 1)
	for links := range 90 {
		var edges []Edge
		for range links {
			e := link(int32(random.IntN(nodes)), int32(random.IntN(nodes)), 1)
			if e.U != e.V && !slices.Contains(edges, e) {
				edges = append(edges, e)
			}
		}
		g, want := build(nodes, nil, edges...), Components{Of: slices.Repeat([]int32{-1}, nodes)}
		distances, queue := make([]int32, nodes), make([]int32, nodes)
		for lowest := range int32(nodes) {
			if want.Of[lowest] >= 0 {
				continue
			}
			g.Distances(lowest, distances, queue)
			size := int32(0)
			for v, distance := range distances {
				if distance >= 0 {
					want.Of[v], size = int32(len(want.Size)), size+1
				}
			}
			want.Size = append(want.Size, size)
		}
		if got := g.Components(); !slices.Equal(got.Of, want.Of) || !slices.Equal(got.Size, want.Size) {
			t.Fatalf("links %v: got %v, want %v", edges, got, want)
		}
	}
}
