package kinds

import (
	"math"
	"slices"

	"clx/engine/internal/graph"
)

// A label is a kind of link as seen from one end: 2·kind from its source, and 2·kind + 1 from its target.
// A kind without direction has only the first.
type label = int32

// network lists each node's links by label. The links of one node with one label form a group, and the nodes at
// their other ends are its members: all who live in Paris, say. The groups that a node belongs to describe it.
type network struct {
	reverse    []label   // by label: that of the same link from its other end
	firstGroup []int32   // by node, with one more at the end
	firstLink  []int32   // by group, likewise
	label      []label   // by group
	owner      []int32   // by group
	member     []int32   // by link: its other end, ascending within a group
	back       []int32   // by link: the group at its other end that holds it too
	weight     []float64 // by link: 1/√ of the sizes of its two groups
	endDegree  []int32   // by link: the degree of its other end
	byLabel    [][]int32 // the groups
}

// newNetwork takes the kinds that bothWays marks to have no direction.
func newNetwork(nodes int, links []graph.Triple, bothWays []bool) *network {
	n := &network{reverse: make([]label, 2*len(bothWays)), byLabel: make([][]int32, 2*len(bothWays))}
	for l := range label(len(n.reverse)) {
		if n.reverse[l] = l ^ 1; bothWays[l/2] {
			n.reverse[l] = l &^ 1
		}
	}
	start := make([]int32, nodes+1)
	for _, t := range links {
		start[t.U+1]++
		start[t.V+1]++
	}
	for u := range nodes {
		start[u+1] += start[u]
	}
	keys, next := make([]int64, 2*len(links)), slices.Clone(start)
	enter := func(u int32, l label, v int32) { keys[next[u]], next[u] = int64(l)<<32|int64(v), next[u]+1 }
	for _, t := range links {
		enter(t.U, 2*t.Kind, t.V)
		enter(t.V, n.reverse[2*t.Kind], t.U)
	}
	n.member = make([]int32, 0, len(keys))
	for u := range int32(nodes) {
		n.firstGroup = append(n.firstGroup, int32(len(n.label)))
		own := keys[start[u]:start[u+1]]
		slices.Sort(own)
		for i, key := range slices.Compact(own) {
			if l := label(key >> 32); i == 0 || l != n.label[len(n.label)-1] {
				n.byLabel[l] = append(n.byLabel[l], int32(len(n.label)))
				n.label, n.owner = append(n.label, l), append(n.owner, u)
				n.firstLink = append(n.firstLink, int32(len(n.member)))
			}
			n.member = append(n.member, int32(key))
		}
	}
	n.firstGroup, n.firstLink = append(n.firstGroup, int32(len(n.label))), append(n.firstLink, int32(len(n.member)))
	n.back, n.endDegree = make([]int32, len(n.member)), make([]int32, len(n.member))
	n.weight = make([]float64, len(n.member))
	for g, l := range n.label {
		for link := n.firstLink[g]; link < n.firstLink[g+1]; link++ {
			n.back[link] = n.group(n.member[link], n.reverse[l])
			n.endDegree[link] = n.degree(n.member[link])
			n.weight[link] = 1 / math.Sqrt(float64(n.size(int32(g)))*float64(n.size(n.back[link])))
		}
	}
	return n
}

func (n *network) nodes() int { return len(n.firstGroup) - 1 }

const noGroup = -1

// group finds a node's links with one label.
func (n *network) group(u int32, l label) int32 {
	if i, found := slices.BinarySearch(n.labels(u), l); found {
		return n.firstGroup[u] + int32(i)
	}
	return noGroup
}

func (n *network) labels(u int32) []label { return n.label[n.firstGroup[u]:n.firstGroup[u+1]] }

func (n *network) size(group int32) int32 { return n.firstLink[group+1] - n.firstLink[group] }

func (n *network) members(group int32) []int32 {
	if group == noGroup {
		return nil
	}
	return n.member[n.firstLink[group]:n.firstLink[group+1]]
}

// linksOf is the range of a node's links.
func (n *network) linksOf(u int32) (from, to int32) {
	return n.firstLink[n.firstGroup[u]], n.firstLink[n.firstGroup[u+1]]
}

// degree counts a node's links of all kinds.
func (n *network) degree(u int32) int32 {
	from, to := n.linksOf(u)
	return to - from
}

// memberships lists the groups that a node belongs to.
func (n *network) memberships(u int32) []int32 {
	from, to := n.linksOf(u)
	return n.back[from:to]
}

func (n *network) linked(u int32, l label, v int32) bool {
	_, found := slices.BinarySearch(n.members(n.group(u, l)), v)
	return found
}

// returned is, for each kind, the share of its links that also run the other way.
func (n *network) returned() []float32 {
	shares := make([]float32, len(n.reverse)/2)
	for kind := range shares {
		var links, both float32
		for _, g := range n.byLabel[2*kind] {
			for _, v := range n.members(g) {
				if links++; n.linked(v, n.label[g], n.owner[g]) {
					both++
				}
			}
		}
		shares[kind] = both / max(1, links)
	}
	return shares
}
