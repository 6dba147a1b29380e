package engine

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestNextsShortlistHoldsItsBestPairs(t *testing.T) {
	skipLongTraining(t)
	t.Parallel()
	const nodes, busy, spells, recordsEach = 580, 20, 29, 45
	spec, random := Spec{}, rand.New(rand.NewPCG(1, 1))
	for node := range nodes {
		spec.Nodes = append(spec.Nodes, strconv.Itoa(node))
		spec.Arcs = append(spec.Arcs, Arc{int32(node), int32((node + 1) % nodes), 1})
	}
	for range spells {
		members := random.Perm(nodes)[:busy]
		for range recordsEach {
			spec.Arcs = append(spec.Arcs, Arc{int32(members[random.IntN(busy)]), int32(members[random.IntN(busy)]), 1})
		}
	}
	for row := range spec.Arcs {
		spec.Times.Values = append(spec.Times.Values, float64(row))
	}
	a := must(NewAnalysis(must(NewNetwork(spec))(t), Options{}))(t)
	short := must(a.Rank(t.Context(), Next, Scope{}, 50))(t)
	whole := must(a.Rank(t.Context(), Next, Scope{}, 0))(t)
	if shared, _ := Overlap(short, whole, 50); !short.Shortlisted || whole.Shortlisted || shared < 48 {
		t.Errorf("the shortlist holds %d of the best 50; its notes are %q", shared, short.Notes)
	}
}
