package graph

import (
	"encoding/binary"
	"math/rand/v2"
)

// NewRandom gives an independent stream of random numbers for each seed and stream number.
func NewRandom(seed, stream uint64) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], stream)
	return rand.New(rand.NewChaCha8(key))
}

// ShuffledLinks lists the links in random order.
func (g *Graph) ShuffledLinks(random *rand.Rand) []Pair {
	links := g.LinkPairs()
	random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
	return links
}

// SpareLinks filters a list of all the links down to those that can be removed together without
// splitting a component: each goes, in order, unless it has become a bridge.
func (g *Graph) SpareLinks(links []Pair) []Pair {
	parent := make([]int32, g.Nodes())
	for u := range parent {
		parent[u] = int32(u)
	}
	root := func(u int32) int32 {
		for parent[u] != u {
			parent[u] = parent[parent[u]]
			u = parent[u]
		}
		return u
	}
	// When its turn comes, a link is a bridge unless the links after it join its ends. So the links are
	// added back from the last, and a union-find says which of them close a cycle.
	spare := make([]Pair, len(links))
	first := len(links)
	for i := len(links) - 1; i >= 0; i-- {
		a, b := root(links[i].U), root(links[i].V)
		if a != b {
			parent[a] = b
		} else {
			first--
			spare[first] = links[i]
		}
	}
	return spare[first:]
}

// CandidatePairs lists every pair that could be linked but is not, sorted by Key.
func (g *Graph) CandidatePairs() []Pair {
	list := make([]Pair, 0, g.Candidates())
	for u := range int32(g.Nodes()) {
		for v := u + 1; int(v) < g.Nodes(); v++ {
			if g.Candidate(u, v) {
				list = append(list, Pair{u, v})
			}
		}
	}
	return list
}
