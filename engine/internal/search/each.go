package search

import (
	"context"
	"math"
	"slices"
	"sort"
	"sync/atomic"

	"clx/engine/internal/candidate"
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

// Each finds the k best pairs of some of the set's sources, by node. The strategy is that of the whole set, so
// a source's list does not depend on which others are asked for. See EachShortlist.
func (s Search) Each(ctx context.Context, sources []int32, k int) ([]List, error) {
	e := &eachScan{Search: s, k: k, lists: make([]List, s.In.Graph.Nodes())}
	e.scratch = task.NewScratch(s.In.Threads, func() *picker { return &picker{eachScan: e} })
	choice, err := s.ChooseEach(ctx, k)
	if err != nil {
		return nil, err
	}
	switch choice.Strategy {
	case ByShortlist:
		err = s.ShortlistedRows(ctx, s.suited(sources), false, k, e.pickAndAfford)
	case ByRows:
		err = e.byRows(ctx, choice.rows, sources)
	case ByPartners:
		err = e.byPartners(ctx, s.Scorer.(scoring.PartnerScanner), sources)
	case ByNode:
		err = e.byNode(ctx, sources)
	default:
		err = s.listRows(ctx, sources, s.Set.Ends().Targets, false, e.pickAndAfford)
	}
	if err == nil {
		err = e.afford()
	}
	return e.lists, err
}

// everyRow is the cheapest way to score all the sources' rows, if the method has any.
func (s Search) everyRow(ctx context.Context, ends candidate.Block) (scoring.RowScorer, error) {
	byRows, err := s.lentRows(ctx, scoring.Demand{Nodes: ends.Sources, Others: ends.Targets, EveryRow: true})
	if byRows != nil || err != nil {
		return byRows, err
	}
	return s.ownOrBorrowedRows(ctx)
}

type eachScan struct {
	Search
	k       int
	lists   []List
	rows    atomic.Int64 // in the lists
	scratch *task.Scratch[picker]
}

// afford checks the lists against the memory limit as they grow, since few of them need be full.
func (e *eachScan) afford() error {
	const bytesPerRow = 72 // here, and in the ranking that is made of them
	return e.In.Afford("listing the pairs of each node", bytesPerRow*e.rows.Load())
}

func (e *eachScan) keep(source int32, rows []pairs.Ranked, more bool) {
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

func (e *eachScan) pickAndAfford(worker int, row scoring.Row) error {
	e.pick(worker, row)
	return e.afford()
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
		rows, more := top.List()
		e.keep(u, rows, more)
		if err := e.afford(); err != nil {
			return err
		}
	}
	return nil
}

func (e *eachScan) byPartners(ctx context.Context, scanner scoring.PartnerScanner, sources []int32) error {
	// A scan passes over the pairs that are linked the other way.
	unreturned, scores := e.unreturnedLinks(), map[int32][]pairs.Scored{}
	values, err := e.Scores(ctx, unreturned)
	if err != nil {
		return err
	}
	for i, p := range unreturned {
		if values[i] != 0 {
			scores[p.U] = append(scores[p.U], pairs.Scored{Pair: p, Score: values[i]})
		}
	}
	return task.For(ctx, "searching node by node", e.In.Threads, len(sources), func(worker, i int) error {
		u, top := sources[i], pairs.NewTop(e.k)
		for _, scored := range scores[u] {
			top.Add(scored)
		}
		own := pairs.Filter(top, e.bothWays(), func(p graph.Pair) bool { return p.U == u || !e.bothWays() })
		scanner.ScanPartners(worker, u, func(v int32) bool { return !e.holds(u, v) }, own)
		rows, more := top.List()
		e.keep(u, rows, more)
		return e.afford()
	})
}

func (e *eachScan) holds(source, target int32) bool {
	return e.Set.Joins(source, target) && e.Set.Holds(e.Set.Pair(source, target))
}

func (e *eachScan) pick(worker int, row scoring.Row) { e.scratch.Of(worker).pick(row) }

// picker is one worker's space for choosing the best of a row.
type picker struct {
	*eachScan
	highest    []float64 // falling
	contenders []pairs.Scored
}

// pick finds the value to beat first, so that few pairs need sorting.
func (p *picker) pick(row scoring.Row) {
	least := p.leastOfBest(row)
	floor := least - 2*pairs.Tolerance*math.Abs(least)
	// Of the pairs that equal the least, k + 1 rule out all with later names.
	equals, latestEqual := 0, int32(0)
	p.contenders = p.contenders[:0]
	for i, value := range row.Values {
		if !(value >= floor) {
			if row.Falling {
				break
			}
			continue
		}
		v := row.Ends[i]
		if (value <= least && equals > p.k && v > latestEqual) || value == 0 || !p.holds(row.Node, v) {
			continue
		}
		if value == least && equals <= p.k {
			equals, latestEqual = equals+1, max(latestEqual, v)
		}
		p.contenders = append(p.contenders, pairs.Scored{Pair: p.Set.Pair(row.Node, v), Score: row.Scale * value})
	}
	rows, more := pairs.Best(p.contenders, p.k)
	p.keep(row.Node, rows, more)
}

// leastOfBest is the value in place k + 1 among a row's pairs in the set, or −∞ if it has few.
func (p *picker) leastOfBest(row scoring.Row) float64 {
	least := math.Inf(-1)
	if len(row.Values) <= 2*p.k {
		return least
	}
	p.highest = p.highest[:0]
	for i, value := range row.Values {
		if !(value > least) {
			if row.Falling {
				break
			}
			continue
		}
		if value == 0 || !p.holds(row.Node, row.Ends[i]) {
			continue
		}
		at := sort.Search(len(p.highest), func(at int) bool { return p.highest[at] < value })
		p.highest = slices.Insert(p.highest, at, value)
		if len(p.highest) > p.k {
			p.highest = p.highest[:p.k+1]
			least = p.highest[p.k]
		}
	}
	return least
}
