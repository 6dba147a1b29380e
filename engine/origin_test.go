package engine

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// contacts lists its nodes and kinds out of order. Its only fax is a loop.
func contacts(t *testing.T) *Network {
	t.Helper()
	net, err := NewNetwork(Spec{
		Nodes: []string{"Cy", "Bo", "Ann"},
		Arcs:  []Arc{{2, 1, 1}, {1, 2, 1}, {0, 0, 1}, {2, 1, 1}, {1, 0, 1}, {2, 1, 1}, {0, 1, 1}},
		Kinds: Kinds{Names: []string{"meeting", "fax", "call"}, Values: []int32{2, 2, 1, 0, 0, 2, NoKind}},
		Origin: func(arc int) Origin {
			return Origin{File: "contacts.csv", Line: arc + 2}
		},
		OtherNames: map[string]int32{"Annie": 2, "A.": 2},
		MatchName:  func(name string) (int32, bool) { return 0, strings.EqualFold(name, "cy") },
	})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func TestKindsCountTheirPairs(t *testing.T) {
	net := contacts(t)
	if got, want := net.Kinds(), []Kind{{"call", 1, 2}, {"meeting", 2, 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if kind, err := net.Kind("Meeting"); kind != 1 || err != nil {
		t.Errorf("Meeting is kind %d, %v", kind, err)
	}
	if _, err := net.Kind("fax"); err == nil {
		t.Error("a kind without links was found")
	}
	cut, _ := net.Edited(nil, []Pair{{0, 1}})
	if got, want := cut.Kinds(), []Kind{{"call", 0, 0}, {"meeting", 1, 1}}; !slices.Equal(got, want) {
		t.Errorf("after a cut got %v, want %v", got, want)
	}
}

func TestLinksAndNodesLeadBackToTheirRows(t *testing.T) {
	net, _ := contacts(t).Edited([]Pair{{0, 2}}, nil)
	lines := func(records []Record) (lines []int) {
		for _, r := range records {
			lines = append(lines, net.Origin(r).Line)
		}
		return lines
	}
	found := net.RecordsOfLinks([]Pair{{1, 0}, {1, 2}, {0, 2}})
	got := [][]int{lines(found[0]), lines(found[1]), lines(found[2]), lines(net.RecordsOfNode(1))}
	if want := [][]int{{2, 3, 5, 7}, {6, 8}, {0}, {2, 3, 5, 6, 7, 8}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got lines %v, want %v", got, want)
	}
}

func TestMergedNamesFindTheirNode(t *testing.T) {
	net := contacts(t)
	for name, want := range map[string]string{"Annie": "Ann", "CY": "Cy"} {
		if node, err := net.Node(name); err != nil || net.NodeName(node) != want {
			t.Errorf("%s is node %d, %v; want %s", name, node, err, want)
		}
	}
	if got := net.OtherNames(0); !slices.Equal(got, []string{"A.", "Annie"}) {
		t.Errorf("Ann is also %q", got)
	}
}

func TestKindsAgreeWithASetOfPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 50 {
		spec := Spec{Nodes: strings.Fields("g c a e b f d"), Undirected: trial%2 == 0}
		spec.Kinds.Names = []string{"x", "y"}
		for range 60 {
			spec.Arcs = append(spec.Arcs, Arc{random.Int32N(7), random.Int32N(7), float64(random.IntN(4))})
			spec.Kinds.Values = append(spec.Kinds.Values, random.Int32N(3)-1)
		}
		net, err := NewNetwork(spec)
		if err != nil {
			t.Fatal(err)
		}
		if trial%3 == 0 {
			net, _ = net.EditedDirected(nil, []Pair{{0, 1}, {3, 2}})
		}
		for kind, got := range net.Kinds() {
			pairs, ordered := map[Pair]bool{}, map[Pair]bool{}
			for r := range net.Records() {
				if r.Kind == kind {
					pairs[NewPair(r.From, r.To)], ordered[Pair{r.From, r.To}] = true, true
					ordered[Pair{r.From, r.To}.turned(r.BothWays)] = true
				}
			}
			if got.Links != len(pairs) || got.DirectedLinks != len(ordered) {
				t.Fatalf("trial %d: got %v, want %d and %d", trial, got, len(pairs), len(ordered))
			}
		}
	}
}
