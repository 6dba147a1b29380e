package graph

import (
	"cmp"
	"container/heap"
	"math"
	"math/big"
	"slices"
)

// ShortestPaths counts the shortest paths from p.U to p.V, and lists at most so many of them, the cheapest first.
// A path costs the sum of its inner nodes' costs. With aroundLink, the link U → V itself is not used.
func (d *Directed) ShortestPaths(p Pair, most int, aroundLink bool, cost func(int32) int64) ([][]int32, *big.Int) {
	ways := d.waysTo(p, aroundLink, cost)
	if ways == nil {
		return nil, new(big.Int)
	}
	return cheapestPaths(ways, p, most), ways[p.U].count
}

// HubCost is a cost for [Directed.ShortestPaths]: the logarithm of a node's degree, since passing through a hub
// says little. It is a whole number so that equal paths tie exactly.
func (g *Graph) HubCost(u int32) int64 {
	const precision = 1 << 24
	return int64(math.Round(precision * math.Log(float64(g.Degree(u)))))
}

// way is what is known of the shortest paths from one node to the target.
type way struct {
	count *big.Int // on a grid it outgrows any machine number
	cost  int64    // of the cheapest, this node included
	next  []int32  // the nodes that can follow, the cheapest first
}

// waysTo has an entry for each node on a shortest path, or is nil if there is none.
func (d *Directed) waysTo(p Pair, aroundLink bool, cost func(int32) int64) map[int32]*way {
	distance := d.distancesTo(p, aroundLink)
	if distance[p.U] < 0 {
		return nil
	}
	ways, nearestFirst := map[int32]*way{p.U: {}}, []int32{p.U}
	for i := 0; nearestFirst[i] != p.V; i++ {
		u := nearestFirst[i]
		for _, v := range d.Out.Neighbours(u) {
			if distance[v] != distance[u]-1 {
				continue
			}
			if ways[u].next = append(ways[u].next, v); ways[v] == nil {
				ways[v], nearestFirst = &way{}, append(nearestFirst, v)
			}
		}
	}
	ways[p.V].count = big.NewInt(1)
	for _, u := range slices.Backward(nearestFirst[:len(nearestFirst)-1]) {
		w := ways[u]
		slices.SortStableFunc(w.next, func(a, b int32) int { return cmp.Compare(ways[a].cost, ways[b].cost) })
		w.count, w.cost = new(big.Int), cost(u)+ways[w.next[0]].cost
		for _, v := range w.next {
			w.count.Add(w.count, ways[v].count)
		}
	}
	return ways
}

// distancesTo searches backwards from p.V until it finds p.U. Nodes that it has not reached have -1.
func (d *Directed) distancesTo(p Pair, aroundLink bool) []int32 {
	distance := slices.Repeat([]int32{-1}, len(d.In.Start)-1)
	distance[p.V] = 0
	for queue := []int32{p.V}; len(queue) > 0 && distance[p.U] < 0; queue = queue[1:] {
		v := queue[0]
		for _, u := range d.In.Neighbours(v) {
			if distance[u] < 0 && (!aroundLink || Pair{u, v} != p) {
				distance[u], queue = distance[v]+1, append(queue, u)
			}
		}
	}
	return distance
}

// A detour follows a prefix, takes the choice-th of the nodes that can come next, and then the cheapest way on.
type detour struct {
	prefix []int32
	choice int
	extra  int64 // what it costs beyond the cheapest path of all
	serial int   // settles ties in the order of discovery
}

// cheapestPaths takes detours in order of cost, as in Eppstein's k shortest paths. Each path that is taken
// offers the next choice where it branched off, and the second choice at every node after that.
func cheapestPaths(ways map[int32]*way, p Pair, most int) (paths [][]int32) {
	waiting, offered := &detours{{prefix: []int32{p.U}}}, 0
	for len(paths) < most && waiting.Len() > 0 {
		taken := heap.Pop(waiting).(detour)
		path, choice := slices.Clone(taken.prefix), taken.choice
		for u := path[len(path)-1]; u != p.V; u, choice = path[len(path)-1], 0 {
			next := ways[u].next
			if choice+1 < len(next) {
				offered++
				extra := taken.extra + ways[next[choice+1]].cost - ways[next[choice]].cost
				heap.Push(waiting, detour{slices.Clip(path), choice + 1, extra, offered})
			}
			path = append(path, next[choice])
		}
		paths = append(paths, path)
	}
	return paths
}

type detours []detour

func (d detours) Len() int      { return len(d) }
func (d detours) Swap(i, j int) { d[i], d[j] = d[j], d[i] }
func (d *detours) Push(x any)   { *d = append(*d, x.(detour)) }

func (d detours) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(d[i].extra, d[j].extra), cmp.Compare(d[i].serial, d[j].serial)) < 0
}

func (d *detours) Pop() any {
	last := (*d)[len(*d)-1]
	*d = (*d)[:len(*d)-1]
	return last
}
