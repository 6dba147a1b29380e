package blend

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// classes put the nodes into a few groups by one attribute, so that links between groups can be counted.
type classes struct {
	classOf []int32 // by node; class 0 holds those with no value, or a rare one
	sizes   []int   // by class
}

// classesOf groups by category, by a text's commonest term, or into bands of a number.
func classesOf(t trait, links int) classes {
	const mostClasses, fewestBands, mostBands = 256, 3, 16
	bands := min(max(math.Round(math.Sqrt(float64(links))/5), fewestBands), mostBands)
	c := classes{make([]int32, max(len(t.Values), len(t.Terms))), make([]int, mostClasses)}
	for u := range int32(len(c.classOf)) {
		class := 0
		switch {
		case !t.Known(u):
		case t.Kind == scoring.Text:
			class = 1 + int(t.Terms[u].Terms[0])
		case t.Kind == scoring.Category:
			class = 1 + int(t.Values[u])
		default:
			class = 1 + int(t.ranks[u]*bands)
		}
		if class >= mostClasses {
			class = 0
		}
		c.classOf[u] = int32(class)
		c.sizes[class]++
	}
	return c
}

// hubsOfLinkedClasses shares out about count pairs among the pairs of classes, as the links are shared out.
// It takes each class's best-linked nodes.
func (c classes) hubsOfLinkedClasses(arcs *graph.Directed, count int) (list []graph.Pair) {
	links := map[graph.Pair]int{} // by pair of classes
	for e := range arcs.Edges() {
		links[graph.Pair{U: c.classOf[e.U], V: c.classOf[e.V]}]++
	}
	sources, targets := c.membersByDegree(arcs.Out), c.membersByDegree(arcs.In)
	for _, between := range slices.SortedFunc(maps.Keys(links), graph.ComparePairs) {
		share := float64(count) * float64(links[between]) / float64(arcs.Links())
		from, to := sources[between.U], targets[between.V]
		// The i-th source with the j-th target, for i·j up to a limit, gives about limit·ln(limit) pairs.
		limit := int(2 * share / math.Log(share+math.E))
		for i, u := range from[:min(len(from), limit)] {
			for _, v := range to[:min(len(to), limit/(i+1))] {
				list = append(list, graph.Pair{U: u, V: v})
			}
		}
	}
	return list
}

func (c classes) membersByDegree(lists *graph.Lists) [][]int32 {
	members := make([][]int32, len(c.sizes))
	for u, class := range c.classOf {
		members[class] = append(members[class], int32(u))
	}
	for _, own := range members {
		slices.SortStableFunc(own, func(u, v int32) int { return cmp.Compare(lists.Degree(v), lists.Degree(u)) })
	}
	return members
}
