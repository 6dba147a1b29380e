package blend

import (
	"cmp"
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// largestMiddle is the degree beyond which paths are not followed through a node, since every one of its
// neighbours would cost as much as all of them.
const largestMiddle = 5000

// nodeFacts are what the inner loops need to know of a node.
type nodeFacts struct{ degree, perDegree, perRootDegree, clustering float32 }

func newNodeFacts(ctx context.Context, g *graph.Graph) ([]nodeFacts, error) {
	triangles, err := countTriangles(ctx, g)
	facts := make([]nodeFacts, len(triangles))
	for u := range facts {
		if d := float64(g.Degree(int32(u))); d > 0 {
			clustering := 2 * float64(triangles[u]) / max(1, d*(d-1))
			facts[u] = nodeFacts{float32(d), float32(1 / d), float32(1 / math.Sqrt(d)), float32(clustering)}
		}
	}
	return facts, err
}

// countTriangles counts those at each node. It follows links only towards higher degrees, so it meets
// each triangle once and never walks the whole of a hub's list.
func countTriangles(ctx context.Context, g *graph.Graph) ([]int, error) {
	higher, storage := make([][]int32, g.Nodes()), make([]int32, 0, g.Links())
	for u := range int32(g.Nodes()) {
		from := len(storage)
		for _, v := range g.Neighbours(u) {
			if cmp.Or(g.Degree(v)-g.Degree(u), int(v-u)) > 0 {
				storage = append(storage, v)
			}
		}
		higher[u] = storage[from:]
	}
	triangles, above := make([]int, g.Nodes()), make([]uint8, g.Nodes())
	return triangles, task.Ranges(ctx, "", 1, g.Nodes(), 1024, func(_, from, to int) {
		for u := from; u < to; u++ {
			for _, v := range higher[u] {
				above[v] = 1
			}
			for _, v := range higher[u] {
				closed := 0
				for _, w := range higher[v] {
					closed += int(above[w])
					triangles[w] += int(above[w])
				}
				triangles[u] += closed
				triangles[v] += closed
			}
			for _, v := range higher[u] {
				above[v] = 0
			}
		}
	})
}

// pathSums adds up, over some paths, the product over their middle nodes of 1, of 1/d and of 1/√d.
type pathSums struct{ paths, allocation, l3 float32 }

// through extends the paths by one step, which makes their end a middle node.
func (p pathSums) through(end nodeFacts) pathSums {
	return pathSums{p.paths, p.allocation * end.perDegree, p.l3 * end.perRootDegree}
}

func (p *pathSums) add(other pathSums) {
	p.paths, p.allocation, p.l3 = p.paths+other.paths, p.allocation+other.allocation, p.l3+other.l3
}

type mark uint8

const (
	neighbourMark mark = iota + 1 // of the centre
	commonMark                    // and of the other end too
)

// surroundings is what lies within two steps of one node, the centre. It is one thread's scratch space.
type surroundings struct {
	graph *graph.Graph
	facts []nodeFacts

	centre   int32
	twoSteps []kernel.PathEnd // by node
	reached  []int32          // the nodes at the end of a two-step path
	marks    []mark           // by node
	common   []int32          // neighbours of the centre and of the other end at hand

	middle   kernel.PathEnd
	compared kernel.Resemblance
}

func newSurroundings(g *graph.Graph, facts []nodeFacts) *surroundings {
	s := &surroundings{
		graph: g, facts: facts, twoSteps: huge.Make[kernel.PathEnd](g.Nodes() + 1),
		reached: make([]int32, 0, g.Nodes()+1), marks: make([]mark, g.Nodes()),
	}
	for u, own := range facts {
		s.twoSteps[u].Degree = atLeastOne(own.degree)
	}
	s.twoSteps[g.Nodes()].Degree = 1
	return s
}

func (s *surroundings) moveTo(centre int32) { s.moveAvoiding(centre, largestMiddle) }

// moveAvoiding leaves out the paths through nodes above some degree.
func (s *surroundings) moveAvoiding(centre int32, degree float32) {
	g := s.graph
	for _, y := range s.reached {
		end := &s.twoSteps[y]
		end.Paths, end.Allocation, end.L3 = 0, 0, 0
	}
	for _, x := range g.Neighbours(s.centre) {
		s.marks[x], s.twoSteps[x].Degree = 0, s.facts[x].degree
	}
	s.centre, s.reached = centre, s.reached[:0]
	for _, x := range g.Neighbours(centre) {
		middle := s.facts[x]
		s.marks[x], s.twoSteps[x].Degree = neighbourMark, -middle.degree
		if middle.degree <= degree {
			s.middle = kernel.PathEnd{Paths: 1, Allocation: middle.perDegree, L3: middle.perRootDegree}
			s.reached = kernel.Extend(s.twoSteps, g.Neighbours(x), &s.middle, s.reached)
		}
	}
}

// compareWith compares the centre with some nodes. If those are another node's neighbours, the result has
// the three-step paths to that node. It is valid until the next call.
func (s *surroundings) compareWith(nodes []int32) *kernel.Resemblance {
	s.compared.Compare(s.twoSteps, nodes, s.facts[s.centre].degree)
	return &s.compared
}

// linksToCommon counts z's links to the common neighbours, which must be marked.
func (s *surroundings) linksToCommon(z int32) (links int) {
	const stepsPerSearch = 24
	if s.twoSteps[z].Paths == 0 {
		return 0
	}
	if s.graph.Degree(z) > stepsPerSearch*(len(s.common)-1) {
		for _, other := range s.common {
			if other != z && s.graph.Linked(z, other) {
				links++
			}
		}
		return links
	}
	for _, y := range s.graph.Neighbours(z) {
		if s.marks[y] == commonMark {
			links++
		}
	}
	return links
}

// pairsByEnd indexes a list of pairs by both their ends.
type pairsByEnd struct {
	nodes     []int32 // that have a pair
	start     []int32 // by node, into positions
	positions []int32 // in the list
}

func groupByEnd(nodes int, list []graph.Pair) pairsByEnd {
	e := pairsByEnd{start: make([]int32, nodes+2), positions: make([]int32, 2*len(list))}
	for _, p := range list {
		e.start[p.U+2]++
		e.start[p.V+2]++
	}
	for u := range nodes {
		if e.start[u+2] > 0 {
			e.nodes = append(e.nodes, int32(u))
		}
		e.start[u+2] += e.start[u+1]
	}
	for item, p := range list {
		for _, end := range [2]int32{p.U, p.V} {
			e.positions[e.start[end+1]] = int32(item)
			e.start[end+1]++
		}
	}
	return e
}

func (e pairsByEnd) items(u int32) []int32 { return e.positions[e.start[u]:e.start[u+1]] }
