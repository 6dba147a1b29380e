package blend

import (
	"math"

	"clx/engine/internal/graph"
)

// largestMiddle is the degree beyond which paths are not followed through a node, since every one of its
// neighbours would cost as much as all of them.
const largestMiddle = 5000

// degreeShare holds a node's degree d, 1/d and 1/√d.
type degreeShare struct{ degree, whole, root float32 }

func degreeShares(g *graph.Graph) []degreeShare {
	shares := make([]degreeShare, g.Nodes())
	for u := range shares {
		if d := float64(g.Degree(int32(u))); d > 0 {
			shares[u] = degreeShare{float32(d), float32(1 / d), float32(1 / math.Sqrt(d))}
		}
	}
	return shares
}

// pathSums adds up, over some paths, the product over their middle nodes of 1, of 1/d and of 1/√d.
type pathSums struct{ paths, allocation, l3 float32 }

type mark uint8

const (
	neighbourMark mark = iota + 1 // of the centre
	commonMark                    // and of the other end too
)

// surroundings is what lies within two steps of one node, the centre. It is one thread's scratch space.
type surroundings struct {
	graph  *graph.Graph
	shares []degreeShare

	centre         int32
	twoSteps       []pathSums // by node
	reached        []int32    // the nodes at the end of a two-step path
	bestAllocation float32    // the highest RA of an unlinked pair of the centre
	marks          []mark     // by node
	common         []int32    // neighbours of the centre and of the other end at hand
}

func newSurroundings(g *graph.Graph, shares []degreeShare) *surroundings {
	return &surroundings{
		graph: g, shares: shares,
		twoSteps: make([]pathSums, g.Nodes()), reached: make([]int32, 0, g.Nodes()+1), marks: make([]mark, g.Nodes()),
	}
}

func (s *surroundings) moveTo(centre int32) {
	g := s.graph
	for _, y := range s.reached {
		s.twoSteps[y] = pathSums{}
	}
	for _, x := range g.Neighbours(s.centre) {
		s.marks[x] = 0
	}
	reached, count := s.reached[:cap(s.reached)], 0
	for _, x := range g.Neighbours(centre) {
		s.marks[x] = neighbourMark
		if g.Degree(x) > largestMiddle {
			continue
		}
		share := s.shares[x]
		for _, y := range g.Neighbours(x) {
			sums := &s.twoSteps[y]
			// Writing first and counting after avoids a branch that cannot be predicted.
			reached[count] = y
			if math.Float32bits(sums.paths) == 0 {
				count++
			}
			sums.paths, sums.allocation, sums.l3 = sums.paths+1, sums.allocation+share.whole, sums.l3+share.root
		}
	}
	s.centre, s.reached, s.bestAllocation = centre, reached[:count], 0
	for _, y := range s.reached {
		if allocation := s.twoSteps[y].allocation; allocation > s.bestAllocation && y != centre && s.marks[y] == 0 {
			s.bestAllocation = allocation
		}
	}
}

// linksToCommon counts z's links to the common neighbours, which must be marked.
func (s *surroundings) linksToCommon(z int32) (links int) {
	const stepsPerSearch = 24
	if s.twoSteps[z].paths == 0 {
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
