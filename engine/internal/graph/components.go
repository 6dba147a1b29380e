package graph

import "clx/engine/internal/huge"

// Components labels the connected components, numbered by their lowest node.
type Components struct {
	Of   []int32 // by node
	Size []int32 // by component
}

// Components finds the connected components. It uses union-find, which reads the links in the order they are
// stored and so misses the processor's cache far less often than a search would.
func (g *Graph) Components() Components {
	parent := huge.Make[int32](g.Nodes()) // a lower node of the same component, or the node itself at a root
	root := func(u int32) int32 {
		for parent[u] != u {
			parent[u] = parent[parent[u]]
			u = parent[u]
		}
		return u
	}
	for u := range int32(g.Nodes()) {
		own := u
		parent[u] = u
		for _, v := range g.Neighbours(u) {
			if v > u {
				break
			}
			if parent[v] != own {
				other := root(v)
				parent[max(own, other)], own = min(own, other), min(own, other)
			}
		}
	}
	c := Components{Of: parent} // labels replace parents from the lowest node up, so a parent has its label by then
	for u, lower := range parent {
		if int(lower) == u {
			c.Of[u], c.Size = int32(len(c.Size)), append(c.Size, 0)
		} else {
			c.Of[u] = c.Of[lower]
		}
		c.Size[c.Of[u]]++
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
