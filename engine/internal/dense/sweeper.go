package dense

import (
	"context"

	"clx/engine/internal/kernel"
)

// sweeper eliminates one block K of rows. With P = −A[K,K]⁻¹ and U = A[·,K]·P, that is
//
//	A[I,J] += U[I]·A[K,J]    A[I,K] = −U[I]    A[K,K] = P
type sweeper struct {
	*Symmetric
	from, width int       // of K
	across      []float64 // A[K,·], packed in panels of one tile's columns
	pivot       []float64 // P, packed likewise
}

type bandScratch struct{ packed, product []float64 }

func (s *sweeper) inPivot(i int) bool { return s.from <= i && i < s.from+s.width }

func (s *sweeper) invertPivot(ctx context.Context) error {
	block := NewSymmetric(s.width)
	own := func(k int) []float64 { return s.data[(s.from+k)*s.padded+s.from:][:s.width] }
	for k := range s.width {
		copy(block.Row(k), own(k))
	}
	if err := block.sweep(ctx, "", 1); err != nil {
		return err
	}
	block.mirror(0, s.width, 1)
	for k := range s.width {
		copy(own(k), block.Row(k))
		for j := 0; j < s.width; j += unit {
			copy(s.pivot[j*s.width+k*unit:][:unit], block.Row(k)[j:])
		}
	}
	return nil
}

// packAcross packs the panel of A[K,·] that starts at a column.
func (s *sweeper) packAcross(column int) {
	panel := s.across[column*s.width:][:unit*s.width]
	switch {
	case column < s.from: // only the upper triangle is kept, so these are read as A[·,K]
		for j := range unit {
			for k, value := range s.data[(column+j)*s.padded+s.from:][:s.width] {
				panel[k*unit+j] = value
			}
		}
	case !s.inPivot(column):
		for k := range s.width {
			copy(panel[k*unit:][:unit], s.data[(s.from+k)*s.padded+column:])
		}
	}
}

func (s *sweeper) updateBand(from, to int, scratch *bandScratch) {
	const rows = kernel.TileRows
	n, width := s.padded, s.width
	for i := from; i < to; i += rows {
		if !s.inPivot(i) {
			s.multiplyByPivot(i, scratch.packed[(i-from)*width:][:rows*width], scratch.product[:rows*width])
		}
	}
	for j := from; j < n; j += unit {
		if s.inPivot(j) {
			continue
		}
		for i := from; i < min(to, j+unit); i += rows {
			if !s.inPivot(i) {
				kernel.Tile(s.data[i*n+j:], n, scratch.packed[(i-from)*width:], s.across[j*width:], width)
			}
		}
	}
}

// multiplyByPivot leaves one tile's rows of U in packed, and stores −U in the matrix.
func (s *sweeper) multiplyByPivot(i int, packed, product []float64) {
	const rows = kernel.TileRows
	n, width := s.padded, s.width
	panel := s.across[i/unit*unit*width+i%unit:]
	for k := range width {
		*(*[rows]float64)(packed[k*rows:]) = [rows]float64(panel[k*unit:])
	}
	clear(product)
	for j := 0; j < width; j += unit {
		kernel.Tile(product[j:], width, packed, s.pivot[j*width:], width)
	}
	for r := range rows {
		for k, value := range product[r*width:][:width] {
			packed[k*rows+r] = value
		}
	}
	if i < s.from {
		for r := range rows {
			stored := s.data[(i+r)*n+s.from:][:width]
			for k, value := range product[r*width:][:width] {
				stored[k] = -value
			}
		}
		return
	}
	for k := range width {
		stored := (*[rows]float64)(s.data[(s.from+k)*n+i:])
		for r, value := range (*[rows]float64)(packed[k*rows:]) {
			stored[r] = -value
		}
	}
}
