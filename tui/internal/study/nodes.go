package study

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize/english"
	"golang.org/x/text/unicode/norm"

	"clx/engine"
)

// FindNode looks a node up by its name, in any case if that fits only one. The error says what may be meant.
func (r Recipe) FindNode(name string) (int, error) {
	net := r.Original
	if node, found := net.FindNode(name); found {
		return node, nil
	}
	if slices.ContainsFunc(r.Source.Load.Without, func(left string) bool { return strings.EqualFold(left, name) }) &&
		!slices.Contains(r.Reading.Absent, name) {
		return 0, fmt.Errorf("%q is left out of the network, as --without asks", name)
	}
	var inAnyCase []int
	for node := range net.NumNodes() {
		if strings.EqualFold(net.NodeName(node), name) {
			inAnyCase = append(inAnyCase, node)
		}
	}
	if len(inAnyCase) == 1 {
		return inAnyCase[0], nil
	}
	return 0, unknownNode(net, name)
}

func unknownNode(net *engine.Network, name string) error {
	_, err := net.Node(name)
	unknown, ok := errors.AsType[*engine.UnknownNameError](err)
	if !ok || net.NumNodes() == 0 {
		return err
	}
	for other := range net.NumNodes() {
		if net.NodeID(other) == name {
			return fmt.Errorf("%q is an id; give the node's name, %q", name, net.NodeName(other))
		}
	}
	if names := namesakes(net, name); len(names) > 0 {
		return fmt.Errorf("there is no node named %q; did you mean %s?", name, alternatives(names))
	}
	if unknown.Suggestion == "" {
		err = fmt.Errorf("%w in %s, whose names run from %q to %q", err, net.Name(), net.NodeName(0),
			net.NodeName(net.NumNodes()-1))
	}
	return err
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
