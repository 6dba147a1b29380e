package search

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// List is the best pairs of one source, and whether more follow.
type List struct {
	Rows []pairs.Ranked
	More bool
}

// Each finds the k best pairs of every source in the set, by node. It never shortlists.
func (s Search) Each(ctx context.Context, k int) ([]List, error) {
	e := &eachScan{Search: s, k: k, lists: make([]List, s.In.Graph.Nodes())}
	e.scratch = task.NewScratch(s.In.Threads, func() *[]float64 { return new([]float64) })
	ends := s.Set.Ends()
	byRows, err := s.ownOrBorrowedRows(ctx)
	if err != nil {
		return nil, err
	}
	_, scansNodes := s.Scorer.(scoring.NodeScanner)
	fewTargets := s.Method.ByColumn && 8*len(ends.Targets) < len(ends.Sources)
	switch {
	case s.Set.Linked || fewTargets:
		err = e.byListing(ctx, ends.Sources, ends.Targets)
	case byRows != nil:
		err = e.byRows(ctx, byRows, ends.Sources)
	case scansNodes && s.Method.ByColumn && s.isLarge():
		err = e.byNode(ctx, ends.Sources)
	default:
		err = e.byListing(ctx, ends.Sources, ends.Targets)
	}
	if err == nil {
		err = e.afford()
	}
	return e.lists, err
}

type eachScan struct {
	Search
	k       int
	lists   []List
	rows    atomic.Int64 // in the lists
	scratch *task.Scratch[[]float64]
}

// afford checks the lists against the memory limit as they grow, since few of them need be full.
func (e *eachScan) afford() error {
	const bytesPerRow = 72 // here, and in the ranking that is made of them
	return e.In.Afford("listing the pairs of each node", bytesPerRow*e.rows.Load())
}

func (e *eachScan) keep(source int32, top *pairs.Top) {
	rows, more := top.List()
	e.lists[source] = List{rows, more}
	e.rows.Add(int64(len(rows)))
}

func (e *eachScan) byRows(ctx context.Context, scorer scoring.RowScorer, sources []int32) error {
	rowsAtOnce := max(64, len(sources)/64)
	for done := 0; done < len(sources); done += rowsAtOnce {
		if err := task.Step(ctx, "scoring pairs", done, len(sources)); err != nil {
			return err
		}
		if err := scorer.Rows(ctx, sources[done:min(done+rowsAtOnce, len(sources))], false, e.pick); err != nil {
			return err
		}
		if err := e.afford(); err != nil {
			return err
		}
	}
	return nil
}

func (e *eachScan) byListing(ctx context.Context, sources, targets []int32) error {
	take := func(u, v int32) (graph.Pair, bool) { return e.Set.Pair(u, v), e.holds(u, v) }
	return e.inBatches(ctx, sources, targets, take, func(ctx context.Context, b batch) error {
		scores, err := e.Scores(ctx, b.pairs)
		if err != nil {
			return err
		}
		first, ends := 0, make([]int32, len(b.pairs))
		for i, u := range b.nodes {
			past := b.ends[i]
			for item := first; item < past; item++ {
				ends[item] = b.pairs[item].U + b.pairs[item].V - u
			}
			e.pick(0, scoring.Row{Node: u, Ends: ends[first:past], Values: scores[first:past], Scale: 1})
			first = past
		}
		return e.afford()
	})
}

func (e *eachScan) byNode(ctx context.Context, sources []int32) error {
	set := *e.Set
	set.From = make([]bool, e.In.Graph.Nodes())
	one := Search{e.In, e.Method, e.Scorer, &set}
	skip := e.Method.SkipAmong(e.Set, e.k)
	for i, u := range sources {
		if err := task.Step(ctx, "searching node by node", i, len(sources)); err != nil {
			return err
		}
		top, quiet := pairs.NewTop(e.k), task.WithReporter(ctx, nil)
		set.From[u] = true
		if err := one.scanNodes(quiet, func(v int32) bool { return v != u && skip(v) }, top); err != nil {
			return err
		}
		if err := one.offerAll(quiet, one.unreturnedLinks(), top); err != nil {
			return err
		}
		set.From[u] = false
		e.keep(u, top)
		if err := e.afford(); err != nil {
			return err
		}
	}
	return nil
}

func (e *eachScan) holds(source, target int32) bool {
	return e.Set.Joins(source, target) && e.Set.Holds(e.Set.Pair(source, target))
}

// pick keeps the best of a row. It finds the score to beat first, so that few pairs need sorting.
func (e *eachScan) pick(worker int, row scoring.Row) {
	top, floor := pairs.NewTop(e.k), e.floor(e.scratch.Of(worker), row)
	bar, added := top.Bar(), 0
	for i, value := range row.Values {
		score := row.Scale * value
		if score < floor {
			if row.Falling {
				break
			}
			continue
		}
		p := e.Set.Pair(row.Node, row.Ends[i])
		if math.IsNaN(score) || bar.Excludes(score, p) || !e.holds(row.Node, row.Ends[i]) {
			continue
		}
		top.Add(pairs.Scored{Pair: p, Score: score})
		if added++; added%(2*e.k+2) == 0 {
			bar = top.Bar()
		}
	}
	e.keep(row.Node, top)
}

// floor is a score under the best k + 1 of a row's pairs in the set, and under all that tie with those.
func (e *eachScan) floor(scratch *[]float64, row scoring.Row) float64 {
	const longestList = 200 // for which sorting by insertion pays
	least := math.Inf(-1)
	if len(row.Values) <= 2*e.k || e.k > longestList {
		return least
	}
	best := (*scratch)[:0] // falling
	for i, value := range row.Values {
		if !(value > least) {
			if row.Falling {
				break
			}
			continue
		}
		if value == 0 || !e.holds(row.Node, row.Ends[i]) {
			continue
		}
		at := len(best)
		for at > 0 && best[at-1] < value {
			at--
		}
		if best = slices.Insert(best, at, value); len(best) > e.k {
			best = best[:e.k+1]
			least = best[e.k]
		}
	}
	*scratch = best
	return row.Scale * (least - 2*pairs.Tolerance*math.Abs(least))
}
