package engine

import (
	"context"
	"errors"
	"fmt"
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
	Draw    func(ctx context.Context, run int) (*Network, error)
	Methods []string // each removes and restores; Random only removes
	Count   int      // m, the links removed
	Runs    int
	// OnRun, if set, is given the result so far after each run, one call at a time.
	OnRun func(*MatrixResult)
}

// MatrixResult holds every removal × restoration combination.
type MatrixResult struct {
	Removers, Restorers []string
	Cells               [][]Cell // by remover, then restorer
	Chance              Cell     // of guessing
	Runs                int      // finished so far
	Notes               []string
}

// Cell is the quality of one combination over the runs.
type Cell struct{ Q, Eta Measure }

const mostRuns = 100_000

func checkRuns(runs int) error {
	if runs < 1 || runs > mostRuns {
		return fmt.Errorf("the number of runs must be from 1 to %d, not %d", mostRuns, runs)
	}
	return nil
}

// Matrix damages each run's network by every method and restores it by every method.
// Runs go in parallel, and the result is the same for any number of threads.
func Matrix(ctx context.Context, plan MatrixPlan, options Options) (*MatrixResult, error) {
	const largeNetwork = 2000 // nodes; from here on, threads are better spent within a run
	removers, err := canonicalIDs(plan.Methods, true)
	if err = errors.Join(err, checkRuns(plan.Runs), options.Validate()); err != nil {
		return nil, err
	}
	m := &matrixJob{plan: plan, options: options, removers: removers, outcomes: make([]*matrixRun, plan.Runs)}
	for _, id := range removers {
		if info, err := findMethod(id); err == nil {
			m.restorers = append(m.restorers, info)
		}
	}
	if len(m.restorers) == 0 {
		return nil, errors.New("a matrix needs at least one method to restore with")
	}
	if m.first, err = plan.Draw(ctx, 0); err != nil {
		return nil, err
	}
	inner, parallelRuns := ctx, 1
	if limits := options.settings().Limits; m.first.NumNodes() < largeNetwork {
		inner, parallelRuns = task.WithReporter(ctx, nil), min(limits.Threads, plan.Runs)
		m.options.Threads = max(1, limits.Threads/parallelRuns)
	}
	err = task.For(ctx, "damaging and restoring", parallelRuns, plan.Runs, func(_, run int) error {
		return m.run(task.Within(inner, fmt.Sprintf("run %d of %d", run+1, plan.Runs)), run)
	})
	if err != nil {
		return nil, err
	}
	return m.result(), nil
}

type matrixJob struct {
	plan      MatrixPlan
	options   Options
	removers  []string
	restorers []method.Info
	first     *Network
	firstRows sync.Map // by remover: a row that is the same in every run of the first network

	mu       sync.Mutex
	outcomes []*matrixRun // by run; nil until finished
}

type matrixRun struct {
	rows  [][]*Restoration
	fixed bool // it used the first run's network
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
	outcome := &matrixRun{fixed: network == m.first}
	for _, rule := range m.removers {
		compute := sync.OnceValues(func() ([]*Restoration, error) { return m.row(ctx, analysis, rule, run) })
		if outcome.fixed && rule != Random {
			shared, _ := m.firstRows.LoadOrStore(rule, compute)
			compute = shared.(func() ([]*Restoration, error))
		}
		row, err := compute()
		if err != nil {
			return err
		}
		outcome.rows = append(outcome.rows, row)
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.outcomes[run] = outcome; m.plan.OnRun != nil {
		m.plan.OnRun(m.result())
	}
	return nil
}

func (m *matrixJob) row(ctx context.Context, analysis *Analysis, rule string, run int) ([]*Restoration, error) {
	damage, err := analysis.damage(ctx, rule, m.plan.Count, run)
	if err != nil {
		return nil, err
	}
	row := make([]*Restoration, len(m.restorers))
	for i, info := range m.restorers {
		var r *Restoration
		if run == 0 || analysis.network == m.first {
			r, err = damage.Restore(ctx, info.ID, 0) // the first network's notes stand for all
		} else {
			r, err = damage.measure(ctx, info, 0)
		}
		if err != nil {
			return nil, err
		}
		row[i] = &Restoration{Outcome: r.Outcome, Chance: r.Chance, Notes: r.Notes}
	}
	return row, nil
}

func (m *matrixJob) result() *MatrixResult {
	finished := slices.DeleteFunc(slices.Clone(m.outcomes), func(r *matrixRun) bool { return r == nil })
	cell := func(outcome func(*matrixRun) Outcome) Cell {
		var q, eta []float64
		for _, run := range finished {
			q, eta = append(q, outcome(run).Q), append(eta, outcome(run).Eta)
		}
		return Cell{measure(q), measure(eta)}
	}
	result := &MatrixResult{Removers: m.removers, Runs: len(finished), Cells: make([][]Cell, len(m.removers))}
	result.Chance = cell(func(r *matrixRun) Outcome { return r.rows[0][0].Chance })
	for j, info := range m.restorers {
		result.Restorers = append(result.Restorers, info.ID)
		for i := range m.removers {
			result.Cells[i] = append(result.Cells[i], cell(func(r *matrixRun) Outcome { return r.rows[i][j].Outcome }))
		}
		if first := m.outcomes[0]; first != nil {
			result.Notes = append(result.Notes, first.rows[0][j].Notes...)
		}
	}
	if len(finished) > 1 && finished[len(finished)-1].fixed {
		result.Notes = append(result.Notes, "The network is the same in every run, so only random removal has a spread.")
	}
	return result
}
