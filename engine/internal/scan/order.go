// Package scan holds the loops that several methods share: over nodes by falling bound, and over lists of pairs.
package scan

import (
	"math"
	"sort"

	"clx/engine/internal/huge"
	"clx/engine/internal/scoring"
)

// Order is the nodes worth scanning, by falling bound on the scores of their pairs.
type Order struct {
	Nodes []int32
	Bound []float64 // by node
}

// NewOrder leaves out the skipped nodes and those whose bound is zero. Equal bounds stand by name.
func NewOrder(bound []float64, skip scoring.Skip) Order {
	nodes, keys := huge.Make[int32](len(bound))[:0], huge.Make[uint64](len(bound))[:0]
	for u, b := range bound {
		if b > 0 && !skip(int32(u)) {
			// Positive floats sort as their bits do.
			nodes, keys = append(nodes, int32(u)), append(keys, ^math.Float64bits(b))
		}
	}
	return Order{sortByKeys(nodes, keys), bound}
}

// sortByKeys is a stable radix sort. Comparing took longer than the whole scan that follows.
func sortByKeys(nodes []int32, keys []uint64) []int32 {
	const digitBits, digits = 8, 1 << 8
	nextNodes, nextKeys := huge.Make[int32](len(nodes)), huge.Make[uint64](len(keys))
	for shift := 0; shift < 64 && len(keys) > 0; shift += digitBits {
		var start [digits + 1]int
		for _, key := range keys {
			start[key>>shift%digits+1]++
		}
		if start[keys[0]>>shift%digits+1] == len(keys) {
			continue
		}
		for digit := range digits {
			start[digit+1] += start[digit]
		}
		for i, key := range keys {
			at := &start[key>>shift%digits]
			nextNodes[*at], nextKeys[*at] = nodes[i], key
			*at++
		}
		nodes, nextNodes, keys, nextKeys = nextNodes, nodes, nextKeys, keys
	}
	return nodes
}

// Reaching counts the nodes whose bound reaches the floor.
func (o Order) Reaching(floor float64) int {
	return sort.Search(len(o.Nodes), func(i int) bool { return o.Bound[o.Nodes[i]] < floor })
}

// Places gives each node's place in the Order, or -1.
func (o Order) Places() []int32 {
	place := huge.Make[int32](len(o.Bound))
	for u := range place {
		place[u] = -1
	}
	for i, u := range o.Nodes {
		place[u] = int32(i)
	}
	return place
}
