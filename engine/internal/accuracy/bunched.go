package accuracy

import (
	"math/rand/v2"
	"slices"
)

// Bunched draws non-links that share few first ends, for methods that pay for each node rather than for
// each pair. A uniform draw of so few would miss the pairs that stand high in a list, which are those of hubs
// and of near nodes. These are therefore drawn more often, and each pair weighs the inverse of its chance.
func (s *Sampler) Bunched() Sample {
	const bunches, drawsPerBunch, matchedLinks, matchesPerLink = 320, 384, 256, 8
	var uniform []NonLink
	sources, targets := s.favouringHubs(s.from), s.favouringHubs(s.to)
	byWalk := make([]float64, s.visible.Nodes())
	for bunch := range bunches {
		from := sources.inBand(bunch/groups, bunches/groups, s.random)
		s.twoStepChances(from, byWalk)
		for draw := range drawsPerBunch {
			to := targets.at(s.random.Float64())
			if draw%2 == 0 {
				to = s.step(s.step(from))
			}
			if s.to.holds[to] {
				chance := sources.chance[from] * (targets.chance[to] + byWalk[to]) / 2
				uniform = s.draw(uniform, from, to, 1/chance, bunch)
			}
		}
	}
	sample := s.matchedSample(matchedLinks, matchesPerLink)
	sample.Uniform = uniform
	return sample
}

// matchedSample has only the degree-matched non-links, of the first few hidden links.
func (s *Sampler) matchedSample(links, matchesPerLink int) Sample {
	sample := Sample{MatchedLinks: min(len(s.hidden), links)}
	for link := range sample.MatchedLinks {
		sample.Matched = s.match(sample.Matched, link, matchesPerLink)
	}
	return sample
}

// step goes to a random neighbour, if there is one.
func (s *Sampler) step(u int32) int32 {
	if s.visible.Degree(u) == 0 {
		return u
	}
	return s.pick(s.visible.Neighbours(u))
}

// twoStepChances gives, by node, the chance that two random steps from u end there.
func (s *Sampler) twoStepChances(u int32, chance []float64) {
	g := s.visible
	clear(chance)
	for _, z := range g.Neighbours(u) {
		each := 1 / (float64(g.Degree(u)) * float64(g.Degree(z)))
		for _, v := range g.Neighbours(z) {
			chance[v] += each
		}
	}
}

// lottery lays nodes along the line from 0 to 1 by rising degree, each as long as its chance.
type lottery struct {
	nodes  []int32
	reach  []float64 // where each of nodes ends
	chance []float64 // by node
}

// favouringHubs shares half the chance equally among an end's nodes, and half by their degrees.
func (s *Sampler) favouringHubs(e end) lottery {
	size := func(u int32) float64 { return float64(s.visible.Degree(u) + 1) } // not 0 even if all are isolated
	var sizes, reach float64
	for _, u := range e.byDegree {
		sizes += size(u)
	}
	l := lottery{nodes: e.byDegree, chance: make([]float64, s.visible.Nodes())}
	for _, u := range l.nodes {
		l.chance[u] = (1/float64(len(l.nodes)) + size(u)/sizes) / 2
		reach += l.chance[u]
		l.reach = append(l.reach, reach)
	}
	return l
}

func (l lottery) at(point float64) int32 {
	i, _ := slices.BinarySearch(l.reach, point)
	return l.nodes[min(i, len(l.nodes)-1)]
}

// inBand draws from one of some equal bands of the line. If each group takes a node from each band, none lacks
// hubs or leaves.
func (l lottery) inBand(band, bands int, random *rand.Rand) int32 {
	return l.at((float64(band) + random.Float64()) / float64(bands))
}
