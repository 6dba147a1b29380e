package engine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// must fails the test on an error: must(f())(t).
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// skipLongTraining leaves a test out of short runs, since the race detector makes training take minutes.
func skipLongTraining(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("trains many models")
	}
}

// nodeNamer gives each name its position in a spec, adding it if it is new.
func nodeNamer(spec *Spec) func(name string) int32 {
	return func(name string) int32 {
		if !slices.Contains(spec.Nodes, name) {
			spec.Nodes = append(spec.Nodes, name)
		}
		return int32(slices.Index(spec.Nodes, name))
	}
}

// parse reads links written as "a-b c-d:2"; a lone name is an isolated node.
func parse(t testing.TB, text string) *Network {
	t.Helper()
	spec := Spec{Name: "test"}
	node := nodeNamer(&spec)
	for field := range strings.FieldsSeq(text) {
		link, weight, weighted := strings.Cut(field, ":")
		from, to, linked := strings.Cut(link, "-")
		if arc := (Arc{From: node(from), Weight: 1}); linked {
			if arc.To = node(to); weighted {
				arc.Weight = must(strconv.ParseFloat(weight, 64))(t)
			}
			spec.Arcs = append(spec.Arcs, arc)
		}
	}
	return must(NewNetwork(spec))(t)
}

func analyse(t testing.TB, text string, options Options) *Analysis {
	t.Helper()
	return must(NewAnalysis(parse(t, text), options))(t)
}

func pairOf(t testing.TB, net *Network, a, b string) Pair {
	t.Helper()
	return NewPair(must(net.Node(a))(t), must(net.Node(b))(t))
}

func scoreOf(t testing.TB, a *Analysis, method, from, to string) float64 {
	t.Helper()
	return must(a.Scores(t.Context(), method, []Pair{pairOf(t, a.Network(), from, to)}))(t)[0]
}

// numbered builds a network of nodes 0, 1, … from a rule that gives each pair's weight.
func numbered(t testing.TB, nodes int, side []bool, weight func(i, j int) float64) *Network {
	t.Helper()
	spec := Spec{Name: "test", SecondSide: side}
	for i := range nodes {
		spec.Nodes = append(spec.Nodes, strconv.Itoa(i))
		for j := range i {
			if w := weight(j, i); w != 0 {
				spec.Arcs = append(spec.Arcs, Arc{int32(j), int32(i), w})
			}
		}
	}
	return must(NewNetwork(spec))(t)
}

func when(condition bool, weight float64) float64 {
	if condition {
		return weight
	}
	return 0
}

// shapes makes seeded networks that stress different things: ties, hubs, components, weights, sides.
func shapes(t testing.TB, seed uint64, n int) map[string]*Network {
	r := rand.New(rand.NewPCG(seed, 7))
	chance := func(p float64) bool { return r.Float64() < p }
	side := make([]bool, n)
	for i := range side {
		side[i] = chance(0.4)
	}
	all := map[string]*Network{}
	for _, shape := range []struct {
		name   string
		side   []bool
		weight func(i, j int) float64
	}{
		{"sparse", nil, func(_, _ int) float64 { return when(chance(2/float64(n)), 1) }},
		{"dense", nil, func(_, _ int) float64 { return when(chance(0.4), 1) }},
		{"weighted", nil, func(_, _ int) float64 { return when(chance(5/float64(n)), 0.1+5*r.Float64()) }},
		{"hubs", nil, func(i, j int) float64 { return when(chance(8/float64((i+1)*(j+4))+1/float64(n)), 1) }},
		{"ring", nil, func(i, j int) float64 { return when(j-i <= 2 || j-i >= n-2, 1) }},
		{"grid", nil, func(i, j int) float64 { return when(j-i == 6 || (j-i == 1 && j%6 != 0), 1) }},
		{"stars", nil, func(i, j int) float64 { return when(i < 3 && j >= 3 && (j%3 == i || j%7 == 0), float64(1+j%2)) }},
		{"two-mode", side, func(i, j int) float64 { return when(side[i] != side[j] && chance(8/float64(n)), 1) }},
	} {
		all[fmt.Sprintf("%s/%d", shape.name, seed)] = numbered(t, n, shape.side, shape.weight)
	}
	return all
}

// exactMethods is every method with a closed definition.
func exactMethods() (ids []string) {
	for _, m := range Methods() {
		if m.ID != "Blend" {
			ids = append(ids, m.ID)
		}
	}
	return ids
}

func wantError(t testing.TB, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error = %v, want one that mentions %q", err, part)
		}
	}
}
