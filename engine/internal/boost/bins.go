package boost

import (
	"encoding/binary"
	"math"
	"slices"

	"clx/engine/internal/learn"
)

const bins = 32

// cuts divide one feature into bins. Bin b holds the values above cuts[b−1], up to cuts[b].
// Cuts that are not needed are +∞.
type cuts [bins]float32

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

// bin is a binary search, written so that it compiles without branches.
func (c *cuts) bin(value float32) uint8 {
	at := 16 * oneIf(value > c[15])
	at += 8 * oneIf(value > c[(at+7)%bins])
	at += 4 * oneIf(value > c[(at+3)%bins])
	at += 2 * oneIf(value > c[(at+1)%bins])
	return at + oneIf(value > c[at%bins])
}

func oneIf(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}

// binned holds a table's bins by feature, each column padded to a whole number of words.
type binned [][]uint8

const rowsPerWord = 8

func padded(rows int) int { return (rows + rowsPerWord - 1) / rowsPerWord * rowsPerWord }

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
			c := &features[feature]
			for row := from; row < min(to, from+rowsInCache); row++ {
				column[row] = c.bin(table.Values[row*table.Width+feature])
			}
		}
	}
}

// findLeaves sets each row's leaf, eight rows to a machine word. Adding 127 − b to a byte carries
// into its top bit exactly when the byte is above b.
func (columns binned) findLeaves(splits []split, leaves []uint8) {
	const eachByte = 0x0101010101010101
	clear(leaves)
	for _, s := range splits {
		column, carry := columns[s.feature][:len(leaves)], uint64(127-s.bin)*eachByte
		for at := 0; at+rowsPerWord <= len(leaves); at += rowsPerWord {
			word := leaves[at : at+rowsPerWord]
			above := (binary.LittleEndian.Uint64(column[at:at+rowsPerWord]) + carry) >> 7 & eachByte
			binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)<<1|above)
		}
	}
}
