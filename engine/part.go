package engine

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"clx/engine/internal/method"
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
)

func (p Part) validate() error {
	if p.K < 1 || p.K > p.N {
		return fmt.Errorf("there is no part %d of %d; parts are counted from 1", p.K, p.N)
	}
	return nil
}

// owns deals numbered pieces of work to the parts in turn.
func (p Part) owns(piece int) bool { return piece%p.N == p.K-1 }

// encodePart makes the file of a part that did some work under a plan.
func encodePart[Plan, Work any](
	p Part, experiment string, plan Plan, options Options, data []*Network, work Work,
) ([]byte, error) {
	file := partfile.Part{
		K: p.K, N: p.N, Experiment: experiment, Program: p.Program, Title: p.Title, Notes: p.Notes,
		Data: fingerprint(data...), Settings: map[string]string{},
	}
	options.addSets(file.Settings)
	err := cmp.Or(addSettings(file.Settings, plan), addSettings(file.Settings, options.decisive()))
	if err != nil {
		return nil, err
	}
	if file.Work, err = json.Marshal(work); err != nil {
		return nil, err
	}
	return partfile.Encode(file)
}

// evaluationWork is what a part of an evaluation records.
type evaluationWork struct {
	Methods []string `json:"methods"`
	ledger
}

// RunPart is [Evaluator.Run] for one share of the work, and returns the content of that part's file.
// It must be the only use of the evaluator.
func (e *Evaluator) RunPart(ctx context.Context, part Part, update func(*Evaluation)) ([]byte, error) {
	if err := part.validate(); err != nil {
		return nil, err
	}
	// A method's runs are numbered one after another, so each part gets its share of the dear methods.
	firstPiece := map[string]int{}
	byCost := slices.SortedStableFunc(slices.Values(e.wanted), func(a, b method.Info) int { return a.Cost - b.Cost })
	for i, info := range byCost {
		firstPiece[info.ID] = i * e.ledger.Design.Runs
	}
	e.owns = func(at attempt) bool { return part.owns(firstPiece[at.method] + at.run) }
	if err := e.work(ctx, update); err != nil {
		return nil, err
	}
	plan, whole := e.splitter.plan, e.splitter.whole
	plan.Methods = e.wantedIDs()
	return encodePart(part, evaluateExperiment, plan, whole.options, []*Network{whole.network, plan.Truth},
		evaluationWork{plan.Methods, e.ledger})
}

// MatrixPart is [Matrix] for one share of the work, and returns the content of that part's file.
func MatrixPart(ctx context.Context, plan MatrixPlan, options Options, part Part) ([]byte, error) {
	if err := part.validate(); err != nil {
		return nil, err
	}
	m, err := runMatrix(ctx, plan, options, part)
	if err != nil {
		return nil, err
	}
	plan.Methods = m.ledger.Removers
	return encodePart(part, matrixExperiment, plan, options, []*Network{m.first}, m.ledger)
}
