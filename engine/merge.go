package engine

import (
	"fmt"
	"strconv"

	"clx/engine/internal/experiment"
	"clx/engine/internal/partfile"
	"clx/engine/internal/task"
)

// Merged is the result of an experiment that was done in parts. One of Evaluation, Matrix and Lists is set.
type Merged struct {
	Title      string   // as given in the first [Part]
	Notes      []string // likewise
	Evaluation *Evaluation
	Matrix     *MatrixResult
	Lists      *MergedLists

	Program  string // as given in the parts
	Checksum string // of the data; see [Evaluator.Checksum]
	Seed     uint64
}

// Merge reads the named files of all the parts of an experiment, in any order, and gives exactly the result
// that the whole would have had. The error names each part that is missing, repeated, damaged or mismatched.
func Merge(names []string, read func(name string) ([]byte, error)) (*Merged, error) {
	parts, err := partfile.ReadWhole(names, read)
	if err != nil {
		return nil, err
	}
	merged := &Merged{Title: parts[0].Title, Notes: parts[0].Notes, Program: parts[0].Program, Checksum: parts[0].Data}
	merged.Seed, _ = strconv.ParseUint(parts[0].Settings["seed"], 10, 64) // which every part has
	err = task.Guard(func() (err error) {
		switch parts[0].Experiment {
		case evaluateExperiment:
			merged.Evaluation, err = mergeEvaluation(parts)
		case matrixExperiment:
			merged.Matrix, err = mergeMatrix(parts)
		case listsExperiment:
			merged.Lists, err = mergeLists(parts)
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

func mergeEvaluation(parts []partfile.Part) (*Evaluation, error) {
	standing, err := experiment.MergeEvaluation(parts)
	if err != nil {
		return nil, err
	}
	return newEvaluation(standing), nil
}

func mergeMatrix(parts []partfile.Part) (*MatrixResult, error) {
	ledger, err := experiment.MergeMatrix(parts)
	if err != nil {
		return nil, err
	}
	return newMatrixResult(ledger), nil
}
