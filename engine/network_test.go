package engine

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestNodesStandInNaturalOrder(t *testing.T) {
	for _, want := range [][]string{
		{"0", "2", "10", "999999999"},
		{"007", "7", "10", "12345678901234567890123", "a2", "A10", "a10", "a10b", "B", "é"},
	} {
		names := slices.Clone(want)
		slices.Reverse(names)
		net := must(NewNetwork(Spec{Nodes: names}))(t)
		for i, name := range want {
			if net.NodeName(i) != name || must(net.Node(name))(t) != i {
				t.Errorf("node %d is %q, want %q", i, net.NodeName(i), name)
			}
		}
	}
}

func TestEveryNameIsFoundWhereItWasSorted(t *testing.T) {
	random, distinct := rand.New(rand.NewPCG(4, 4)), map[string]bool{}
	for range 3000 {
		name := ""
		for range random.IntN(9) {
			name += []string{"0", "1", "90", "a", "A", "b", "/", ":", "\x00", "é", "a long stem", strings.Repeat("7", 130)}[random.IntN(12)]
		}
		distinct[name] = true
	}
	net := must(NewNetwork(Spec{Nodes: slices.Collect(maps.Keys(distinct))}))(t)
	for name := range distinct {
		if net.NodeName(must(net.Node(name))(t)) != name {
			t.Fatalf("%q leads to another node", name)
		}
	}
}

func TestRepeatsAddAndDirectionsTakeTheLarger(t *testing.T) {
	net := parse(t, "a-b a-b:2 b-a:2.5 b-c:4 c-b c-c c-d:0 e")
	if got, want := maps.Collect(net.Links()), (map[Pair]float64{{0, 1}: 3, {1, 2}: 4}); !maps.Equal(got, want) {
		t.Errorf("links = %v, want %v", got, want)
	}
	if net.NumNodes() != 5 || net.NumComponents() != 3 {
		t.Errorf("%d nodes in %d components, want 5 in 3", net.NumNodes(), net.NumComponents())
	}
	notes := strings.Join(net.Notes(), "\n")
	for _, want := range []string{"1 loop", "1 row of weight 0", "1 repeated link", "2 pairs given in both directions"} {
		if !strings.Contains(notes, want) {
			t.Errorf("the notes lack %q:\n%s", want, notes)
		}
	}
}

func TestTheOrderOfLinesChangesNothing(t *testing.T) {
	lines := strings.Fields("a-b:0.1 a-b:0.2 a-b:0.3 a-b:1e-9 b-a:0.5 b-c 10-2 2-c x")
	read := func() *Network {
		net := parse(t, strings.Join(lines, " "))
		net.rows = rows{} // they lead back to the lines, and so are in their order
		return net
	}
	want, random := read(), rand.New(rand.NewPCG(1, 2))
	for range 20 {
		random.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
		if got := read(); !reflect.DeepEqual(got, want) {
			t.Fatalf("%v gives another network", lines)
		}
	}
}

func TestBadSpecsAreRefused(t *testing.T) {
	two := []string{"a", "b"}
	for want, spec := range map[string]Spec{
		"both named":    {Nodes: []string{"a", "a"}},
		"there are 2":   {Nodes: two, Arcs: []Arc{{0, 2, 1}}},
		"weight -1":     {Nodes: two, Arcs: []Arc{{0, 1, -1}}},
		"weight NaN":    {Nodes: two, Arcs: []Arc{{0, 1, math.NaN()}}},
		"add up":        {Nodes: two, Arcs: []Arc{{0, 1, 1e308}, {0, 1, 1e308}}},
		"one side":      {Nodes: two, Arcs: []Arc{{0, 1, 1}}, SecondSide: []bool{true, true}},
		"1 nodes given": {Nodes: two, SecondSide: []bool{true}},
	} {
		_, err := NewNetwork(spec)
		wantError(t, err, strings.Fields(want)...)
	}
}

func TestMistypedNamesGetASuggestion(t *testing.T) {
	net := parse(t, "Valjean-Javert Javert-MmeThenardier")
	for typed, want := range map[string]string{"Valjan": "Valjean", "javert": "Javert", "Thenard": "MmeThenardier", "Zebra": ""} {
		var unknown *UnknownNameError
		if _, err := net.Node(typed); !errors.As(err, &unknown) || unknown.Suggestion != want {
			t.Errorf("%s: error = %v, want the suggestion %q", typed, err, want)
		}
	}
	_, err := FindMethod("jacard")
	wantError(t, err, `did you mean "J"?`)
	_, err = FindMethod("Ktaz")
	wantError(t, err, `did you mean "Katz"?`)
}

func TestEditingLeavesTheOriginalAlone(t *testing.T) {
	net := parse(t, "a-b:2 b-c:3 d")
	edited := must(net.Edited([]Pair{{3, 0}, {0, 1}}, []Pair{{1, 2}}))(t)
	if got, want := maps.Collect(edited.Links()), (map[Pair]float64{{0, 1}: 2, {0, 3}: 1}); !maps.Equal(got, want) {
		t.Errorf("links = %v, want %v", got, want)
	}
	if !net.Linked(Pair{1, 2}) || net.Linked(Pair{0, 3}) {
		t.Error("the original changed")
	}
	_, err := net.Edited([]Pair{{0, 9}}, nil)
	wantError(t, err, "outside")
}
