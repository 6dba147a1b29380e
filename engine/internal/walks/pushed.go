package walks

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// pushed scores pairs by a symmetric, non-negative matrix that is never formed: its columns come
// from pushing vectors through the sparse adjacency matrix.
type pushed struct {
	in   *scoring.Input
	plan walkPlan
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

func affordPushing(in *scoring.Input) error {
	shared, each := pushingBytes(in.Graph)
	return in.Afford(pushingJob, shared+each)
}

func (p *pushed) workers() (int, error) {
	shared, each := pushingBytes(p.in.Graph)
	return p.in.Workers(pushingJob, shared, each)
}

// eachBlock gives body cleared vectors for each run of up to Lanes items, in parallel.
func (p *pushed) eachBlock(ctx context.Context, items int, body func(v *vectors, from, to int) error) error {
	threads, err := p.workers()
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
	scores, groups := make([]float64, len(list)), scan.GroupBySource(p.in, list)
	sources := make([]int32, len(groups))
	for i, group := range groups {
		sources[i] = group.Source
	}
	read := func(i int, column []float64) {
		for _, item := range groups[i].Items {
			scores[item] = column[groups[i].Other(list[item])]
		}
	}
	if p.followingPays(ctx, sources, 0) {
		return scores, p.nearbyColumns(ctx, "summing walks", sources, 0, func(i int, column *nearbyColumn) { read(i, column.sum) })
	}
	return scores, p.columns(ctx, sources, 0, 0, len(sources), read)
}
