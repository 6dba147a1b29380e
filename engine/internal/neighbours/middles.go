package neighbours

import (
	"math/bits"
	"slices"
)

// middle is a neighbour of the node at hand, as the middle of its two-step paths.
type middle struct {
	node        int32
	from, to    int32   // its links in Graph.Adj
	weight      float64 // of the first step
	highestTerm float64 // that it can add to a score
}

func (m middle) degreeBits() int { return bits.Len32(uint32(m.to - m.from)) }

// withoutNegligibleHubs sets aside the middles of highest degree, which hold most of the paths and add the
// least, while their highest terms sum to under half the floor. For any partner,
//
//	score ≤ (sum over the rest) + setAside,
//
// so only partners whose sum reaches floor − setAside need their whole score. Since that is above zero,
// a partner reached through those hubs alone cannot matter.
func withoutNegligibleHubs(middles []middle, floor float64) (rest []middle, setAside float64) {
	const leastDegreeBits, shareOfFloor = 4, 0.5
	var byDegreeBits [32]float64
	kept := 0
	for _, m := range middles {
		byDegreeBits[m.degreeBits()] += m.highestTerm
		kept = max(kept, m.degreeBits())
	}
	for ; kept >= leastDegreeBits && setAside+byDegreeBits[kept] < shareOfFloor*floor; kept-- {
		setAside += byDegreeBits[kept]
	}
	return slices.DeleteFunc(middles, func(m middle) bool { return m.degreeBits() > kept }), setAside * (1 + 1e-9)
}
