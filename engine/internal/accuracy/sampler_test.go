package accuracy

import (
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
)

// overlapping has nodes 0 to 399 at one end and 200 to 599 at the other, so some pairs can be drawn both ways round.
func overlapping(hidden []graph.Pair) (*Sampler, Candidates) {
	g := graph.FromEdges(600, slices.Values([]graph.Edge{{Pair: graph.Pair{U: 0, V: 599}, Weight: 1}}), nil)
	c := Unlinked(g)
	c.From, c.To, c.Count = c.From[:400], c.To[200:], 400*400-200*201/2-1
	return NewSampler(g, c, hidden, graph.NewRandom(1, 1)), c
}

func TestEveryNonLinkIsEquallyLikely(t *testing.T) {
	hidden := []graph.Pair{{U: 1, V: 598}, {U: 250, V: 260}}
	s, candidates := overlapping(hidden)
	if got := int64(len(s.allNonLinks())); got != candidates.Count-2 {
		t.Errorf("%d non-links are listed, want %d", got, candidates.Count-2)
	}
	for name, sample := range map[string]Sample{"scattered": s.Scattered(), "bunched": s.Bunched()} {
		for _, p := range sample.Pairs() {
			if p.U == p.V || p.U >= 400 || p.V < 200 || p == (graph.Pair{U: 0, V: 599}) || slices.Contains(hidden, p) {
				t.Fatalf("%s: %v is no non-link", name, p)
			}
		}
		inOverlap := 0.0
		for _, n := range sample.Uniform {
			if n.U >= 200 && n.V < 400 {
				inOverlap++
			}
		}
		got, want := inOverlap/float64(len(sample.Uniform)), 200*199/2/float64(candidates.Count)
		if math.Abs(got-want) > 0.015 {
			t.Errorf("%s: %v of the sample lies in the overlap, want %v", name, got, want)
		}
	}
}
