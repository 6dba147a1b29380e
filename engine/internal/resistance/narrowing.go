package resistance

import (
	"context"
	"errors"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/kernel"
	"clx/engine/internal/pairs"
	"clx/engine/internal/task"
)

// factorShare is about how much of the work of factoring and searching goes to the factor.
const factorShare = 0.4

// narrow searches where degrees say too little. It bounds every pair by trial potentials, drops the
// nodes that have no pair above the bar, and repeats with wider trials for the rest, while that costs
// less than solving for what is left. It reports whether it finished; otherwise it has lowered the
// search's bounds, for descend to finish.
func (s *search) narrow(ctx context.Context) (finished bool, err error) {
	listed, spent := 8*s.in.Thresholds.ManySolves, 0.0
	nodes := s.reaching(s.allNodes())
	for level := 0; len(nodes) > 0; level++ {
		cost, _ := surveyCost(s.in.Graph, len(nodes), level)
		if !s.worthSurveying(len(nodes), level, s.solver.cost(len(nodes))) {
			return false, nil
		}
		// Some solves follow in any case.
		spent += cost
		if s.factoringPays(ctx, 0, (spent+s.solver.cost(s.in.Thresholds.ManySolves))*factorShare) {
			return false, inverse.ErrFactorInstead
		}
		found, err := s.findings(ctx, nodes, level, listed)
		if err != nil {
			return false, ignoreLackOfMemory(err)
		}
		for slot, u := range nodes {
			s.bound[u] = min(s.bound[u], found.highest[slot])
		}
		if !s.listsAll(found) {
			if err := s.raiseBar(ctx, found.likeliest(nodes, listed), level, cost); err != nil {
				return false, ignoreLackOfMemory(err)
			}
		}
		nodes = s.reaching(nodes)
		left := s.unsettled(found.best)
		pairsCost := s.solver.pairsCost(len(left))
		cheapest := pairsCost <= s.solver.cost(len(nodes)) && !s.worthSurveying(len(nodes), level+1, pairsCost)
		if s.listsAll(found) && cheapest {
			return true, s.settle(ctx, left, math.Inf(1))
		}
		if math.IsInf(s.floor(), -1) {
			listed *= 4 // the list asked for is longer than the pairs listed
		}
	}
	return true, ctx.Err()
}

// listsAll reports whether every pair whose bound reaches the bar is among those listed.
func (s *search) listsAll(found findings) bool {
	return !found.more || found.best[len(found.best)-1].Score*(1+2*pairs.Tolerance) < s.floor()
}

// ignoreLackOfMemory lets a search go on without a survey, which only saves time.
func ignoreLackOfMemory(err error) error {
	if _, lacking := errors.AsType[*task.MemoryError](err); lacking {
		return nil
	}
	return err
}

func (s *search) allNodes() []int32 {
	var nodes []int32
	for u := range int32(len(s.bound)) {
		if s.bound[u] > 0 && !s.skip(u) {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

// reaching keeps the nodes whose bound reaches the bar.
func (s *search) reaching(nodes []int32) []int32 {
	floor := s.floor()
	return slices.DeleteFunc(nodes, func(u int32) bool { return s.bound[u] < floor || s.bound[u] == 0 })
}

// worthSurveying compares a survey with the cost of finishing without it. A trial that would cover the
// whole graph is no cheaper than a solve.
func (s *search) worthSurveying(nodes, level int, finishing float64) bool {
	cost, _ := surveyCost(s.in.Graph, nodes, level)
	return 2*cost < finishing && fineness(level) <= float64(len(s.in.Graph.Adj))
}

// findings surveys some nodes, and lists that many of their pairs beside those already offered.
func (s *search) findings(ctx context.Context, nodes []int32, level, listed int) (findings, error) {
	survey, err := newSurvey(ctx, s.in, nodes, level)
	if err != nil {
		return findings{}, err
	}
	return s.boundPairs(ctx, survey, s.floor(), listed+len(s.offered.pairs))
}

// raiseBar solves for the likeliest pairs among some nodes, since nothing can be ruled out until the sink
// holds good ones. It chooses them by a much finer survey, which costs little beside the solves.
func (s *search) raiseBar(ctx context.Context, nodes []int32, level int, budget float64) error {
	finer, err := s.findings(ctx, nodes, level+2, len(nodes))
	if err != nil {
		return err
	}
	return s.settle(ctx, s.unsettled(finer.best), budget)
}

// unsettled keeps the pairs that reach the bar and have not been offered.
func (s *search) unsettled(list []pairs.Ranked) []pairs.Ranked {
	floor := s.floor()
	return slices.DeleteFunc(slices.Clone(list), func(p pairs.Ranked) bool {
		return p.Score < floor || s.offered.has(p.U, p.V)
	})
}

// settle solves for pairs in order and offers them, while their bounds reach the bar. Once the sink has a
// bar, it stops when it has spent its budget.
func (s *search) settle(ctx context.Context, list []pairs.Ranked, budget float64) error {
	// The batch is fixed, so that the bar between batches does not depend on the number of threads.
	const batchSize = 4 * kernel.Lanes
	for done := 0; len(list) > 0; list = s.unsettled(list) {
		floor := s.floor()
		if s.solver.pairsCost(done) >= budget && !math.IsInf(floor, -1) {
			break
		}
		if solved := len(s.offered.pairs); s.factoringPays(ctx, 0, s.solver.pairsCost(2*solved)) {
			return inverse.ErrFactorInstead
		}
		batch := make([]graph.Pair, min(batchSize, len(list)))
		for i := range batch {
			batch[i] = list[i].Pair
		}
		if err := s.solver.screen(ctx, batch, floor, done, done+min(len(list), max(done, 4*batchSize))); err != nil {
			return err
		}
		feed := pairs.NewFeed(s.sink, s.in.Graph)
		for _, p := range batch {
			s.offered.pairs[p] = true
			s.solver.offerScreened(feed, p)
		}
		feed.Flush()
		done, list = done+len(batch), list[len(batch):]
	}
	return ctx.Err()
}
