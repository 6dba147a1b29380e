package dialog

import (
	"strconv"
	"testing"

	"clx/engine"
)

// people makes a network with one link, whose names are a prefix and a number from 1.
func people(t testing.TB, prefix string, count int) *engine.Network {
	t.Helper()
	names := make([]string, count)
	for i := range names {
		names[i] = prefix + strconv.Itoa(i+1)
	}
	last := int32(count - 1)
	network, err := engine.NewNetwork(engine.Spec{
		Nodes: names, Arcs: []engine.Arc{{From: last - 1, To: last, Weight: 1}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func TestAnExactNameIsTheFirstMatch(t *testing.T) {
	network := people(t, "", 5000)
	for _, name := range []string{"1", "4100", "499", "5000"} {
		nodes, err := matchNodes(t.Context(), network, name, nil)
		if err != nil || network.NodeName(nodes[0]) != name {
			t.Errorf("%s first matches %s (%v)", name, network.NodeName(nodes[0]), err)
		}
	}
}

// BenchmarkFind is one search of 190,000 names, which runs in the background after each letter.
func BenchmarkFind(b *testing.B) {
	network := people(b, "Person ", 190_000)
	for b.Loop() {
		if nodes, err := matchNodes(b.Context(), network, "pe123", nil); err != nil || len(nodes) == 0 {
			b.Fatal("nothing found", err)
		}
	}
}
