// Package kernel holds the inner loops of the solvers and the learners, in assembly where the processor allows
// and in portable Go everywhere. Vectors go through them Lanes at a time, so that one pass over a sparse
// matrix serves several right-hand sides, and no lane's result depends on another's.
package kernel

import "clx/engine/internal/huge"

// Lanes is the number of vectors handled together: one cache line of each node.
const Lanes = 8

// Row is one node's entry in each of Lanes vectors.
type Row [Lanes]float64

// RowBytes is the size of a Row.
const RowBytes = 8 * Lanes

// Sparse is a matrix by rows. The kernels trust its indices to lie within the vectors they are given.
type Sparse struct {
	Start []int32
	Index []int32
	Value []float64
}

// The shape of the block that Tile updates.
const (
	TileRows    = 8
	TileColumns = 24
)

// set is one implementation of every kernel.
type set struct {
	name    string
	gather  func(y, x, z []Row, scale []float64, start, index []int32, value []float64)
	scatter func(y, from []Row, start, index []int32, value []float64)
	spread  func(y []Row, column []float64, r *Row)
	combine func(y []Row, keep *Row, x []Row, add *Row)
	dot     func(sum *Row, x, y []Row)
	tile    func(c []float64, stride int, a, b []float64, depth int)

	spreadFour  func(y []Row, columns *[4][]float64, r *[4]Row)
	collectFour func(sums *[4]Row, columns *[4][]float64, x []Row)

	gatherAbove func(y, z []CoarseRow, start, index []int32, value []float32, least float32)

	extend  func(ends []PathEnd, neighbours []int32, middle *PathEnd, reached []int32) int
	compare func(r *Resemblance, ends []PathEnd, nodes []int32, degree float32)
	bins    func(c *Cuts, bins []uint8, values []float32, stride int)
	descend func(leaves, bins []uint8, bin uint8)
}

// available lists the sets that this processor can run, the fastest last.
var available = append([]set{portable}, accelerated()...)

var active = available[len(available)-1]

// rowsPerCall keeps each call short, since the runtime cannot interrupt assembly.
const rowsPerCall = 1 << 13

// Gather sets y[i] = scale[i]·x[i] + Σ m[i,j]·z[j], for i from to−1 down to from.
// With z = y and an upper triangular m, that is back substitution.
func Gather(y, x, z []Row, scale []float64, m Sparse, from, to int) {
	for ; to > from; to -= rowsPerCall {
		low := max(from, to-rowsPerCall)
		active.gather(y[low:to], x[low:to], z, scale[low:to], m.Start[low:to+1], m.Index, m.Value)
	}
}

// Scatter adds m[i,j]·y[i] to y[j], for i from from up to to−1: forward substitution.
// Rows of zeros cost almost nothing.
func Scatter(y []Row, m Sparse, from, to int) {
	for ; from < to; from += rowsPerCall {
		high := min(to, from+rowsPerCall)
		active.scatter(y, y[from:high], m.Start[from:high+1], m.Index, m.Value)
	}
}

// Spread adds column[i]·r to each y[i].
func Spread(y []Row, column []float64, r *Row) { active.spread(y, column[:len(y)], r) }

// Combine sets y[i] = keep·y[i] + add·x[i], lane by lane.
func Combine(y []Row, keep *Row, x []Row, add *Row) { active.combine(y, keep, x[:len(y)], add) }

// Dot adds the lanes' inner products to sum.
func Dot(sum *Row, x, y []Row) { active.dot(sum, x, y[:len(x)]) }

// Tile adds a·b to the TileRows × TileColumns block at the start of c. For each of depth steps,
// a holds TileRows values and b holds TileColumns.
func Tile(c []float64, stride int, a, b []float64, depth int) {
	active.tile(c[:(TileRows-1)*stride+TileColumns], stride, a[:depth*TileRows], b[:depth*TileColumns], depth)
}

// Fill is a Row with the same value in every lane.
func Fill(value float64) (r Row) {
	for lane := range r {
		r[lane] = value
	}
	return r
}

// NewRows makes Lanes vectors of zeros.
func NewRows(size int) []Row { return huge.Make[Row](size) }
