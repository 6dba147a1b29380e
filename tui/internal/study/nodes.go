package study

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"
	"golang.org/x/text/unicode/norm"

	"clx/engine"
)

// FindNode looks a node up by its exact name, and otherwise says what might have been meant.
func FindNode(net *engine.Network, name string) (int, error) {
	node, err := net.Node(name)
	unknown, ok := errors.AsType[*engine.UnknownNameError](err)
	if !ok || net.NumNodes() == 0 {
		return node, err
	}
	for other := range net.NumNodes() {
		if net.NodeID(other) == name {
			return node, fmt.Errorf("%q is an id; give the node's name, %q", name, net.NodeName(other))
		}
	}
	if names := namesakes(net, name); len(names) > 0 {
		return node, fmt.Errorf("there is no node named %q; did you mean %s?", name, alternatives(names))
	}
	if unknown.Suggestion == "" {
		err = fmt.Errorf("%w in %s, whose names run from %q to %q", err, net.Name(), net.NodeName(0),
			net.NodeName(net.NumNodes()-1))
	}
	return node, err
}

// namesakes lists the names that hold the typed words. Suggesting just one of several Anns would
// pass for an identification.
func namesakes(net *engine.Network, typed string) (names []string) {
	words := plainWords(typed)
	for node := range net.NumNodes() {
		if name := net.NodeName(node); strings.Contains(plainWords(name), words) {
			names = append(names, name)
		}
	}
	return names
}

// plainWords drops case, accents and punctuation, and leaves a space on both sides of each word.
func plainWords(name string) string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsPunct(r):
			return ' '
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
	return " " + strings.Join(strings.Fields(plain), " ") + " "
}

func alternatives(names []string) string {
	const mostListed = 6
	var quoted []string
	for _, name := range names[:min(len(names), mostListed)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	if len(names) > mostListed {
		quoted[mostListed-1] = fmt.Sprintf("one of %d others", len(names)-mostListed+1)
	}
	return english.WordSeries(quoted, "or")
}
