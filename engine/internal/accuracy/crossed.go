package accuracy

// Crossed draws some sources and some targets, and takes all the non-links between them. It serves methods that
// pay for both ends of a pair. Hubs are drawn more often, and each pair weighs the inverse of its chance.
func (s *Sampler) Crossed() Sample {
	const nodesPerEnd, matchedLinks, matchesPerLink = 512, 256, 4
	sources, targets := s.favouringHubs(s.from), s.favouringHubs(s.to)
	drawFrom := func(l lottery) []int32 {
		nodes := make([]int32, nodesPerEnd)
		for i := range nodes {
			nodes[i] = l.inBand(i/groups, nodesPerEnd/groups, s.random)
		}
		return nodes
	}
	sample, drawnTargets := s.matchedSample(matchedLinks, matchesPerLink), drawFrom(targets)
	for i, from := range drawFrom(sources) {
		for j, to := range drawnTargets {
			p, ok := s.nonLink(from, to)
			if !ok {
				continue
			}
			weight := 1 / (sources.chance[from] * targets.chance[to])
			if s.reversible(from, to, p) {
				weight /= 2 // it can come up both ways round
			}
			sample.Uniform = append(sample.Uniform, NonLink{p, float32(weight), groupOf(i) | groupOf(j)})
		}
	}
	return sample
}
