package blend

import (
	"math/rand/v2"

	"clx/engine/internal/graph"
)

// Uniform non-links are nearly all easy, and teach nothing about the head of the list. So most are
// drawn from where links are likely, in these shares.
const (
	shareUniform    = 0.25
	shareByDegree   = 0.1
	shareTwoSteps   = 0.35
	shareThreeSteps = 0.3
)

// shareOneStep is set aside from the draws of a directed network, where the reverse of a link is a candidate.
const shareOneStep = 0.1

// drawPair draws two nodes, which may be the same or linked.
func drawPair(g *graph.Graph, directed bool, random *rand.Rand) (u, v int32) {
	choice := random.Float64()
	if choice < shareUniform || g.Links() == 0 {
		return random.Int32N(int32(g.Nodes())), random.Int32N(int32(g.Nodes()))
	}
	byDegree := func() int32 { return g.Adj[random.IntN(len(g.Adj))] }
	step := func(from int32) int32 { return g.Neighbours(from)[random.IntN(g.Degree(from))] }
	u = byDegree()
	switch {
	case directed && random.Float64() < shareOneStep:
		return u, step(u)
	case choice < shareUniform+shareByDegree:
		return u, byDegree()
	case choice < shareUniform+shareByDegree+shareTwoSteps:
		return u, step(step(u))
	}
	return u, step(step(step(u)))
}

// drawChance is the probability that drawPair gives a pair with these neighbourhood features.
// Multiplying the fitted odds by it undoes the bias of the draw.
func drawChance(g *graph.Graph, directed bool, row []float32) float64 {
	nodes, ends := float64(g.Nodes()), float64(max(1, len(g.Adj)))
	uniform := shareUniform / (nodes * nodes)
	walked := shareByDegree*float64(row[degreeProduct])/(ends*ends) +
		(shareTwoSteps*float64(row[allocation])+shareThreeSteps*float64(row[threeStepAllocation]))/ends
	if !directed {
		return 2 * (uniform + walked)
	}
	walked *= 1 - shareOneStep
	if row[distance] == 1 {
		walked += (1 - shareUniform) * shareOneStep / ends
	}
	return uniform + walked
}
