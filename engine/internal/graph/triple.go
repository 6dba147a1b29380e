package graph

import (
	"cmp"
	"slices"
)

// Triple is a pair with a kind of link. The pair is an ordered one where direction counts.
type Triple struct {
	Pair
	Kind int32
}

// CompareTriples orders triples by kind, and then by Key.
func CompareTriples(a, b Triple) int {
	return cmp.Or(cmp.Compare(a.Kind, b.Kind), ComparePairs(a.Pair, b.Pair))
}

// PairsOfKind picks one kind's pairs from sorted triples.
func PairsOfKind(sorted []Triple, kind int32) (list []Pair) {
	first, _ := slices.BinarySearchFunc(sorted, kind, func(t Triple, kind int32) int {
		return cmp.Compare(t.Kind, kind)
	})
	for _, t := range sorted[first:] {
		if t.Kind != kind {
			break
		}
		list = append(list, t.Pair)
	}
	return list
}

// SortedTriples sorts a list in place, and drops its repeats.
func SortedTriples(list []Triple) []Triple {
	slices.SortFunc(list, CompareTriples)
	return slices.Compact(list)
}
