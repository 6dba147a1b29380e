// Package text makes names safe to show, fits text to a width, and formats numbers for reading.
//
// Whatever comes from a file or a user goes through [Clean] first. The fitting functions do not
// clean, because they also measure text that is already coloured.
package text

import (
	"clx/engine"
	"clx/engine/nametext"
)

// Clean is [nametext.Visible]: one line, with whatever a terminal would act on spelt out.
func Clean(s string) string { return nametext.Visible(s) }

// Unsafe is [nametext.Unsafe].
func Unsafe(r rune) bool { return nametext.Unsafe(r) }

// Node is a node's name, ready to show.
func Node(net *engine.Network, node int) string {
	if name := net.NodeName(node); name != "" {
		return Clean(name)
	}
	return `""`
}

// Pair names both ends of a pair, ready to show: "3 – 34".
func Pair(net *engine.Network, pair engine.Pair) string { return Link(net, pair, false) }

// Link is [Pair] with an arrow if the pair is directed: "3 → 34".
func Link(net *engine.Network, pair engine.Pair, directed bool) string {
	return Node(net, pair.A) + Joint(directed) + Node(net, pair.B)
}

// OfKind is what follows the name of a pair that has a kind of link, and is empty for one that has none.
func OfKind(kind string) string {
	if kind == "" {
		return ""
	}
	return " [" + Clean(kind) + "]"
}

// Joint is what stands between the names of a pair. Both kinds are three cells wide.
func Joint(directed bool) string {
	if directed {
		return " → "
	}
	return " – "
}
