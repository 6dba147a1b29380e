package boost

import (
	"math"
	"slices"

	"clx/engine/internal/kernel"
	"clx/engine/internal/learn"
)

const bins = 32

// cuts divide one feature into bins. Bin b holds the values above cuts[b−1], up to cuts[b].
// Cuts that are not needed are +∞.
type cuts = kernel.Cuts

// newCuts cuts between distinct values, near their quantiles.
func newCuts(values []float32) (c cuts) {
	slices.Sort(values)
	used := 0
	for at := 0; used < bins-1; used++ {
		at += (len(values) - at) / (bins - used)
		value := values[at]
		for at < len(values) && values[at] == value {
			at++
		}
		if at < len(values) {
			c[used] = midpoint(value, values[at])
			continue
		}
		// The highest value gets a bin of its own.
		first, _ := slices.BinarySearch(values, value)
		if first > 0 && (used == 0 || c[used-1] < values[first-1]) {
			c[used] = midpoint(values[first-1], value)
			used++
		}
		break
	}
	for ; used < bins; used++ {
		c[used] = float32(math.Inf(1))
	}
	return c
}

// midpoint lies from low up to, but short of, high.
func midpoint(low, high float32) float32 {
	middle := low/2 + high/2
	if middle < high {
		return max(low, middle)
	}
	return low
}

func oneIf(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}

// binned holds a table's bins by feature, each column padded to what kernel.Descend takes.
type binned [][]uint8

func padded(rows int) int { return rows + -rows&(kernel.LeavesAtOnce-1) }

// newBinned makes room for a table's bins.
func newBinned(table learn.Table) binned {
	rows := padded(table.Rows())
	storage, columns := make([]uint8, table.Width*rows), make(binned, table.Width)
	for feature := range columns {
		columns[feature] = storage[feature*rows:][:rows]
	}
	return columns
}

// fill finds the bins of the rows from one up to another.
func (columns binned) fill(table learn.Table, features []cuts, from, to int) {
	const rowsInCache = 128
	for ; from < to; from += rowsInCache {
		for feature, column := range columns {
			values := table.Values[from*table.Width+feature:]
			features[feature].Bins(column[from:min(to, from+rowsInCache)], values, table.Width)
		}
	}
}

// findLeaves sets each row's leaf.
func (columns binned) findLeaves(splits []split, leaves []uint8) {
	clear(leaves)
	for _, s := range splits {
		kernel.Descend(leaves, columns[s.feature], s.bin)
	}
}
