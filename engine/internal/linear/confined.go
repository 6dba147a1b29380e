package linear

import (
	"slices"

	"clx/engine/internal/kernel"
)

// Confined is one goroutine's room for finding parts of the inverse's columns, at a cost that depends
// on a region and not on the whole graph. For sources within a region, forward substitution leaves a
// current on its boundary, the inverse among the boundary turns that into exact potentials there, and
// back substitution carries those into whichever smaller regions are wanted.
type Confined struct {
	X []kernel.Row // by place; valid where solved

	*Regions
	substituter
	region  int32
	current []kernel.Row // by place: the result of forward substitution, which is zero off paths
	paths   []panel      // from the sources up to the region's boundary
	onPath  []bool       // by the last column of a panel
	wanted  []bool       // by region

	square   []float64 // the inverse among the boundary of squareOf, by rows
	squareOf int32
	boundary []kernel.Row
	locator  locator
}

// NewConfined makes room for Lanes sources.
func (t *Regions) NewConfined() *Confined {
	n := len(t.Home)
	return &Confined{
		X: kernel.NewRows(n), Regions: t, substituter: substituter{factor: t.of}, region: t.Whole(), squareOf: -1,
		current: kernel.NewRows(n), onPath: make([]bool, n), wanted: make([]bool, len(t.All)),
	}
}

// ConfinedBytes is the size of a Confined.
func (t *Regions) ConfinedBytes() int64 {
	widest := 0
	for i := range t.All {
		widest = max(widest, len(t.All[i].Boundary))
	}
	return (2*kernel.RowBytes+1)*int64(len(t.Home)) + 8*int64(widest)*int64(widest)
}

// Start begins the columns of up to Lanes places in a region. It solves for the region's boundary,
// or in the whole graph for the core.
func (c *Confined) Start(region int32, sources []int32) {
	c.substituteForward(region, sources)
	f := c.factor
	if region == c.Whole() {
		c.multiplyCore(c.X[f.sparse:], c.current[f.sparse:])
		return
	}
	rows := c.All[region].Boundary
	c.fetchSquare(rows)
	c.boundary = resized(c.boundary, len(rows))
	clear(c.boundary)
	squareRow := func(i int) []float64 { return c.square[i*len(rows):] }
	kernel.CollectAll(c.boundary, squareRow, c.fetch(c.current, rows), &c.four)
	for i, row := range rows {
		c.X[row] = c.boundary[i]
	}
}

func (c *Confined) substituteForward(region int32, sources []int32) {
	f := c.factor
	for _, p := range c.paths {
		clear(c.current[p.from:p.to])
	}
	for _, row := range c.All[c.region].Boundary {
		c.current[row] = kernel.Row{}
	}
	if c.region == c.Whole() {
		clear(c.current[f.sparse:])
	}
	c.region, c.paths = region, c.paths[:0]
	end := min(c.All[region].End, int32(f.sparse))
	for lane, place := range sources {
		c.current[place][lane] = 1
		for place >= 0 && place < end && !c.onPath[f.panelAt(place).to-1] {
			p := f.panelAt(place)
			c.onPath[p.to-1], c.paths, place = true, append(c.paths, p), f.parent(p.to-1)
		}
	}
	slices.SortFunc(c.paths, func(a, b panel) int { return int(a.from - b.from) })
	for _, p := range c.paths {
		c.onPath[p.to-1] = false
		c.forward(c.current, int(p.from), int(p.to))
	}
}

func (c *Confined) fetchSquare(rows []int32) {
	if c.squareOf == c.region {
		return
	}
	size := len(rows)
	c.square, c.squareOf = resized(c.square, size*size), c.region
	c.locator.start(c.factor, rows)
	for i, row := range rows {
		c.square[i*size+i] = c.factor.Diagonal[row]
		for k, entry := range c.locator.selectedRow(c.square[i*size+i+1:], i) {
			c.square[(i+1+k)*size+i] = entry
		}
	}
}

// Descend solves for the places of the region that Start was given, last first, and reports each run of
// them. It leaves out each smaller region that is not wanted, whose boundary is solved when it asks.
func (c *Confined) Descend(wanted func(region int32) bool, solved func(from, to int32)) {
	f, outer := c.factor, &c.All[c.region]
	next := outer.End // the places from here on are done
	solveFrom := func(from int32) {
		if from < next {
			c.backward(c.X, c.current, int(from), min(int(next), f.sparse))
			solved(from, next)
			next = from
		}
	}
	for region := c.region - 1; region >= outer.lowest; region-- {
		inner := &c.All[region]
		solveFrom(inner.End)
		if !wanted(region) {
			next, region = inner.First, inner.lowest
		}
	}
	solveFrom(outer.First)
}

// Want asks SolveWanted for a place in the region that Start was given.
func (c *Confined) Want(place int32) {
	for region := c.Home[place]; region != c.region && !c.wanted[region]; region = c.All[region].Parent {
		c.wanted[region] = true
	}
}

// SolveWanted is Descend for the places given to Want.
func (c *Confined) SolveWanted() {
	c.Descend(func(region int32) bool {
		wanted := c.wanted[region]
		c.wanted[region] = false
		return wanted
	}, func(_, _ int32) {})
}
