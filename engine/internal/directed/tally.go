package directed

import (
	"math"

	"clx/engine/internal/scoring"
)

// tally sums positive values by node, and knows which nodes have any.
type tally struct {
	sum    []float64 // by node
	ends   []int32   // the nodes whose sums are not zero
	values []float64
}

// tallyBytes is the size of a tally, for each node.
const tallyBytes = 20

func newTally(nodes int) *tally {
	// addToAll writes one place past the last end.
	return &tally{make([]float64, nodes), make([]int32, 0, nodes+1), make([]float64, nodes)}
}

func (t *tally) add(v int32, value float64) {
	if t.sum[v] == 0 && value != 0 {
		t.ends = append(t.ends, v)
	}
	t.sum[v] += value
}

// addToAll adds one value to several nodes. Whether a node is new cannot be predicted, so it is
// written down in any case and only counted if it is.
func (t *tally) addToAll(nodes []int32, value float64) {
	if value == 0 {
		return
	}
	sum, ends, count := t.sum, t.ends[:cap(t.ends)], len(t.ends)
	for _, v := range nodes {
		before, isNew := sum[v], 0
		if math.Float64bits(before) == 0 {
			isNew = 1
		}
		sum[v], ends[count] = before+value, v
		count += isNew
	}
	t.ends = ends[:count]
}

// drain empties the tally into a node's row, which is valid until the tally is used again.
func (t *tally) drain(node int32) scoring.Row {
	sum, ends, values := t.sum, t.ends, t.values[:len(t.ends)]
	for i, v := range ends {
		values[i], sum[v] = sum[v], 0
	}
	t.ends = ends[:0]
	return scoring.Row{Node: node, Ends: ends, Values: values, Scale: 1}
}
