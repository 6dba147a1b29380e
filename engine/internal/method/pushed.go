package method

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// pushed scores pairs by a symmetric, non-negative matrix that is never formed: its columns come
// from pushing vectors through the sparse adjacency matrix.
type pushed struct {
	in *Input
	// apply returns the matrix times v.x, in v.a or v.b. Each entry may fall short by slack
	// for each unit of x's length.
	apply     func(ctx context.Context, v *vectors, slack float64) ([]kernel.Row, error)
	truncates bool // whether apply makes use of slack
	// giveUp, if set, may end a scan with errFactorInstead, given the columns it still has to push.
	giveUp func(ctx context.Context, columns int) bool

	spare  sync.Pool
	mu     sync.Mutex
	cached map[int32]cachedColumn // the first columns asked for, which are the ones a deeper list asks for again
}

type cachedColumn struct {
	entries []float64
	slack   float64
}

type vectors struct {
	x, a, b []kernel.Row
	column  []float64
}

var errOverflow = errors.New("the sum over walks is too large for a number to hold; lower α or the longest walk p")

// adjacency is the graph's matrix with each entry scaled.
func adjacency(g *graph.Graph, scale func(u, v int32) float64) kernel.Sparse {
	m := kernel.Sparse{Start: g.Start, Index: g.Adj, Value: make([]float64, len(g.Adj))}
	for u := range int32(g.Nodes()) {
		for i := g.Start[u]; i < g.Start[u+1]; i++ {
			m.Value[i] = g.WeightAt(i) * scale(u, g.Adj[i])
		}
	}
	return m
}

// pushingBytes is the memory that pushing shares, and what each thread adds.
func pushingBytes(g *graph.Graph) (shared, each int64) {
	return 16*int64(len(g.Adj)) + 48*int64(g.Nodes()), (3*kernel.RowBytes + 16) * int64(g.Nodes())
}

const pushingJob = "summing walks through this network"

func affordPushing(in *Input) error {
	shared, each := pushingBytes(in.Graph)
	return in.Afford(pushingJob, shared+each)
}

// eachBlock gives body cleared vectors for each run of up to Lanes items, in parallel.
func (p *pushed) eachBlock(ctx context.Context, items int, body func(v *vectors, from, to int) error) error {
	shared, each := pushingBytes(p.in.Graph)
	threads, err := p.in.Workers(pushingJob, shared, each)
	if err != nil {
		return err
	}
	return task.For(ctx, "", threads, (items+kernel.Lanes-1)/kernel.Lanes, func(_, block int) error {
		v, _ := p.spare.Get().(*vectors)
		if n := p.in.Graph.Nodes(); v == nil {
			v = &vectors{kernel.NewRows(n), kernel.NewRows(n), kernel.NewRows(n), make([]float64, n)}
		}
		defer p.spare.Put(v)
		clear(v.x)
		return body(v, block*kernel.Lanes, min(items, (block+1)*kernel.Lanes))
	})
}

// columns visits the column of each node, in parallel. A visitor must not keep or change it.
// The nodes follow done others, out of a total, in the progress shown.
func (p *pushed) columns(ctx context.Context, nodes []int32, slack float64, done, total int, visit func(item int, column []float64)) error {
	var missing []int
	for item, u := range nodes {
		if column, known := p.cached[u]; known && column.slack <= slack {
			visit(item, column.entries)
		} else {
			missing = append(missing, item)
		}
	}
	return p.eachBlock(ctx, len(missing), func(v *vectors, from, to int) error {
		if err := task.Step(ctx, "summing walks", done+from, total); err != nil {
			return err
		}
		for lane, item := range missing[from:to] {
			v.x[nodes[item]][lane] = 1
		}
		product, err := p.apply(ctx, v, slack/roomForDeeperLists)
		if err != nil {
			return err
		}
		for lane, item := range missing[from:to] {
			for u := range v.column {
				if v.column[u] = product[u][lane]; !(v.column[u] <= math.MaxFloat64) {
					return errOverflow
				}
			}
			p.remember(nodes[item], v.column, slack/roomForDeeperLists)
			visit(item, v.column)
		}
		return nil
	})
}

// roomForDeeperLists makes a column accurate enough to serve again under a lower bar.
const roomForDeeperLists = 16

func (p *pushed) remember(u int32, column []float64, slack float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	bytes := 8 * int64(len(column))
	if p.cached == nil {
		p.cached = map[int32]cachedColumn{}
	}
	if int64(len(p.cached)+1)*bytes <= min(p.in.Memory/16, 64<<20) {
		p.cached[u] = cachedColumn{slices.Clone(column), slack}
		p.in.Held.Add(bytes)
	}
}

func (p *pushed) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	scores, groups := make([]float64, len(list)), groupBySource(p.in, list)
	sources := make([]int32, len(groups))
	for i, group := range groups {
		sources[i] = group.source
	}
	return scores, p.columns(ctx, sources, 0, 0, len(sources), func(i int, column []float64) {
		for _, item := range groups[i].items {
			scores[item] = column[groups[i].other(list[item])]
		}
	})
}

func (p *pushed) Scan(ctx context.Context, skip Skip, sink pairs.Sink) error {
	_, err := p.scan(ctx, skip, false, sink)
	return err
}

func (p *pushed) ScanLinks(ctx context.Context, sink pairs.Sink) error {
	_, err := p.scan(ctx, SkipNone, true, sink)
	return err
}

// scan alternates between pushing the most promising columns, which raises the bar, and bounding the
// nodes still in play, which drops some and so tightens the next bound. It returns the nodes left in
// play, of which there are none unless it gave up.
func (p *pushed) scan(ctx context.Context, skip Skip, linked bool, sink pairs.Sink) ([]int32, error) {
	g := p.in.Graph
	bound, turn := make([]float64, g.Nodes()), make([]int32, g.Nodes())
	var play []int32
	for u := range int32(g.Nodes()) {
		if bound[u] = math.Inf(1); g.Degree(u) > 0 && !skip(u) {
			play = append(play, u)
		}
	}
	drop := func() {
		floor := sink.Bar().Floor
		play = slices.DeleteFunc(play, func(u int32) bool { return bound[u] < floor || bound[u] == 0 || math.IsInf(floor, 1) })
	}
	groups, batch := p.in.Routes.Groups, p.in.Routes.Groups
	for done := 0; len(play) > 0; {
		before, floor := len(play), sink.Bar().Floor
		if before > 8*groups && (done == 0 || floor > 0) {
			if err := p.tighten(ctx, play, groups, p.slack(max(floor/100, 1e-9)), bound); err != nil {
				return nil, err
			}
			drop()
			slices.SortFunc(play, func(a, b int32) int { return cmp.Or(cmp.Compare(bound[b], bound[a]), cmp.Compare(a, b)) })
		}
		if stalled := done > 0 && len(play) > before*2/3; stalled {
			if groups >= 4*p.in.Routes.Groups && p.giveUp != nil && p.giveUp(ctx, expectedWork(len(play), done+2*groups)) {
				return play, errFactorInstead
			}
			groups, batch = min(2*groups, len(bound)), min(groups, 1024)
		}
		clear(turn)
		for i, u := range play {
			turn[u] = int32(i) + 1
		}
		sources := play[:min(batch, len(play))]
		err := p.columns(ctx, sources, p.slack(sink.Bar().Floor*1e-12), done, done+len(sources)+expectedWork(len(play)-len(sources), done+groups), func(i int, column []float64) {
			feed := pairs.NewFeed(sink, g)
			offerColumn(g, feed, sources[i], column, turn, linked)
			feed.Flush()
		})
		if err != nil {
			return nil, err
		}
		play, done = play[len(sources):], done+len(sources)
		drop()
	}
	return nil, ctx.Err()
}

// slack is the shortfall to allow for, given the one that would do no harm.
func (p *pushed) slack(harmless float64) float64 {
	if !p.truncates {
		return 0
	}
	return max(0, harmless)
}

// offerColumn offers u's links, or its unlinked pairs, with the nodes whose turn comes later.
func offerColumn(g *graph.Graph, feed *pairs.Feed, u int32, column []float64, turn []int32, linked bool) {
	neighbours := g.Neighbours(u)
	for v := range int32(len(column)) {
		isNeighbour := len(neighbours) > 0 && neighbours[0] == v
		if isNeighbour {
			neighbours = neighbours[1:]
		}
		if isNeighbour == linked && turn[v] > turn[u] {
			feed.Offer(u, v, column[v])
		}
	}
}

// tighten deals the nodes in play into groups and pushes each group's indicator. No entry is
// negative, so a node's sum over a group bounds its score with every member.
func (p *pushed) tighten(ctx context.Context, play []int32, groups int, slack float64, bound []float64) error {
	var mu sync.Mutex
	highest := make([]float64, len(play))
	err := p.eachBlock(ctx, groups, func(v *vectors, from, to int) error {
		if err := task.Step(ctx, "bounding scores", from, groups); err != nil {
			return err
		}
		for group := from; group < to; group++ {
			for i := group; i < len(play); i += groups {
				v.x[play[i]][group-from] = 1
			}
		}
		product, err := p.apply(ctx, v, slack/math.Sqrt(float64(len(play)/groups+1)))
		if err != nil {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		for i, u := range play {
			for _, sum := range &product[u] {
				if sum > highest[i] {
					highest[i] = sum
				} else if math.IsNaN(sum) {
					return errOverflow
				}
			}
		}
		return nil
	})
	for i, u := range play {
		bound[u] = min(bound[u], highest[i]*(1+1e-12)+slack)
	}
	return err
}
