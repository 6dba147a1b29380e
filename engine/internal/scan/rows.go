package scan

import (
	"context"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// RowScanner offers the pairs of the node at one place with those after it.
type RowScanner func(worker, place int, feed *pairs.Feed)

// ScanRows runs the rows that can still reach the sink's bar, in parallel.
func (o Order) ScanRows(ctx context.Context, g *graph.Graph, threads int, sink pairs.Sink, row RowScanner) error {
	firstName := slices.Clone(o.Nodes) // the first name from each place on, which is what a tie is settled by
	for i := len(firstName) - 2; i >= 0; i-- {
		firstName[i] = min(firstName[i], firstName[i+1])
	}
	feeds := task.NewScratch(threads, func() *pairs.Feed { return pairs.NewFeed(sink, g) })
	// Stages double in length: the first rows are the dearest, and the bar soon ends the scan.
	for first := 0; ; {
		bar := sink.Bar()
		reach := o.Reaching(bar.Floor)
		if first >= reach || bar.Excludes(o.Bound[o.Nodes[first]], graph.Pair{U: firstName[first]}) {
			return ctx.Err()
		}
		rows := min(reach-first, max(first, 32))
		err := task.Ranges(ctx, "", threads, rows, min(max(rows/32, 2), 64), func(worker, from, to int) {
			feed := feeds.Of(worker)
			if task.Step(ctx, "counting paths", first+from, reach) != nil {
				return
			}
			g.Warm(o.Nodes[first+from : first+to])
			for place := first + from; place < first+to; place++ {
				if !feed.Excludes(o.Bound[o.Nodes[place]], graph.Pair{U: firstName[place]}) {
					row(worker, place, feed)
				}
			}
			feed.Flush()
		})
		if err != nil {
			return err
		}
		first += rows
	}
}

// ScoreEach scores pairs one at a time, in parallel.
func ScoreEach(
	ctx context.Context, threads int, list []graph.Pair, score func(worker int, p graph.Pair) float64,
) ([]float64, error) {
	scores := make([]float64, len(list))
	err := task.Ranges(ctx, "scoring pairs", threads, len(list), 512, func(worker, from, to int) {
		for i := from; i < to; i++ {
			scores[i] = score(worker, list[i])
		}
	})
	return scores, err
}
