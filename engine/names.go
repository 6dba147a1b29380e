package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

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
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return compareNatural(names[a], names[b]) })
	return order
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

// UnknownNameError reports a name that matches nothing, with the nearest one that does.
type UnknownNameError struct {
	Kind       string // "node", "method", "network", …
	Name       string
	Suggestion string // empty when nothing is near
}

// NewUnknownNameError picks the suggestion for a mistyped name among the known ones.
func NewUnknownNameError(kind, name string, known []string) *UnknownNameError {
	e := &UnknownNameError{Kind: kind, Name: name}
	typed := strings.ToLower(name)
	allowed := max(1, (len(typed)+1)/3)
	best := allowed + 2
	for _, candidate := range known {
		folded, distance := strings.ToLower(candidate), best
		if max(len(folded)-len(typed), len(typed)-len(folded)) <= allowed {
			if d := levenshtein.ComputeDistance(typed, folded); d <= allowed {
				distance = d
			}
		}
		if len(typed) >= 3 && strings.Contains(folded, typed) {
			distance = min(distance, allowed+1)
		}
		if distance < best {
			best, e.Suggestion = distance, candidate
		}
	}
	return e
}

func (e *UnknownNameError) Error() string {
	message := fmt.Sprintf("there is no %s named %q", e.Kind, e.Name)
	if e.Suggestion != "" {
		message += fmt.Sprintf("; did you mean %q?", e.Suggestion)
	}
	return message
}
