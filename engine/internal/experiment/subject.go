// Package experiment runs the engine's experiments, whole or in parts.
//
// An evaluation is some runs, each on its own Split of the links into seen and hidden. A Runner has each method
// measured on each split, and enters the results in a Ledger, from which the means and the Verdict follow.
// A Matrix removes links by each method and restores them by each, and has a ledger of its own.
//
// The package knows pairs only by number. Which links are hidden is the caller's choice.
package experiment

import (
	"context"
	"fmt"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
)

// Subject is what the methods see in one run: a network, and the pairs that they rank.
type Subject interface {
	Input() *scoring.Input
	Pairs() *candidate.Set
	Scores(ctx context.Context, m scoring.Method, list []graph.Pair) ([]float64, error)
	// SolvesEachEnd is that of a [scoring.EndSolver], and false for other methods.
	SolvesEachEnd(ctx context.Context, m scoring.Method) (bool, error)
	// Head lists a method's best pairs, and reports whether more follow.
	Head(ctx context.Context, m scoring.Method, rows int) (head []pairs.Ranked, more bool, err error)
	// Held reports which of some pairs are on the shortlist in which a method's ranks are counted, if it has one.
	Held(ctx context.Context, m scoring.Method, list []graph.Pair) ([]bool, error)
	// Scan offers the sink the pairs of that list.
	Scan(ctx context.Context, m scoring.Method, sink pairs.Sink) error
	// Shortlisted reports which of some pairs a method's longest shortlist holds. It is nil if there is none.
	Shortlisted(ctx context.Context, m scoring.Method, list []graph.Pair) ([]bool, error)
	// Notes are what readers of a method's results should know.
	Notes(ctx context.Context, m scoring.Method) (notes []string, shortlisted bool, err error)
	// Rows is [search.Search.Rows] for the subject's pairs.
	Rows(
		ctx context.Context, m scoring.Method, ends []int32, backward bool, k int, visit func(int, scoring.Row),
	) (shortlistNote string, err error)
	// ListNotes are the Notes that also hold for one node's list.
	ListNotes(ctx context.Context, m scoring.Method) ([]string, error)
	// Release says that a method is done with, so that its memory can go.
	Release(id string)
}

// Count places the links of some kinds in one list of all their candidates, as far down as the limit. Their scores
// are given kind after kind. Those that a method's shortlist misses are not in its ranking, so they go to the bottom
// with the zeros.
func Count(
	ctx context.Context, m scoring.Method, kinds []Sought, scores []float64, limit int64,
) ([]pairs.Block, error) {
	listed, candidates := make([]float64, 0, len(scores)), int64(0)
	for _, kind := range kinds {
		held, err := kind.Among.Held(ctx, m, kind.Links)
		if err != nil {
			return nil, err
		}
		for _, onList := range held {
			if listed = append(listed, 0); onList {
				listed[len(listed)-1] = scores[len(listed)-1]
			}
		}
	}
	counter := pairs.NewCounter(listed, limit)
	for _, kind := range kinds {
		if err := kind.Among.Scan(ctx, m, counter); err != nil {
			return nil, err
		}
		candidates += kind.Among.Pairs().Count()
	}
	return counter.Blocks(candidates), nil
}

// MaxRuns is the most runs that an experiment may ask for.
const MaxRuns = 100_000

// CheckRuns refuses a number of runs that is out of range.
func CheckRuns(runs int) error {
	if runs < 1 || runs > MaxRuns {
		return fmt.Errorf("the number of runs must be from 1 to %d, not %d", MaxRuns, runs)
	}
	return nil
}

// ShareThreads decides how many runs of an experiment go at once, and how many threads each of them has.
func ShareThreads(nodes, threads, runs int) (atOnce, each int) {
	const largeNetwork = 2000 // nodes; from here on, threads are better spent within a run
	if nodes >= largeNetwork {
		return 1, threads
	}
	atOnce = max(1, min(threads, runs))
	return atOnce, threads / atOnce
}
