package next

import (
	"slices"
	"testing"

	"clx/engine/internal/blend"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

func TestPairsAroundNewLinksAreProposedBeforeThoseOfOldHubs(t *testing.T) {
	var records []scoring.Record
	add := func(from, to int32) {
		records = append(records, scoring.Record{From: from, To: to, Weight: 1, Time: float64(len(records))})
	}
	for range 20 { // three hubs share eight partners, for a long time
		for link := range int32(24) {
			add(link%3, 3+link/3)
		}
	}
	add(11, 12)
	add(12, 13)
	line := timelineOf(records, true)
	now := line.cutAfter(len(records))
	snapshot := blend.Snapshot{Input: scoring.NewInput(line.round(now).Graph, line.in.Settings)}
	propose := func(arcs func(blend.Snapshot) *graph.Directed) []graph.Pair {
		group := recencyGroup(line, func(blend.Snapshot) int { return len(records) }, arcs)
		return must(must(group.Prepare(t.Context(), snapshot)).(blend.Proposer).Propose(t.Context(), 1))
	}
	if got := propose(nil); !slices.Contains(got, graph.Pair{U: 11, V: 13}) {
		t.Errorf("the ends of the newest path are not among %v", got)
	}
	got := propose(func(blend.Snapshot) *graph.Directed { return now.arcs() })
	if len(got) != 1 || got[0].Unordered() != (graph.Pair{U: 12, V: 13}) {
		t.Errorf("got %v, want the latest link that was not returned", got)
	}
}
