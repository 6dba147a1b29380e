// Package neural fits small neural networks, with one hidden layer, to yes-or-no examples. Their smooth
// answers complement the steps of trees, above all where examples are few.
// A fit is seeded, and gives the same model for any number of threads.
package neural

import (
	"clx/engine/internal/kernel"
	"clx/engine/internal/learn"
)

// A network is as wide as kernel.Tile, which does all its multiplying. Unit 0 is linear, so that a
// trend carries on beyond the examples; the others are rectified.
const (
	units = kernel.TileColumns
	group = kernel.TileRows // examples, or inputs, that one call handles
)

// network holds one member's weights.
type network struct {
	hidden []float64 // by input, then unit
	output [units]float64
}

// sums sets each unit's summed input for a group of examples, which are given by input and then by example.
func (n *network) sums(sums *[group * units]float64, inputs []float64) {
	clear(sums[:])
	kernel.Tile(sums[:], units, inputs, n.hidden, len(n.hidden)/units)
}

// activate turns one example's sums into activations, and returns the network's answer.
func (n *network) activate(sums *[units]float64) float64 {
	answer := sums[0] * n.output[0]
	for unit := 1; unit < units; unit++ {
		sums[unit] = rectified(sums[unit])
		answer += sums[unit] * n.output[unit]
	}
	return answer
}

// model implements learn.Model, as the mean of its members.
type model struct {
	scales  []scale
	members []network
}

// inputs counts the features, the constant 1 that follows them, and zeros up to a whole group.
func (m *model) inputs() int { return (len(m.scales)/group + 1) * group }

func (m *model) Predict(table learn.Table) []float64 {
	logOdds, inputs := make([]float64, table.Rows()), make([]float64, m.inputs()*group)
	var sums [group * units]float64
	for from := 0; from < len(logOdds); from += group {
		answers := logOdds[from:min(from+group, len(logOdds))]
		for i := range answers {
			for feature, value := range table.Row(from + i) {
				inputs[feature*group+i] = m.scales[feature].apply(value)
			}
			inputs[len(m.scales)*group+i] = 1
		}
		for member := range m.members {
			n := &m.members[member]
			n.sums(&sums, inputs)
			for i := range answers {
				answers[i] += n.activate((*[units]float64)(sums[i*units:])) / float64(len(m.members))
			}
		}
	}
	return logOdds
}

// Effects compares the row with the mean example. Each unit's change is shared among the features in
// proportion to what they add to its input, which is the rescale rule of DeepLIFT.
func (m *model) Effects(row []float32) (base float64, effects []float64) {
	effects = make([]float64, len(row))
	added := make([]float64, len(row))
	for _, n := range m.members {
		for unit, output := range n.output {
			before, change := n.hidden[len(row)*units+unit], 0.0
			for feature, value := range row {
				added[feature] = m.scales[feature].apply(value) * n.hidden[feature*units+unit]
				change += added[feature]
			}
			after := before + change
			if unit > 0 {
				before, after = rectified(before), rectified(after)
			}
			weight := output / float64(len(m.members))
			base += weight * before
			for feature := 0; feature < len(row) && change != 0; feature++ {
				effects[feature] += weight * (after - before) * added[feature] / change
			}
		}
	}
	return base, effects
}
