package inverse

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/scan"
	"clx/engine/internal/task"
)

// Regions is the factor's regions, to which solves can be confined.
func (v *Scorer) Regions() *linear.Regions {
	if v.regions == nil {
		v.regions = v.Factor.NewRegions(v.In.Thresholds.RegionEntries)
	}
	return v.regions
}

// Solvers gives each worker that fits in memory its room for confined solves. Release hands the room
// back for later calls.
func (v *Scorer) Solvers() (threads int, solvers *task.Scratch[linear.Confined], release func(), err error) {
	threads, err = v.In.Workers(solving, v.Factor.Bytes(), v.Regions().ConfinedBytes())
	if err != nil {
		return 0, nil, nil, err
	}
	lent := make(chan *linear.Confined, threads)
	solvers = task.NewScratch(threads, func() *linear.Confined {
		solver, _ := v.spare.Get().(*linear.Confined)
		if solver == nil {
			solver = v.regions.NewConfined()
		}
		lent <- solver
		return solver
	})
	return threads, solvers, func() {
		for len(lent) > 0 {
			v.spare.Put(<-lent)
		}
	}, nil
}

// Scores implements scoring.Scorer.
func (v *Scorer) Scores(ctx context.Context, list []graph.Pair) ([]float64, error) {
	scores := make([]float64, len(list))
	err := v.Entries(ctx, list, func(item int, i, j int32, entry float64) {
		scores[item] = v.Score(i, j, entry, math.Inf(-1))
	})
	return scores, err
}

// column is the pairs that one solve serves, and a region that holds all their ends.
type column struct {
	scan.Group
	source, region int32
}

// Entries visits the inverse's entry for each pair within a component. Those that the factor does not
// hold already come from solves that enter only the regions of the pairs' ends.
func (v *Scorer) Entries(
	ctx context.Context, list []graph.Pair, visit func(item int, i, j int32, entry float64),
) error {
	threads, solvers, release, err := v.Solvers()
	if err != nil {
		return err
	}
	defer release()
	place, columns := v.Factor.Place, v.columnsFor(list, visit)
	blocks := Blocks(len(columns), func(i int) int32 { return columns[i].region })
	return task.For(ctx, "scoring pairs", threads, len(blocks)-1, func(worker, number int) error {
		solver, block := solvers.Of(worker), columns[blocks[number]:blocks[number+1]]
		sources := make([]int32, 0, kernel.Lanes)
		for _, c := range block {
			sources = append(sources, c.source)
		}
		solver.Start(block[0].region, sources)
		for _, c := range block {
			for _, item := range c.Items {
				solver.Want(place[c.Other(list[item])])
			}
		}
		solver.SolveWanted()
		for lane, c := range block {
			for _, item := range c.Items {
				other := place[c.Other(list[item])]
				visit(int(item), c.source, other, solver.X[other][lane])
			}
		}
		return nil
	})
}

// columnsFor lists the solves that some pairs need, by region. It visits the pairs that need none.
func (v *Scorer) columnsFor(list []graph.Pair, visit func(item int, i, j int32, entry float64)) []column {
	f := v.Factor
	var columns []column
	for _, group := range scan.GroupBySource(v.In, list) {
		source := f.Place[group.Source]
		first, last, held := source, source, true
		for _, item := range group.Items {
			other := f.Place[group.Other(list[item])]
			first, last, held = min(first, other), max(last, other), held && f.Holds(source, other)
		}
		if !held {
			columns = append(columns, column{group, source, v.regions.Enclosing(first, last)})
			continue
		}
		for _, item := range group.Items {
			other := f.Place[group.Other(list[item])]
			visit(int(item), source, other, f.Entry(source, other))
		}
	}
	slices.SortFunc(columns, func(a, b column) int {
		return cmp.Or(cmp.Compare(a.region, b.region), cmp.Compare(a.source, b.source))
	})
	return columns
}

// Blocks splits sources that stand by region into runs that one confined solve can take.
// It returns where each run starts, and where the last one ends.
func Blocks(sources int, regionOf func(source int) int32) []int {
	starts := []int{0}
	for i := 1; i <= sources; i++ {
		if i == sources || i-starts[len(starts)-1] == kernel.Lanes || regionOf(i) != regionOf(i-1) {
			starts = append(starts, i)
		}
	}
	return starts
}
