package picture

import (
	"context"
	"maps"
	"slices"

	"clx/engine"
)

// surroundings picks the nodes of a large network that say most about the focus pairs: their ends,
// what joins them, and then their neighbours. Without a focus it starts from the largest hub.
func surroundings(ctx context.Context, net *engine.Network, focus []engine.Pair) []int {
	const mostPairs, fewestNodes, nodesPerPair, joinersInAll = 100, 48, 4, 24
	focus = focus[:min(len(focus), mostPairs)]
	budget := min(fewestNodes+nodesPerPair*len(focus), mostNodes)
	chosen := map[int]bool{}
	var order []int
	add := func(node int) {
		if !chosen[node] && len(order) < budget {
			chosen[node], order = true, append(order, node)
		}
	}
	for _, pair := range focus {
		add(pair.A)
		add(pair.B)
	}
	if len(focus) == 0 {
		add(largestHub(net))
	}
	ends := len(order)
	for _, pair := range focus {
		if ctx.Err() != nil {
			return nil
		}
		joiners := net.CommonNeighbours(pair)
		joiners = joiners[:min(len(joiners), max(joinersInAll/len(focus), 2))]
		if len(joiners) == 0 {
			joiners = between(net, pair)
		}
		for _, node := range joiners {
			add(node)
		}
	}
	// The nodes of each ring take turns to bring a neighbour, so that no hub fills the map.
	for start, end := 0, ends; start < end; start, end = end, len(order) {
		waiting := make([][]int, 0, end-start)
		for _, node := range order[start:end] {
			waiting = append(waiting, slices.Collect(net.Neighbours(node)))
		}
		for turn := 0; len(waiting) > 0 && len(order) < budget; turn++ {
			waiting = slices.DeleteFunc(waiting, func(list []int) bool { return turn >= len(list) })
			for _, list := range waiting {
				add(list[turn])
			}
		}
	}
	return slices.Sorted(maps.Keys(chosen))
}

func largestHub(net *engine.Network) (hub int) {
	for node := range net.NumNodes() {
		if net.Degree(node) > net.Degree(hub) {
			hub = node
		}
	}
	return hub
}

// between lists the inner nodes of a shortest path, or nothing if there is no path.
func between(net *engine.Network, pair engine.Pair) (path []int) {
	const unseen = -1
	from := slices.Repeat([]int32{unseen}, net.NumNodes())
	from[pair.A] = int32(pair.A)
	for queue := []int{pair.A}; len(queue) > 0 && from[pair.B] == unseen; queue = queue[1:] {
		for next := range net.Neighbours(queue[0]) {
			if from[next] == unseen {
				from[next], queue = int32(queue[0]), append(queue, next)
			}
		}
	}
	for node := int(from[pair.B]); node != unseen && node != pair.A; node = int(from[node]) {
		path = append(path, node)
	}
	return path
}
