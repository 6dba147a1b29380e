package method

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// lineup is the nodes worth scanning, by falling bound on the scores of their pairs.
type lineup struct {
	nodes []int32
	bound []float64 // by node
}

// newLineup leaves out the skipped nodes and those whose bound is zero. Equal bounds stand by name.
func newLineup(bound []float64, skip Skip) lineup {
	type entry struct {
		bound float64
		node  int32
	}
	entries := make([]entry, 0, len(bound))
	for u, b := range bound {
		if b > 0 && !skip(int32(u)) {
			entries = append(entries, entry{b, int32(u)})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.bound != b.bound {
			return cmp.Compare(b.bound, a.bound)
		}
		return int(a.node - b.node)
	})
	l := lineup{make([]int32, len(entries)), bound}
	for i, e := range entries {
		l.nodes[i] = e.node
	}
	return l
}

// reaching counts the nodes whose bound reaches the floor.
func (l lineup) reaching(floor float64) int {
	return sort.Search(len(l.nodes), func(i int) bool { return l.bound[l.nodes[i]] < floor })
}

// places gives each node's place in the lineup, or -1.
func (l lineup) places() []int32 {
	place := make([]int32, len(l.bound))
	for u := range place {
		place[u] = -1
	}
	for i, u := range l.nodes {
		place[u] = int32(i)
	}
	return place
}

// rowScanner offers the pairs of the node at one place with those after it and before end.
type rowScanner func(worker, place, end int, feed *pairs.Feed)

// scanRows runs the rows that can still reach the sink's bar, in parallel.
func (l lineup) scanRows(ctx context.Context, g *graph.Graph, threads int, sink pairs.Sink, row rowScanner) error {
	lowest := slices.Clone(l.nodes) // from each place on, for telling when ties are settled by name
	for i := len(lowest) - 2; i >= 0; i-- {
		lowest[i] = min(lowest[i], lowest[i+1])
	}
	feeds := task.NewScratch(threads, func() *pairs.Feed { return pairs.NewFeed(sink, g) })
	// Stages double in length: the first rows are the dearest, and the bar soon ends the scan.
	for first := 0; ; {
		bar := sink.Bar()
		reach := l.reaching(bar.Floor)
		if first >= reach || bar.Excludes(l.bound[l.nodes[first]], graph.Pair{U: lowest[first]}) {
			return ctx.Err()
		}
		rows := min(reach-first, max(first, 32))
		err := task.Ranges(ctx, "", threads, rows, min(max(rows/32, 2), 64), func(worker, from, to int) {
			feed := feeds.Of(worker)
			for place := first + from; place < first+to && task.Step(ctx, "counting paths", place, reach) == nil; place++ {
				if !feed.Excludes(l.bound[l.nodes[place]], graph.Pair{U: lowest[place]}) {
					row(worker, place, reach, feed)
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

// scoreEach scores pairs one at a time, in parallel.
func scoreEach(ctx context.Context, threads int, list []graph.Pair, score func(worker int, p graph.Pair) float64) ([]float64, error) {
	scores := make([]float64, len(list))
	err := task.Ranges(ctx, "scoring pairs", threads, len(list), 512, func(worker, from, to int) {
		for i := from; i < to; i++ {
			scores[i] = score(worker, list[i])
		}
	})
	return scores, err
}
