package linear

import (
	"context"
	"slices"

	"clx/engine/internal/huge"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// inverter finds the inverse Z wherever the factor has an entry, last column first, by Takahashi's
// recurrence: with l the entries of column j and B its rows, Z[B,j] = Z[B,B]·l and Z[j,j] = 1/dⱼ + lᵀ·Z[B,j].
// Every two rows of a column have an entry between them, so Z[B,B] is known by then.
type inverter struct {
	*Factor
	square  []float64 // Z[B,B] for the rows below the present panel, in strips of one tile's columns
	packed  []float64 // the panel's entries in those rows, in strips of one tile's rows
	scratch []panelScratch
}

func (f *Factor) invertSelected(ctx context.Context, threads int) error {
	entries := len(f.columns.Index)
	f.Diagonal, f.selected = make([]float64, len(f.Node)), huge.Make[float64](entries)
	for k := range f.core() {
		f.Diagonal[f.sparse+k] = f.inverseCore.Row(k)[k]
	}
	v := inverter{Factor: f, scratch: make([]panelScratch, threads)}
	for i := len(f.panels) - 1; i >= 0; i-- {
		p := f.panels[i]
		rows := f.rows(p.to - 1)
		if i%256 == 0 || len(rows) >= leastSharedRows {
			if err := task.Step(ctx, "finding the diagonal", entries-int(f.columns.Start[p.to]), entries); err != nil {
				return err
			}
		}
		if p.width() < leastTiledWidth || len(rows) < leastTiledRows {
			v.multiplyPlainly(p, rows)
		} else if err := v.multiplyByTiles(ctx, p, rows); err != nil {
			return err
		}
		v.finishPanel(p)
	}
	return nil
}

// selectedRow fetches the inverse between the row at one position and those after it.
func (l *locator) selectedRow(into []float64, position int) []float64 {
	stored, at, shift := l.locate(l.selected, position)
	into = into[:len(at)]
	for k, where := range at {
		into[k] = stored[where-shift]
	}
	return into
}

// multiplyPlainly starts each of a panel's columns of Z with what the rows below the panel give it.
func (v *inverter) multiplyPlainly(p panel, rows []int32) {
	s := &v.scratch[0]
	s.start(v.Factor, rows)
	s.product = resized(s.product, len(rows))
	for i, row := range rows {
		later := s.selectedRow(s.product, i)
		for column := p.from; column < p.to; column++ {
			shares, z := v.below(v.columns.Value, p, column), v.below(v.selected, p, column)
			z[i] += shares[i]*v.Diagonal[row] + kernel.Inner(later, shares[i+1:])
			kernel.AddScaled(z[i+1:], shares[i], later)
		}
	}
}

// multiplyByTiles is multiplyPlainly for a large panel.
func (v *inverter) multiplyByTiles(ctx context.Context, p panel, rows []int32) error {
	const strip, group = kernel.TileColumns, kernel.TileRows
	size := len(rows)
	if err := v.gatherSquare(ctx, rows); err != nil {
		return err
	}
	v.packed = resized(v.packed, roundUp(p.width(), group)*size)
	clear(v.packed[p.width()/group*group*size:])
	for k := range p.width() {
		packed := v.packed[k/group*group*size+k%group:]
		for i, share := range v.below(v.columns.Value, p, p.from+int32(k)) {
			packed[i*group] = share
		}
	}
	return eachBand(ctx, v.scratch, size, func(_ *panelScratch, from, to int) {
		for first := 0; first < p.width(); first += group {
			var tile [group * strip]float64
			kernel.Tile(tile[:], strip, v.packed[first*size:], v.square[from*size:], size)
			for k := first; k < min(first+group, p.width()); k++ {
				copy(v.below(v.selected, p, p.from+int32(k))[from:to], tile[(k-first)*strip:])
			}
		}
	})
}

func (v *inverter) gatherSquare(ctx context.Context, rows []int32) error {
	const strip = kernel.TileColumns
	size := len(rows)
	v.square = resized(v.square, roundUp(size, strip)*size)
	clear(v.square[size/strip*strip*size:])
	return eachBand(ctx, v.scratch, size, func(s *panelScratch, from, to int) {
		s.start(v.Factor, rows)
		s.product = resized(s.product, size)
		for i := from; i < to; i++ {
			s.product[i] = v.Diagonal[rows[i]]
			s.selectedRow(s.product[i+1:], i)
			column := v.square[from*size+i-from:]
			for j := i; j < size; j++ {
				column[j*strip] = s.product[j]
			}
			copy(v.square[from*size+i*strip+i-from:], s.product[i:to])
			for j := to; j < size; j += strip {
				copy(v.square[j*size+i*strip:][:strip], s.product[j:])
			}
		}
	})
}

// finishPanel adds what a panel's own later columns give each of its columns, and finds its diagonal.
func (v *inverter) finishPanel(p panel) {
	for column := p.to - 1; column >= p.from; column-- {
		shares, z := v.column(v.columns.Value, column), v.column(v.selected, column)
		for i := range p.to - 1 - column {
			later := v.column(v.selected, column+1+i)
			z[i] += shares[i]*v.Diagonal[column+1+i] + kernel.Inner(later, shares[i+1:])
			kernel.AddScaled(z[i+1:], shares[i], later)
		}
		v.Diagonal[column] = v.inversePivot[column] + kernel.Inner(shares, z)
	}
}

// Holds reports whether the inverse's entry for two places is at hand, as it is for every link.
func (f *Factor) Holds(i, j int32) bool {
	if int(min(i, j)) >= f.sparse {
		return true
	}
	_, found := slices.BinarySearch(f.rows(min(i, j)), max(i, j))
	return found
}

// Entry is an entry of the inverse that the factor Holds.
func (f *Factor) Entry(i, j int32) float64 {
	column, row := min(i, j), max(i, j)
	if int(column) >= f.sparse {
		return f.inverseCore.Row(int(column) - f.sparse)[int(row)-f.sparse]
	}
	position, _ := slices.BinarySearch(f.rows(column), row)
	return f.column(f.selected, column)[position]
}
