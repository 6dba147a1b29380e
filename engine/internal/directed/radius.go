package directed

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// spectralRadius is the largest eigenvalue of B, or 0 as soon as that is known to be below least.
//
// It is the largest of those of the strong components. For any positive x, a component's lies between the
// least and the greatest of its ratios (B·x)ᵤ/xᵤ (Collatz and Wielandt), and power iteration closes the
// gap. The result is the upper end, so that an α below its inverse is safe even if the gap stays open.
func spectralRadius(ctx context.Context, arcs *graph.Directed, least float64) (float64, error) {
	const mostSteps, tolerance, smallest = 300, 1e-6, 1e-280
	component, components := strongComponents(arcs)
	x, product := slices.Repeat([]float64{1}, arcs.Nodes()), make([]float64, arcs.Nodes())
	lowest, largest := make([]float64, components), make([]float64, components)
	for step := 1; ; step++ {
		if err := task.Step(ctx, "finding the largest eigenvalue", step, 0); err != nil {
			return 0, err
		}
		above := 0.0
		for c := range lowest {
			lowest[c], largest[c] = math.Inf(1), 0
		}
		for u, c := range component {
			sum := 0.0
			for v, w := range arcs.Out.Around(int32(u)) {
				if component[v] == c {
					sum += w * x[v]
				}
			}
			product[u], above, lowest[c] = sum, max(above, sum/x[u]), min(lowest[c], sum/x[u])
		}
		if above < least {
			return 0, nil
		}
		below := slices.Max(lowest)
		if above-below <= tolerance*above || step == mostSteps {
			return above, nil
		}
		// Keeping some of x stops it from going round a cycle for ever.
		for u, c := range component {
			x[u] = product[u] + x[u]*below/4
			largest[c] = max(largest[c], x[u])
		}
		for u, c := range component {
			x[u] = max(x[u]/largest[c], smallest)
		}
	}
}

// strongComponents numbers the groups of nodes that can all reach each other, by Kosaraju's two searches.
func strongComponents(arcs *graph.Directed) (component []int32, count int32) {
	component = slices.Repeat([]int32{-1}, arcs.Nodes())
	var stack []int32
	for _, root := range slices.Backward(finishingOrder(arcs.Out)) {
		if component[root] >= 0 {
			continue
		}
		component[root], stack = count, append(stack, root)
		for len(stack) > 0 {
			u := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, v := range arcs.In.Neighbours(u) {
				if component[v] < 0 {
					component[v], stack = count, append(stack, v)
				}
			}
		}
		count++
	}
	return component, count
}

// finishingOrder lists the nodes as a depth-first search leaves them.
func finishingOrder(out *graph.Lists) (order []int32) {
	nodes := int32(len(out.Start) - 1)
	seen, nextLink := make([]bool, nodes), slices.Clone(out.Start)
	var path []int32
	for root := range nodes {
		if !seen[root] {
			seen[root], path = true, append(path, root)
		}
		for len(path) > 0 {
			u := path[len(path)-1]
			if nextLink[u] == out.Start[u+1] {
				order, path = append(order, u), path[:len(path)-1]
				continue
			}
			v := out.Adj[nextLink[u]]
			nextLink[u]++
			if !seen[v] {
				seen[v], path = true, append(path, v)
			}
		}
	}
	return order
}
