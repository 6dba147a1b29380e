package graph

import "clx/engine/internal/huge"

// Components labels the connected components, numbered by their lowest node.
type Components struct {
	Of   []int32 // by node
	Size []int32 // by component
}

// Components finds the connected components.
func (g *Graph) Components() Components {
	c := Components{Of: huge.Make[int32](g.Nodes())}
	for u := range c.Of {
		c.Of[u] = -1
	}
	queue := make([]int32, 0, g.Nodes())
	for root := range int32(g.Nodes()) {
		if c.Of[root] >= 0 {
			continue
		}
		label := int32(len(c.Size))
		c.Of[root] = label
		queue = append(queue[:0], root)
		for head := 0; head < len(queue); head++ {
			for _, v := range g.Neighbours(queue[head]) {
				if c.Of[v] < 0 {
					c.Of[v] = label
					queue = append(queue, v)
				}
			}
		}
		c.Size = append(c.Size, int32(len(queue)))
	}
	return c
}

// Distances fills dist with each node's number of steps from root, or -1 where there is no path.
// The queue is scratch space for Nodes() entries.
func (g *Graph) Distances(root int32, dist, queue []int32) {
	for u := range dist {
		dist[u] = -1
	}
	dist[root] = 0
	queue = append(queue[:0], root)
	for head := 0; head < len(queue); head++ {
		u := queue[head]
		for _, v := range g.Neighbours(u) {
			if dist[v] < 0 {
				dist[v] = dist[u] + 1
				queue = append(queue, v)
			}
		}
	}
}
