package search

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/candidate"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// ScanOrdered offers a sink all the unlinked ordered pairs that may clear its bar. It serves a
// RowScorer as its Scan.
func ScanOrdered(
	ctx context.Context, in *scoring.Input, scorer scoring.RowScorer, skip scoring.Skip, sink pairs.Sink,
) error {
	s := Search{In: in, Set: &candidate.Set{Graph: in.Graph, Directed: in.Arcs()}}
	return s.scanBounded(ctx, scorer, skip, sink)
}

func (s Search) scanBounded(ctx context.Context, scorer scoring.RowScorer, skip scoring.Skip, sink pairs.Sink) error {
	for _, block := range s.Set.Blocks() {
		block = without(block, skip)
		nodes := s.In.Graph.Nodes()
		b := &boundedScan{Search: s, scorer: scorer, sink: sink}
		b.sources, b.targets = newEnd(nodes, block.Sources, false), newEnd(nodes, block.Targets, true)
		if err := b.run(ctx); err != nil {
			return err
		}
	}
	return nil
}

// end is the sources or the targets that are still in play: those whose pairs may yet matter.
type end struct {
	scan.Order // a node out of play has a bound of 0
	backward   bool
}

func newEnd(nodes int, inPlay []int32, backward bool) *end {
	e := &end{scan.Order{Nodes: inPlay, Bound: make([]float64, nodes)}, backward}
	for _, u := range inPlay {
		e.Bound[u] = math.Inf(1)
	}
	return e
}

// sourceAndTarget orders a node of this end and one of the other.
func (e *end) sourceAndTarget(own, other int32) (source, target int32) {
	if e.backward {
		return other, own
	}
	return own, other
}

// boundedScan alternates between scoring the most promising rows, which raises the bar, and bounding the
// nodes in play, which drops some at each end and so tightens the bounds at the other.
type boundedScan struct {
	Search
	scorer           scoring.RowScorer
	sink             pairs.Sink
	sources, targets *end
}

// fewer is the end whose rows would finish the scan sooner.
func (b *boundedScan) fewer() (own, other *end) {
	if len(b.targets.Nodes) < len(b.sources.Nodes) {
		return b.targets, b.sources
	}
	return b.sources, b.targets
}

func (b *boundedScan) rowsLeft() int { return min(len(b.sources.Nodes), len(b.targets.Nodes)) }

func (b *boundedScan) run(ctx context.Context) error {
	// Bounding may cost this share of the rows that it could save.
	const rowsPerEffort = 8
	effort := max(1, b.In.Thresholds.Groups)
	for done := 0; b.rowsLeft() > 0; {
		before := b.rowsLeft()
		if err := task.Step(ctx, "scoring pairs", done, done+scan.ExpectedWork(before, done+effort)); err != nil {
			return err
		}
		if before > rowsPerEffort*effort && (done == 0 || b.sink.Bar().Floor > 0) {
			if err := b.tighten(ctx, effort); err != nil {
				return err
			}
		}
		rows := min(effort, b.rowsLeft())
		if err := b.offerRows(ctx, rows); err != nil {
			return err
		}
		b.drop(b.sources, b.targets)
		b.drop(b.targets, b.sources)
		if b.rowsLeft() > before*2/3 {
			effort *= 2
		}
		done += rows
	}
	return ctx.Err()
}

func (b *boundedScan) tighten(ctx context.Context, effort int) error {
	for _, ends := range [][2]*end{{b.sources, b.targets}, {b.targets, b.sources}} {
		own, other := ends[0], ends[1]
		err := b.scorer.Tighten(ctx, scoring.Bounding{
			Nodes: own.Nodes, Others: other.Nodes, Backward: own.backward, Linked: b.Set.Linked,
			Effort: effort, Floor: b.sink.Bar().Floor, Bound: own.Bound,
		})
		if err != nil {
			return err
		}
		b.drop(own, other)
		own.Order = scan.NewOrder(own.Bound, scoring.SkipNone)
	}
	return nil
}

// drop takes out of play the nodes whose pairs cannot clear the bar, by score or, in a tie, by name.
func (b *boundedScan) drop(own, other *end) {
	if len(other.Nodes) == 0 {
		return
	}
	bar, firstOther := b.sink.Bar(), slices.Min(other.Nodes)
	own.Nodes = slices.DeleteFunc(own.Nodes, func(u int32) bool {
		if math.IsInf(bar.Floor, 1) || bar.Excludes(own.Bound[u], b.Set.Pair(own.sourceAndTarget(u, firstOther))) {
			own.Bound[u] = 0
		}
		return own.Bound[u] == 0
	})
}

// offerRows scores the first nodes in play at the end that has fewer, which then leave it.
func (b *boundedScan) offerRows(ctx context.Context, count int) error {
	own, other := b.fewer()
	feeds := task.NewScratch(b.In.Threads, func() *pairs.Feed { return pairs.NewFeed(b.sink, b.In.Graph) })
	err := b.scorer.Rows(ctx, own.Nodes[:count], own.backward, func(worker int, row scoring.Row) {
		feed := feeds.Of(worker)
		for i, value := range row.Values {
			score := row.Scale * value
			if score < feed.Floor {
				if row.Falling {
					break
				}
				continue
			}
			source, target := own.sourceAndTarget(row.Node, row.Ends[i])
			if other.Bound[row.Ends[i]] == 0 || feed.Excludes(score, b.Set.Pair(source, target)) {
				continue
			}
			if p, ok := b.Set.Takes(source, target); ok {
				feed.OfferOrdered(p.U, p.V, score)
			}
		}
		feed.Flush()
	})
	for _, u := range own.Nodes[:count] {
		own.Bound[u] = 0
	}
	own.Nodes = own.Nodes[count:]
	return err
}
