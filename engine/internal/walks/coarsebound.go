package walks

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/kernel"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// groupsAreHopeless reports whether groups have had their chance, and would have to be very small to work. That is so
// without hubs where α·λmax is above 1: every pair then scores a fair share of the best.
func (s *search) groupsAreHopeless(groups int) bool {
	const leastFloor = 1e-15 // far above what a coarse sweep adds against underflow
	const triedShare, usefulGroup = 1024, 16
	shared, each := solvingBytes(s.in.Graph, false) // it takes less than as much again
	if s.endless() || s.linked || !(s.floor() > leastFloor) || 2*(shared+int64(s.threads)*each) > s.in.Memory {
		return false
	}
	active := float64(len(s.active))
	neededGroups := float64(groups) * s.bound[s.active[len(s.active)/2]] / s.floor()
	return triedShare*s.spent > active*s.columnCost() && usefulGroup*neededGroups > active
}

// rulesMostOut tries the coarse bound on a sample of the active nodes. For a long list it is no use.
func (s *search) rulesMostOut(ctx context.Context, c *coarseSeries) bool {
	sample := make([]int32, min(kernel.CoarseLanes, len(s.active)))
	for i := range sample {
		sample[i] = s.active[(2*i+1)*len(s.active)/(2*len(sample))]
	}
	stays := map[int32]bool{}
	s.eachReaching(c, sample, c.newSweeper().columns(ctx, sample, 0), 0, func(u, _ int32, _ float64) { stays[u] = true })
	return 4*len(stays) <= len(sample)
}

// finishCoarsely offers the columns of the nodes that a coarse bound leaves.
func (s *search) finishCoarsely(ctx context.Context, c *coarseSeries) error {
	const batch = 8 * kernel.Lanes
	err := s.boundCoarsely(ctx, c)
	for err == nil && len(s.active) > 0 {
		err = s.offerColumns(ctx, min(batch, len(s.active)), len(s.active))
	}
	return err
}

// boundCoarsely sums every active node's column with 16-bit numbers that are always rounded up. A pass over the
// links then serves four times as many columns, and each entry is an upper bound, a few percent too high.
// Only the ends of the pairs that reach the floor stay active.
func (s *search) boundCoarsely(ctx context.Context, c *coarseSeries) error {
	sources := slices.DeleteFunc(slices.Clone(c.node), func(u int32) bool { return s.rank[u] == 0 })
	blocks, highest := slices.Collect(slices.Chunk(sources, kernel.CoarseLanes)), make([]float64, len(c.node))
	scratch := task.NewScratch(s.threads, c.newSweeper)
	var mu sync.Mutex
	err := task.For(ctx, "bounding scores", s.threads, len(blocks), func(worker, number int) error {
		block, first := blocks[number], c.place[blocks[number][0]] // earlier blocks have the pairs with earlier places
		rows := scratch.Of(worker).columns(ctx, block, first)
		s.eachReaching(c, block, rows, first, func(u, v int32, bound float64) {
			mu.Lock()
			defer mu.Unlock()
			highest[u], highest[v] = max(highest[u], bound), max(highest[v], bound)
		})
		return nil
	})
	if err != nil {
		return err
	}
	for _, u := range s.active {
		s.bound[u] = min(s.bound[u], highest[u])
	}
	s.prune()
	return nil
}

// eachReaching visits the open pairs in a block of columns whose bounds reach the floor, from one place onwards.
func (s *search) eachReaching(
	c *coarseSeries, block []int32, rows []kernel.CoarseRow, first int32, visit func(u, v int32, bound float64),
) {
	for place := int(first); place < len(rows); place++ {
		v := c.node[place]
		if !rows[place].Reaches(c.least[place]) || s.rank[v] == 0 {
			continue
		}
		for lane, u := range block {
			bound := float64(rows[place][lane].Float()) * s.readout[v] * scoring.RoundingMargin
			if bound >= c.floor && c.graph.Candidate(u, v) {
				visit(u, v, bound)
			}
		}
	}
}

// coarseSeries is a finite series with its nodes in order of falling degree, so that rows of one length come
// together and the processor can foresee where each ends.
type coarseSeries struct {
	*series
	graph       *graph.Graph
	floor       float64
	node, place []int32
	step        kernel.CoarseSparse // W, by place
	least       []kernel.Coarse     // by place: a lower entry is under the floor
}

func newCoarseSeries(g *graph.Graph, s *series, floor float64) *coarseSeries {
	c := &coarseSeries{series: s, graph: g, floor: floor}
	c.node, c.place = make([]int32, g.Nodes()), make([]int32, g.Nodes())
	for u := range c.node {
		c.node[u] = int32(u)
	}
	slices.SortStableFunc(c.node, func(u, v int32) int { return cmp.Compare(g.Degree(v), g.Degree(u)) })
	for place, u := range c.node {
		c.place[u] = int32(place)
		c.least = append(c.least, max(1, kernel.CoarseAbove(floor/s.readout[u]))-1)
	}
	m := kernel.CoarseSparse{
		Start: []int32{0}, Index: huge.Make[int32](len(g.Adj))[:0], Value: huge.Make[float32](len(g.Adj))[:0],
	}
	for _, u := range c.node {
		room := math.Pow(1+0x1p-23, float64(g.Degree(u)+2))
		for v, weight := range g.Around(u) {
			m.Index, m.Value = append(m.Index, c.place[v]), append(m.Value, kernel.Float32Above(room*s.gain[u]*weight))
		}
		m.Start = append(m.Start, int32(len(m.Index)))
	}
	c.step = m
	return c
}

// coarseSweeper is one thread's room for the columns of a coarseSeries.
type coarseSweeper struct {
	*coarseSeries
	rows, next []kernel.CoarseRow

	// The first steps are taken on lists of entries.
	sparse [kernel.CoarseLanes][]sparseEntry
	spare  []sparseEntry
	sums   []float64 // by node, and zero between uses
}

func (c *coarseSeries) newSweeper() *coarseSweeper {
	n := len(c.node)
	return &coarseSweeper{
		coarseSeries: c, rows: huge.Make[kernel.CoarseRow](n), next: huge.Make[kernel.CoarseRow](n),
		sums: make([]float64, n),
	}
}

// columns bounds the columns of some nodes, from one place onwards.
// It goes by Horner's rule: each step multiplies by W, and all but the last few add the column's start again.
func (c *coarseSweeper) columns(ctx context.Context, nodes []int32, first int32) []kernel.CoarseRow {
	for steps := c.stepSparsely(nodes) + 1; steps <= c.longest && ctx.Err() == nil; steps++ {
		from := 0
		if steps == c.longest {
			from = int(first)
		}
		kernel.GatherAbove(c.next, c.rows, c.step, from, len(c.next))
		c.rows, c.next = c.next, c.rows
		for lane := 0; lane < len(nodes) && steps <= c.longest-c.shortest; lane++ {
			entry := &c.rows[c.place[nodes[lane]]][lane]
			*entry = kernel.CoarseAbove((float64(entry.Float()) + c.start[nodes[lane]]) * scoring.RoundingMargin)
		}
	}
	return c.rows
}

type sparseEntry struct {
	node  int32
	value float64
}

// stepSparsely takes the first steps, which reach few nodes and so need no sweep. It returns how many it took.
func (c *coarseSweeper) stepSparsely(nodes []int32) (steps int) {
	const sweptPerFollowed = 24 // links, for the same cost
	g, columns := c.graph, c.sparse[:len(nodes)]
	for lane, u := range nodes {
		columns[lane] = append(columns[lane][:0], sparseEntry{u, c.start[u]})
	}
	for ; steps < c.longest; steps++ {
		links := 0
		for _, column := range columns {
			for _, e := range column {
				links += g.Degree(e.node)
			}
		}
		if sweptPerFollowed*links > len(g.Adj) {
			break
		}
		for lane, u := range nodes {
			columns[lane] = c.stepOnce(columns[lane], u, steps < c.longest-c.shortest)
		}
	}
	clear(c.rows)
	for lane, column := range columns {
		for _, e := range column {
			c.rows[c.place[e.node]][lane] = kernel.CoarseAbove(e.value * scoring.RoundingMargin)
		}
	}
	return steps
}

func (c *coarseSweeper) stepOnce(column []sparseEntry, source int32, addsStart bool) []sparseEntry {
	next := c.spare[:0]
	add := func(v int32, value float64) {
		if c.sums[v] == 0 {
			next = append(next, sparseEntry{node: v})
		}
		c.sums[v] += value + smallestEntry
	}
	for _, e := range column {
		for v, weight := range c.graph.Around(e.node) {
			add(v, e.value*weight*c.gain[v])
		}
	}
	if addsStart {
		add(source, c.start[source])
	}
	for i, e := range next {
		next[i].value, c.sums[e.node] = c.sums[e.node], 0
	}
	c.spare = column
	return next
}
