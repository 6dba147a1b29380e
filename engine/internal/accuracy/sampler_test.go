package accuracy

import (
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
)

// overlapping has nodes 0 to 399 at one end and 200 to 599 at the other, so some pairs can be drawn both ways round.
// Only those in the overlap have links, two each.
func overlapping(hidden []graph.Pair) (*Sampler, Candidates) {
	var path []graph.Edge
	for u := int32(200); u < 399; u++ {
		path = append(path, graph.Edge{Pair: graph.Pair{U: u, V: u + 1}, Weight: 1})
	}
	g := graph.FromEdges(600, slices.Values(path), nil)
	c := Unlinked(g)
	c.From, c.To, c.Count = c.From[:400], c.To[200:], 400*400-200*201/2-199
	return NewSampler(g, c, hidden, graph.NewRandom(1, 1)), c
}

func TestEveryNonLinkCountsEqually(t *testing.T) {
	hidden := []graph.Pair{{U: 1, V: 598}, {U: 250, V: 260}}
	s, candidates := overlapping(hidden)
	if got := int64(len(s.allNonLinks())); got != candidates.Count-2 {
		t.Errorf("%d non-links are listed, want %d", got, candidates.Count-2)
	}
	for name, sample := range map[string]Sample{"scattered": s.Scattered(), "bunched": s.Bunched()} {
		for _, p := range sample.Pairs() {
			if p.U == p.V || p.U >= 400 || p.V < 200 || s.visible.Linked(p.U, p.V) || slices.Contains(hidden, p) {
				t.Fatalf("%s: %v is no non-link", name, p)
			}
		}
		var inOverlap, total float64
		for _, n := range sample.Uniform {
			total += float64(n.weight)
			if n.U >= 200 && n.V < 400 {
				inOverlap += float64(n.weight)
			}
		}
		got, want := inOverlap/total, (200*199/2-199)/float64(candidates.Count)
		if math.Abs(got-want) > 0.015 {
			t.Errorf("%s: %v of the sample lies in the overlap, want %v", name, got, want)
		}
	}
}
