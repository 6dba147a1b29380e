package engine

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
	"sync"

	"clx/engine/nametext"
)

// respellings finds the nodes whose names change under nametext.Canonical, by what they change to.
type respellings struct {
	once  sync.Once
	nodes map[string]int
}

func (r *respellings) find(names []string, canonical string) (node int, found bool) {
	r.once.Do(func() {
		r.nodes = map[string]int{}
		for node, name := range names {
			if respelt := nametext.Canonical(name); respelt != name {
				r.nodes[respelt] = node
			}
		}
	})
	node, found = r.nodes[canonical]
	return node, found
}

// compareNatural orders names as people do: 2 before 10, and a beside A.
// Only identical names compare equal.
func compareNatural(a, b string) int {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		if !isDigit(a[i]) || !isDigit(b[j]) {
			if c := cmp.Compare(lower(a[i]), lower(b[j])); c != 0 {
				return c
			}
			i, j = i+1, j+1
			continue
		}
		var x, y string
		x, i = digitRun(a, i)
		y, j = digitRun(b, j)
		if c := cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y)); c != 0 {
			return c
		}
	}
	return cmp.Or(cmp.Compare(len(a)-i, len(b)-j), strings.Compare(a, b))
}

// digitRun returns the digits at s[i:] without leading zeros, and where they end.
func digitRun(s string, i int) (string, int) {
	for i < len(s) && s[i] == '0' {
		i++
	}
	start := i
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return s[start:i], i
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

// naturalOrder lists the positions of names in their natural order.
func naturalOrder(names []string) []int32 {
	order := make([]int32, len(names))
	if keys, ok := numberKeys(names); ok {
		slices.Sort(keys)
		for i, key := range keys {
			order[i] = int32(uint32(key))
		}
		return order
	}
	entries := make([]prefixed, len(names))
	for i, name := range names {
		entries[i] = newPrefixed(name, int32(i))
	}
	slices.SortFunc(entries, func(a, b prefixed) int {
		switch {
		case a.high != b.high:
			return cmp.Compare(a.high, b.high)
		case a.low != b.low:
			return cmp.Compare(a.low, b.low)
		}
		return compareNatural(names[a.position], names[b.position])
	})
	for i, e := range entries {
		order[i] = e.position
	}
	return order
}

// prefixed is the start of a name, spelt so that most comparisons need not fetch the name itself.
type prefixed struct {
	high, low uint64
	position  int32
}

func newPrefixed(name string, position int32) prefixed {
	const longestRun = 255
	var key [16]byte
	for i, used := 0, 0; i < len(name) && used < len(key); {
		if !isDigit(name[i]) {
			key[used] = lower(name[i])
			i, used = i+1, used+1
			continue
		}
		var digits string
		digits, i = digitRun(name, i)
		used += copy(key[used:], []byte{'0', byte(min(len(digits), longestRun))})
		if len(digits) >= longestRun {
			break
		}
		used += copy(key[used:], digits)
	}
	return prefixed{binary.BigEndian.Uint64(key[:]), binary.BigEndian.Uint64(key[8:]), position}
}

// numberKeys packs value and position into one sortable word when every name is a plain number,
// as in most large files.
func numberKeys(names []string) ([]uint64, bool) {
	keys := make([]uint64, len(names))
	for i, name := range names {
		if name == "" || len(name) > 9 || (name[0] == '0' && len(name) > 1) {
			return nil, false
		}
		var value uint64
		for _, c := range []byte(name) {
			if !isDigit(c) {
				return nil, false
			}
			value = value*10 + uint64(c-'0')
		}
		keys[i] = value<<32 | uint64(i)
	}
	return keys, true
}
