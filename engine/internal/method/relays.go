package method

import (
	"math/bits"
	"slices"

	"clx/engine/internal/graph"
)

// relay is a neighbour of the node at hand, as the middle of its two-step paths.
type relay struct {
	node     int32
	from, to int32   // its links in Graph.Adj
	weight   float64 // of the first step
	most     float64 // that it can add to a score
}

func (r relay) degreeBits() int { return bits.Len32(uint32(r.to - r.from)) }

// withoutNegligibleHubs drops the relays of highest degree while together they add too little to
// matter much, and says how much that can be. Hubs hold most of the paths and add the least.
func withoutNegligibleHubs(relays []relay, floor float64) (rest []relay, most float64) {
	const leastDegreeBits, shareOfFloor = 4, 0.5
	var byDegreeBits [32]float64
	kept := 0
	for _, r := range relays {
		byDegreeBits[r.degreeBits()] += r.most
		kept = max(kept, r.degreeBits())
	}
	for ; kept >= leastDegreeBits && most+byDegreeBits[kept] < shareOfFloor*floor; kept-- {
		most += byDegreeBits[kept]
	}
	return slices.DeleteFunc(relays, func(r relay) bool { return r.degreeBits() > kept }), most * (1 + 1e-9)
}

const sketchSlots = 2048

// sketch is a tally small enough for the first-level cache. Nodes share its slots, so it can only
// overstate a sum. Most nodes of a large sparse network have no partner near the bar, and it shows
// that without a visit to main memory for each path.
type sketch struct {
	sum  [sketchSlots]float64
	ends [sketchSlots / 8]int32
}

// rulesOut reports whether it can show that no node but u gets as much as least from the relays.
func (s *sketch) rulesOut(g *graph.Graph, u int32, relays []relay, least float64) bool {
	paths := 0
	for _, r := range relays {
		if paths += int(r.to - r.from); paths > len(s.ends) || r.most >= least {
			return false
		}
	}
	// Reading one entry of each list first lets their cache misses overlap.
	for i, r := range relays {
		s.ends[i] = g.Adj[r.from]
	}
	ends, reached := s.ends[:0], false
	for _, r := range relays {
		for _, v := range g.Adj[r.from:r.to] {
			if v != u {
				slot := v & (sketchSlots - 1)
				s.sum[slot] += r.most
				ends, reached = append(ends, slot), reached || s.sum[slot] >= least
			}
		}
	}
	for _, slot := range ends {
		s.sum[slot] = 0
	}
	return !reached
}
