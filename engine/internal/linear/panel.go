package linear

import (
	"context"
	"slices"

	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// panel is a run of columns that have the same rows below them, so that it can be treated as a dense
// block: a supernode, or a slice of a wide one.
type panel struct{ from, to int32 }

const (
	widestPanel = 4 * kernel.TileColumns
	// Products of panels that are narrower or shorter than these go by plain loops.
	leastTiledWidth, leastTiledRows = 4, kernel.TileColumns
	// leastSharedRows is the height from which a panel's work is worth waking other threads for.
	leastSharedRows = 256
)

func (p panel) width() int { return int(p.to - p.from) }

// continues reports whether the next column has the same rows as this one, but for itself.
func (f *Factor) continues(column int32) bool {
	return f.parent(column) == column+1 && len(f.rows(column+1)) == len(f.rows(column))-1
}

func (f *Factor) findPanels() {
	f.panelOf, f.panels = make([]int32, 0, f.sparse), make([]panel, 0, f.sparse)
	for from := int32(0); int(from) < f.sparse; {
		to := from + 1
		for to-from < widestPanel && f.continues(to-1) {
			to++
		}
		for range to - from {
			f.panelOf = append(f.panelOf, int32(len(f.panels)))
		}
		if to-from >= leastTiledWidth && len(f.rows(to-1)) >= leastTiledRows {
			f.widePanels = append(f.widePanels, panel{from, to})
		}
		f.panels, from = append(f.panels, panel{from, to}), to
	}
}

func (f *Factor) panelAt(column int32) panel { return f.panels[f.panelOf[column]] }

// below is the part of one of a panel's columns that lies in the rows below the panel.
func (f *Factor) below(values []float64, p panel, column int32) []float64 {
	return f.column(values, column)[p.to-1-column:]
}

// locator finds where the entries among some rows are stored, which is in the columns of those rows.
type locator struct {
	*Factor
	among   []int32
	at      []int32 // by position in among: that row's position in the column last searched
	from    int     // the position in among of that column
	lastRow int32   // the columns up to this one are known to be tails of it
}

// start prepares to locate the entries among some rows, which must be those of a column.
func (l *locator) start(f *Factor, rows []int32) {
	l.Factor, l.among, l.at, l.lastRow = f, rows, resized(l.at, len(rows)), -1
}

// locate gives the entries between the row at one position and those after it: the one with the row
// at position+1+k is stored[at[k]-shift]. Values is laid out like the factor. Positions must ascend.
func (l *locator) locate(values []float64, position int) (stored []float64, at []int32, shift int32) {
	column, later := l.among[position], l.among[position+1:]
	if int(column) >= l.sparse {
		return l.inverseCore.Row(int(column) - l.sparse), later, int32(l.sparse)
	}
	if column > l.lastRow {
		rows, found := l.rows(column), 0
		for k, row := range later {
			if rows[found] != row {
				skipped, _ := slices.BinarySearch(rows[found:], row)
				found += skipped
			}
			l.at[position+1+k] = int32(found)
			found++
		}
		l.from, l.lastRow = position, l.panelAt(column).to-1
	}
	return l.column(values, column), l.at[position+1:], column - l.among[l.from]
}

// panelScratch is one worker's room for the products of a panel.
type panelScratch struct {
	locator
	product, packed []float64
}

// eachBand runs body over a panel's rows in bands of whole tiles, in parallel if they are many.
func eachBand(ctx context.Context, scratch []panelScratch, rows int, body func(s *panelScratch, from, to int)) error {
	const band = kernel.TileColumns
	if rows < leastSharedRows {
		for from := 0; from < rows; from += band {
			body(&scratch[0], from, min(rows, from+band))
		}
		return nil
	}
	return task.Ranges(ctx, "", len(scratch), rows, band, func(worker, from, to int) {
		body(&scratch[worker], from, to)
	})
}

func roundUp(size, unit int) int { return (size + unit - 1) / unit * unit }
