package linear

import (
	"math"
	"slices"

	"clx/engine/internal/graph"
)

// quotient is a graph under elimination, as in Amestoy, Davis and Duff's approximate minimum degree.
// The clique that eliminating a node would leave is kept as a list of its members, so the whole never
// outgrows the original. Nodes that come to have the same neighbours merge, and are eliminated as one.
type quotient struct {
	queue   *degreeQueue
	nodes   []quotientNode
	lists   []int32   // each node's cliques, and then its links that no clique covers yet
	members [][]int32 // by clique, which is named after its eliminated node
	arena   []int32   // from which members are cut
	merged  []int32   // by node: the next of those that it stands for, in a ring
	hubs    int       // nodes left out
	work    int

	clique       []int32 // the newest
	bucket, next []int32 // a hash table of the newest clique's members, by their lists
	mark         []int   // by node or clique: the value of work when it was last marked
}

type quotientNode struct {
	start, cliques, length int32 // of its list
	weight                 int32 // the nodes that it stands for; 0 once merged or eliminated
	degree                 int32 // at least the weight of its neighbours
	size                   int32 // as a clique: its members' weight; 0 once absorbed by another
	outside                int32 // as a clique: the weight of its members outside the newest one
	seen                   int32 // the pivot that last touched it
}

// newQuotient leaves out the largest hubs: they end in the core anyway, and updating them is quadratic.
func newQuotient(g *graph.Graph) *quotient {
	n := g.Nodes()
	q := &quotient{
		queue: newDegreeQueue(n), nodes: make([]quotientNode, n), lists: slices.Clone(g.Adj),
		members: make([][]int32, n), merged: make([]int32, n), mark: make([]int, n),
	}
	hubDegree := int(10 * math.Sqrt(float64(n)))
	isHub := func(u int32) bool { return g.Degree(u) > hubDegree }
	for u := int32(n) - 1; u >= 0; u-- {
		if isHub(u) {
			q.hubs++
			continue
		}
		degree := int32(len(slices.DeleteFunc(q.lists[g.Start[u]:g.Start[u+1]], isHub)))
		q.nodes[u] = quotientNode{start: g.Start[u], length: degree, weight: 1, degree: degree, seen: -1}
		q.merged[u] = u
		q.queue.set(u, int(degree))
	}
	return q
}

func (q *quotient) list(u int32) []int32 { return q.lists[q.nodes[u].start:][:q.nodes[u].length] }

// eliminateNext removes the node of least degree and those that go with it. It appends them to the
// order, and also returns the number of their remaining neighbours.
func (q *quotient) eliminateNext(order []int32) ([]int32, int) {
	pivot := q.queue.pop()
	q.formClique(pivot)
	q.measureOtherCliques(pivot)
	for _, v := range q.clique {
		q.updateList(v, pivot)
	}
	q.mergeAlike()
	members, size := q.clique[:0], int32(0)
	for _, v := range q.clique {
		if q.nodes[v].weight > 0 {
			members, size = append(members, v), size+q.nodes[v].weight
		}
	}
	for _, v := range members {
		node := &q.nodes[v]
		node.degree += size - node.weight
		q.queue.set(v, int(node.degree))
	}
	if len(members) > cap(q.arena)-len(q.arena) {
		q.arena = make([]int32, 0, max(len(members), len(q.nodes)))
	}
	q.arena = append(q.arena, members...)
	q.members[pivot], q.nodes[pivot].size, q.nodes[pivot].weight = q.arena[len(q.arena)-len(members):], size, 0
	for u := q.merged[pivot]; u != pivot; u = q.merged[u] {
		order = append(order, u)
	}
	q.work++
	return append(order, pivot), int(size)
}

// formClique collects the pivot's neighbours, and absorbs the cliques that it belonged to.
func (q *quotient) formClique(pivot int32) {
	q.nodes[pivot].seen, q.clique = pivot, q.clique[:0]
	join := func(nodes []int32) {
		for _, v := range nodes {
			if node := &q.nodes[v]; node.seen != pivot && node.weight > 0 {
				node.seen, q.clique = pivot, append(q.clique, v)
			}
		}
	}
	list, cliques := q.list(pivot), q.nodes[pivot].cliques
	for _, c := range list[:cliques] {
		join(q.members[c])
		q.members[c], q.nodes[c].size = nil, 0
	}
	join(list[cliques:])
}

// measureOtherCliques finds how much of each clique that overlaps the pivot's lies outside it.
func (q *quotient) measureOtherCliques(pivot int32) {
	for _, v := range q.clique {
		weight := q.nodes[v].weight
		for _, c := range q.list(v)[:q.nodes[v].cliques] {
			clique := &q.nodes[c]
			if clique.seen != pivot {
				clique.seen, clique.outside = pivot, clique.size
			}
			clique.outside -= weight
		}
	}
}

// updateList puts the pivot's clique on v's list in place of whatever it covers, and leaves in v's
// degree only what lies outside that clique. With nothing outside, v is eliminated with the pivot.
func (q *quotient) updateList(v, pivot int32) {
	node, list := &q.nodes[v], q.list(v)
	q.work += 1 + len(list)
	kept, degree := list[:0], 0
	for _, c := range list[:node.cliques] {
		if outside := q.nodes[c].outside; outside > 0 {
			kept, degree = append(kept, c), degree+int(outside)
		}
	}
	cliques := len(kept)
	for _, z := range list[node.cliques:] {
		if other := &q.nodes[z]; other.seen != pivot && other.weight > 0 {
			kept, degree = append(kept, z), degree+int(other.weight)
		}
	}
	if degree == 0 {
		q.merge(pivot, v)
		return
	}
	// There is room, since either a link to the pivot or one of its cliques has gone.
	kept = append(kept, pivot)
	kept[cliques], kept[len(kept)-1] = pivot, kept[cliques]
	node.cliques, node.length, node.degree = int32(cliques+1), int32(len(kept)), int32(min(int(node.degree), degree))
}

func (q *quotient) merge(into, v int32) {
	q.queue.remove(v)
	q.nodes[into].weight += q.nodes[v].weight
	q.nodes[v].weight = 0
	q.merged[into], q.merged[v] = q.merged[v], q.merged[into]
}

// mergeAlike merges the members of the newest clique whose lists are the same.
func (q *quotient) mergeAlike() {
	buckets := 4 * len(q.clique)
	q.bucket, q.next = resized(q.bucket, buckets), resized(q.next, len(q.clique))
	clear(q.bucket) // positions in the clique count from 1
	for i, v := range q.clique {
		if q.nodes[v].weight == 0 {
			continue
		}
		var hash uint32
		for _, z := range q.list(v) {
			hash += uint32(z)
		}
		bucket := &q.bucket[hash%uint32(buckets)]
		alike := *bucket
		for alike > 0 && !q.sameList(q.clique[alike-1], v) {
			alike = q.next[alike-1]
		}
		if alike > 0 {
			q.merge(q.clique[alike-1], v)
		} else {
			q.next[i], *bucket = *bucket, int32(i+1)
		}
	}
}

func (q *quotient) sameList(u, v int32) bool {
	if q.nodes[u].length != q.nodes[v].length || q.nodes[u].cliques != q.nodes[v].cliques {
		return false
	}
	q.work++
	for _, z := range q.list(u) {
		q.mark[z] = q.work
	}
	return !slices.ContainsFunc(q.list(v), func(z int32) bool { return q.mark[z] != q.work })
}

// resized gives scratch space a length. Its contents are whatever was left there.
func resized[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }
