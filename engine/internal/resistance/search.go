package resistance

import (
	"context"
	"errors"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
)

// search is one scan of G without a factor: for all unlinked pairs, for the links, or for one node's pairs.
type search struct {
	*conductance
	sink    pairs.Sink
	skip    scoring.Skip
	offered *offeredPairs
	bound   []float64 // by node, on the pairs sought

	// boundPairs bounds the pairs sought among a survey's nodes, and lists some of those that reach the floor.
	boundPairs func(ctx context.Context, s *survey, floor float64, listed int) (findings, error)
	// solve prepares some nodes for offer. In the progress shown they follow done others, out of a total.
	solve func(ctx context.Context, nodes []int32, done, total int) error
	// offer offers the pairs between a node and those visited before it.
	offer func(u int32, earlier []int32, feed *pairs.Feed)
}

// offeredPairs is the pairs that a scan has dealt with, so that a change of strategy offers none twice.
type offeredPairs struct {
	visits  []uint8 // by node: a bit for each descent that visited it, and so its pairs with the others visited
	descent uint8   // the bit of the present one
	pairs   map[graph.Pair]bool
}

func newOfferedPairs(nodes int) *offeredPairs {
	return &offeredPairs{make([]uint8, nodes), 1, map[graph.Pair]bool{}}
}

func (o *offeredPairs) has(u, v int32) bool {
	return o != nil && (o.visits[u]&o.visits[v] != 0 || o.pairs[graph.NewPair(u, v)])
}

// errWeakBound ends a descent that has too many nodes left.
var errWeakBound = errors.New("the bound rules out too few nodes")

func (s *search) floor() float64 { return s.sink.Bar().Floor }

// run descends by the first bounds if they single out a few nodes, and narrows them if they do not.
func (s *search) run(ctx context.Context) error {
	if order := scan.NewOrder(s.bound, s.skip); s.singlesOutFew(order) {
		if err := s.descend(ctx, order, true); !errors.Is(err, errWeakBound) {
			return err
		}
	}
	finished, err := s.narrow(ctx)
	if finished || err != nil {
		return err
	}
	s.offered.descent <<= 1
	return s.descend(ctx, scan.NewOrder(s.bound, s.skip), false)
}

// A list of a hundred pairs takes some sixteen nodes, and ends not far below half of the last one's bound.
const nodesPerList, floorShare = 16, 0.55

// singlesOutFew guesses whether the network has hubs.
func (s *search) singlesOutFew(order scan.Order) bool {
	if len(order.Nodes) <= nodesPerList {
		return true
	}
	floor := max(s.floor(), floorShare*order.Bound[order.Nodes[nodesPerList]])
	return order.Reaching(floor)/2 <= s.in.Thresholds.ManySolves
}

// descend solves for nodes by falling bound and offers their pairs, until the bound falls below the bar.
func (s *search) descend(ctx context.Context, order scan.Order, mayGiveUp bool) error {
	every := s.in.Thresholds.ManySolves
	for done := 0; ; {
		reach := order.Reaching(s.floor())
		if done >= reach {
			return nil
		}
		// The strategy is reconsidered at fixed points, so that it cannot depend on the number of threads.
		if done > 0 && done%every == 0 {
			if err := s.considerFactor(ctx, scan.ExpectedWork(reach-done, done)); err != nil {
				return err
			}
			if mayGiveUp && (reach-done)/4 > every {
				return errWeakBound
			}
		}
		end := min(reach, done+s.solver.batch(), (done/every+1)*every)
		if err := s.solve(ctx, order.Nodes[done:end], done, end+scan.ExpectedWork(reach-end, end/2)); err != nil {
			return err
		}
		feed := pairs.NewFeed(s.sink, s.in.Graph)
		for ; done < end; done++ {
			u := order.Nodes[done]
			s.offer(u, order.Nodes[:done], feed)
			s.offered.visits[u] |= s.offered.descent
		}
		feed.Flush()
	}
}
