// Package linear solves the systems behind the global methods: a graph's weights, negated, plus a
// diagonal. A Factor solves them directly; an Iterative solves a Laplacian that is too large to factor.
package linear

import (
	"context"
	"errors"
	"slices"

	"clx/engine/internal/dense"
	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// Ordering is an order of elimination that keeps a factor sparse, up to a core that is cheaper to
// treat as a dense matrix. A node's position in the order is its place.
type Ordering struct {
	Node  []int32 // by place
	Place []int32 // by node
	prefix
}

// prefix is the places before the core, with estimates of their entries and of the work of computing them.
type prefix struct {
	sparse        int
	entries, work float64
}

// denseSpeed is how many operations on a dense block take as long as one on a sparse entry.
const denseSpeed = 40

// add accounts for width columns that share the given number of rows below them.
func (p *prefix) add(width, rows int) {
	w, r := float64(width), float64(rows)
	entries := w * (r + (w-1)/2)
	// Each panel moves a square of its rows to and from sparse storage, and multiplies it as a dense block.
	square := (r + w/2) * (r + w/2)
	panels := float64((width + widestPanel - 1) / widestPanel)
	p.sparse, p.entries = p.sparse+width, p.entries+entries
	p.work += 2*panels*square + 3*w*square/denseSpeed + entries*min(w, widestPanel)/4
}

// cost is the work of factoring a graph of this many nodes, if those after the prefix form the core.
func (p prefix) cost(nodes int) float64 {
	core := float64(nodes - p.sparse)
	return p.work + core*core*core/denseSpeed
}

func (o *Ordering) core() int { return len(o.Node) - o.sparse }

// Bytes estimates the memory that a Factor in this order needs.
func (o *Ordering) Bytes() int64 {
	return int64(24*o.entries) + 96*int64(len(o.Node)) + dense.Bytes(o.core())
}

// Cost estimates the work of factoring and then solving for some columns, in units of about one
// sparse multiply-add. It depends only on the graph, so the choice of a strategy is repeatable.
func (o *Ordering) Cost(columns int) float64 {
	core := float64(o.core())
	perColumn := (o.entries + 8*float64(len(o.Node)) + core*core/16) / 8
	return o.cost(len(o.Node)) + float64(columns)*perColumn
}

// withoutCore is an equivalent order with every node eliminated as sparse.
func (o *Ordering) withoutCore(g *graph.Graph) *Ordering {
	all := o.prefix
	all.add(o.core(), 0)
	return arrange(g, o.Node, all)
}

// ErrTooCostly reports an ordering that was given up.
var ErrTooCostly = errors.New("factoring would cost too much")

// NewOrdering orders by approximate minimum degree, and starts the core where that makes factoring cheapest.
// It may give up with ErrTooCostly once a factor is sure to cost more than mostCost.
func NewOrdering(ctx context.Context, g *graph.Graph, mostCost float64) (*Ordering, error) {
	// Chains and trees never join the core, whose pivots are less accurate.
	const alwaysSparse = 3
	n, q := g.Nodes(), newQuotient(g)
	order := make([]int32, 0, n)
	var done, best prefix
	// A graph that fills in fast would take long even to order; what is left then counts as core.
	budget := 200*(n+g.Links()) + 100_000_000
	for reported := 0; q.queue.size > 0 && q.work < budget; {
		if q.work >= reported {
			if err := task.Step(ctx, "ordering nodes", len(order), n); err != nil {
				return nil, err
			}
			reported = q.work + 1<<18
		}
		var rows int
		order, rows = q.eliminateNext(order)
		width := len(order) - done.sparse
		trivial := rows+width-1 <= alwaysSparse && best == done
		done.add(width, rows+min(q.hubs, rows+1))
		if trivial || done.cost(n) < best.cost(n) {
			best = done
		} else if done.work-best.work > best.cost(n)/4 {
			break
		}
		if min(done.work, best.cost(n)) > mostCost {
			return nil, ErrTooCostly
		}
	}
	return arrange(g, order, best), nil
}

// arrange makes an Ordering from the prefix of an order. All other nodes form the core.
func arrange(g *graph.Graph, order []int32, p prefix) *Ordering {
	o := &Ordering{Node: postorder(g, order[:p.sparse]), Place: unset(g.Nodes()), prefix: p}
	for place, u := range o.Node {
		o.Place[u] = int32(place)
	}
	for u := range int32(g.Nodes()) {
		if o.Place[u] < 0 {
			o.Place[u], o.Node = int32(len(o.Node)), append(o.Node, u)
		}
	}
	return o
}

// postorder rearranges nodes so that each subtree of the elimination tree has consecutive places,
// which changes no entry of the factor. In that tree, a column's parent is the first row of its entries.
func postorder(g *graph.Graph, order []int32) []int32 {
	position, parent, ancestor := unset(g.Nodes()), unset(len(order)), unset(len(order))
	size := slices.Repeat([]int32{1}, len(order))
	for i, u := range order {
		at := int32(i)
		for _, v := range g.Neighbours(u) {
			// Climb from each earlier neighbour to the root of its tree so far, shortening the way for later climbs.
			for j := position[v]; j >= 0 && j != at; j, ancestor[j] = ancestor[j], at {
				if ancestor[j] < 0 {
					parent[j] = at
					size[at] += size[j]
				}
			}
		}
		position[u] = at
	}
	// Parents choose first. Each subtree takes the last places that are still free in its parent's range.
	arranged, free, freeForRoots := make([]int32, len(order), g.Nodes()), ancestor, int32(len(order))
	for i := len(order) - 1; i >= 0; i-- {
		end := &freeForRoots
		if parent[i] >= 0 {
			end = &free[parent[i]]
		}
		arranged[*end-1], free[i] = order[i], *end-1
		*end -= size[i]
	}
	return arranged
}
