package engine

import (
	"cmp"
	"context"
	"encoding/json"

	"clx/engine/internal/experiment"
	"clx/engine/internal/partfile"
)

// Part is the Kth of N shares of an experiment's work, counted from 1. The shares may be done on
// different machines, and [Merge] puts their files together.
type Part struct {
	K, N    int
	Program string   // the version of the program, on which all parts must agree
	Title   string   // kept for whoever reports the merged result
	Notes   []string // likewise
}

// The experiments that can be split, as their part files name them.
const (
	evaluateExperiment = "evaluate"
	matrixExperiment   = "matrix"
	listsExperiment    = "rank --each"
)

func (p Part) share() experiment.Share { return experiment.Share{K: p.K, N: p.N} }

// encodePart makes the file of a part that did some work under a plan.
func encodePart[Plan, Work any](
	p Part, name string, plan Plan, options Options, data string, work Work,
) ([]byte, error) {
	file := partfile.Part{
		K: p.K, N: p.N, Experiment: name, Program: p.Program, Title: p.Title, Notes: p.Notes,
		Data: data, Settings: map[string]string{},
	}
	options.addSets(file.Settings)
	err := cmp.Or(partfile.AddSettings(file.Settings, plan), partfile.AddSettings(file.Settings, options.decisive()))
	if err != nil {
		return nil, err
	}
	if file.Work, err = json.Marshal(work); err != nil {
		return nil, err
	}
	return partfile.Encode(file)
}

// RunPart is [Evaluator.Run] for one share of the work, and returns the content of that part's file.
// It must be the only use of the evaluator.
func (e *Evaluator) RunPart(ctx context.Context, part Part, update func(*Evaluation)) ([]byte, error) {
	if err := part.share().Check(); err != nil {
		return nil, err
	}
	work, err := e.runner.RunPart(ctx, part.share(), update)
	if err != nil {
		return nil, err
	}
	plan, whole := e.splitter.plan, e.splitter.whole
	plan.Methods = work.Methods
	return encodePart(part, evaluateExperiment, plan, whole.options, e.Checksum(), work)
}

// MatrixPart is [Matrix] for one share of the work, and returns the content of that part's file.
func MatrixPart(ctx context.Context, plan MatrixPlan, options Options, part Part) ([]byte, error) {
	if err := part.share().Check(); err != nil {
		return nil, err
	}
	ledger, first, err := runMatrix(ctx, plan, options, part.share())
	if err != nil {
		return nil, err
	}
	plan.Methods = ledger.Removers
	return encodePart(part, matrixExperiment, plan, options, fingerprint([]*Network{first}, nil), ledger)
}
