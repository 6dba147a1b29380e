package engine

import (
	"context"
	"errors"
	"slices"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/experiment"
)

// Measure is a mean over runs with its standard deviation. What is undefined is NaN: the deviation
// of a single run, say.
type Measure struct{ Mean, SD float64 }

// MatrixPlan describes a [Matrix] experiment.
type MatrixPlan struct {
	// Draw gives each run's network: a fresh draw of a generator, or the same network every time.
	// It is called from several goroutines.
	Draw    func(ctx context.Context, run int) (*Network, error) `json:"-"`
	Methods []string                                             // each removes and restores; Random only removes
	Count   int                                                  // m, the links removed
	Runs    int
	// OnRun, if set, is given the result so far after each run, one call at a time.
	OnRun func(*MatrixResult) `json:"-"`
	// Known, if set, keeps each finished cell, and spares those that an earlier plan finished.
	Known *KnownCells `json:"-"`
}

// MatrixResult holds every removal × restoration combination.
type MatrixResult struct {
	Removers, Restorers []string
	Cells               [][]Cell // by remover, then restorer
	Chance              Cell     // of guessing
	Runs                int      // finished so far
	Notes               []string
	Count               int // m, the links removed
}

// Cell is the quality of one combination over the runs.
type Cell struct{ Q, Eta Measure }

// MaxRuns is the most runs that a matrix or an evaluation may ask for.
const MaxRuns = experiment.MaxRuns

// KnownCells are the finished cells of some matrices, so that adding a method or more runs computes
// only what is new. The plans that share them must have the same Draw and [Options].
// The zero value is empty and ready to use. It is safe for concurrent use.
type KnownCells struct{ cells experiment.KnownCells }

// Filling reports whether some cells are being computed, all of which remove and restore by these methods.
// To cancel their matrix for one of just these methods would then waste work.
func (k *KnownCells) Filling(methods []string) bool { return k.cells.Filling(methods) }

// Matrix damages each run's network by every method and restores it by every method.
// Runs go in parallel, and the result is the same for any number of threads.
func Matrix(ctx context.Context, plan MatrixPlan, options Options) (*MatrixResult, error) {
	ledger, _, err := runMatrix(ctx, plan, options, experiment.Whole)
	if err != nil {
		return nil, err
	}
	return newMatrixResult(ledger), nil
}

// runMatrix does a share of the work. It also returns the first run's network.
func runMatrix(
	ctx context.Context, plan MatrixPlan, options Options, share experiment.Share,
) (ledger experiment.MatrixLedger, first *Network, err error) {
	removers, err := canonicalIDs(plan.Methods, true)
	if err = errors.Join(err, experiment.CheckRuns(plan.Runs), options.Validate()); err != nil {
		return ledger, nil, err
	}
	ledger = experiment.MatrixLedger{Removers: removers, Count: plan.Count, Planned: plan.Runs}
	ledger.Restorers = slices.DeleteFunc(slices.Clone(removers), func(id string) bool { return id == Random })
	if len(ledger.Restorers) == 0 {
		return ledger, nil, errors.New("a matrix needs at least one method to restore with")
	}
	if first, err = plan.Draw(ctx, 0); err != nil {
		return ledger, nil, err
	}
	ownRuns := (plan.Runs + share.N - 1) / share.N
	atOnce, threads := experiment.ShareThreads(first.NumNodes(), options.settings().Threads, ownRuns)
	options.Threads = threads
	m := &experiment.Matrix{Ledger: ledger, Share: share}
	m.Draw = func(ctx context.Context, run int) (experiment.Drawn, error) {
		return plan.draw(ctx, run, first, options)
	}
	if plan.OnRun != nil {
		m.OnRun = func(sofar experiment.MatrixLedger) { plan.OnRun(newMatrixResult(sofar)) }
	}
	if plan.Known != nil {
		m.Known = &plan.Known.cells
	}
	err = m.Fill(ctx, atOnce)
	return m.Ledger, first, err
}

func (plan MatrixPlan) draw(
	ctx context.Context, run int, first *Network, options Options,
) (drawn experiment.Drawn, err error) {
	network := first
	if run > 0 {
		if network, err = plan.Draw(ctx, run); err != nil {
			return drawn, err
		}
	}
	analysis, err := NewAnalysis(network, options)
	drawn.Fixed = network == first
	drawn.Remove = func(ctx context.Context, rule string) (experiment.Restore, error) {
		damage, err := analysis.damage(ctx, rule, plan.Count, run)
		return func(ctx context.Context, id string) (experiment.CellOutcome, error) {
			return damage.cell(ctx, id, drawn.Fixed) // the first network's notes stand for all
		}, err
	}
	return drawn, err
}

func (d *Damage) cell(ctx context.Context, methodID string, withNotes bool) (experiment.CellOutcome, error) {
	r, err := d.restore(ctx, methodID, 0, withNotes)
	if err != nil {
		return experiment.CellOutcome{}, err
	}
	quality := func(o Outcome) experiment.Quality {
		return experiment.Quality{Q: accuracy.Figure(o.Q), Eta: accuracy.Figure(o.Eta)}
	}
	return experiment.CellOutcome{Method: quality(r.Outcome), Chance: quality(r.Chance), Notes: r.Notes}, nil
}

func newMatrixResult(l experiment.MatrixLedger) *MatrixResult {
	public := func(c experiment.Cell) Cell { return Cell{Measure(c.Q), Measure(c.Eta)} }
	result := &MatrixResult{
		Removers: l.Removers, Restorers: l.Restorers, Count: l.Count, Runs: len(l.Runs),
		Cells: make([][]Cell, len(l.Removers)), Chance: public(l.Chance()), Notes: l.Notes(),
	}
	for i := range l.Removers {
		for j := range l.Restorers {
			result.Cells[i] = append(result.Cells[i], public(l.Cell(i, j)))
		}
	}
	return result
}
