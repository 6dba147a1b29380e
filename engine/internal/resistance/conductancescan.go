package resistance

import (
	"context"

	"clx/engine/internal/graph"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
)

// hubScan is a search among the nodes of highest bound.
type hubScan struct {
	order  scan.Order
	places []int32
	done   int // the nodes at earlier places have had their turn
}

func newHubScan(bound []float64, skip scoring.Skip) *hubScan {
	order := scan.NewOrder(bound, skip)
	return &hubScan{order: order, places: order.Places()}
}

// reached reports whether a node has had its turn. A nil scan has reached none.
func (s *hubScan) reached(u int32) bool {
	return s != nil && s.places[u] >= 0 && int(s.places[u]) < s.done
}

// solveStep prepares some nodes for their turns. They follow done others, out of a total.
type solveStep func(ctx context.Context, nodes []int32, done, total int) error

// descend solves for nodes by falling bound and gives each its turn, until the bound falls below the bar.
// The factor would need the given number of columns for the same job.
func (c *conductance) descend(ctx context.Context, s *hubScan, columns int, sink pairs.Sink, solve solveStep, turn func(place int, feed *pairs.Feed)) error {
	for every := c.in.Thresholds.ManySolves; ; {
		reach := s.order.Reaching(sink.Bar().Floor)
		if s.done >= reach {
			return nil
		}
		// The route is reconsidered at fixed points, so that it cannot depend on the number of threads.
		if s.done > 0 && s.done%every == 0 {
			if err := c.considerFactor(ctx, scan.ExpectedWork(reach-s.done, s.done), columns); err != nil {
				return err
			}
		}
		end := min(reach, s.done+c.hubs.batch(), (s.done/every+1)*every)
		if err := solve(ctx, s.order.Nodes[s.done:end], s.done, end+scan.ExpectedWork(reach-end, end/2)); err != nil {
			return err
		}
		feed := pairs.NewFeed(sink, c.in.Graph)
		for ; s.done < end; s.done++ {
			turn(s.done, feed)
		}
		feed.Flush()
	}
}

func (c *conductance) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	g := c.in.Graph
	var s *hubScan
	return c.either(ctx, func() error {
		strength, bound := c.in.Strengths(), make([]float64, g.Nodes())
		for u := range bound {
			bound[u] = Ceiling(strength[u], strength[c.hubs.groundOf(int32(u))], 0)
		}
		s = newHubScan(bound, skip)
		return c.descend(ctx, s, len(s.order.Nodes), sink, c.hubs.solve, func(place int, feed *pairs.Feed) {
			u := s.order.Nodes[place]
			for _, v := range s.order.Nodes[:place] {
				if score := c.hubs.conductance(u, v); score >= feed.Floor && !g.Linked(u, v) {
					feed.Offer(u, v, score)
				}
			}
		})
	}, func() error {
		return c.factored.ScanRest(ctx, skip, func(u, v int32) bool { return s.reached(u) && s.reached(v) }, sink)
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
		s = newHubScan(bound, scoring.SkipNone)
		return c.descend(ctx, s, g.Nodes(), sink, c.hubs.solve, func(place int, feed *pairs.Feed) {
			u := s.order.Nodes[place]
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
		return scoring.OfferAll(ctx, c.factored, g, rest, sink)
	})
}

func (c *conductance) ScanNode(ctx context.Context, u int32, skip scoring.Skip, sink pairs.Sink) error {
	g := c.in.Graph
	var s *hubScan
	return c.either(ctx, func() error {
		potential, err := c.hubs.potentials(ctx, linear.Current{In: u, Out: c.hubs.groundOf(u)})
		if err != nil {
			return err
		}
		s = newHubScan(c.boundsFrom(u, potential), skip)
		screen := func(ctx context.Context, nodes []int32, done, total int) error {
			return c.hubs.screen(ctx, u, nodes, sink.Bar().Floor, done, total)
		}
		return c.descend(ctx, s, 1, sink, screen, func(place int, feed *pairs.Feed) {
			v := s.order.Nodes[place]
			if known := c.hubs.screened[graph.NewPair(u, v)]; known.exact {
				feed.Offer(u, v, known.conductance)
			}
		})
	}, func() error {
		var rest []graph.Pair
		for v := range int32(g.Nodes()) {
			if g.Candidate(u, v) && !s.reached(v) {
				rest = append(rest, graph.NewPair(u, v))
			}
		}
		return scoring.OfferAll(ctx, c.factored, g, rest, sink)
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
