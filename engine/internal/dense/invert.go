// Package dense inverts symmetric positive definite matrices, in parallel and interruptibly.
// gonum does the small diagonal blocks; its own multiply is too slow for the rest.
package dense

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack/gonum"

	"clx/engine/internal/huge"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// ErrNotPositiveDefinite reports a matrix that is singular or indefinite, at least after rounding.
var ErrNotPositiveDefinite = errors.New("the matrix is not positive definite")

const (
	unit      = kernel.TileColumns // every size is a multiple of this, so no tile is ragged
	wideBlock = 8 * unit           // deep enough to hide the traffic to the matrix
	band      = 4 * unit           // rows per task: their packed panel stays in the second-level cache
)

// Symmetric is a square matrix, padded with the identity to a whole number of tiles.
type Symmetric struct {
	size, padded int
	data         []float64
}

func pad(size int) int { return (size + unit - 1) / unit * unit }

// Bytes is the memory needed to hold and invert a matrix of this size.
func Bytes(size int) int64 {
	padded := int64(pad(size))
	return 8 * padded * (padded + min(padded, wideBlock))
}

// NewSymmetric makes a matrix of zeros.
func NewSymmetric(size int) *Symmetric {
	m := &Symmetric{size, pad(size), huge.Make[float64](pad(size) * pad(size))}
	for i := size; i < m.padded; i++ {
		m.data[i*m.padded+i] = 1
	}
	return m
}

// Row is the storage of one row.
func (m *Symmetric) Row(i int) []float64 { return m.data[i*m.padded:][:m.size] }

// Invert reads the upper triangle and leaves the whole inverse in its place.
func (m *Symmetric) Invert(ctx context.Context, threads int) error {
	if err := m.sweep(ctx, "inverting the dense core", threads); err != nil {
		return err
	}
	return task.Ranges(ctx, "", threads, m.padded, unit, func(_, from, to int) { m.mirror(from, to, -1) })
}

// mirror scales some rows of the upper triangle, and copies them to the lower.
func (m *Symmetric) mirror(from, to int, scale float64) {
	n := m.padded
	for j := from; j < n; j++ {
		for i := from; i < min(to, j+1); i++ {
			value := scale * m.data[i*n+j]
			m.data[i*n+j], m.data[j*n+i] = value, value
		}
	}
}

// sweep turns the upper triangle into that of minus the inverse, by block Gauss-Jordan elimination.
// That takes the same n³ operations as a Cholesky factor and its inversion, but as equal updates of
// the whole triangle, which share out evenly.
func (m *Symmetric) sweep(ctx context.Context, phase string, threads int) error {
	n, width := m.padded, wideBlock
	if n <= unit {
		return m.sweepSmall()
	}
	if n <= wideBlock {
		width, threads = unit, 1
	}
	s := sweeper{Symmetric: m, across: huge.Make[float64](n * width), pivot: make([]float64, width*width)}
	scratch := task.NewScratch(threads, func() *bandScratch {
		return &bandScratch{make([]float64, band*width), make([]float64, band*width)}
	})
	for s.from = 0; s.from < n; s.from += width {
		s.width = min(width, n-s.from)
		if err := task.Step(ctx, phase, s.from, n); err != nil {
			return err
		}
		// Item 0 inverts the pivot block while the other workers pack its rows.
		err := task.For(ctx, "", threads, 1+n/unit, func(_, item int) error {
			if item == 0 {
				return s.invertPivot(ctx)
			}
			s.packAcross((item - 1) * unit)
			return nil
		})
		if err != nil {
			return err
		}
		err = task.Ranges(ctx, "", threads, n, band, func(worker, from, to int) {
			s.updateBand(from, to, scratch.Of(worker))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (m *Symmetric) sweepSmall() error {
	lapack, n := gonum.Implementation{}, m.padded
	if n > 0 && (!lapack.Dpotrf(blas.Upper, n, m.data, n) || !lapack.Dpotri(blas.Upper, n, m.data, n)) {
		return ErrNotPositiveDefinite
	}
	for i := range m.data {
		m.data[i] = -m.data[i]
	}
	return nil
}
