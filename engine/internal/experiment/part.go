package experiment

import (
	"fmt"
	"maps"

	"clx/engine/internal/partfile"
)

// Share is the Kth of N parts of an experiment's work, counted from 1.
type Share struct{ K, N int }

// Whole is all the work.
var Whole = Share{1, 1}

// Check refuses a part that does not exist.
func (s Share) Check() error {
	if s.K < 1 || s.K > s.N {
		return fmt.Errorf("there is no part %d of %d; parts are counted from 1", s.K, s.N)
	}
	return nil
}

// Owns deals numbered pieces of work to the parts in turn.
func (s Share) Owns(piece int) bool { return piece%s.N == s.K-1 }

// EvaluationWork is what a part of an evaluation records.
type EvaluationWork struct {
	Methods []string `json:"methods"`
	Ledger
}

// joinWork decodes each part's work, and adds that of the others to the first one's.
func joinWork[Work any](parts []partfile.Part, add func(whole, part Work)) (whole Work, err error) {
	works, err := partfile.Works[Work](parts)
	if err != nil {
		return whole, err
	}
	whole = works[0]
	for _, work := range works[1:] {
		add(whole, work)
	}
	return whole, nil
}

// errUnevenParts arises if builds that divide the work differently call themselves by the same version.
func errUnevenParts(run int) error {
	return fmt.Errorf("no part holds all of run %d, so different builds of clx must have made them; run them again",
		run+1)
}

// MergeEvaluation joins all the parts of an evaluation.
func MergeEvaluation(parts []partfile.Part) (Standing, error) {
	whole, err := joinWork(parts, func(whole, part EvaluationWork) {
		for run, record := range part.Runs {
			if whole.Runs[run] == nil {
				whole.Runs[run] = record
			} else {
				maps.Copy(whole.Runs[run].Results, record.Results)
			}
		}
	})
	if err != nil {
		return Standing{}, err
	}
	for _, id := range whole.Methods {
		for run := range whole.Design.Runs {
			result := whole.result(attempt{run, id})
			if result == nil {
				return Standing{}, errUnevenParts(run)
			}
			if result.Refused != "" {
				break // its later runs were not needed
			}
		}
	}
	standing := whole.whole(whole.Methods)
	return standing, standing.refusedByAll()
}

// MergeMatrix joins all the parts of a matrix.
func MergeMatrix(parts []partfile.Part) (MatrixLedger, error) {
	whole, err := joinWork(parts, func(whole, part MatrixLedger) {
		for run, record := range part.Runs {
			if whole.Runs[run] == nil {
				whole.Runs[run] = record
			} else {
				maps.Copy(whole.Runs[run].Cells, record.Cells)
			}
		}
	})
	if err != nil {
		return whole, err
	}
	for run := range whole.Planned {
		if whole.Runs[run] == nil || len(whole.Runs[run].Cells) != len(whole.Removers)*len(whole.Restorers) {
			return whole, errUnevenParts(run)
		}
	}
	return whole, nil
}
