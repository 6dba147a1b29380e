package neighbours

import (
	"math/bits"
	"slices"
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
