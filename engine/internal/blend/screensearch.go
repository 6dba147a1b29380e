package blend

import (
	"iter"
	"math"

	"clx/engine/internal/graph"
)

// search finds the nodes that lie nearest to one centre after another. It is one thread's scratch space.
type search struct {
	threeSteps []float32 // by node: its RA over those three-step paths that were followed
	reached    []int32   // the nodes that those lead to
	best       leaders
	found      []int32
}

func newSearch(nodes int) *search {
	return &search{threeSteps: make([]float32, nodes), reached: make([]int32, nodes+1)[:0]}
}

// nearest lists up to count of the wanted nodes: half by their RA with the centre and half by their RA over three
// steps, since either may be what tells in a network. The third step takes about so many links.
// The list is valid until the next call.
func (s *search) nearest(around *surroundings, count, links int, wanted func(v int32) bool) []int32 {
	s.followThirdStep(around, links)
	s.found = s.found[:0]
	s.best.reset(count / 2)
	for _, v := range around.reached {
		if value := around.twoSteps[v].Allocation; value > s.best.bar && wanted(v) {
			s.best.add(v, value)
		}
	}
	for _, r := range s.best.list() {
		s.found, s.threeSteps[r.node] = append(s.found, r.node), 0
	}
	s.best.reset(count - len(s.found))
	for _, v := range s.reached {
		if value := s.threeSteps[v]; value > s.best.bar && wanted(v) {
			s.best.add(v, value)
		}
		s.threeSteps[v] = 0
	}
	for _, r := range s.best.list() {
		s.found = append(s.found, r.node)
	}
	return s.found
}

// followThirdStep extends the centre's two-step paths. If that would take too many links, it extends those that
// carry most to each next node.
func (s *search) followThirdStep(around *surroundings, links int) {
	g := around.graph
	s.best.reset(1 + links*g.Nodes()/(1+len(g.Adj)))
	for _, y := range around.reached {
		end := &around.twoSteps[y]
		degree := float32(math.Abs(float64(end.Degree)))
		if end.Allocation > s.best.bar*degree && degree <= float32(links) && y != around.centre {
			s.best.add(y, end.Allocation/degree)
		}
	}
	reached, count, sums := s.reached[:cap(s.reached)], 0, s.threeSteps
	for _, r := range s.best.list() {
		for _, v := range g.Neighbours(r.node) {
			// Writing first and counting after avoids a branch that cannot be predicted.
			reached[count] = v
			if math.Float32bits(sums[v]) == 0 {
				count++
			}
			sums[v] += r.value
		}
	}
	s.reached = reached[:count]
}

// outwards yields the nodes around one, the nearer first, for as long as that stays cheap.
func (s *search) outwards(g *graph.Graph, centre int32) iter.Seq[int32] {
	const mostNodes = 10_000
	return func(yield func(int32) bool) {
		met, queue := s.threeSteps, append(s.reached[:0], centre)
		defer func() {
			for _, v := range queue {
				met[v] = 0
			}
		}()
		met[centre] = 1
		for head := 0; head < len(queue) && len(queue) < mostNodes; head++ {
			for _, v := range g.Neighbours(queue[head]) {
				if met[v] != 0 {
					continue
				}
				met[v], queue = 1, append(queue, v)
				if !yield(v) {
					return
				}
			}
		}
	}
}
