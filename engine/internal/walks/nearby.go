package walks

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// walkPlan spells out a pushed matrix as a sum over walks. Without hubs, no bound on groups of nodes
// bites, but then walks stay near their start: following them costs far less than sweeping the graph.
type walkPlan struct {
	step              func(length int) kernel.Sparse // brings walks to this length
	shortest, longest int                            // of those summed; longest may be scoring.InfiniteWalks
	sweeps            int                            // that pushing a block of columns takes
	uniform           bool                           // every step is the same matrix
}

// alongOneMatrix plans the walks whose steps are all alike.
func alongOneMatrix(s stepper, shortest, longest, sweeps int) walkPlan {
	return walkPlan{func(int) kernel.Sparse { return s.matrix }, shortest, longest, sweeps, true}
}

// nearbyColumn is one worker's column, which is zero except at the nodes reached.
type nearbyColumn struct {
	sum     []float64
	reached []int32
	// neglected adds up, over the steps, the largest entry that was not followed.
	neglected float64

	arriving []float64
	ends     []int32
	frontier []walkEnd
}

type walkEnd struct {
	node  int32
	value float64
}

func (p *pushed) newNearbyColumn() *nearbyColumn {
	n := p.in.Graph.Nodes()
	return &nearbyColumn{sum: make([]float64, n), arriving: make([]float64, n)}
}

// follow sums the walks from u, following no entry below faint. It returns what is left of a budget
// of steps along links, and is unfinished if that is negative or the context is cancelled.
func (c *nearbyColumn) follow(ctx context.Context, plan walkPlan, u int32, faint float64, budget int) int {
	for _, v := range c.reached {
		c.sum[v] = 0
	}
	c.reached, c.neglected, c.frontier = c.reached[:0], 0, append(c.frontier[:0], walkEnd{u, 1})
	for length := 1; len(c.frontier) > 0 && budget >= 0 && ctx.Err() == nil; length++ {
		budget -= c.advance(plan.step(length))
		largestLeft := 0.0
		for _, v := range c.ends {
			value := c.arriving[v]
			if c.arriving[v] = 0; value == 0 {
				continue
			}
			if length >= plan.shortest {
				if c.sum[v] == 0 {
					c.reached = append(c.reached, v)
				}
				c.sum[v] += value
			}
			switch {
			case length == plan.longest:
			case value >= faint:
				c.frontier = append(c.frontier, walkEnd{v, value})
			case value > largestLeft:
				largestLeft = value
			}
		}
		c.neglected += largestLeft
	}
	return budget
}

// advance moves the frontier one step on, into arriving, and counts the links taken.
func (c *nearbyColumn) advance(m kernel.Sparse) (taken int) {
	ends, arriving := c.ends[:0], c.arriving
	for _, end := range c.frontier {
		from, to := m.Start[end.node], m.Start[end.node+1]
		for i, v := range m.Index[from:to] {
			if arriving[v] == 0 {
				ends = append(ends, v)
			}
			arriving[v] += end.value * m.Value[int(from)+i]
		}
		taken += int(to - from)
	}
	c.ends, c.frontier = ends, c.frontier[:0]
	return taken
}

// followingPays tries a sample of the nodes, for less than pushing their columns would cost.
func (p *pushed) followingPays(ctx context.Context, nodes []int32, faint float64) bool {
	const sample = 32
	if len(nodes) <= 8*p.in.Thresholds.Groups || (faint == 0 && p.plan.longest == scoring.InfiniteWalks) {
		return false
	}
	g, column := p.in.Graph, p.newNearbyColumn()
	pushing := float64(p.plan.sweeps) * float64(len(g.Adj)+4*g.Nodes()) / kernel.Lanes
	budget := int(sample * pushing * p.in.Thresholds.Following)
	for i := 0; i < sample && budget >= 0; i++ {
		budget = column.follow(ctx, p.plan, nodes[(2*i+1)*len(nodes)/(2*sample)], faint, budget)
	}
	return budget >= 0
}

// nearbyColumns visits the column of each node, in parallel.
func (p *pushed) nearbyColumns(ctx context.Context, phase string, nodes []int32, faint float64, visit func(item int, column *nearbyColumn)) error {
	threads, err := p.workers()
	if err != nil {
		return err
	}
	columns := task.NewScratch(threads, p.newNearbyColumn)
	return task.For(ctx, phase, threads, len(nodes), func(worker, item int) error {
		column := columns.Of(worker)
		column.follow(ctx, p.plan, nodes[item], faint, math.MaxInt)
		if slices.ContainsFunc(column.reached, func(v int32) bool { return !(column.sum[v] <= math.MaxFloat64) }) {
			return errOverflow
		}
		if ctx.Err() == nil {
			visit(item, column)
		}
		return nil
	})
}

// highest is the largest sum among u's links, or among its unlinked pairs.
func (c *nearbyColumn) highest(g *graph.Graph, u int32, linked bool) (highest float64) {
	for _, v := range c.reached {
		if c.sum[v] > highest && v != u && g.Linked(u, v) == linked {
			highest = c.sum[v]
		}
	}
	return highest
}

// growth is the most that further steps can bring to one node from entries of 1 at every node.
func (p *pushed) growth(ctx context.Context) (growth float64, err error) {
	first := p.plan.step(1)
	err = p.eachBlock(ctx, 1, func(v *vectors, _, _ int) error {
		for u := range v.x {
			v.x[u][0] = 1
		}
		product, err := p.apply(ctx, v, 0)
		for u := range product {
			total := product[u][0] // which may lack the first step
			for _, value := range first.Value[first.Start[u]:first.Start[u+1]] {
				total += value
			}
			growth = max(growth, total)
		}
		return err
	})
	return growth, err
}
