package engine

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
)

// arcTable groups arcs by their lower end, so that merging needs only short sorts.
type arcTable struct {
	start   []int32
	keys    []uint32  // twice the upper end, plus 1 if the arc points down
	weights []float64 // nil when all are 1

	loops, zeros, repeats, bothWays int
}

func (t *arcTable) fill(spec Spec, number []int32) error {
	t.start = huge.Make[int32](len(number) + 1)
	weighted := false
	for _, a := range spec.Arcs {
		if err := checkArc(&spec, a); err != nil {
			return err
		}
		switch {
		case a.Weight == 0:
			t.zeros++
		case a.From == a.To:
			t.loops++
		default:
			weighted = weighted || a.Weight != 1
		}
	}
	for batch := range renumbered(spec.Arcs, number) {
		for _, a := range batch {
			t.start[min(a.From, a.To)+1]++
		}
	}
	for u := range number {
		t.start[u+1] += t.start[u]
	}
	if t.keys = huge.Make[uint32](int(t.start[len(number)])); weighted {
		t.weights = huge.Make[float64](len(t.keys))
	}
	next := huge.Clone(t.start)
	var at [graph.Batch]int32
	for batch := range renumbered(spec.Arcs, number) {
		for i, a := range batch {
			at[i] = next[min(a.From, a.To)]
			next[min(a.From, a.To)]++
		}
		for i, a := range batch {
			if t.keys[at[i]] = uint32(max(a.From, a.To))<<1 | uint32(a.To-a.From)>>31; weighted {
				t.weights[at[i]] = a.Weight
			}
		}
	}
	return nil
}

// renumbered yields the arcs that are links, in batches, between the nodes' final numbers.
func renumbered(arcs []Arc, number []int32) iter.Seq[[]Arc] {
	return func(yield func([]Arc) bool) {
		batch := make([]Arc, 0, graph.Batch)
		for chunk := range slices.Chunk(arcs, graph.Batch) {
			batch = batch[:0]
			for _, a := range chunk {
				if a.Weight != 0 && a.From != a.To {
					batch = append(batch, Arc{number[a.From], number[a.To], a.Weight})
				}
			}
			if !yield(batch) {
				return
			}
		}
	}
}

// sort brings the arcs of each pair together, and counts what will merge.
func (t *arcTable) sort() {
	type weightedArc struct {
		key    uint32
		weight float64
	}
	var row []weightedArc
	for u, from := range t.start[:len(t.start)-1] {
		keys := t.keys[from:t.start[u+1]]
		if t.weights == nil {
			slices.Sort(keys)
		} else {
			row = row[:0]
			for i, key := range keys {
				row = append(row, weightedArc{key, t.weights[int(from)+i]})
			}
			// Sorting by weight too makes the rounding of sums independent of the input's order.
			slices.SortFunc(row, func(a, b weightedArc) int {
				if a.key != b.key {
					return int(a.key) - int(b.key)
				}
				return cmp.Compare(a.weight, b.weight)
			})
			for i, a := range row {
				keys[i], t.weights[int(from)+i] = a.key, a.weight
			}
		}
		for i := 1; i < len(keys); i++ {
			switch keys[i] ^ keys[i-1] {
			case 0:
				t.repeats++
			case 1:
				t.bothWays++
			}
		}
	}
}

// edges merges the sorted arcs of each pair.
func (t *arcTable) edges(yield func(graph.Edge) bool) {
	for u, i := range t.start[:len(t.start)-1] {
		for end := t.start[u+1]; i < end; {
			var byDirection [2]float64
			v := t.keys[i] / 2
			for ; i < end && t.keys[i]/2 == v; i++ {
				if t.weights == nil {
					byDirection[t.keys[i]%2]++
				} else {
					byDirection[t.keys[i]%2] += t.weights[i]
				}
			}
			if !yield(
				graph.Edge{Pair: graph.Pair{U: int32(u), V: int32(v)}, Weight: max(byDirection[0], byDirection[1])},
			) {
				return
			}
		}
	}
}

func (t *arcTable) notes() (notes []string) {
	for _, c := range []struct {
		count        int
		format, noun string
	}{
		{t.loops, "Dropped %s (from a node to itself).", "loop"},
		{t.zeros, "Dropped %s of weight 0, which means no link.", "row"},
		{t.repeats, "Merged %s; repeats add up as weights.", "repeated link"},
		{t.bothWays, "Merged %s given in both directions, keeping the larger weight, " +
			"unless direction is used.", "pair"},
	} {
		if c.count > 0 {
			notes = append(notes, fmt.Sprintf(c.format, english.Plural(c.count, c.noun, "")))
		}
	}
	return notes
}
