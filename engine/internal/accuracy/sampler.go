package accuracy

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sort"

	"clx/engine/internal/graph"
)

// Sampler draws non-links: pairs that are neither visible nor hidden links.
type Sampler struct {
	visible  *graph.Graph
	hidden   []graph.Pair
	isHidden map[graph.Pair]bool
	random   *rand.Rand
	// sides holds the nodes of each side by rising degree; both are all nodes unless the graph is two-mode.
	sides [2][]int32
}

// NewSampler prepares to draw the non-links of one run.
func NewSampler(visible *graph.Graph, hidden []graph.Pair, random *rand.Rand) *Sampler {
	s := &Sampler{visible: visible, hidden: hidden, isHidden: make(map[graph.Pair]bool, len(hidden)), random: random}
	for _, p := range hidden {
		s.isHidden[p] = true
	}
	for u := range int32(visible.Nodes()) {
		s.sides[s.side(u)] = append(s.sides[s.side(u)], u)
	}
	for _, nodes := range s.sides {
		slices.SortStableFunc(nodes, func(a, b int32) int { return cmp.Compare(visible.Degree(a), visible.Degree(b)) })
	}
	if visible.Side == nil {
		s.sides[1] = s.sides[0]
	}
	return s
}

func (s *Sampler) side(u int32) int {
	if s.visible.Side != nil && s.visible.Side[u] {
		return 1
	}
	return 0
}

// NonLinks counts all non-links.
func (s *Sampler) NonLinks() int64 { return s.visible.Candidates() - int64(len(s.hidden)) }

func (s *Sampler) isNonLink(u, v int32) bool {
	return s.visible.Candidate(u, v) && !s.isHidden[graph.NewPair(u, v)]
}

func (s *Sampler) pick(nodes []int32) int32 { return nodes[s.random.IntN(len(nodes))] }

// Uniform lists every non-link if they are few, and otherwise a uniform sample.
func (s *Sampler) Uniform() []graph.Pair {
	size := max(50_000, len(s.hidden))
	if s.NonLinks() <= int64(size) {
		return slices.DeleteFunc(s.visible.CandidatePairs(), func(p graph.Pair) bool { return s.isHidden[p] })
	}
	sample := make([]graph.Pair, 0, size)
	for len(sample) < size {
		if u, v := s.pick(s.sides[0]), s.pick(s.sides[1]); s.isNonLink(u, v) {
			sample = append(sample, graph.NewPair(u, v))
		}
	}
	return sample
}

// DegreeMatched draws, for each hidden link, non-links whose ends have the same visible degrees as
// its own, or the nearest degrees for which a non-link turns up.
func (s *Sampler) DegreeMatched() []graph.Pair {
	const triesPerWidth, mostTries = 8, 400
	var sample []graph.Pair
	perLink := min(max(10_000/len(s.hidden), 2), 20)
	for _, p := range s.hidden {
		for range perLink {
			for try := range mostTries {
				width := 1<<min(try/triesPerWidth, 30) - 1
				if u, v := s.pick(s.alike(p.U, width)), s.pick(s.alike(p.V, width)); s.isNonLink(u, v) {
					sample = append(sample, graph.NewPair(u, v))
					break
				}
			}
		}
	}
	return sample
}

// alike is the nodes on u's side with its degree, and width more on either hand.
func (s *Sampler) alike(u int32, width int) []int32 {
	nodes, degree := s.sides[s.side(u)], s.visible.Degree(u)
	from := sort.Search(len(nodes), func(i int) bool { return s.visible.Degree(nodes[i]) >= degree })
	to := sort.Search(len(nodes), func(i int) bool { return s.visible.Degree(nodes[i]) > degree })
	return nodes[max(0, from-width):min(len(nodes), to+width)]
}
