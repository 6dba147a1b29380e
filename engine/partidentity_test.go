package engine

import (
	"slices"
	"testing"
)

func TestTheChecksumSeesWhateverAResultCanDependOn(t *testing.T) {
	checksum := func(change func(*Spec)) string {
		spec := Spec{
			Nodes: []string{"a", "b", "c"}, Arcs: []Arc{{0, 1, 1}, {1, 2, 1}}, Times: Times{Values: []float64{1, 2}},
			Kinds: Kinds{Names: []string{"calls", "meets"}, Values: []int32{0, 1}},
		}
		change(&spec)
		return fingerprint([]*Network{must(NewNetwork(spec))(t)}, nil)
	}
	plain := checksum(func(*Spec) {})
	for what, change := range map[string]func(*Spec){
		"a name":      func(s *Spec) { s.Nodes[2] = "d" },
		"a weight":    func(s *Spec) { s.Arcs[0].Weight = 2 },
		"a direction": func(s *Spec) { s.Arcs[0] = Arc{1, 0, 1} },
		"a time":      func(s *Spec) { s.Times.Values[0] = 3 },
		"a kind":      func(s *Spec) { slices.Reverse(s.Kinds.Values) },
	} {
		if checksum(change) == plain {
			t.Errorf("%s changes nothing", what)
		}
	}
	reversed := checksum(func(s *Spec) {
		slices.Reverse(s.Arcs)
		slices.Reverse(s.Times.Values)
		slices.Reverse(s.Kinds.Values)
	})
	if reversed != plain {
		t.Error("the order of the rows counts")
	}
}
