package engine

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"clx/engine/internal/method"
	"clx/engine/internal/task"
)

// Measure is a mean over runs with its standard deviation. What is undefined is NaN: the deviation
// of a single run, say.
type Measure struct{ Mean, SD float64 }

func measure(values []float64) Measure {
	values = slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	switch {
	case len(values) == 0:
		return Measure{math.NaN(), math.NaN()}
	case len(values) == 1:
		return Measure{values[0], math.NaN()}
	case slices.Min(values) == slices.Max(values):
		return Measure{values[0], 0}
	}
	mean, sd := stat.MeanStdDev(values, nil)
	return Measure{mean, sd}
}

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
const MaxRuns = 100_000

func checkRuns(runs int) error {
	if runs < 1 || runs > MaxRuns {
		return fmt.Errorf("the number of runs must be from 1 to %d, not %d", MaxRuns, runs)
	}
	return nil
}

// shareThreads decides how many runs of an experiment go at once, and how many threads each of them has.
func shareThreads(network *Network, threads, runs int) (atOnce, each int) {
	const largeNetwork = 2000 // nodes; from here on, threads are better spent within a run
	if network.NumNodes() >= largeNetwork {
		return 1, threads
	}
	atOnce = max(1, min(threads, runs))
	return atOnce, threads / atOnce
}

// Matrix damages each run's network by every method and restores it by every method.
// Runs go in parallel, and the result is the same for any number of threads.
func Matrix(ctx context.Context, plan MatrixPlan, options Options) (*MatrixResult, error) {
	m, err := runMatrix(ctx, plan, options, Part{K: 1, N: 1})
	if err != nil {
		return nil, err
	}
	return m.ledger.result(), nil
}

type matrixJob struct {
	plan      MatrixPlan
	options   Options
	part      Part
	restorers []method.Info
	first     *Network
	firstRows sync.Map // by remover: a row that is the same in every run of the first network

	mu     sync.Mutex
	ledger matrixLedger
}

func runMatrix(ctx context.Context, plan MatrixPlan, options Options, part Part) (*matrixJob, error) {
	removers, err := canonicalIDs(plan.Methods, true)
	if err = errors.Join(err, checkRuns(plan.Runs), options.Validate()); err != nil {
		return nil, err
	}
	m := &matrixJob{plan: plan, options: options, part: part}
	m.ledger = matrixLedger{Removers: removers, Count: plan.Count, Planned: plan.Runs, Runs: map[int]*matrixRun{}}
	for _, id := range removers {
		if info, err := findMethod(id); err == nil {
			m.restorers, m.ledger.Restorers = append(m.restorers, info), append(m.ledger.Restorers, id)
		}
	}
	if len(m.restorers) == 0 {
		return nil, errors.New("a matrix needs at least one method to restore with")
	}
	if m.first, err = plan.Draw(ctx, 0); err != nil {
		return nil, err
	}
	inner := ctx
	parallelRuns, threads := shareThreads(m.first, options.settings().Threads, (plan.Runs+part.N-1)/part.N)
	m.options.Threads = threads
	if parallelRuns > 1 {
		inner = task.WithReporter(ctx, nil)
	}
	return m, task.For(ctx, "damaging and restoring", parallelRuns, plan.Runs, func(_, run int) error {
		return m.run(task.Within(inner, fmt.Sprintf("run %d of %d", run+1, plan.Runs)), run)
	})
}

func (m *matrixJob) run(ctx context.Context, run int) (err error) {
	network := m.first
	if run > 0 {
		if network, err = m.plan.Draw(ctx, run); err != nil {
			return err
		}
	}
	analysis, err := NewAnalysis(network, m.options)
	if err != nil {
		return err
	}
	outcome := &matrixRun{Fixed: network == m.first, Cells: map[int]cellOutcome{}}
	for remover, rule := range m.ledger.Removers {
		// A row that is the same in every run is done once, so each of its cells is a single piece of work.
		same := outcome.Fixed && rule != Random
		owns := func(cell int) bool {
			if same {
				return m.part.owns(cell)
			}
			return m.part.owns(cell*m.plan.Runs + run)
		}
		compute := sync.OnceValues(func() (map[int]cellOutcome, error) {
			return m.row(ctx, analysis, remover, run, owns)
		})
		if same {
			shared, _ := m.firstRows.LoadOrStore(rule, compute)
			compute = shared.(func() (map[int]cellOutcome, error))
		}
		row, err := compute()
		if err != nil {
			return err
		}
		maps.Copy(outcome.Cells, row)
	}
	m.record(run, outcome)
	return nil
}

func (m *matrixJob) record(run int, outcome *matrixRun) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.ledger.Runs[run] = outcome
	if m.plan.OnRun != nil && m.part.N == 1 { // a part has only some of a run's cells
		m.plan.OnRun(m.ledger.result())
	}
}

// row damages a network by one rule, and fills those of the rule's cells that this part owns.
func (m *matrixJob) row(
	ctx context.Context, analysis *Analysis, remover, run int, owns func(cell int) bool,
) (map[int]cellOutcome, error) {
	damaged := sync.OnceValues(func() (*Damage, error) {
		return analysis.damage(ctx, m.ledger.Removers[remover], m.plan.Count, run)
	})
	row := map[int]cellOutcome{}
	for restorer, info := range m.restorers {
		cell := m.ledger.cellNumber(remover, restorer)
		if !owns(cell) {
			continue
		}
		key := cellKey{run, m.plan.Count, m.ledger.Removers[remover], info.ID}
		if analysis.network == m.first && key.rule != Random {
			key.run = 0 // the row is the same in every run
		}
		var err error
		row[cell], err = m.plan.Known.fill(key, func() (cellOutcome, error) {
			damage, err := damaged()
			if err != nil {
				return cellOutcome{}, err
			}
			withNotes := analysis.network == m.first // the first network's notes stand for all
			return restoreCell(ctx, damage, info, withNotes)
		})
		if err != nil {
			return nil, err
		}
	}
	return row, nil
}

func restoreCell(ctx context.Context, damage *Damage, by method.Info, withNotes bool) (_ cellOutcome, err error) {
	var r *Restoration
	if withNotes {
		r, err = damage.Restore(ctx, by.ID, 0)
	} else {
		r, err = damage.measure(ctx, by, 0)
	}
	if err != nil {
		return cellOutcome{}, err
	}
	return cellOutcome{qualityOf(r.Outcome), qualityOf(r.Chance), r.Notes}, nil
}
