package blend

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// searchPlan says which pairs the screen looks at: all of them if the budget allows, and otherwise each
// node's nearest by short walks, and its pairs with the hubs.
type searchPlan struct {
	graph *graph.Graph
	nodes []int32 // as putSmallerEndFirst would put them, so the hubs come last
	place []int32 // by node, in that order

	allPairs     bool
	looksPerLink float64 // a node's share of the budget grows with its degree
	hubs         int
	stepsPerNode int          // that following the third step may take
	fromHubs     [][]pathSums // by hub and then node: the three-step paths between them
}

func newSearchPlan(g *graph.Graph, ends []end, looks int) *searchPlan {
	const thirdSteps = 100 // for each look, which costs about as much
	n := g.Nodes()
	p := &searchPlan{
		graph: g, nodes: make([]int32, n), place: make([]int32, n),
		allPairs:     g.PossibleLinks() <= int64(looks),
		looksPerLink: float64(looks) / float64(len(g.Adj)+n),
		hubs:         min(n, 1+looks/(4*n)),
		stepsPerNode: thirdSteps * (looks / n),
	}
	for u := range p.nodes {
		p.nodes[u] = int32(u)
	}
	slices.SortStableFunc(p.nodes, func(u, v int32) int { return slices.Compare(ends[u][:], ends[v][:]) })
	for place, u := range p.nodes {
		p.place[u] = int32(place)
	}
	return p
}

// measureHubs finds each hub's three-step paths at once, which spares every node a walk through its list.
func (p *searchPlan) measureHubs(ctx context.Context, n *neighbourhood) error {
	if p.allPairs {
		return nil
	}
	p.fromHubs = make([][]pathSums, p.hubs)
	return task.For(ctx, "measuring hubs", n.in.Threads, p.hubs, func(worker, hub int) error {
		around := n.scratch.Of(worker)
		around.moveTo(p.nodes[len(p.nodes)-p.hubs+hub])
		p.fromHubs[hub] = make([]pathSums, len(p.nodes))
		for v := range p.fromHubs[hub] {
			p.fromHubs[hub][v] = around.threeStepsTo(int32(v))
		}
		return nil
	})
}

// search follows a plan from one node after another. It is one thread's scratch space.
type search struct {
	*searchPlan
	threeSteps []pathSums // by node
	complete   bool       // whether threeSteps counts every path
	reached    []int32    // the nodes that it has a path to
	ranked     []rankedNode
	chosen     []int32
}

type rankedNode struct {
	node  int32
	value float32
}

func newSearch(plan *searchPlan) *search {
	return &search{searchPlan: plan, threeSteps: make([]pathSums, len(plan.nodes))}
}

// partners lists the nodes to pair with the centre, all of which come after it.
func (s *search) partners(around *surroundings) []int32 {
	s.followThirdStep(around)
	own := s.place[around.centre]
	if s.allPairs {
		return s.nodes[own+1:]
	}
	firstHub := max(own+1, int32(len(s.nodes)-s.hubs))
	s.ranked = s.ranked[:0]
	consider := func(v int32) {
		if place := s.place[v]; place > own && place < firstHub {
			s.ranked = append(s.ranked, rankedNode{v, around.twoSteps[v].allocation + s.threeSteps[v].allocation})
		}
	}
	for _, v := range around.reached {
		consider(v)
	}
	for _, v := range s.reached {
		if around.twoSteps[v].paths == 0 {
			consider(v)
		}
	}
	s.chosen = append(s.chosen[:0], s.nodes[firstHub:]...)
	for _, r := range highest(s.ranked, int(s.looksPerLink*float64(1+s.graph.Degree(around.centre)))+1) {
		s.chosen = append(s.chosen, r.node)
	}
	return s.chosen
}

// followThirdStep extends the centre's two-step paths. If they are too many, it extends those that carry
// most to each next node.
func (s *search) followThirdStep(around *surroundings) {
	g := s.graph
	for _, v := range s.reached {
		s.threeSteps[v] = pathSums{}
	}
	s.reached, s.ranked = s.reached[:0], s.ranked[:0]
	steps := 0
	for _, y := range around.reached {
		s.ranked = append(s.ranked, rankedNode{y, around.twoSteps[y].allocation * around.facts[y].perDegree})
		steps += g.Degree(y)
	}
	s.complete = s.allPairs || steps <= s.stepsPerNode
	if !s.complete {
		s.ranked = highest(s.ranked, len(s.ranked)*s.stepsPerNode/steps)
	}
	for _, r := range s.ranked {
		sums := around.twoSteps[r.node].through(around.facts[r.node])
		for _, v := range g.Neighbours(r.node) {
			if math.Float32bits(s.threeSteps[v].paths) == 0 {
				s.reached = append(s.reached, v)
			}
			s.threeSteps[v].add(sums)
		}
	}
}

func (s *search) threeStepsTo(around *surroundings, v int32) pathSums {
	hub := int(s.place[v]) - (len(s.nodes) - s.hubs)
	switch {
	case s.complete:
		return s.threeSteps[v]
	case hub >= 0:
		return s.fromHubs[hub][around.centre]
	}
	return around.threeStepsTo(v)
}

// highest moves the count highest values to the front, in no order, and returns them. It is Hoare's quickselect.
func highest(list []rankedNode, count int) []rankedNode {
	if count >= len(list) {
		return list
	}
	for low, high := 0, len(list)-1; low < high; {
		pivot, i, j := list[(low+high)/2].value, low, high
		for i <= j {
			for list[i].value > pivot {
				i++
			}
			for list[j].value < pivot {
				j--
			}
			if i <= j {
				list[i], list[j] = list[j], list[i]
				i, j = i+1, j-1
			}
		}
		if count <= j {
			high = j
		} else {
			low = i
			if count < i {
				break
			}
		}
	}
	return list[:count]
}
