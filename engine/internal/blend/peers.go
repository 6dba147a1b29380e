package blend

import (
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/task"
)

// The features of one end in peerGroup.
const (
	lowestNeighbour = iota
	highestNeighbour
	neighboursDependence
	peersExcess
	peersWithOneMore

	// The rest depend on the other end too.
	gapToNeighbours
	gapToNearestNeighbour
	neighboursLikeOther
	peerFeatures
)

var peerFeatureNames = [peerFeatures]string{
	lowestNeighbour:       "lowest neighbour degree",
	highestNeighbour:      "highest neighbour degree",
	neighboursDependence:  "mean share of its neighbours' links",
	peersExcess:           "degree against the nodes two steps away",
	peersWithOneMore:      "nodes two steps away with one link more",
	gapToNeighbours:       "neighbours' degree against the other's",
	gapToNearestNeighbour: "gap from the other to its likest neighbour",
	neighboursLikeOther:   "neighbours with degrees like the other's",
}

// peerGroup asks, from degrees alone, whether a node has fewer links than its peers, the nodes two steps away,
// and whether the other end is its usual kind of neighbour. That needs no path between the two.
func peerGroup() Group {
	return Group{Features: ofEachEnd(peerFeatureNames[:]), Prepare: newPeers}
}

type peers struct {
	graph   *graph.Graph
	threads int
	nodes   []peerNode
}

// peerNode measures degrees as sizes: ln(1 + degree).
type peerNode struct {
	size, sizeIfLinked, neighbourSize float32
	features                          [gapToNeighbours]float32
}

func newPeers(ctx context.Context, s Snapshot) (Measurer, error) {
	g := s.Graph
	m := peers{g, s.Threads, make([]peerNode, g.Nodes())}
	for u := range m.nodes {
		degree := float64(g.Degree(int32(u)))
		m.nodes[u].size, m.nodes[u].sizeIfLinked = float32(math.Log(1+degree)), float32(math.Log(2+degree))
	}
	peerSizes, weights := make([]float64, g.Nodes()), make([]float64, g.Nodes())
	withDegree := make([]int32, g.Nodes()+1) // of one node's neighbours
	err := task.Ranges(ctx, "", 1, g.Nodes(), 1024, func(_, from, to int) {
		for z := int32(from); int(z) < to; z++ {
			sizes, perDegree := m.describeNeighbours(z), 1/float64(g.Degree(z))
			for _, u := range g.Neighbours(z) {
				withDegree[g.Degree(u)]++
			}
			// z makes its neighbours each other's peers, the more weakly the more it has.
			for _, u := range g.Neighbours(z) {
				weights[u] += 1 - perDegree
				peerSizes[u] += (sizes - float64(m.nodes[u].size)) * perDegree
				m.nodes[u].features[peersWithOneMore] += float32(float64(withDegree[g.Degree(u)+1]) * perDegree)
			}
			for _, u := range g.Neighbours(z) {
				withDegree[g.Degree(u)] = 0
			}
		}
	})
	for u := range m.nodes {
		if node := &m.nodes[u]; weights[u] > 0 {
			node.features[peersExcess] = float32(peerSizes[u]/weights[u]) - node.size
			node.features[peersWithOneMore] /= float32(weights[u])
		}
	}
	return m, err
}

// describeNeighbours fills in what follows from the degrees of a node's neighbours, and returns their total size.
func (m peers) describeNeighbours(u int32) (sizes float64) {
	g, node := m.graph, &m.nodes[u]
	if g.Degree(u) == 0 {
		return 0
	}
	lowest, highest, dependence := math.MaxInt, 0, 0.0
	for _, v := range g.Neighbours(u) {
		lowest, highest = min(lowest, g.Degree(v)), max(highest, g.Degree(v))
		sizes, dependence = sizes+float64(m.nodes[v].size), dependence+1/float64(g.Degree(v))
	}
	node.features[lowestNeighbour], node.features[highestNeighbour] = float32(lowest), float32(highest)
	node.features[neighboursDependence] = float32(dependence / float64(g.Degree(u)))
	node.neighbourSize = float32(sizes / float64(g.Degree(u)))
	return sizes
}

func (m peers) Measure(ctx context.Context, list []graph.Pair, out Columns) error {
	return task.Ranges(ctx, "measuring pairs", m.threads, len(list), 1024, func(_, from, to int) {
		for item := from; item < to; item++ {
			p, first, second := list[item], out.Row(item)[:peerFeatures], out.Row(item)[peerFeatures:]
			m.measureEnd(p.U, &m.nodes[p.V], first)
			m.measureEnd(p.V, &m.nodes[p.U], second)
			putSmallerEndFirst(m.graph, p, first, second)
		}
	})
}

func (m peers) measureEnd(u int32, other *peerNode, row []float32) {
	const widestGap, mostCompared = 5, 32
	copy(row, m.nodes[u].features[:])
	row[gapToNeighbours], row[gapToNearestNeighbour] = m.nodes[u].neighbourSize-other.sizeIfLinked, widestGap
	neighbours := m.graph.Neighbours(u)
	if len(neighbours) > mostCompared { // among so many, some always resemble the other
		row[gapToNearestNeighbour] = 0
		return
	}
	for _, z := range neighbours {
		own := &m.nodes[z]
		gap := float32(math.Abs(float64(own.size-other.sizeIfLinked)) +
			math.Abs(float64(own.neighbourSize-other.neighbourSize)))
		row[gapToNearestNeighbour] = min(row[gapToNearestNeighbour], gap)
		row[neighboursLikeOther] += 1 / ((1 + 3*gap) * (1 + 6*gap*gap) * float32(len(neighbours)))
	}
}
