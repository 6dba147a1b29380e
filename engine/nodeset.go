package engine

import (
	"fmt"
	"iter"
)

// NodeSet is an immutable set of nodes, for [Options.From] and [Options.To]. With a network other than its
// own, such as an earlier state of it, the nodes are matched by name.
type NodeSet struct {
	names []string // of all its network's nodes
	holds []bool
	size  int
}

// NewNodeSet gathers some of the network's nodes. Repeats do no harm.
func (n *Network) NewNodeSet(nodes []int) (*NodeSet, error) {
	s := &NodeSet{names: n.nodes, holds: make([]bool, n.NumNodes())}
	for _, node := range nodes {
		if err := n.checkNode(node); err != nil {
			return nil, err
		}
		if !s.holds[node] {
			s.holds[node] = true
			s.size++
		}
	}
	return s, nil
}

func (n *Network) checkNode(node int) error {
	if node < 0 || node >= n.NumNodes() {
		return fmt.Errorf("node %d is outside a network of %d nodes", node, n.NumNodes())
	}
	return nil
}

// Len counts the nodes.
func (s *NodeSet) Len() int { return s.size }

// Nodes yields the nodes in ascending order, by their numbers in the set's own network.
func (s *NodeSet) Nodes() iter.Seq[int] {
	return func(yield func(int) bool) {
		for node, held := range s.holds {
			if held && !yield(node) {
				return
			}
		}
	}
}

// marksIn marks the set's nodes in a network. A nil set gives nil, which stands for every node.
func (s *NodeSet) marksIn(n *Network) []bool {
	if s == nil {
		return nil
	}
	if len(s.names) > 0 && len(s.names) == len(n.nodes) && &s.names[0] == &n.nodes[0] {
		return s.holds
	}
	marks := make([]bool, n.NumNodes())
	for own := range s.Nodes() {
		if node, found := n.find(s.names[own]); found {
			marks[node] = true
		}
	}
	return marks
}
