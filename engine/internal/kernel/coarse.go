package kernel

import (
	"math"
	"unsafe"
)

// Coarse is an upper bound on a number that is not negative: the upper half of a float32, rounded up.
// It is under 1% too high, and Coarse values are in the order of the numbers.
type Coarse uint16

// CoarseLanes is the number of coarse vectors that fit in one cache line of each node.
const CoarseLanes = 32

// CoarseRow is one node's entry in each of CoarseLanes vectors.
type CoarseRow [CoarseLanes]Coarse

// leastCoarse is added to every sum. It outweighs what underflow could lose, and avoids slow subnormal numbers.
const leastCoarse = 1e-25

// Float32Above is a float32 that is no less than x.
func Float32Above(x float64) float32 {
	if above := float32(x); float64(above) >= x {
		return above
	}
	return math.Nextafter32(float32(x), float32(math.Inf(1)))
}

// CoarseAbove rounds a number up.
func CoarseAbove(x float64) Coarse { return roundUp(Float32Above(x)) }

func roundUp(x float32) Coarse { return Coarse((math.Float32bits(x) + 0xffff) >> 16) }

// Float is the bound as a number.
func (c Coarse) Float() float32 { return math.Float32frombits(uint32(c) << 16) }

// CoarseSparse is a matrix of positive entries, by rows. They must be raised enough to cover the rounding
// of a row's sum in float32: by 2⁻²³ of themselves for each entry of the row.
type CoarseSparse struct {
	Start []int32
	Index []int32
	Value []float32
}

// GatherAbove sets y[i] to a bound on Σ m[i,j]·z[j], for i from from up to to−1.
func GatherAbove(y, z []CoarseRow, m CoarseSparse, from, to int) {
	for ; from < to; from += rowsPerCall {
		high := min(to, from+rowsPerCall)
		active.gatherAbove(y[from:high], z, m.Start[from:high+1], m.Index, m.Value, leastCoarse)
	}
}

// Reaches reports whether any lane is as high as a value.
func (r *CoarseRow) Reaches(least Coarse) bool {
	const eachLane, topBit = 0x0001000100010001, 0x8000
	carry, carried := uint64(topBit-least)*eachLane, uint64(0)
	for _, word := range (*[CoarseLanes / 4]uint64)(unsafe.Pointer(r)) {
		carried |= word + carry
	}
	return carried&(topBit*eachLane) != 0
}

func gatherAboveGo(y, z []CoarseRow, start, index []int32, value []float32, least float32) {
	for i := range y {
		var sums [CoarseLanes]float32
		for p := start[i]; p < start[i+1]; p++ {
			for lane, entry := range &z[index[p]] {
				sums[lane] += value[p] * entry.Float()
			}
		}
		for lane, sum := range &sums {
			y[i][lane] = roundUp(sum + least)
		}
	}
}
