package engine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func rowNames(net *Network, rows []Row) (names []string) {
	for _, r := range rows {
		ends := r.Oriented()
		names = append(names, fmt.Sprintf("%s-%s:%g", net.NodeName(ends.A), net.NodeName(ends.B), r.Score))
	}
	return names
}

// Two triangles are joined by c–x, and z hangs from a. Neither link has a common neighbour, but more is known of x.
func TestDoubtfulLinksRiseFromTheLeastSupported(t *testing.T) {
	a := analyse(t, "a-b b-c a-c c-x x-y y-w x-w a-z", Options{})
	net, scope := a.Network(), Scope{Doubtful: true}
	head := must(a.Rank(t.Context(), "CN", scope, 3))(t)
	if got := rowNames(net, head.Rows); !slices.Equal(got, []string{"c-x:0", "a-z:0", "a-c:1"}) || !head.More {
		t.Errorf("got %v", got)
	}
	if got := must(a.Locate(t.Context(), "CN", scope, pairOf(t, net, "a", "z")))(t); got.Rank != 2 || !got.Tied {
		t.Errorf("a–z stands at %+v", got)
	}
	own := must(a.Rank(t.Context(), "CN", Scope{Doubtful: true, OneNode: true, Node: must(net.Node("x"))(t)}, 0))(t)
	if got := rowNames(net, own.Rows); !slices.Equal(got, []string{"x-c:0", "x-w:1", "x-y:1"}) {
		t.Errorf("of x, got %v", got)
	}
	edited := must(net.Edited([]Pair{pairOf(t, net, "z", "y")}, nil))(t)
	if all := must(must(NewAnalysis(edited, Options{}))(t).Rank(t.Context(), "CN", scope, 0))(t); len(all.Rows) != 8 {
		t.Errorf("the 8 recorded links are listed as %v", rowNames(net, all.Rows))
	}
}

func TestBlendDoubtsTheLinksThatCrossBetweenGroups(t *testing.T) {
	const size = 12
	planted, random := []Pair{{0, 20}, {5, 40}, {15, 30}}, rand.New(rand.NewPCG(1, 2))
	net := numbered(t, 4*size, nil, func(i, j int) float64 {
		return when((i/size == j/size && random.Float64() < 0.7) || slices.Contains(planted, Pair{i, j}), 1)
	})
	a := must(NewAnalysis(net, Options{}))(t)
	for _, row := range must(a.Rank(t.Context(), Blend, Scope{Doubtful: true}, 3))(t).Rows {
		if !slices.Contains(planted, row.Pair) {
			t.Errorf("%v is doubted before a planted link", row.Pair)
		}
	}
}
