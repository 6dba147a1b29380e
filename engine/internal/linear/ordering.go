// Package linear solves the systems behind the global methods: a graph's weights, negated, plus a
// diagonal. A Factor solves them directly; an Iterative solves a Laplacian that is too large to factor.
package linear

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/dense"
	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// Ordering is an order of elimination that keeps a factor sparse, up to a core that is cheaper to
// treat as a dense matrix.
type Ordering struct {
	Node   []int32 // by place
	Place  []int32 // by node
	sparse int     // places before the core
	// Estimates for the sparse part: its entries, and the updates that computing them takes.
	entries, updates float64
}

func (o *Ordering) core() int { return len(o.Node) - o.sparse }

// Bytes estimates the memory that a Factor in this order needs.
func (o *Ordering) Bytes() int64 {
	return int64(24*o.entries) + 64*int64(len(o.Node)) + dense.Bytes(o.core())
}

// Cost estimates the work of factoring and then solving for some columns, in units of about one
// sparse multiply-add. It depends only on the graph, so the choice of a route is repeatable.
func (o *Ordering) Cost(columns int) float64 {
	core := float64(o.core())
	perColumn := (o.entries + 8*float64(len(o.Node)) + core*core/16) / 8
	return 2*o.updates + core*core*core/40 + float64(columns)*perColumn
}

// withoutCore is the same order with every node eliminated as sparse.
func (o *Ordering) withoutCore() *Ordering {
	all, core := *o, float64(o.core())
	all.sparse, all.entries = len(o.Node), o.entries+core*core/2
	return &all
}

// NewOrdering orders by approximate minimum degree.
func NewOrdering(ctx context.Context, g *graph.Graph) (*Ordering, error) {
	n := g.Nodes()
	q := newQuotient(g)
	o := &Ordering{Node: make([]int32, 0, n), Place: unset(n)}
	hubs := n - q.queue.size
	// A graph that fills in fast would take long even to order; what is left then counts as core.
	budget := 200*(n+g.Links()) + 100_000_000
	for reported := 0; q.queue.size > 0 && q.work < budget; {
		if q.work >= reported {
			if err := task.Step(ctx, "ordering nodes", len(o.Node), n); err != nil {
				return nil, err
			}
			reported = q.work + 1<<18
		}
		u, degree := q.queue.pop()
		if degree > 3 && 5*degree > n-len(o.Node) {
			break
		}
		size := float64(q.eliminate(u))
		size += min(float64(hubs), size+1)
		o.entries, o.updates = o.entries+size, o.updates+size*size
		o.Place[u], o.Node = int32(len(o.Node)), append(o.Node, u)
	}
	o.sparse = len(o.Node)
	for u := range int32(n) {
		if o.Place[u] < 0 {
			o.Place[u], o.Node = int32(len(o.Node)), append(o.Node, u)
		}
	}
	return o, nil
}

// quotient is a graph under elimination. The clique that eliminating a node would leave is kept
// as a list of its members, so the whole never outgrows the original.
type quotient struct {
	queue      *degreeQueue
	neighbours [][]int32 // by node: links that no clique covers yet
	cliques    [][]int32 // by node: the cliques it belongs to, each named after its eliminated node
	members    [][]int32 // by clique; nil once absorbed
	outside    []int32   // by clique: its members outside the newest one
	seen       []int32   // by node or clique: the elimination that last touched it
	work       int
}

// newQuotient leaves out the largest hubs: they end in the core anyway, and updating them is quadratic.
func newQuotient(g *graph.Graph) *quotient {
	n := g.Nodes()
	q := &quotient{
		queue: newDegreeQueue(n), neighbours: make([][]int32, n), cliques: make([][]int32, n),
		members: make([][]int32, n), outside: make([]int32, n), seen: unset(n),
	}
	isHub := func(u int32) bool { return float64(g.Degree(u)) > 10*math.Sqrt(float64(n)) }
	lists := slices.Clone(g.Adj)
	for u := int32(n) - 1; u >= 0; u-- {
		if !isHub(u) {
			q.neighbours[u] = slices.DeleteFunc(lists[g.Start[u]:g.Start[u+1]], isHub)
			q.queue.set(u, len(q.neighbours[u]))
		}
	}
	return q
}

// eliminate removes a node, updates its neighbours' degrees, and returns how many they are.
func (q *quotient) eliminate(pivot int32) int {
	q.seen[pivot] = pivot
	var clique []int32
	join := func(nodes []int32) {
		for _, v := range nodes {
			if q.seen[v] != pivot {
				q.seen[v], clique = pivot, append(clique, v)
			}
		}
	}
	join(q.neighbours[pivot])
	for _, c := range q.cliques[pivot] {
		join(q.members[c])
		q.members[c] = nil
	}
	q.neighbours[pivot], q.cliques[pivot], q.members[pivot] = nil, nil, clique
	for _, v := range clique {
		for _, c := range q.cliques[v] {
			if q.seen[c] != pivot {
				q.seen[c], q.outside[c] = pivot, int32(len(q.members[c]))
			}
			q.outside[c]--
		}
	}
	for _, v := range clique {
		q.work += 1 + len(q.cliques[v]) + len(q.neighbours[v])
		degree, kept := len(clique)-1, q.cliques[v][:0]
		for _, c := range q.cliques[v] {
			if q.outside[c] > 0 {
				degree, kept = degree+int(q.outside[c]), append(kept, c)
			} else {
				q.members[c] = nil
			}
		}
		q.cliques[v] = append(kept, pivot)
		q.neighbours[v] = slices.DeleteFunc(q.neighbours[v], func(z int32) bool { return q.seen[z] == pivot })
		degree += len(q.neighbours[v])
		q.queue.set(v, min(degree, int(q.queue.degree[v])+len(clique)-2))
	}
	q.work++
	return len(clique)
}
