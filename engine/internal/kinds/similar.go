package kinds

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/task"
)

// A node keeps so many of its groups, and of its most similar nodes.
const mostTraits, mostSimilar = 200, 64

// findSimilar compares nodes by the cosine of the groups that they belong to, small groups counting for more.
func (s *snapshot) findSimilar(ctx context.Context) error {
	const largestSearched = 400 // members; a larger group is sampled
	nodes := s.nodes()
	s.rarity, s.length = make([]float32, len(s.label)), make([]float32, nodes)
	s.traits, s.similar = make([][]int32, nodes), make([][]scored, nodes)
	for g := range s.rarity {
		weight := math.Log(1 + float64(nodes)/float64(s.size(int32(g))))
		s.rarity[g] = float32(weight * weight)
	}
	for u := range int32(nodes) {
		var squares float32
		for _, g := range s.memberships(u) {
			if squares += s.rarity[g]; s.size(g) > 1 {
				s.traits[u] = append(s.traits[u], g)
			}
		}
		if s.length[u] = float32(math.Sqrt(float64(squares))); len(s.traits[u]) > mostTraits {
			s.traits[u] = slices.Clone(shuffled(s.traits[u])[:mostTraits])
		}
	}
	return task.Ranges(ctx, "finding similar nodes", s.threads, nodes, 64, func(worker, from, to int) {
		own := s.scratch.Of(worker)
		for u := int32(from); u < int32(to); u++ {
			for _, g := range s.memberships(u) {
				members := s.members(g)
				for i, step := 0, stride(members, largestSearched); i < len(members); i += step {
					own.votes.add(members[i], s.rarity[g])
				}
			}
			own.list = own.list[:0]
			for _, v := range own.votes.touched {
				if v != u {
					own.list = append(own.list, scored{v, own.votes.value[v] / (s.length[u] * s.length[v])})
				}
			}
			s.similar[u] = slices.Clone(highest(own.list, mostSimilar))
			own.votes.clear()
		}
	})
}
