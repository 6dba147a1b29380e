package blend

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"clx/engine/internal/graph"
	"clx/engine/internal/learn"
	"clx/engine/internal/task"
)

// gaps is a Group that knows how far apart two nodes lie on a line.
type gaps struct{}

func (gaps) Measure(_ context.Context, list []graph.Pair, out Columns) error {
	for item, p := range list {
		out.Row(item)[0] = float32(p.V - p.U)
	}
	return nil
}

// Trees answer in steps, and neural networks smoothly. Blend's answer must show both.
func TestTheCorrectionHasTheStepsOfTreesAndTheSlopeOfNetworks(t *testing.T) {
	t.Parallel()
	const nodes, points, widest = 150, 400, 60
	in := input(nodes, randomLinks(nodes, func(u, v int32) float64 { return 0.15 * math.Exp(-float64(v-u)/15) }))
	p := Problem{Input: in, Groups: []Group{{
		Features: []string{"gap"},
		Prepare:  func(context.Context, Snapshot) (Measurer, error) { return gaps{}, nil },
	}}}
	p.History = must(p.MissingAtRandom(in.Graph.LinkPairs()))
	l := must(Train(t.Context(), p))
	row := must(l.present.measure(t.Context(), []graph.Pair{{U: 60, V: 80}})).Row(0)
	table := learn.Table{Width: len(row)}
	for i := range points {
		row[len(row)-1] = 1 + widest*float32(i)/points
		table.Values = append(table.Values, row...)
	}
	logRatios, falls := l.logRatios(table), make([]float64, points-1)
	for i := range falls {
		falls[i] = logRatios[i] - logRatios[i+1]
	}
	var jumps int
	for i := 1; i < len(falls)-1; i++ {
		if math.Abs(falls[i]) > 3*max(math.Abs(falls[i-1]), math.Abs(falls[i+1])) {
			jumps++
		}
	}
	if slices.Sort(falls); falls[points/4] <= 0 || jumps < 3 {
		t.Errorf("as the gap widens, a quarter of the falls are under %v, and there are %d jumps", falls[points/4], jumps)
	}
}

func TestThreadsGiveWayBeforeLearningIsRefused(t *testing.T) {
	in := input(1000, randomLinks(1000, inGroups(10, 0.5)))
	plan := func(threads int, memory int64) (*Learner, error) {
		p := Problem{Input: in.Within(task.Limits{Threads: threads, Memory: memory})}
		p.History = must(p.MissingAtRandom(in.Graph.LinkPairs()))
		l := newLearner(t.Context(), p)
		return l, l.fitInMemory()
	}
	_, err := plan(64, 10<<20)
	refusal, refused := errors.AsType[*task.MemoryError](err)
	if !refused {
		t.Fatalf("10 MB gives %v", err)
	}
	ample, tight := must(plan(64, 1<<40)), must(plan(64, refusal.Need))
	if ample.Input.Threads != 64 || tight.Input.Threads >= 8 || !slices.Equal(ample.features, tight.features) {
		t.Errorf("%d threads and %d features with room to spare, and %d and %d without",
			ample.Input.Threads, len(ample.features), tight.Input.Threads, len(tight.features))
	}
}
