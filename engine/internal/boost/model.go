// Package boost fits small gradient-boosted trees to yes-or-no examples. It is seeded, and gives
// the same model for any number of threads.
package boost

// Table holds one row of features for each example.
type Table struct {
	Width  int
	Values []float32
}

// Rows counts the examples.
func (t Table) Rows() int { return len(t.Values) / t.Width }

// Row is the storage of one example's features.
func (t Table) Row(i int) []float32 { return t.Values[i*t.Width : (i+1)*t.Width] }

// Model predicts log-odds.
type Model struct {
	bias  float64
	roots []int32
	nodes []node
}

type node struct {
	feature   int32 // -1 in a leaf
	threshold float32
	left      int32   // for values up to the threshold; the other child follows it
	value     float32 // what the tree would add if it ended here
}

func (n node) child(row []float32) int32 {
	if row[n.feature] > n.threshold {
		return n.left + 1
	}
	return n.left
}

// Predict is an example's log-odds.
func (m *Model) Predict(row []float32) float64 {
	sum := m.bias
	for _, at := range m.roots {
		for m.nodes[at].feature >= 0 {
			at = m.nodes[at].child(row)
		}
		sum += float64(m.nodes[at].value)
	}
	return sum
}

// Effects splits Predict into a base and an effect for each feature, by crediting each step down
// a tree to the feature that chose it.
func (m *Model) Effects(row []float32) (base float64, effects []float64) {
	base, effects = m.bias, make([]float64, len(row))
	for _, at := range m.roots {
		base += float64(m.nodes[at].value)
		for n := m.nodes[at]; n.feature >= 0; {
			next := m.nodes[n.child(row)]
			effects[n.feature] += float64(next.value) - float64(n.value)
			n = next
		}
	}
	return base, effects
}
