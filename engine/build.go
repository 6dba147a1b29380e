package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/words"
)

// Arc is one row of input: a link as written, from one entry of [Spec.Nodes] to another.
type Arc struct {
	From, To int32
	Weight   float64 // 1 for a row without a weight; 0 means no link
}

// Spec is the raw material of a [Network].
type Spec struct {
	Name       string
	Nodes      []string // distinct names, in any order
	Arcs       []Arc
	SecondSide []bool   // by node, for a two-mode network; otherwise nil
	Directed   bool     // the source declares a direction, which is dropped with a note
	Notes      []string // how the source was read
}

// NewNetwork makes a spec undirected and simple. Loops and zero weights are dropped, repeated
// arcs add their weights, and the two directions of a pair combine by their maximum.
// Each of these is counted in a note.
func NewNetwork(spec Spec) (*Network, error) {
	if spec.SecondSide != nil && len(spec.SecondSide) != len(spec.Nodes) {
		return nil, fmt.Errorf("%d nodes were given sides, but there are %d", len(spec.SecondSide), len(spec.Nodes))
	}
	if len(spec.Arcs) > math.MaxInt32/2 {
		return nil, fmt.Errorf("%s links are more than a network can hold", words.Number(len(spec.Arcs)))
	}
	net := &Network{name: spec.Name, nodes: make([]string, len(spec.Nodes))}
	number := huge.Make[int32](len(spec.Nodes))
	var side []bool
	if spec.SecondSide != nil {
		side = make([]bool, len(spec.Nodes))
	}
	for i, given := range naturalOrder(spec.Nodes) {
		net.nodes[i], number[given] = spec.Nodes[given], int32(i)
		if i > 0 && net.nodes[i] == net.nodes[i-1] {
			return nil, fmt.Errorf("two nodes are both named %q", net.nodes[i])
		}
		if side != nil {
			side[i] = spec.SecondSide[given]
		}
	}
	var table arcTable
	if err := table.fill(spec, number); err != nil {
		return nil, err
	}
	table.merge()
	net.graph = graph.FromEdges(len(net.nodes), table.edges, side)
	for e := range net.graph.Edges() {
		if math.IsInf(e.Weight, 0) {
			return nil, fmt.Errorf("the weights between %q and %q add up to more than a number can hold", net.nodes[e.U], net.nodes[e.V])
		}
	}
	net.notes = append(slices.Clone(spec.Notes), table.notes(spec.Directed)...)
	return net, nil
}

// arcTable groups arcs by their lower end, so that merging needs only short sorts.
type arcTable struct {
	start, end                      []int32
	arcs                            []halfArc
	loops, zeros, repeats, bothWays int
}

// halfArc is an arc seen from its lower end. The key is twice the upper end, plus 1 if the arc points down.
type halfArc struct {
	key    uint32
	weight float64
}

func (t *arcTable) fill(spec Spec, number []int32) error {
	t.start = huge.Make[int32](len(number) + 1)
	for _, a := range spec.Arcs {
		if err := checkArc(spec, a); err != nil {
			return err
		}
		switch {
		case a.Weight == 0:
			t.zeros++
		case a.From == a.To:
			t.loops++
		default:
			t.start[min(number[a.From], number[a.To])+1]++
		}
	}
	for u := range number {
		t.start[u+1] += t.start[u]
	}
	t.arcs = huge.Make[halfArc](int(t.start[len(number)]))
	t.end = huge.Clone(t.start[:len(number)])
	for _, a := range spec.Arcs {
		if a.Weight == 0 || a.From == a.To {
			continue
		}
		from, to := number[a.From], number[a.To]
		key := uint32(to) * 2
		if to < from {
			from, key = to, uint32(from)*2+1
		}
		t.arcs[t.end[from]] = halfArc{key, a.Weight}
		t.end[from]++
	}
	return nil
}

func checkArc(spec Spec, a Arc) error {
	switch {
	case min(a.From, a.To) < 0 || int(max(a.From, a.To)) >= len(spec.Nodes):
		return fmt.Errorf("a link joins nodes %d and %d, but there are %d nodes", a.From, a.To, len(spec.Nodes))
	case !(a.Weight >= 0) || math.IsInf(a.Weight, 0):
		return fmt.Errorf("the link %q – %q has weight %v, but a weight must be finite and not negative",
			spec.Nodes[a.From], spec.Nodes[a.To], a.Weight)
	case spec.SecondSide != nil && a.From != a.To && a.Weight != 0 && spec.SecondSide[a.From] == spec.SecondSide[a.To]:
		return fmt.Errorf("the link %q – %q stays on one side of a two-mode network", spec.Nodes[a.From], spec.Nodes[a.To])
	}
	return nil
}

func (t *arcTable) merge() {
	for u := range t.end {
		row := t.arcs[t.start[u]:t.end[u]]
		// Sorting by weight too makes the rounding of sums independent of the input's order.
		slices.SortFunc(row, func(a, b halfArc) int {
			if a.key != b.key {
				return int(a.key) - int(b.key)
			}
			return cmp.Compare(a.weight, b.weight)
		})
		kept := 0
		for i := 0; i < len(row); {
			sum := row[i]
			for i++; i < len(row) && row[i].key == sum.key; i++ {
				sum.weight += row[i].weight
				t.repeats++
			}
			if kept > 0 && row[kept-1].key/2 == sum.key/2 {
				row[kept-1].weight = max(row[kept-1].weight, sum.weight)
				t.bothWays++
				continue
			}
			row[kept] = sum
			kept++
		}
		t.end[u] = t.start[u] + int32(kept)
	}
}

func (t *arcTable) edges(yield func(graph.Edge) bool) {
	for u := range t.end {
		for _, a := range t.arcs[t.start[u]:t.end[u]] {
			if !yield(graph.Edge{Pair: graph.Pair{U: int32(u), V: int32(a.key / 2)}, Weight: a.weight}) {
				return
			}
		}
	}
}

func (t *arcTable) notes(directed bool) []string {
	var notes []string
	if directed {
		notes = append(notes, "Direction was dropped from "+words.Count(len(t.arcs), "directed link")+".")
	}
	for _, c := range []struct {
		count        int
		format, noun string
	}{
		{t.loops, "Dropped %s (from a node to itself).", "loop"},
		{t.zeros, "Dropped %s of weight 0, which means no link.", "row"},
		{t.repeats, "Merged %s; repeats add up as weights.", "repeated link"},
		{t.bothWays, "Merged %s given in both directions, keeping the larger weight.", "pair"},
	} {
		if c.count > 0 {
			notes = append(notes, fmt.Sprintf(c.format, words.Count(c.count, c.noun)))
		}
	}
	return notes
}
