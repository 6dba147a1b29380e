package linear

import (
	"slices"

	"clx/engine/internal/kernel"
)

// substituter is one goroutine's room for forward and back substitution over runs of sparse columns.
// Narrow panels go entry by entry, and wide ones as dense blocks.
type substituter struct {
	factor *Factor
	dense  []kernel.Row // the rows below a panel, side by side
	four   kernel.Four
}

// widePanelsIn lists the wide panels that lie wholly in a run of columns.
func (f *Factor) widePanelsIn(from, to int) []panel {
	if to-from < leastTiledWidth {
		return nil
	}
	first, _ := slices.BinarySearchFunc(f.widePanels, from, func(p panel, from int) int { return int(p.from) - from })
	end := first
	for end < len(f.widePanels) && int(f.widePanels[end].to) <= to {
		end++
	}
	return f.widePanels[first:end]
}

func (s *substituter) fetch(x []kernel.Row, rows []int32) []kernel.Row {
	s.dense = resized(s.dense, len(rows))
	for i, row := range rows {
		s.dense[i] = x[row]
	}
	return s.dense
}

// forward passes the current at each of some columns on to its rows.
func (s *substituter) forward(x []kernel.Row, from, to int) {
	f := s.factor
	for _, p := range f.widePanelsIn(from, to) {
		kernel.Scatter(x, f.columns, from, int(p.from))
		from = int(p.to)
		own, rows, carries := x[p.from:p.to], f.rows(p.to-1), false
		for k := range own {
			if own[k] != (kernel.Row{}) {
				kernel.Spread(own[k+1:], f.column(f.columns.Value, p.from+int32(k)), &own[k])
				carries = true
			}
		}
		if !carries {
			continue
		}
		below := func(k int) []float64 { return f.below(f.columns.Value, p, p.from+int32(k)) }
		kernel.SpreadAll(s.fetch(x, rows), below, own, &s.four)
		for i, row := range rows {
			x[row] = s.dense[i]
		}
	}
	kernel.Scatter(x, f.columns, from, to)
}

// backward finds the potentials x of some columns, last first, from their currents and the potentials
// of their rows. The two vectors may be the same.
func (s *substituter) backward(x, current []kernel.Row, from, to int) {
	f := s.factor
	for _, p := range slices.Backward(f.widePanelsIn(from, to)) {
		kernel.Gather(x, current, x, f.inversePivot, f.columns, int(p.to), to)
		to = int(p.from)
		for place := p.from; place < p.to; place++ {
			for lane := range kernel.Lanes {
				x[place][lane] = current[place][lane] * f.inversePivot[place]
			}
		}
		// Each group of columns takes all the rows after it at once, and then the few within it.
		const group = 4
		s.fetch(x, f.rows(p.from))
		for end := p.to; end > p.from; end -= group {
			first := max(p.from, end-group)
			after := func(k int) []float64 { return f.column(f.columns.Value, first+int32(k))[end-1-first-int32(k):] }
			kernel.CollectAll(x[first:end], after, s.dense[end-1-p.from:], &s.four)
			for place := end - 1; place >= first; place-- {
				for k, share := range f.column(f.columns.Value, place)[:end-1-place] {
					kernel.AddScaled(x[place][:], share, x[place+1+int32(k)][:])
				}
				if place > p.from {
					s.dense[place-1-p.from] = x[place]
				}
			}
		}
	}
	kernel.Gather(x, current, x, f.inversePivot, f.columns, from, to)
}

// multiplyCore sets y to the core's inverse times x.
func (s *substituter) multiplyCore(y, x []kernel.Row) {
	clear(y)
	kernel.SpreadAll(y, s.factor.inverseCore.Row, x, &s.four)
}
