package engine

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Analysis scores the pairs of one network under one set of options. It keeps its solves and
// rankings, so repeated and deeper questions are cheap. It is safe for concurrent use.
type Analysis struct {
	network *Network
	options Options
	input   *scoring.Input

	mu       sync.Mutex
	prepared map[string]*preparedMethod
	rankings rankingCache
}

// preparedMethod is a scorer and its lock, a channel so that waiting for it can be cancelled.
type preparedMethod struct {
	busy   chan struct{}
	scorer scoring.Scorer
}

// NewAnalysis checks the options. It computes nothing yet.
func NewAnalysis(network *Network, options Options) (*Analysis, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if options.Weighted && network.weightFault != nil {
		return nil, network.weightFault
	}
	g := network.graph
	if !options.Weighted {
		g = g.Unweighted()
	}
	if err := checkWeightRange(g); err != nil {
		return nil, err
	}
	return newAnalysis(network, g, options, options.settings()), nil
}

// checkWeightRange keeps products of a few weights within the range of a float.
func checkWeightRange(g *graph.Graph) error {
	const smallest, largest = 1e-60, 1e60
	for _, w := range g.Weight {
		if w < smallest || w > largest {
			return fmt.Errorf("a weight of %g is outside the range %g to %g that can be scored; rescale the weights", w, smallest, largest)
		}
	}
	return nil
}

func newAnalysis(network *Network, g *graph.Graph, options Options, settings scoring.Settings) *Analysis {
	return &Analysis{
		network: network, options: options, input: scoring.NewInput(g, settings),
		prepared: map[string]*preparedMethod{},
	}
}

// without analyses the same network, less some links.
func (a *Analysis) without(cut []graph.Pair) *Analysis {
	damaged := *a.network
	damaged.graph = a.input.Graph.Edited(nil, cut)
	return newAnalysis(&damaged, damaged.graph, a.options, a.input.Settings)
}

// Network is the network under analysis.
func (a *Analysis) Network() *Network { return a.network }

// use runs a job with sole use of a method's scorer.
func (a *Analysis) use(ctx context.Context, info method.Info, job func(context.Context, scoring.Scorer) error) error {
	p := a.prepare(info.ID)
	select {
	case p.busy <- struct{}{}:
		defer func() { <-p.busy }()
	case <-ctx.Done():
		return ctx.Err()
	}
	ctx = task.Within(ctx, info.ID)
	err := task.Guard(func() error {
		if p.scorer == nil {
			scorer, err := info.New(ctx, a.input)
			if err != nil {
				return err
			}
			p.scorer = scorer
		}
		return job(ctx, p.scorer)
	})
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", info.ID, err)
	}
	return nil
}

func (a *Analysis) prepare(id string) *preparedMethod {
	a.mu.Lock()
	defer a.mu.Unlock()
	if p := a.prepared[id]; p != nil {
		return p
	}
	// Each method may use the whole allowance, so those before it give way once they hold much of it.
	if a.input.Held.Load() > a.input.Memory/4 {
		clear(a.prepared)
		a.input.Held.Store(0)
	}
	p := &preparedMethod{busy: make(chan struct{}, 1)}
	a.prepared[id] = p
	return p
}

// Scores scores the given pairs, linked or not.
func (a *Analysis) Scores(ctx context.Context, methodID string, list []Pair) ([]float64, error) {
	info, err := findMethod(methodID)
	if err != nil {
		return nil, err
	}
	internal, err := a.network.internalPairs(list)
	if err != nil {
		return nil, err
	}
	return a.scores(ctx, info, internal)
}

func (a *Analysis) scores(ctx context.Context, info method.Info, list []graph.Pair) (scores []float64, err error) {
	err = a.use(ctx, info, func(ctx context.Context, s scoring.Scorer) error {
		scores, err = s.Scores(ctx, list)
		if err == nil && slices.ContainsFunc(scores, func(s float64) bool { return math.IsNaN(s) || math.IsInf(s, 0) }) {
			return fmt.Errorf("a score is too large for a number to hold")
		}
		return err
	})
	return scores, err
}

// caveats are what a method says about its scores, and about the pairs its lists may miss.
func (a *Analysis) caveats(ctx context.Context, info method.Info) (notes []string, shortlist string, err error) {
	err = a.use(ctx, info, func(ctx context.Context, s scoring.Scorer) error {
		if shortlister, ok := s.(scoring.Shortlister); ok {
			shortlist = shortlister.Shortlist()
		}
		if noter, ok := s.(scoring.Noter); ok {
			notes, err = noter.Notes(ctx)
		}
		return err
	})
	return notes, shortlist, err
}
