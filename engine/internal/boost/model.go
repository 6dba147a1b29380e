// Package boost fits gradient-boosted trees to yes-or-no examples. The trees are oblivious: all the
// nodes of one level ask the same question, which overfits little and is quick to evaluate.
// A fit is seeded, and gives the same model for any number of threads.
package boost

import "clx/engine/internal/learn"

// model implements learn.Model.
type model struct {
	features []cuts
	trees    []tree
}

// split asks whether a feature lies above a bin.
type split struct {
	feature int
	bin     uint8
}

type tree struct {
	splits []split // by level
	// values holds what the tree would add if it ended at each node. The root is node 1, and the
	// children of node n are 2n (no) and 2n+1 (yes).
	values []float64
}

func (t tree) leafValues() []float64 { return t.values[1<<len(t.splits):] }

func (m *model) Predict(table learn.Table) []float64 {
	columns, leaves := newBinned(table), make([]uint8, padded(table.Rows()))
	columns.fill(table, m.features, 0, table.Rows())
	sums := make([]float64, table.Rows())
	for _, t := range m.trees {
		columns.findLeaves(t.splits, leaves)
		values := t.leafValues()
		for row, leaf := range leaves[:len(sums)] {
			sums[row] += values[leaf]
		}
	}
	return sums
}

// Effects credits each step down a tree to the feature that chose it.
func (m *model) Effects(row []float32) (base float64, effects []float64) {
	effects = make([]float64, len(row))
	for _, t := range m.trees {
		node := 1
		base += t.values[node]
		for _, s := range t.splits {
			child := 2*node + int(oneIf(m.features[s.feature].Bin(row[s.feature]) > s.bin))
			effects[s.feature] += t.values[child] - t.values[node]
			node = child
		}
	}
	return base, effects
}
