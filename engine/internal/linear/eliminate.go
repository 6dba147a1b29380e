package linear

import (
	"context"

	"clx/engine/internal/dense"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// eliminator turns the system's links into the factor, a panel at a time. Eliminating a node links
// each two of its neighbours and shares its row sum among them, so with a positive Scale nothing is subtracted.
type eliminator struct {
	*Factor
	rowSum  []float64 // by place
	scratch []panelScratch
	packed  []float64 // the panel's rows, in strips of one tile's columns
}

// eliminate fills in the sparse columns, and leaves the upper triangle of the core ready to invert.
func (f *Factor) eliminate(ctx context.Context, s System, threads int) error {
	e := eliminator{Factor: f, rowSum: make([]float64, len(f.Node)), scratch: make([]panelScratch, threads)}
	e.loadLinks(s)
	for i, p := range f.panels {
		if i%256 == 0 || len(f.rows(p.from)) >= leastSharedRows {
			done := int(f.columns.Start[p.from])
			if err := task.Step(ctx, "eliminating nodes", done, len(f.columns.Index)); err != nil {
				return err
			}
		}
		if err := e.factorPanel(p); err != nil {
			return err
		}
		if err := e.updateLaterColumns(ctx, p); err != nil {
			return err
		}
	}
	for i := range f.core() {
		row := f.inverseCore.Row(i)
		pivot := e.rowSum[f.sparse+i]
		for j := i + 1; j < len(row); j++ {
			pivot += row[j]
			e.rowSum[f.sparse+j] += row[j] // only the upper triangle is stored, and the link is row j's too
			row[j] = -row[j]
		}
		row[i] = pivot
	}
	return nil
}

func (e *eliminator) loadLinks(s System) {
	position := make([]int32, len(e.Node)) // by row, in the present column
	for i := range e.core() {
		position[e.sparse+i] = int32(i)
	}
	// The core comes first, while its rows still have their own positions.
	for place := int32(len(e.Node)) - 1; place >= 0; place-- {
		var stored []float64
		if int(place) >= e.sparse {
			stored = e.inverseCore.Row(int(place) - e.sparse)
		} else {
			stored = e.column(e.columns.Value, place)
			for i, row := range e.rows(place) {
				position[row] = int32(i)
			}
		}
		e.rowSum[place] = s.RowSum[e.Node[place]]
		for v, w := range s.Graph.Around(e.Node[place]) {
			if e.Place[v] > place {
				stored[position[e.Place[v]]] = s.Scale * w
			}
		}
	}
}

// factorPanel finishes a panel's columns, to which all earlier panels have already added their links.
func (e *eliminator) factorPanel(p panel) error {
	for place := p.from; place < p.to; place++ {
		links := e.column(e.columns.Value, place)
		for earlier := p.from; earlier < place; earlier++ {
			shares := e.column(e.columns.Value, earlier)[place-earlier-1:]
			kernel.AddScaled(links, shares[0]/e.inversePivot[earlier], shares[1:])
		}
		pivot := e.rowSum[place]
		for _, link := range links {
			pivot += link
		}
		if !(pivot > 0) {
			return dense.ErrNotPositiveDefinite
		}
		e.inversePivot[place] = 1 / pivot
		for i, row := range e.rows(place) {
			links[i] /= pivot
			e.rowSum[row] += links[i] * e.rowSum[place]
		}
	}
	return nil
}

// updateLaterColumns adds the links that eliminating a panel leaves among its rows: L·D·Lᵀ of its lower part.
func (e *eliminator) updateLaterColumns(ctx context.Context, p panel) error {
	rows := e.rows(p.to - 1)
	if len(rows) < 2 {
		return nil
	}
	multiply := e.multiplyPlainly
	if p.width() >= leastTiledWidth && len(rows) >= leastTiledRows {
		multiply = e.multiplyByTiles
		e.pack(p, len(rows))
	}
	return eachBand(ctx, e.scratch, len(rows), func(s *panelScratch, from, to int) {
		stride := roundUp(len(rows)-from, kernel.TileColumns)
		s.start(e.Factor, rows)
		for first := from; first < to; first += kernel.TileRows {
			count := min(kernel.TileRows, to-first)
			s.product = resized(s.product, kernel.TileRows*stride)
			clear(s.product[:count*stride])
			multiply(s, p, productPart{first, count, from, stride})
			for i := first; i < first+count; i++ {
				stored, at, shift := s.locate(e.columns.Value, i)
				for k, link := range s.product[(i-first)*stride+i+1-from:][:len(at)] {
					stored[at[k]-shift] += link
				}
			}
		}
	})
}

// productPart is count rows of a panel's product, from row first. Each is stored from a given column on.
type productPart struct{ first, count, column, stride int }

func (e *eliminator) multiplyPlainly(s *panelScratch, p panel, part productPart) {
	for column := p.from; column < p.to; column++ {
		shares, pivot := e.below(e.columns.Value, p, column), 1/e.inversePivot[column]
		for i := part.first; i < part.first+part.count; i++ {
			row := s.product[(i-part.first)*part.stride+i+1-part.column:][:len(shares)-i-1]
			kernel.AddScaled(row, shares[i]*pivot, shares[i+1:])
		}
	}
}

func (e *eliminator) pack(p panel, rows int) {
	const strip = kernel.TileColumns
	e.packed = resized(e.packed, roundUp(rows, strip)*p.width())
	clear(e.packed[rows/strip*strip*p.width():])
	for k := range p.width() {
		shares := e.below(e.columns.Value, p, p.from+int32(k))
		for i := 0; i < rows; i += strip {
			copy(e.packed[i*p.width()+k*strip:][:strip], shares[i:])
		}
	}
}

func (e *eliminator) multiplyByTiles(s *panelScratch, p panel, part productPart) {
	const strip = kernel.TileColumns
	width := p.width()
	s.packed = resized(s.packed, kernel.TileRows*width)
	own := e.packed[part.first/strip*strip*width+part.first%strip:]
	for k := range width {
		pivot := 1 / e.inversePivot[int(p.from)+k]
		for i, share := range own[k*strip:][:kernel.TileRows] {
			s.packed[k*kernel.TileRows+i] = share * pivot
		}
	}
	for j := 0; j < part.stride; j += strip {
		kernel.Tile(s.product[j:], part.stride, s.packed, e.packed[(part.column+j)*width:], width)
	}
}
