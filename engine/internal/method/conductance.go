package method

import (
	"context"
	"errors"
	"math"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
)

var conductanceInfo = Info{
	ID: "G", Name: "conductance", InPaper: true, Cost: 3,
	UseWhen: "strong ties between hubs were hidden on purpose",
	New:     func(_ context.Context, in *Input) (Scorer, error) { return newConductance(in), nil },
}

// conductance is G = 1/R. It solves for the few hubs that can reach the list, and turns to a
// factor of the Laplacian where the network is small, the bound is weak or many pairs are wanted.
type conductance struct {
	in       *Input
	hubs     *hubSolver
	factored *inverse // once built, it serves everything
}

func newConductance(in *Input) *conductance {
	return &conductance{in: in, hubs: newHubSolver(in)}
}

// Ceiling is the conductance between two nodes if all others were fused into one, which no network
// can exceed. It takes their strengths and the weight of the link between them, if any.
func Ceiling(a, b, link float64) float64 {
	a, b = a-link, b-link
	if a <= 0 || b <= 0 {
		return link
	}
	return link + a*b/(a+b)
}

// grounds is the strongest node of each component.
func grounds(in *Input) []int32 {
	components, strength := in.Components(), in.Strengths()
	ground := make([]int32, len(components.Size))
	for u := int32(len(strength)) - 1; u >= 0; u-- {
		if c := components.Of[u]; components.Of[ground[c]] != c || strength[u] >= strength[ground[c]] {
			ground[c] = u
		}
	}
	return ground
}

// laplacian factors the Laplacian, made invertible by a leak at each ground. A single leak adds a
// constant to its component's inverse, which no resistance sees.
func (in *Input) laplacian(ctx context.Context) (*linear.Factor, error) {
	leak := make([]float64, in.Graph.Nodes())
	for _, u := range grounds(in) {
		if leak[u] = in.Strengths()[u]; leak[u] == 0 {
			leak[u] = 1
		}
	}
	return in.factor(ctx, 1, leak)
}

func conductanceFrom(in *Input, f *linear.Factor) *inverse {
	var spaces sync.Pool
	return &inverse{in, f, func(i, j int32, entry, floor float64) float64 {
		ends := f.Diagonal[i] + f.Diagonal[j]
		resistance := ends - 2*entry
		if cancels := resistance*2*linear.LargestSafeSpread < ends; !cancels || f.HasCore() {
			return 1 / resistance
		}
		if least := resistance - 1e-12*ends; least > 0 && least*floor > 1 {
			return 1 / least
		}
		w, _ := spaces.Get().(*linear.Workspace)
		if w == nil {
			w = f.NewWorkspace()
		}
		defer spaces.Put(w)
		return 1 / f.Energy(w, i, j)
	}}
}

func (c *conductance) factor(ctx context.Context) error {
	if c.factored != nil {
		return nil
	}
	f, err := c.in.laplacian(ctx)
	if err == nil {
		c.factored = conductanceFrom(c.in, f)
	}
	return err
}

// errFactorInstead ends an iterative route that has become the dearer one.
var errFactorInstead = errors.New("factoring is cheaper")

// either runs the iterative route, unless the factor is at hand or turns out to be needed.
func (c *conductance) either(ctx context.Context, iterate, direct func() error) error {
	if c.factored == nil && (c.in.Graph.Nodes() > c.in.Routes.SmallForConductance || !c.in.factoringPays(ctx, 0, math.Inf(1))) {
		err := iterate()
		if !errors.Is(err, errFactorInstead) && !errors.Is(err, linear.ErrNoConvergence) && !errors.Is(err, linear.ErrIllConditioned) {
			return err
		}
	}
	if err := c.factor(ctx); err != nil {
		return err
	}
	return direct()
}

// expectedWork tempers the work that a bound leaves by the work done so far, since the bar is still
// rising. A route is then left only after it has spent a fair share of its rival's cost.
func expectedWork(left, done int) int { return min(left, 4*done) }

// considerFactor compares the solves that remain with the columns that the factor would need.
func (c *conductance) considerFactor(ctx context.Context, solves, columns int) error {
	if solves/2 > c.in.Routes.ManySolves && c.in.factoringPays(ctx, columns, c.hubs.cost(solves)) {
		return errFactorInstead
	}
	return ctx.Err()
}

func (c *conductance) Scores(ctx context.Context, list []graph.Pair) (scores []float64, err error) {
	err = c.either(ctx, func() error {
		nodes := c.hubs.unsolvedEnds(list)
		if err := c.considerFactor(ctx, len(nodes), len(nodes)); err != nil {
			return err
		}
		if err := c.hubs.solve(ctx, nodes, 0, len(nodes)); err != nil {
			return err
		}
		for _, p := range list {
			scores = append(scores, c.hubs.conductance(p.U, p.V))
		}
		return nil
	}, func() error {
		scores, err = c.factored.Scores(ctx, list)
		return err
	})
	return scores, err
}

// hubScan is a search among the nodes of highest bound.
type hubScan struct {
	line   lineup
	places []int32
	done   int // the nodes at earlier places have had their turn
}

func newHubScan(bound []float64, skip Skip) *hubScan {
	line := newLineup(bound, skip)
	return &hubScan{line: line, places: line.places()}
}

// reached reports whether a node has had its turn. A nil scan has reached none.
func (s *hubScan) reached(u int32) bool {
	return s != nil && s.places[u] >= 0 && int(s.places[u]) < s.done
}

// descend solves for nodes by falling bound and gives each its turn, until the bound falls below the bar.
// The factor would need the given number of columns for the same job.
func (c *conductance) descend(ctx context.Context, s *hubScan, columns int, sink pairs.Sink, turn func(place int, feed *pairs.Feed)) error {
	for every := c.in.Routes.ManySolves; ; {
		reach := s.line.reaching(sink.Bar().Floor)
		if s.done >= reach {
			return nil
		}
		// The route is reconsidered at fixed points, so that it cannot depend on the number of threads.
		if s.done > 0 && s.done%every == 0 {
			if err := c.considerFactor(ctx, expectedWork(reach-s.done, s.done), columns); err != nil {
				return err
			}
		}
		end := min(reach, s.done+c.hubs.batch(), (s.done/every+1)*every)
		if err := c.hubs.solve(ctx, s.line.nodes[s.done:end], s.done, reach); err != nil {
			return err
		}
		feed := pairs.NewFeed(sink, c.in.Graph)
		for ; s.done < end; s.done++ {
			turn(s.done, feed)
		}
		feed.Flush()
	}
}

func (c *conductance) Scan(ctx context.Context, skip Skip, sink pairs.Sink) error {
	g := c.in.Graph
	var s *hubScan
	return c.either(ctx, func() error {
		strength, bound := c.in.Strengths(), make([]float64, g.Nodes())
		for u := range bound {
			bound[u] = Ceiling(strength[u], strength[c.hubs.groundOf(int32(u))], 0)
		}
		s = newHubScan(bound, skip)
		return c.descend(ctx, s, len(s.line.nodes), sink, func(place int, feed *pairs.Feed) {
			u := s.line.nodes[place]
			for _, v := range s.line.nodes[:place] {
				if score := c.hubs.conductance(u, v); score >= feed.Floor && !g.Linked(u, v) {
					feed.Offer(u, v, score)
				}
			}
		})
	}, func() error {
		return c.factored.scanRest(ctx, skip, func(u, v int32) bool { return s.reached(u) && s.reached(v) }, sink)
	})
}

func (c *conductance) ScanLinks(ctx context.Context, sink pairs.Sink) error {
	g := c.in.Graph
	var s *hubScan
	return c.either(ctx, func() error {
		strength, bound := c.in.Strengths(), make([]float64, g.Nodes())
		for e := range g.Edges() {
			ceiling := Ceiling(strength[e.U], strength[e.V], e.Weight)
			bound[e.U], bound[e.V] = max(bound[e.U], ceiling), max(bound[e.V], ceiling)
		}
		s = newHubScan(bound, SkipNone)
		return c.descend(ctx, s, g.Nodes(), sink, func(place int, feed *pairs.Feed) {
			u := s.line.nodes[place]
			for _, v := range g.Neighbours(u) {
				if s.reached(v) {
					feed.Offer(u, v, c.hubs.conductance(u, v))
				}
			}
		})
	}, func() error {
		var rest []graph.Pair
		for e := range g.Edges() {
			if !s.reached(e.U) || !s.reached(e.V) {
				rest = append(rest, e.Pair)
			}
		}
		return OfferAll(ctx, c.factored, g, rest, sink)
	})
}

func (c *conductance) ScanNode(ctx context.Context, u int32, skip Skip, sink pairs.Sink) error {
	g := c.in.Graph
	var s *hubScan
	return c.either(ctx, func() error {
		if err := c.hubs.solve(ctx, []int32{u}, 0, 1); err != nil {
			return err
		}
		potential, err := c.hubs.potentials(ctx, linear.Current{In: u, Out: c.hubs.groundOf(u)})
		if err != nil {
			return err
		}
		s = newHubScan(c.boundsFrom(u, potential), skip)
		return c.descend(ctx, s, 1, sink, func(place int, feed *pairs.Feed) {
			v := s.line.nodes[place]
			feed.Offer(u, v, c.hubs.conductance(u, v))
		})
	}, func() error {
		var rest []graph.Pair
		for v := range int32(g.Nodes()) {
			if g.Candidate(u, v) && !s.reached(v) {
				rest = append(rest, graph.NewPair(u, v))
			}
		}
		return OfferAll(ctx, c.factored, g, rest, sink)
	})
}

// boundsFrom bounds G between u and each candidate v, given the potentials of a current from u to
// its ground. By Dirichlet's principle any trial potential bounds R from below; this one combines
// those potentials with a bump on v and its neighbours, which is orthogonal to them in energy.
func (c *conductance) boundsFrom(u int32, potential []float64) []float64 {
	g, strength, ground := c.in.Graph, c.in.Strengths(), c.hubs.groundOf(u)
	bound := make([]float64, g.Nodes())
	for v := range int32(len(bound)) {
		if c.hubs.groundOf(v) != ground || !g.Candidate(u, v) {
			continue
		}
		if bound[v] = Ceiling(strength[u], strength[v], 0); v == ground {
			continue
		}
		bump := 0.0
		for z, w := range g.Around(v) {
			if bump += w; z != ground {
				bump -= w * w / strength[z]
			}
		}
		resistance := 1 / (bump + 1e-9*strength[v])
		if u != ground {
			drop := potential[u] - potential[v]
			resistance += drop * drop / potential[u]
		}
		bound[v] = min(bound[v], (1+1e-8)/resistance)
	}
	return bound
}

func (c *conductance) Parts(ctx context.Context, p graph.Pair) ([]Part, error) {
	scores, err := c.Scores(ctx, []graph.Pair{p})
	if err != nil || scores[0] == 0 {
		return nil, err
	}
	var potential []float64
	err = c.either(ctx, func() error {
		potential, err = c.hubs.potentials(ctx, linear.Current{In: p.U, Out: p.V})
		return err
	}, func() error {
		f := c.factored.factor
		w := f.NewWorkspace()
		w.X[f.Place[p.U]][0], w.X[f.Place[p.V]][0] = 1, -1
		f.Solve(w, 0)
		potential = make([]float64, len(f.Place))
		for u, place := range f.Place {
			potential[u] = w.X[place][0]
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return routes(ctx, c.in.Graph, p, potential, scores[0])
}
