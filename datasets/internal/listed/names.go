// Package listed reads files that list nodes, or pairs of nodes, of a network that is already loaded.
// Knowing the names, it can tell a header from a name and the delimiter from a name's own punctuation.
package listed

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets/internal/table"
	"clx/engine"
)

// names finds nodes as a file spells them, and remembers those that it could not find.
type names struct {
	net      *engine.Network
	nodes    map[string]int32 // by name or id; -1 for a name that is known to be missing
	short    shortNames
	unknown  []stranger // the first few
	unknowns int
	place    func(line int) string
}

// stranger is a name that is not in the network, and the first line that has it.
type stranger struct {
	name string
	line int
}

const (
	missing    = -1
	unreported = -2 // missing too, but so far only looked at
)

func newNames(net *engine.Network) *names {
	n := &names{net: net, nodes: make(map[string]int32, net.NumNodes()), place: table.Origin{}.Place}
	for node := range net.NumNodes() {
		if id := net.NodeID(node); id != net.NodeName(node) {
			n.nodes[id] = int32(node)
		}
	}
	for node := range net.NumNodes() { // a name wins over another node's id
		n.nodes[net.NodeName(node)] = int32(node)
	}
	n.short = newShortNames(n.nodes)
	return n
}

// find is negative for a name that is not in the network.
func (n *names) find(name []byte) int32 {
	node, seen := n.short.find(name)
	if !seen {
		node, seen = n.nodes[string(name)]
	}
	if seen {
		return node
	}
	found, ok := n.net.FindNode(string(name))
	if !ok && len(name) > 1 && name[0] == '\'' { // as a result table guards a name that looks like a formula
		found, ok = n.net.FindNode(string(name[1:]))
	}
	if !ok {
		found = unreported
	}
	n.nodes[string(name)] = int32(found)
	return int32(found)
}

func (n *names) knows(name []byte) bool { return n.find(name) >= 0 }

// require is find for a name that the file means as a node's.
func (n *names) require(name []byte, line int) int32 {
	const mostReported = 20
	node := n.find(name)
	if node == unreported {
		n.nodes[string(name)] = missing
		n.unknowns++
		if len(n.unknown) < mostReported {
			n.unknown = append(n.unknown, stranger{string(name), line})
		}
	}
	return node
}

// notes report the names that were not found.
func (n *names) notes(file string) (notes []string) {
	const mostSuggestions = 5 // each compares a name with all others
	for i, s := range n.unknown {
		var fault error = &engine.UnknownNameError{Kind: "node", Name: s.name}
		if i < mostSuggestions {
			_, fault = n.net.Node(s.name)
		}
		note := fmt.Sprintf("%s, %s: %v", file, n.place(s.line), fault)
		if !strings.HasSuffix(note, "?") {
			note += "."
		}
		notes = append(notes, note)
	}
	if more := n.unknowns - len(n.unknown); more > 0 {
		notes = append(
			notes,
			fmt.Sprintf("%s has %s that the network lacks.", file, english.Plural(more, "further name", "")),
		)
	}
	return notes
}

// noneKnown is the error for a file that names nothing in the network.
func (n *names) noneKnown(what string) error {
	if len(n.unknown) == 0 {
		return fmt.Errorf("it lists no %s", what)
	}
	_, fault := n.net.Node(n.unknown[0].name)
	return fmt.Errorf("none of its %s is in %s; on %s, %w", what, n.net.Name(), n.place(n.unknown[0].line), fault)
}

func isComment(line []byte) bool { return len(line) > 0 && (line[0] == '#' || line[0] == '%') }
