// Package text makes names safe to show, fits text to a width, and formats numbers for reading.
//
// Whatever comes from a file or a user goes through [Clean] first. The fitting functions do not
// clean, because they also measure text that is already coloured.
package text

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"clx/engine"
)

// Clean spells out whatever a terminal would act on instead of showing: control characters,
// direction overrides and invalid bytes, as in \x1b. The result is one line.
func Clean(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, Unsafe) {
		return s
	}
	var out strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		piece := s[:size]
		if Unsafe(r) || !utf8.ValidString(piece) {
			quoted := strconv.QuoteToASCII(piece)
			piece = quoted[1 : len(quoted)-1]
		}
		out.WriteString(piece)
		s = s[size:]
	}
	return out.String()
}

// Unsafe reports whether a character could move the cursor, start an escape code, reorder the text
// around it or break an XML document.
func Unsafe(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) || r == 0xfeff || r == 0xfffe ||
		r == 0xffff
}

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

// Joint is what stands between the names of a pair. Both kinds are three cells wide.
func Joint(directed bool) string {
	if directed {
		return " → "
	}
	return " – "
}
