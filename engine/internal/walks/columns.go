package walks

import (
	"context"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// solver finds columns of a series, in parallel. Its methods take a slack: the error to allow in a score.
// With none, every entry is right to its last digits, however small.
type solver struct {
	series
	in      *scoring.Input
	threads int
	sweeper func() *sweeper
	walkers *task.Scratch[walker]

	// growth is (W + W² + …)·1 up to the longest walk, by node: the most that further steps bring
	// to a node from values of 1 everywhere. It is nil until needed.
	growth                  []float64
	mostGrowth, mostReadout float64

	cached      map[int32]cachedColumn // the first ones asked for, which a deeper list asks for again
	cachedBytes int64
}

type cachedColumn struct {
	rows  []kernel.Row
	lane  int
	slack float64
}

// block is up to kernel.Lanes columns. A visitor must not keep or change it.
type block struct {
	rows      []kernel.Row
	firstLane int
	items     []int // for each lane from the first: the position of its node in the list asked for
}

const summingJob = "summing walks through this network"

// solvingBytes is the memory that threads share, and what each adds.
func solvingBytes(g *graph.Graph, endless bool) (shared, each int64) {
	nodes, entries := int64(g.Nodes()), int64(len(g.Adj))
	shared = 8*entries + 96*nodes
	if endless {
		shared += 12*entries + 24*nodes
	}
	return shared, (3*kernel.RowBytes + cellBytes) * nodes
}

func newSolver(in *scoring.Input, s series) (*solver, error) {
	shared, each := solvingBytes(in.Graph, s.endless())
	threads, err := in.Workers(summingJob, shared, each)
	if err != nil {
		return nil, err
	}
	c := &solver{series: s, in: in, threads: threads, cached: map[int32]cachedColumn{}}
	c.sweeper = sync.OnceValue(func() *sweeper { return newSweeper(in.Graph, &c.series) })
	c.walkers = task.NewScratch(threads, func() *walker { return newWalker(in.Graph, &c.series) })
	return c, nil
}

// sweepCost is the work of one sweep, in the units of linear.Ordering.Cost.
func (c *solver) sweepCost() float64 { return float64(len(c.in.Graph.Adj) + 4*c.in.Graph.Nodes()) }

// columnCost is one column's share of the work of a block.
func (c *solver) columnCost() float64 {
	return float64(c.expectedSweeps()) * c.sweepCost() / kernel.Lanes
}

// linksFor is the number of links that a walker can take for a cost.
func (c *solver) linksFor(cost float64) int {
	return int(min(cost*c.in.Thresholds.Following, math.MaxInt32/64))
}

// costOfLinks is the inverse of linksFor.
func (c *solver) costOfLinks(links float64) float64 {
	if links == 0 {
		return 0
	}
	return links / c.in.Thresholds.Following
}

func (c *solver) findGrowth(ctx context.Context) error {
	if c.growth != nil {
		return nil
	}
	w := c.sweeper()
	v := w.borrow()
	defer w.spare.Put(v)
	growth := make([]float64, len(v.x))
	for u := range v.x {
		v.x[u][0] = 1
	}
	w.advance(v.a, v.x)
	w.advance(v.x, v.a)
	for u := range growth {
		growth[u] = v.a[u][0]
		if c.shortest > 2 {
			growth[u] += v.x[u][0]
		}
	}
	product, err := w.afterTwoSteps(ctx, v, 0)
	if err != nil {
		return err
	}
	for u := range growth {
		growth[u] += product[u][0]
		if math.IsNaN(growth[u]) {
			return ErrOverflow
		}
	}
	c.setGrowth(growth)
	return nil
}

func (c *solver) setGrowth(growth []float64) {
	c.growth = growth
	for u := range growth {
		c.mostGrowth, c.mostReadout = max(c.mostGrowth, growth[u]), max(c.mostReadout, c.readout[u])
	}
}

// tolerance is a change in a sweep, or a value left unfollowed, that costs no entry of a product more than
// the given error. See sweeper.relax and walker.neglected. A finite series is always summed in full.
func (c *solver) tolerance(ctx context.Context, entryError float64) (float64, error) {
	if !c.endless() || !(entryError > 0) {
		return 0, nil
	}
	err := c.findGrowth(ctx)
	return entryError / (2 * (1 + c.mostGrowth)), err
}

// scoreTolerance is tolerance for an error in a score.
func (c *solver) scoreTolerance(ctx context.Context, slack float64) (float64, error) {
	tolerance, err := c.tolerance(ctx, slack)
	if tolerance > 0 {
		tolerance /= c.mostReadout
	}
	return tolerance, err
}

// progress places some columns within a larger job.
type progress struct{ done, total int }

// sweepColumns visits the columns of the nodes at some positions of a list.
func (c *solver) sweepColumns(
	ctx context.Context, nodes []int32, items []int, slack float64, p progress, visit func(block) error,
) error {
	const roomForDeeperLists = 16 // makes a column accurate enough to serve again under a lower bar
	var missing []int
	for i, item := range items {
		known, ok := c.cached[nodes[item]]
		if !ok || (c.endless() && known.slack > slack) {
			missing = append(missing, item)
		} else if err := visit(block{known.rows, known.lane, items[i : i+1]}); err != nil {
			return err
		}
	}
	slack /= roomForDeeperLists
	tolerance, err := c.scoreTolerance(ctx, slack)
	if err != nil {
		return err
	}
	runs := slices.Collect(slices.Chunk(missing, kernel.Lanes))
	blockBytes := kernel.RowBytes * int64(max(1, c.in.Graph.Nodes()))
	kept := make([][]kernel.Row, min(int64(len(runs)), (min(c.in.Memory/16, 64<<20)-c.cachedBytes)/blockBytes))
	err = task.For(ctx, "", c.threads, len(runs), func(_, run int) error {
		if err := task.Step(ctx, "summing walks", p.done+run*kernel.Lanes, p.total); err != nil {
			return err
		}
		w := c.sweeper()
		v := w.borrow()
		defer w.spare.Put(v)
		sources := make([]int32, len(runs[run]))
		for lane, item := range runs[run] {
			sources[lane] = nodes[item]
		}
		rows, err := w.columns(ctx, v, sources, tolerance)
		if err != nil {
			return err
		}
		if run < len(kept) {
			kept[run] = v.giveAway(rows)
		}
		return visit(block{rows, 0, runs[run]})
	})
	if err != nil {
		return err
	}
	for run, rows := range kept {
		for lane, item := range runs[run] {
			c.cached[nodes[item]] = cachedColumn{rows, lane, slack}
		}
		c.cachedBytes += blockBytes
		c.in.Held.Add(blockBytes)
	}
	return nil
}

// sampleWork is the mean number of links taken from a sample of the nodes. It gives up, with a result
// above the budget, as soon as that is clear.
func (c *solver) sampleWork(ctx context.Context, nodes []int32, e effort) int {
	const headStart = 2 // nodes whose budgets the first may borrow
	size, each, total := min(1+len(nodes)/16, 32), e.budget, 0
	for i := range size {
		e.budget = min(i+1+headStart, size)*each - total
		work := c.walkers.Of(0).follow(ctx, nodes[(2*i+1)*len(nodes)/(2*size)], e)
		if work > e.budget {
			return each + 1
		}
		total += work
	}
	return total / size
}

// followColumns visits the columns that a walker finds for less than sweeps would cost, and returns the
// positions of the other nodes. Steps is as in effort.
func (c *solver) followColumns(
	ctx context.Context, nodes []int32, slack float64, steps int, visit func(item int, w *walker) error,
) (rest []int, err error) {
	const smallShare, overrun = 64, 4
	tolerance, err := c.scoreTolerance(ctx, slack)
	if err != nil || len(nodes) == 0 {
		return nil, err
	}
	e := effort{threshold: max(tolerance, smallestEntry), steps: steps, budget: c.linksFor(c.columnCost())}
	pays, components := c.sampleWork(ctx, nodes, e) <= e.budget, c.in.Components()
	e.budget *= overrun
	followed, phase := make([]bool, len(nodes)), ""
	if pays {
		phase = "following walks"
	}
	err = task.For(ctx, phase, c.threads, len(nodes), func(worker, item int) error {
		u := nodes[item]
		if !pays && int(components.Size[components.Of[u]]) > c.in.Graph.Nodes()/smallShare {
			return nil
		}
		w := c.walkers.Of(worker)
		if w.follow(ctx, u, e) > e.budget || ctx.Err() != nil {
			return ctx.Err()
		}
		followed[item] = true
		return visit(item, w)
	})
	for item := range nodes {
		if !followed[item] {
			rest = append(rest, item)
		}
	}
	return rest, err
}
