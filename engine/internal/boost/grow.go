package boost

import "slices"

// gradient is the slope and curvature of the logistic loss, for one example or summed over many.
type gradient struct{ slope, curvature float32 }

func (g gradient) plus(other gradient) gradient {
	return gradient{g.slope + other.slope, g.curvature + other.curvature}
}

func (g gradient) minus(other gradient) gradient {
	return gradient{g.slope - other.slope, g.curvature - other.curvature}
}

// worth is twice the fall in the loss if these examples get the best common value.
func (g gradient) worth(penalty float32) float32 { return g.slope * g.slope / (g.curvature + penalty) }

type histogram [bins]gradient

// grower grows one tree after another, and keeps its storage between them.
type grower struct {
	rows      []int32    // the examples that this tree sees
	gradients []gradient // parallel to rows
	leaves    []uint8    // likewise: the leaf so far
	totals    []gradient // by node, numbered as in tree.values
	// histograms holds, for each feature offered, one histogram for each node.
	histograms [][]histogram
	counted    []countedRow
}

// countedRow is an example whose leaf's histograms are summed, not found by subtraction.
type countedRow struct {
	gradient
	row, node int32
}

func (g *grower) grow(columns binned, features []int, s Settings) tree {
	nodes := 2 << s.Depth
	for len(g.histograms) < len(features) {
		g.histograms = append(g.histograms, make([]histogram, nodes/2))
	}
	g.totals = make([]gradient, nodes)
	g.leaves = slices.Grow(g.leaves[:0], len(g.rows))[:len(g.rows)]
	clear(g.leaves)
	for _, own := range g.gradients {
		g.totals[1] = g.totals[1].plus(own)
	}
	var t tree
	for level := range s.Depth {
		g.fillHistograms(columns, features, level)
		position, bin, found := g.bestSplit(level, float32(s.Penalty))
		if !found {
			break
		}
		t.splits = append(t.splits, split{features[position], bin})
		g.divide(columns[features[position]], g.histograms[position], level, bin)
	}
	t.values = make([]float64, 2<<len(t.splits))
	for node := 1; node < len(t.values); node++ {
		t.values[node] = -s.Rate * float64(g.totals[node].slope) / (float64(g.totals[node].curvature) + s.Penalty)
	}
	return t
}

// fillHistograms sums only the smaller of two siblings. The other is what remains of their parent.
func (g *grower) fillHistograms(columns binned, features []int, level int) {
	first := 1 << level
	var sizes [256]int
	for _, leaf := range g.leaves {
		sizes[leaf]++
	}
	var summed [256]uint8
	summed[0] = 1
	for leaf := 0; level > 0 && leaf < first; leaf += 2 {
		summed[leaf] = oneIf(sizes[leaf] <= sizes[leaf+1])
		summed[leaf+1] = 1 - summed[leaf]
	}
	counted, count := slices.Grow(g.counted[:0], len(g.rows))[:len(g.rows)], 0
	for i, leaf := range g.leaves {
		counted[count] = countedRow{g.gradients[i], g.rows[i], int32(first) + int32(leaf)}
		count += int(summed[leaf])
	}
	g.counted = counted[:count]
	for position, feature := range features {
		histograms, column := g.histograms[position], columns[feature]
		clear(histograms[first : 2*first])
		for _, r := range g.counted {
			cell := &histograms[r.node][column[r.row]%bins]
			*cell = cell.plus(r.gradient)
		}
		for node := first; node < 2*first; node++ {
			if summed[node-first] == 1 {
				continue
			}
			own, parent, sibling := &histograms[node], &histograms[node/2], &histograms[node^1]
			for bin := range own {
				own[bin] = parent[bin].minus(sibling[bin])
			}
		}
	}
}

// bestSplit finds the one question that, asked at every node of a level, lowers the loss most.
func (g *grower) bestSplit(level int, penalty float32) (position int, bin uint8, found bool) {
	const leastGain, emptyNode = 1e-3, 1e-2 // below these lies only rounding
	best := float32(leastGain)
	for candidate, histograms := range g.histograms {
		var gains [bins - 1]float32
		for node := 1 << level; node < 2<<level; node++ {
			total, below := g.totals[node], gradient{}
			if total.curvature < emptyNode {
				continue
			}
			undivided, h := total.worth(penalty), &histograms[node]
			for b := range gains {
				below = below.plus(h[b])
				gains[b] += below.worth(penalty) + total.minus(below).worth(penalty) - undivided
			}
		}
		for b, gain := range gains {
			if gain > best {
				best, position, bin, found = gain, candidate, uint8(b), true
			}
		}
	}
	return position, bin, found
}

// divide moves the examples and the totals of a level down to its children.
func (g *grower) divide(column []uint8, histograms []histogram, level int, bin uint8) {
	for i, row := range g.rows {
		g.leaves[i] = 2*g.leaves[i] + oneIf(column[row] > bin)
	}
	for node := 1 << level; node < 2<<level; node++ {
		for _, cell := range histograms[node][:bin+1] {
			g.totals[2*node] = g.totals[2*node].plus(cell)
		}
		g.totals[2*node+1] = g.totals[node].minus(g.totals[2*node])
	}
}
