package boost

import "slices"

const bins = 64

// column is one feature of every example, reduced to its bin.
type column struct {
	edges []float32 // bin b holds the values up to edges[b], above those of the bin before
	bin   []uint8
}

// newColumn cuts at quantiles of the two classes pooled in equal parts, so that the rarer class
// is resolved as finely as the commoner.
func newColumn(table Table, feature int, sample []int32) column {
	values := make([]float32, len(sample))
	for i, row := range sample {
		values[i] = table.Row(int(row))[feature]
	}
	slices.Sort(values)
	c := column{bin: make([]uint8, table.Rows())}
	for at := 0; len(c.edges) < bins-1; {
		at += (len(values) - at) / (bins - len(c.edges))
		edge := values[at]
		for at < len(values) && values[at] == edge {
			at++
		}
		if at == len(values) {
			if below, _ := slices.BinarySearch(values, edge); below > 0 && !slices.Contains(c.edges, values[below-1]) {
				c.edges = append(c.edges, midpoint(values[below-1], edge))
			}
			break
		}
		c.edges = append(c.edges, midpoint(edge, values[at]))
	}
	c.edges = slices.Compact(c.edges)
	for row := range c.bin {
		b, _ := slices.BinarySearch(c.edges, table.Row(row)[feature])
		c.bin[row] = uint8(b)
	}
	return c
}

// midpoint lies from low up to, but short of, high.
func midpoint(low, high float32) float32 {
	if middle := low/2 + high/2; middle < high {
		return max(low, middle)
	}
	return low
}

// balancedSample takes evenly spaced examples, equally many of each class.
func balancedSample(labels []bool) []int32 {
	const perClass = 4096
	var classes [2][]int32
	for row, label := range labels {
		if label {
			classes[1] = append(classes[1], int32(row))
		} else {
			classes[0] = append(classes[0], int32(row))
		}
	}
	var sample []int32
	for _, rows := range classes {
		for i := 0; i < perClass && len(rows) > 0; i++ {
			sample = append(sample, rows[i*len(rows)/perClass])
		}
	}
	return sample
}
