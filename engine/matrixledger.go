package engine

import (
	"maps"
	"slices"

	"clx/engine/internal/accuracy"
)

// matrixLedger holds a matrix's outcomes by run and cell. Part files hold it as JSON.
type matrixLedger struct {
	Removers  []string           `json:"removers"`
	Restorers []string           `json:"restorers"`
	Count     int                `json:"count"`
	Planned   int                `json:"planned_runs"`
	Runs      map[int]*matrixRun `json:"runs"`
}

type matrixRun struct {
	Fixed bool                `json:"fixed"` // it used the first run's network
	Cells map[int]cellOutcome `json:"cells"` // by cellNumber
}

type cellOutcome struct {
	Method quality  `json:"method"`
	Chance quality  `json:"chance"`
	Notes  []string `json:"notes,omitempty"`
}

type quality struct {
	Q   accuracy.Figure `json:"q"`
	Eta accuracy.Figure `json:"eta"`
}

func qualityOf(o Outcome) quality { return quality{accuracy.Figure(o.Q), accuracy.Figure(o.Eta)} }

func (l matrixLedger) cellNumber(remover, restorer int) int {
	return remover*len(l.Restorers) + restorer
}

// result sums up the runs that have finished.
func (l matrixLedger) result() *MatrixResult {
	var finished []*matrixRun
	for _, run := range slices.Sorted(maps.Keys(l.Runs)) {
		finished = append(finished, l.Runs[run])
	}
	cell := func(of func(*matrixRun) quality) Cell {
		var q, eta []float64
		for _, run := range finished {
			q, eta = append(q, float64(of(run).Q)), append(eta, float64(of(run).Eta))
		}
		return Cell{measure(q), measure(eta)}
	}
	result := &MatrixResult{
		Removers: l.Removers, Restorers: l.Restorers, Count: l.Count, Runs: len(finished),
		Cells:  make([][]Cell, len(l.Removers)),
		Chance: cell(func(r *matrixRun) quality { return r.Cells[0].Chance }),
	}
	for j := range l.Restorers {
		for i := range l.Removers {
			number := l.cellNumber(i, j)
			result.Cells[i] = append(result.Cells[i], cell(func(r *matrixRun) quality {
				return r.Cells[number].Method
			}))
		}
		if first := l.Runs[0]; first != nil {
			result.Notes = append(result.Notes, first.Cells[l.cellNumber(0, j)].Notes...)
		}
	}
	if len(finished) > 1 && finished[len(finished)-1].Fixed {
		result.Notes = append(result.Notes,
			"The network is the same in every run, so only random removal has a spread.")
	}
	return result
}
