package boost

import "slices"

// gradient is the slope and curvature of the logistic loss, for one example or summed over many.
type gradient struct{ slope, curvature float32 }

// worth is twice the fall in the loss if these examples get the best common value.
func (g gradient) worth(penalty float32) float32 { return g.slope * g.slope / (g.curvature + penalty) }

// packed is a gradient in whole units, with the slope in the upper half and the curvature in the lower.
// One addition then sums both, and subtraction is exact.
type packed int64

func (g gradient) pack(perUnit float32) packed {
	return packed(g.slope*perUnit)<<32 + packed(g.curvature*perUnit)
}

func (p packed) unpack(unit float32) gradient {
	return gradient{float32(int32(p>>32)) * unit, float32(int32(p)) * unit}
}

// grower grows one tree after another, and keeps its storage between them.
type grower struct {
	rows      []int32  // the examples that this tree sees
	gradients []packed // parallel to rows
	leaves    []uint8  // likewise: the leaf so far
	unit      float32  // of the packed gradients
	totals    []packed // by node, numbered as in tree.values
	// histograms holds, for each bundle offered and each node, one histogram for each feature.
	histograms [][][bundleSize]histogram
	bins       [][][bundleSize]uint8 // for each bundle offered; parallel to rows
	counted    []countedRow
}

// countedRow is an example whose leaf's histograms are summed, not found by subtraction.
type countedRow struct {
	gradient  packed
	row, node int32 // the row is a position in grower.rows
}

func (g *grower) grow(offered []bundle, s Settings) tree {
	nodes := 2 << s.Depth
	for len(g.histograms) < len(offered) {
		g.histograms = append(g.histograms, make([][bundleSize]histogram, nodes/2))
		g.bins = append(g.bins, nil)
	}
	for i := range offered {
		g.bins[i] = offered[i].gather(g.bins[i], g.rows)
	}
	g.totals = make([]packed, nodes)
	for _, own := range g.gradients {
		g.totals[1] += own
	}
	g.leaves = slices.Grow(g.leaves[:0], len(g.rows))[:len(g.rows)]
	clear(g.leaves)
	var t tree
	for level := range s.Depth {
		g.fillHistograms(level)
		position, bin, found := g.bestSplit(level, float32(s.Penalty))
		if !found {
			break
		}
		feature := offered[position/bundleSize].features[position%bundleSize]
		t.splits = append(t.splits, split{feature, bin})
		g.divide(position, level, bin)
	}
	t.values = make([]float64, 2<<len(t.splits))
	for node := 1; node < len(t.values); node++ {
		total := g.totals[node].unpack(g.unit)
		t.values[node] = -s.Rate * float64(total.slope) / (float64(total.curvature) + s.Penalty)
		if s.LongestStep > 0 {
			t.values[node] = min(max(t.values[node], -s.LongestStep), s.LongestStep)
		}
	}
	return t
}

// histogram is that of a node, for the feature at some position among those offered.
func (g *grower) histogram(position, node int) *histogram {
	return &g.histograms[position/bundleSize][node][position%bundleSize]
}

// fillHistograms sums only the smaller of two siblings. The other is what remains of their parent.
func (g *grower) fillHistograms(level int) {
	first := 1 << level
	const stride = 8 // a rough count will do
	var sizes [256]int
	for i := 0; i < len(g.leaves); i += stride {
		sizes[g.leaves[i]]++
	}
	var summed [256]uint8
	summed[0] = 1
	for leaf := 0; level > 0 && leaf < first; leaf += 2 {
		summed[leaf] = oneIf(sizes[leaf] <= sizes[leaf+1])
		summed[leaf+1] = 1 - summed[leaf]
	}
	counted, gradients, size := slices.Grow(g.counted[:0], len(g.rows))[:len(g.rows)], g.gradients[:len(g.leaves)], 0
	for i, leaf := range g.leaves {
		counted[size] = countedRow{gradients[i], int32(i), int32(first) + int32(leaf)}
		size += int(summed[leaf])
	}
	g.counted = counted[:size]
	for i, histograms := range g.histograms {
		clear(histograms[first : 2*first])
		count(g.counted, g.bins[i], histograms)
		for node := first; node < 2*first; node++ {
			if summed[node-first] == 1 {
				continue
			}
			for feature := range bundleSize {
				own, parent := &histograms[node][feature], &histograms[node/2][feature]
				for bin, sibling := range &histograms[node^1][feature] {
					own[bin] = parent[bin] - sibling
				}
			}
		}
	}
}

// bestSplit finds the one question that, asked at every node of a level, lowers the loss most.
func (g *grower) bestSplit(level int, penalty float32) (position int, bin uint8, found bool) {
	const leastGain, emptyNode = 1e-3, 1e-2 // below these lies only rounding
	best := float32(leastGain)
	for candidate := range bundleSize * len(g.histograms) {
		var gains [bins - 1]float32
		for node := 1 << level; node < 2<<level; node++ {
			total, below := g.totals[node], packed(0)
			if total.unpack(g.unit).curvature < emptyNode {
				continue
			}
			undivided, h := total.unpack(g.unit).worth(penalty), g.histogram(candidate, node)
			for b := range gains {
				below += h[b]
				gains[b] += below.unpack(g.unit).worth(penalty) + (total - below).unpack(g.unit).worth(penalty) - undivided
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
func (g *grower) divide(position, level int, bin uint8) {
	leaves, binsOf := g.leaves, g.bins[position/bundleSize][:len(g.leaves)]
	for i, leaf := range leaves {
		leaves[i] = 2*leaf + oneIf(binsOf[i][uint(position)%bundleSize] > bin)
	}
	for node := 1 << level; node < 2<<level; node++ {
		for _, cell := range g.histogram(position, node)[:bin+1] {
			g.totals[2*node] += cell
		}
		g.totals[2*node+1] = g.totals[node] - g.totals[2*node]
	}
}
