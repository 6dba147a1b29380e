package engine

import (
	"encoding/json"
	"fmt"
	"maps"

	"clx/engine/internal/partfile"
	"clx/engine/internal/task"
)

// Merged is the result of an experiment that was done in parts. Either Evaluation or Matrix is set.
type Merged struct {
	Title      string   // as given in the first [Part]
	Notes      []string // likewise
	Evaluation *Evaluation
	Matrix     *MatrixResult
}

// Merge reads the named files of all the parts of an experiment, in any order, and gives exactly the result
// that the whole would have had. The error names each part that is missing, repeated, damaged or mismatched.
func Merge(names []string, read func(name string) ([]byte, error)) (*Merged, error) {
	parts, err := partfile.ReadWhole(names, read)
	if err != nil {
		return nil, err
	}
	merged := &Merged{Title: parts[0].Title, Notes: parts[0].Notes}
	err = task.Guard(func() (err error) {
		switch parts[0].Experiment {
		case evaluateExperiment:
			merged.Evaluation, err = mergeEvaluation(parts)
		case matrixExperiment:
			merged.Matrix, err = mergeMatrix(parts)
		default:
			err = fmt.Errorf("%s is a part of %q, which this clx cannot merge", parts[0].Name, parts[0].Experiment)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return merged, nil
}

// joinWork decodes each part's work, and adds that of the others to the first one's.
func joinWork[Work any](parts []partfile.Part, add func(whole, part Work)) (whole Work, err error) {
	for i, part := range parts {
		var work Work
		if err := json.Unmarshal(part.Work, &work); err != nil {
			return whole, fmt.Errorf("%s is damaged: %w", part.Name, err)
		}
		if i == 0 {
			whole = work
		} else {
			add(whole, work)
		}
	}
	return whole, nil
}

// errUnevenParts arises if builds that divide the work differently call themselves by the same version.
func errUnevenParts(run int) error {
	return fmt.Errorf("no part holds all of run %d, so different builds of clx must have made them; run them again",
		run+1)
}

func mergeEvaluation(parts []partfile.Part) (*Evaluation, error) {
	whole, err := joinWork(parts, func(whole, part evaluationWork) {
		for run, record := range part.Runs {
			if whole.Runs[run] == nil {
				whole.Runs[run] = record
			} else {
				maps.Copy(whole.Runs[run].Results, record.Results)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for _, id := range whole.Methods {
		for run := range whole.Design.Runs {
			result := whole.result(attempt{run, id})
			if result == nil {
				return nil, errUnevenParts(run)
			}
			if result.Refused != "" {
				break // its later runs were not needed
			}
		}
	}
	return whole.conclusion(whole.Methods)
}

func mergeMatrix(parts []partfile.Part) (*MatrixResult, error) {
	whole, err := joinWork(parts, func(whole, part matrixLedger) {
		for run, record := range part.Runs {
			if whole.Runs[run] == nil {
				whole.Runs[run] = record
			} else {
				maps.Copy(whole.Runs[run].Cells, record.Cells)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for run := range whole.Planned {
		if whole.Runs[run] == nil || len(whole.Runs[run].Cells) != len(whole.Removers)*len(whole.Restorers) {
			return nil, errUnevenParts(run)
		}
	}
	return whole.result(), nil
}
