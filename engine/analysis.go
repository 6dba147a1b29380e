package engine

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/linear"
	"clx/engine/internal/method"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
	"clx/engine/internal/task"
)

// Analysis scores the pairs of one network under one set of options. It keeps its solves and
// rankings, so repeated and deeper questions are cheap. It is safe for concurrent use.
type Analysis struct {
	network *Network
	options Options
	input   *scoring.Input

	chosen   func() *candidate.Set // the pairs of the zero Scope
	scorers  *scorers
	rankings rankingCache

	layers   func() []*Analysis // see split
	kind     int                // of a layer; otherwise NoKind
	whole    *Analysis          // that a layer is part of
	withheld []graph.Triple     // see withholding
}

// scorers are the methods that have been prepared for one input.
type scorers struct {
	mu        sync.Mutex
	prepared  map[string]*preparedMethod
	laplacian *linear.Factor // kept from a released method, since others can use it
}

// preparedMethod is a scorer and its lock, a channel so that waiting for it can be cancelled.
type preparedMethod struct {
	busy   chan struct{}
	scorer scoring.Scorer
	claim  *task.Claim // of the memory that the methods share
}

// NewAnalysis checks the options. It computes nothing yet.
func NewAnalysis(network *Network, options Options) (*Analysis, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if options.Weighted && network.weightFault != nil {
		return nil, network.weightFault
	}
	if options.Directed && network.directionFault != nil {
		return nil, network.directionFault
	}
	if err := network.CheckAttributes(options.Attributes); err != nil {
		return nil, err
	}
	if _, err := network.ChooseKinds(options.Kinds); err != nil {
		return nil, err
	}
	if err := network.CheckMissing(options); err != nil {
		return nil, err
	}
	a := newAnalysis(network, options, options.settings())
	err := checkWeightRange(a.input.Graph.Weight)
	if err == nil && options.Directed && options.Weighted {
		err = checkWeightRange(a.input.Arcs().Out.Weight)
	}
	if err != nil {
		return nil, err
	}
	return a, nil
}

// checkWeightRange keeps products of a few weights within the range of a float.
func checkWeightRange(weights []float64) error {
	const smallest, largest = 1e-60, 1e60
	for _, w := range weights {
		if w < smallest || w > largest {
			return fmt.Errorf(
				"a weight of %g is outside the range %g to %g that can be scored; rescale the weights",
				w,
				smallest,
				largest,
			)
		}
	}
	return nil
}

func newAnalysis(network *Network, options Options, settings scoring.Settings) *Analysis {
	g := network.graph
	if !options.Weighted {
		g = g.Unweighted()
	}
	a := &Analysis{network: network, options: options, input: scoring.NewInput(g, settings), kind: NoKind}
	a.input.Data = network.scoringData(g, options)
	a.scorers = &scorers{prepared: map[string]*preparedMethod{}}
	return a.derive()
}

// without analyses the same network, less some links, which are ordered if the analysis is directed.
func (a *Analysis) without(cut []graph.Pair) *Analysis {
	return newAnalysis(a.networkWithout(cut), a.options, a.input.Settings)
}

func (a *Analysis) networkWithout(cut []graph.Pair) *Network {
	edit := a.network.withLinks
	if a.Directed() {
		edit = a.network.withDirectedLinks
	}
	damaged := edit(nil, cut)
	damaged.dismissed = a.input.Dismissed // which leaves out the links, or one that is cut could never be found
	damaged.checked = false               // since checks tell of the links that are really missing, and not of these
	return damaged
}

// Network is the network under analysis.
func (a *Analysis) Network() *Network { return a.network }

// use runs a job with sole use of a method's scorer.
func (a *Analysis) use(ctx context.Context, info method.Info, job func(context.Context, scoring.Scorer) error) error {
	if err := info.Unmet(a.input.Data); err != nil {
		return err
	}
	if info.Learns && a.input.AskedKinds != nil && a.kind == NoKind {
		return errSeveralKinds
	}
	p := a.prepare(info)
	select {
	case p.busy <- struct{}{}:
		defer func() { <-p.busy }()
	case <-ctx.Done():
		return ctx.Err()
	}
	ctx = task.Within(ctx, info.ID)
	err := p.claim.Run(ctx, func() error {
		if p.scorer == nil {
			limits := a.input.Limits
			limits.Claim = p.claim
			scorer, err := info.Form(a.input)(ctx, a.input.Within(limits))
			if err != nil {
				return err
			}
			p.scorer = scorer
		}
		if byKind, ok := p.scorer.(scoring.ByKind); ok && a.kind != NoKind {
			return job(ctx, byKind.OfKind(int32(a.kind)))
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

// release lets go of a method's scorer, which is prepared again if it is needed after all.
func (a *Analysis) release(id string) {
	a.scorers.mu.Lock()
	defer a.scorers.mu.Unlock()
	a.scorers.laplacian = a.input.SharedLaplacian()
	delete(a.scorers.prepared, id)
}

func (a *Analysis) prepare(info method.Info) *preparedMethod {
	a.scorers.mu.Lock()
	defer a.scorers.mu.Unlock()
	if p := a.scorers.prepared[info.ID]; p != nil {
		return p
	}
	// Each method may use the whole allowance, so those before it give way once they hold much of it.
	tolerated := a.input.Memory / 4
	if info.Learns { // its estimate has little to spare
		tolerated = a.input.Memory / 32
	}
	if a.input.Held.Load() > tolerated {
		clear(a.scorers.prepared)
		a.scorers.laplacian = nil
		a.input.Held.Store(0)
	}
	p := &preparedMethod{busy: make(chan struct{}, 1), claim: a.input.Pool.NewClaim()}
	a.scorers.prepared[info.ID] = p
	return p
}

// Scores scores the given pairs, linked or not.
func (a *Analysis) Scores(ctx context.Context, methodID string, list []Pair) ([]float64, error) {
	info, err := findMethod(methodID)
	if err != nil {
		return nil, err
	}
	internal, err := a.internalPairs(list)
	if err != nil {
		return nil, err
	}
	return a.sole().scores(ctx, info, internal)
}

func (a *Analysis) scores(ctx context.Context, info method.Info, list []graph.Pair) (scores []float64, err error) {
	err = a.search(ctx, info, Scope{}, func(ctx context.Context, s search.Search) error {
		scores, err = s.Scores(ctx, list)
		if err == nil &&
			slices.ContainsFunc(scores, func(s float64) bool { return math.IsNaN(s) || math.IsInf(s, 0) }) {
			return fmt.Errorf("a score is too large for a number to hold")
		}
		return err
	})
	return scores, err
}

// caveats are what a method says about its scores, and about the pairs that its lists may miss.
func (a *Analysis) caveats(ctx context.Context, info method.Info) (notes []string, shortlist string, err error) {
	return a.caveatsIn(ctx, info, Scope{})
}

func (a *Analysis) caveatsIn(
	ctx context.Context,
	info method.Info,
	scope Scope,
) (notes []string, shortlist string, err error) {
	err = a.layers()[0].search(ctx, info, scope, func(ctx context.Context, s search.Search) error {
		shortlist = s.Shortlist(s.In.UsualRows()).Note
		notes, err = s.Notes(ctx)
		return err
	})
	return notes, shortlist, err
}
