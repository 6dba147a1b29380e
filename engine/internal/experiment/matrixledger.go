package experiment

import (
	"maps"
	"slices"

	"clx/engine/internal/accuracy"
)

// MatrixLedger holds a matrix's outcomes by run and cell. Part files hold it as JSON.
type MatrixLedger struct {
	Removers  []string           `json:"removers"`
	Restorers []string           `json:"restorers"`
	Count     int                `json:"count"`
	Planned   int                `json:"planned_runs"`
	Runs      map[int]*matrixRun `json:"runs"`
}

type matrixRun struct {
	Fixed bool                `json:"fixed"` // it used the first run's network
	Cells map[int]CellOutcome `json:"cells"` // by cellNumber
}

// CellOutcome is how one restoration went in one run.
type CellOutcome struct {
	Method Quality  `json:"method"`
	Chance Quality  `json:"chance"`
	Notes  []string `json:"notes,omitempty"`
}

// Quality holds the paper's two measures.
type Quality struct {
	Q   accuracy.Figure `json:"q"`
	Eta accuracy.Figure `json:"eta"`
}

func (l MatrixLedger) cellNumber(remover, restorer int) int {
	return remover*len(l.Restorers) + restorer
}

// Cell is the quality of one combination over the finished runs.
type Cell struct{ Q, Eta accuracy.Average }

// Cell is that of a remover and a restorer, given by their positions.
func (l MatrixLedger) Cell(remover, restorer int) Cell {
	return l.average(func(r *matrixRun) Quality { return r.Cells[l.cellNumber(remover, restorer)].Method })
}

// Chance is the cell of guessing.
func (l MatrixLedger) Chance() Cell {
	return l.average(func(r *matrixRun) Quality { return r.Cells[0].Chance })
}

func (l MatrixLedger) average(of func(*matrixRun) Quality) Cell {
	runs := slices.Sorted(maps.Keys(l.Runs))
	return Cell{
		accuracy.Over(runs, func(run int) accuracy.Figure { return of(l.Runs[run]).Q }),
		accuracy.Over(runs, func(run int) accuracy.Figure { return of(l.Runs[run]).Eta }),
	}
}

// Notes are what readers of the matrix should know.
func (l MatrixLedger) Notes() (notes []string) {
	if first := l.Runs[0]; first != nil {
		for restorer := range l.Restorers {
			notes = append(notes, first.Cells[l.cellNumber(0, restorer)].Notes...)
		}
	}
	if len(l.Runs) > 1 && l.Runs[slices.Max(slices.Collect(maps.Keys(l.Runs)))].Fixed {
		notes = append(notes, "The network is the same in every run, so only random removal has a spread.")
	}
	return notes
}
