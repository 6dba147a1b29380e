package blend

import (
	"context"
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// The lengths of the paths between two nodes that are counted, and of the cycles through each.
const (
	shortestPath, longestPath = 4, 8
	cycleLengths              = 3 // from shortestPath up
)

// A row of longPathGroup holds a count for each length of path, the distance, and then each end's cycles.
const (
	longDistance = longestPath - shortestPath + 1
	firstCycles  = longDistance + 1
)

// longPathGroup counts the paths that the neighbourhood is too short for. They tell most in sparse networks,
// such as roads and circuits, whose cycles have typical lengths. Strictly they are walks that never step
// straight back, which can be counted by sweeps over the links.
func longPathGroup() Group {
	group := Group{Prepare: newLongPaths}
	for steps := shortestPath; steps <= longestPath; steps++ {
		group.Features = append(group.Features, fmt.Sprintf("paths of %d steps", steps))
	}
	group.Features = append(group.Features, "length of the shortest path")
	var cycles []string
	for i := range cycleLengths {
		cycles = append(cycles, fmt.Sprintf("cycles of %d steps", shortestPath+i))
	}
	group.Features = append(group.Features, ofEachEnd(cycles)...)
	return group
}

// longPathCost is proportional to the work of counting the paths from every node.
func longPathCost(g *graph.Graph) float64 {
	return float64(g.Nodes()) * float64(len(g.Adj)+4*g.Nodes())
}

type longPaths struct {
	graph     *graph.Graph
	threads   int
	links     kernel.Sparse // without their weights
	stepsBack []float64     // by node: 1 − degree
	cycles    [][]float32   // by node, once its paths have been counted
	scratch   *task.Scratch[pathCounts]
}

// pathCounts holds, by length and then node, the paths from kernel.Lanes sources.
type pathCounts [longestPath + 1][]kernel.Row

func newLongPaths(_ context.Context, s Snapshot) (Measurer, error) {
	g := s.Graph
	l := &longPaths{graph: g, threads: s.Threads, cycles: make([][]float32, g.Nodes())}
	l.links = kernel.Sparse{Start: g.Start, Index: g.Adj, Value: slices.Repeat([]float64{1}, len(g.Adj))}
	for u := range int32(g.Nodes()) {
		l.stepsBack = append(l.stepsBack, float64(1-g.Degree(u)))
	}
	l.scratch = task.NewScratch(s.Threads, func() *pathCounts {
		var counts pathCounts
		for steps := range counts {
			counts[steps] = kernel.NewRows(g.Nodes())
		}
		return &counts
	})
	return l, nil
}

// count extends every path by a step and takes off those that step back: Pₜ = A·Pₜ₋₁ − (D − I)·Pₜ₋₂.
func (l *longPaths) count(counts *pathCounts, sources []int32) {
	clear(counts[1])
	for lane, u := range sources {
		for _, v := range l.graph.Neighbours(u) {
			counts[1][v][lane] = 1
		}
	}
	for steps := 2; steps <= longestPath; steps++ {
		kernel.Gather(counts[steps], counts[steps-2], counts[steps-1], l.stepsBack, l.links, 0, l.graph.Nodes())
		for lane := 0; steps == 2 && lane < len(sources); lane++ {
			counts[2][sources[lane]][lane] = 0 // two steps can only return by stepping back
		}
	}
}

func (l *longPaths) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	g, byEnd := l.graph, groupByEnd(l.graph.Nodes(), list)
	sources := slices.DeleteFunc(byEnd.nodes, func(u int32) bool {
		return l.cycles[u] != nil && !slices.ContainsFunc(byEnd.items(u), func(i int32) bool { return list[i].U == u })
	})
	err := task.Ranges(ctx, "counting paths", l.threads, len(sources), kernel.Lanes, func(worker, from, to int) {
		counts := l.scratch.Of(worker)
		l.count(counts, sources[from:to])
		for lane, u := range sources[from:to] {
			degree := float64(max(1, g.Degree(u)))
			l.cycles[u] = make([]float32, cycleLengths)
			for i := range l.cycles[u] {
				l.cycles[u][i] = finite(counts[shortestPath+i][u][lane] / degree)
			}
			for _, item := range byEnd.items(u) {
				if p := list[item]; p.U == u {
					counts.read(p.V, lane, math.Sqrt(degree*float64(max(1, g.Degree(p.V)))), out.Row(int(item)))
				}
			}
		}
	})
	for item, p := range list {
		first, second := out.Row(item)[firstCycles:][:cycleLengths], out.Row(item)[firstCycles+cycleLengths:]
		copy(first, l.cycles[p.U])
		copy(second, l.cycles[p.V])
		putSmallerEndFirst(g, p, first, second)
	}
	return err
}

// read fills in the paths from one source to a node, over the geometric mean of their two degrees.
func (c *pathCounts) read(v int32, lane int, meanDegree float64, row []float32) {
	row[longDistance] = longestPath + 2 // for any beyond
	for steps := longestPath; steps >= 2; steps-- {
		paths := c[steps][v][lane]
		if paths <= 0 {
			continue
		}
		row[longDistance] = float32(steps)
		if steps >= shortestPath {
			row[steps-shortestPath] = finite(paths / meanDegree)
		}
	}
}
