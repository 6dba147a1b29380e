package experiment

import (
	"context"
	"testing"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// oneRow is a subject in which node 0 scores nodes 1 and 2, and no others.
type oneRow struct {
	Subject
	set           *candidate.Set
	shortlistNote string
}

func (s oneRow) Pairs() *candidate.Set { return s.set }

func (s oneRow) Input() *scoring.Input {
	return scoring.NewInput(s.set.Graph, scoring.Settings{Limits: task.Limits{Threads: 1}})
}

func (s oneRow) Rows(
	_ context.Context, _ scoring.Method, _ []int32, _ bool, _ int, visit func(int, scoring.Row),
) (string, error) {
	visit(0, scoring.Row{Node: 0, Ends: []int32{1, 2}, Values: []float64{0.9, 0.5}, Scale: 1})
	return s.shortlistNote, nil
}

func TestALinkOffAShortlistIsMissedWhereAZeroComesLast(t *testing.T) {
	set := &candidate.Set{Graph: &graph.Graph{Start: make([]int32, 5)}, From: []bool{true, false, false, false}}
	// The link to 2 has one rival above it. So has that to 3, if it is on the list at all.
	for note, want := range map[string][2]float64{"": {0.5, 1}, "a shortlist": {0.25, 0.5}} {
		s := oneRow{set: set, shortlistNote: note}
		split := NewListSplit(s, []Sought{{Among: s, Links: []graph.Pair{{U: 0, V: 2}, {U: 0, V: 3}}}}, 3)
		got, err := split.Measure(t.Context(), scoring.Method{}, false)
		if err != nil || [2]float64{float64(got.Lists.MRR), float64(got.Lists.Recall)} != want ||
			got.Shortlisted != (note != "") {
			t.Errorf("%q: got %+v (%v), want the MRR and recall %v", note, got.Lists, err, want)
		}
	}
}
