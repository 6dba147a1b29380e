package engine

// hidesTwoSides reports whether a one-mode network has two sides with links only across them. Every tree does,
// so there must be cycles too.
func (n *Network) hidesTwoSides() bool {
	if n.TwoMode() {
		return false
	}
	side, treeLinks := make([]int8, n.NumNodes()), 0
	var waiting []int
	for start := range side {
		if side[start] == 0 {
			side[start], waiting = 1, append(waiting, start)
		}
		for len(waiting) > 0 {
			node := waiting[len(waiting)-1]
			waiting = waiting[:len(waiting)-1]
			for other := range n.Neighbours(node) {
				if side[other] == side[node] {
					return false
				}
				if side[other] == 0 {
					side[other], waiting = -side[node], append(waiting, other)
					treeLinks++
				}
			}
		}
	}
	const fewestCycles = 5 // fewer may all be even by luck
	return n.NumLinks()-treeLinks >= fewestCycles
}
