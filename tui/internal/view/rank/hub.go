package rank

import "clx/engine"

// hubOf is the end of a pair that crowds the head of the list more, or else the one with more links.
// In one node's own list it is the other end.
func (v *View) hubOf(pair engine.Pair) int {
	const head = 20
	if v.scope.OneNode {
		return pair.A + pair.B - v.scope.Node
	}
	rows := map[int]int{}
	for row := range min(v.length(), head) {
		rows[v.pairAt(row).A]++
		rows[v.pairAt(row).B]++
	}
	network := v.host.Study().Network
	if a, b := rows[pair.A], rows[pair.B]; b > a || (b == a && network.Degree(pair.B) > network.Degree(pair.A)) {
		return pair.B
	}
	return pair.A
}
