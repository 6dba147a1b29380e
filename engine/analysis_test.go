package engine

import (
	"math"
	"testing"
)

func TestOptionsOutOfRangeAreRefused(t *testing.T) {
	for _, c := range []struct {
		options Options
		want    string
	}{
		{Options{Alpha: -1}, "α"},
		{Options{Alpha: math.NaN()}, "α"},
		{Options{Alpha: math.Inf(1)}, "α"},
		{Options{MaxWalk: 1}, "longest walk"},
		{Options{MaxWalk: 10_001}, "longest walk"},
		{Options{Threads: -1}, "threads"},
		{Options{Memory: -1}, "memory"},
		{Options{Weighted: true}, "rescale"},
	} {
		_, err := NewAnalysis(parse(t, "a-b:1e70 b-c"), c.options)
		wantError(t, err, c.want)
	}
}

func TestEarlierMethodsGiveWayWhenMemoryIsShort(t *testing.T) {
	net := shapes(t, 4, 60)["dense/4"]
	a := must(NewAnalysis(net, Options{Memory: 500_000, Threads: 1}))(t)
	ids := exactMethods()
	for _, scope := range []Scope{{}, {Linked: true}} {
		for _, id := range ids {
			want := naiveRanking(net, newNaive(net, false).scores(id, Options{}), scope)
			sameRows(t, id, must(a.Rank(t.Context(), id, scope, 10))(t), want, 10)
		}
		if len(a.scorers.prepared) == len(ids) {
			t.Errorf("every method is still held, in %d bytes", a.input.Held.Load())
		}
	}
}
