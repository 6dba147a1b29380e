package alike

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"clx/engine/internal/attribute"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// The engine's tests hold exact scans to the definition.
func TestLimitedEffortMissesTheSamePairsOnAnyThreads(t *testing.T) {
	const nodes = 1500
	r, texts := rand.New(rand.NewPCG(1, 1)), make([]string, nodes)
	for node := range texts {
		texts[node] = fmt.Sprint("a", r.IntN(20), " b", r.IntN(30), " c", r.IntN(40))
	}
	attributes := []scoring.Attribute{
		{Name: "text", Kind: scoring.Text, Value: func(node int) string { return texts[node] }},
		{Name: "age", Kind: scoring.Number, Value: func(node int) string { return fmt.Sprint(node * 37 % 61) }},
	}
	best := func(threads, effort int) []pairs.Ranked {
		limits := task.Limits{Threads: threads, Memory: 1 << 30}
		in := scoring.NewInput(&graph.Graph{Start: make([]int32, nodes+1)}, scoring.Settings{Limits: limits})
		columns, err := attribute.Read(t.Context(), in, attributes)
		if err != nil {
			t.Fatal(err)
		}
		scorer, top := Of(in, columns), pairs.NewTop(500)
		scorer.Effort = effort
		if err := scorer.Scan(t.Context(), scoring.SkipNone, top); err != nil {
			t.Fatal(err)
		}
		list, _ := top.List()
		return list
	}
	alone := best(1, 24)
	if len(alone) != 500 || slices.Equal(alone, best(1, 0)) {
		t.Fatalf("the limit made no difference to %d pairs, so it is not tested", len(alone))
	}
	if !slices.Equal(alone, best(5, 24)) {
		t.Error("five threads found other pairs than one")
	}
}
