package graph

import "cmp"

// Triple is a pair with a kind of link. The pair is an ordered one where direction counts.
type Triple struct {
	Pair
	Kind int32
}

// CompareTriples orders triples by kind, and then by Key.
func CompareTriples(a, b Triple) int {
	return cmp.Or(cmp.Compare(a.Kind, b.Kind), ComparePairs(a.Pair, b.Pair))
}
