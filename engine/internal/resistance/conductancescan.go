package resistance

import (
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
)

func (c *conductance) newSearch(skip scoring.Skip, offered *offeredPairs, sink pairs.Sink) *search {
	bound := make([]float64, c.in.Graph.Nodes())
	return &search{conductance: c, sink: sink, skip: skip, offered: offered, bound: bound, solve: c.solver.solve}
}

func (c *conductance) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	g := c.in.Graph
	offered := newOfferedPairs(g.Nodes())
	return c.either(ctx, func() error {
		s, strength := c.newSearch(skip, offered, sink), c.in.Strengths()
		for u := range s.bound {
			s.bound[u] = Ceiling(strength[u], strength[c.solver.groundOf(int32(u))], 0)
		}
		s.boundPairs = func(ctx context.Context, s *survey, floor float64, listed int) (findings, error) {
			return s.boundPairs(ctx, false, floor, listed)
		}
		s.offer = func(u int32, earlier []int32, feed *pairs.Feed) {
			for _, v := range earlier {
				if score := c.solver.conductance(u, v); score >= feed.Floor && !g.Linked(u, v) && !offered.has(u, v) {
					feed.Offer(u, v, score)
				}
			}
		}
		return s.run(ctx)
	}, func() error {
		return c.factored.scanRest(ctx, skip, offered, sink)
	})
}

func (c *conductance) ScanLinks(ctx context.Context, sink pairs.Sink) error {
	g := c.in.Graph
	offered := newOfferedPairs(g.Nodes())
	return c.either(ctx, func() error {
		s, strength := c.newSearch(scoring.SkipNone, offered, sink), c.in.Strengths()
		for e := range g.Edges() {
			ceiling := Ceiling(strength[e.U], strength[e.V], e.Weight)
			s.bound[e.U], s.bound[e.V] = max(s.bound[e.U], ceiling), max(s.bound[e.V], ceiling)
		}
		s.boundPairs = func(ctx context.Context, s *survey, floor float64, listed int) (findings, error) {
			return s.boundPairs(ctx, true, floor, listed)
		}
		s.offer = func(u int32, _ []int32, feed *pairs.Feed) {
			for _, v := range g.Neighbours(u) {
				if offered.visits[v]&offered.descent != 0 && !offered.has(u, v) {
					feed.Offer(u, v, c.solver.conductance(u, v))
				}
			}
		}
		return s.run(ctx)
	}, func() error {
		var rest []graph.Pair
		for e := range g.Edges() {
			if !offered.has(e.U, e.V) {
				rest = append(rest, e.Pair)
			}
		}
		return scoring.OfferAll(ctx, c.factored, g, rest, sink)
	})
}

func (c *conductance) ScanNode(ctx context.Context, u int32, skip scoring.Skip, sink pairs.Sink) error {
	g, strength := c.in.Graph, c.in.Strengths()
	if Ceiling(strength[u], strength[c.solver.groundOf(u)], 0) < sink.Bar().Floor {
		return nil // other nodes' pairs have raised the bar out of its reach
	}
	offered := newOfferedPairs(g.Nodes())
	offered.visits[u] = math.MaxUint8 // every descent pairs its nodes with u
	return c.either(ctx, func() error {
		potential, err := c.solver.potentials(ctx, linear.Current{In: u, Out: c.solver.groundOf(u)})
		if err != nil {
			return err
		}
		s := c.newSearch(skip, offered, sink)
		s.bound = c.boundsFrom(u, potential)
		s.boundPairs = func(ctx context.Context, s *survey, floor float64, listed int) (findings, error) {
			column, err := c.solver.centred(ctx, u, potential)
			if err != nil {
				return findings{}, err
			}
			return s.boundFrom(u, column, floor, listed), nil
		}
		s.solve = func(ctx context.Context, nodes []int32, done, total int) error {
			return c.solver.screen(ctx, pairsWith(u, nodes), s.floor(), done, total)
		}
		s.offer = func(v int32, _ []int32, feed *pairs.Feed) {
			if !offered.has(u, v) {
				c.solver.offerScreened(feed, graph.NewPair(u, v))
			}
		}
		return s.run(ctx)
	}, func() error {
		var rest []graph.Pair
		for v := range int32(g.Nodes()) {
			if g.Candidate(u, v) && !offered.has(u, v) {
				rest = append(rest, graph.NewPair(u, v))
			}
		}
		return scoring.OfferAll(ctx, c.factored, g, rest, sink)
	})
}

func pairsWith(u int32, nodes []int32) []graph.Pair {
	list := make([]graph.Pair, len(nodes))
	for i, v := range nodes {
		list[i] = graph.NewPair(u, v)
	}
	return list
}

// boundsFrom bounds G between u and each candidate v, given the potentials x of a unit current from u to
// its ground. It adds to x a bump on v and its neighbours that is zero at u and at the ground. The two are
// then orthogonal in energy, so their bounds by Dirichlet's principle (see trialPotential) add up:
//
//	R(u,v) ≥ (x(u) − x(v))²/x(u) + 1/(the bump's energy).
//
// The bump is 1 at v and w/s at a neighbour of strength s whose link to v weighs w. Leaving out the links
// among the neighbours only overstates its energy.
func (c *conductance) boundsFrom(u int32, potential []float64) []float64 {
	g, strength, ground := c.in.Graph, c.in.Strengths(), c.solver.groundOf(u)
	bound := make([]float64, g.Nodes())
	for v := range int32(len(bound)) {
		if c.solver.groundOf(v) != ground || !g.Candidate(u, v) {
			continue
		}
		bound[v] = Ceiling(strength[u], strength[v], 0)
		if v == ground {
			continue
		}
		bump := 0.0
		for z, w := range g.Around(v) {
			bump += w
			if z != ground {
				bump -= w * w / strength[z]
			}
		}
		resistance := 1 / (bump + energySlack*strength[v])
		if u != ground {
			drop := potential[u] - potential[v]
			resistance += drop * drop / potential[u]
		}
		bound[v] = min(bound[v], (1+solvedRoom)/resistance)
	}
	return bound
}
