package resistance

import (
	"cmp"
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

// narrowing is the part of a search for where degrees say too little. It has three stages:
//
//  1. Surveys bound every pair, and drop the nodes that have none above the bar. Each uses wider trials
//     than the last, until the pairs that are left can be listed.
//  2. Each listed pair gets a trial of its own, wider each time, while that costs less than solving.
//  3. The pairs that are left are solved for.
type narrowing struct {
	*search
	spent float64 // on trials, in the units of linear.Ordering.Cost
}

// factorShare is about how much of the work of factoring and then searching goes to the factor.
const factorShare = 0.4

// narrow reports whether it finished the search. Otherwise it has lowered its bounds, for descend to finish.
func (s *search) narrow(ctx context.Context) (finished bool, err error) {
	finished, err = (&narrowing{search: s}).surveyNodes(ctx)
	if _, lacksMemory := errors.AsType[*task.MemoryError](err); lacksMemory {
		return false, nil // trials only save time
	}
	return finished, err
}

func (n *narrowing) surveyNodes(ctx context.Context) (finished bool, err error) {
	var nodes []int32
	firstFloor := n.floor()
	for u := range int32(len(n.bound)) {
		if n.bound[u] > 0 && n.bound[u] >= firstFloor && !n.skip(u) {
			nodes = append(nodes, u)
		}
	}
	for level := 0; len(nodes) > 0; level++ {
		cost, _ := surveyCost(n.in.Graph, len(nodes), level)
		if worth, err := n.spend(ctx, level, cost, n.solver.cost(len(nodes))); !worth {
			return false, err
		}
		survey, err := newSurvey(ctx, n.in, nodes, level)
		if err != nil {
			return false, err
		}
		found, err := n.boundPairs(ctx, survey, n.floor(), 8*n.in.Thresholds.ManySolves+len(nodes))
		if err != nil {
			return false, err
		}
		for slot, u := range nodes {
			n.bound[u] = min(n.bound[u], found.highest[slot])
		}
		if found.unlisted >= n.floor() {
			if err := n.raiseBar(ctx, found.best, level, cost, n.solver.cost(len(nodes))); err != nil {
				return false, err
			}
		}
		floor := n.floor()
		if found.unlisted == 0 || found.unlisted < floor {
			return n.finishPairs(ctx, n.unsettled(found.best), level+1)
		}
		if math.IsInf(floor, -1) {
			return false, nil // so many pairs are wanted that no bound helps yet
		}
		nodes = slices.DeleteFunc(nodes, func(u int32) bool { return n.bound[u] < floor || n.bound[u] == 0 })
	}
	return true, ctx.Err()
}

// spend decides on a round of trials, given its cost and that of finishing without it. A trial that would
// cover the whole graph is no cheaper than a solve. If the work so far would have paid for a factor, it
// returns inverse.ErrFactorInstead.
func (n *narrowing) spend(ctx context.Context, level int, cost, finishing float64) (worth bool, err error) {
	if 2*cost >= finishing || fineness(level) > float64(len(n.in.Graph.Adj)) {
		return false, nil
	}
	n.spent += cost
	unavoidable := n.solver.cost(n.in.Thresholds.ManySolves)
	if n.factoringPays(ctx, 0, (n.spent+unavoidable)*factorShare) {
		return false, inverse.ErrFactorInstead
	}
	return true, nil
}

// finishPairs takes every pair that can still reach the bar. It leaves them to descend if they share so
// few ends that solving for those is cheaper.
func (n *narrowing) finishPairs(ctx context.Context, left []pairs.Ranked, level int) (finished bool, err error) {
	for ; ; level++ {
		clear(n.bound)
		for _, p := range left {
			n.bound[p.U], n.bound[p.V] = max(n.bound[p.U], p.Score), max(n.bound[p.V], p.Score)
		}
		byPairs, byEnds := n.solver.pairsCost(len(left)), n.solver.cost(countEnds(left))
		cost := float64(len(left)) * pairTrialCost(level)
		worth, err := n.spend(ctx, level, cost, min(byPairs, byEnds))
		if err != nil || (!worth && byEnds < byPairs) {
			return false, err
		}
		if !worth {
			return true, n.settle(ctx, left, math.Inf(1), math.Inf(1))
		}
		if err := tighten(ctx, n.in, left, level); err != nil {
			return false, err
		}
		left = n.unsettled(left)
	}
}

func countEnds(list []pairs.Ranked) int {
	ends := make([]int32, 0, 2*len(list))
	for _, p := range list {
		ends = append(ends, p.U, p.V)
	}
	slices.Sort(ends)
	return len(slices.Compact(ends))
}

// raiseBar solves for the likeliest of some pairs, since nothing can be ruled out until the sink holds good
// ones. It picks them by ever wider trials of ever fewer pairs, which cost little beside the solves.
func (n *narrowing) raiseBar(ctx context.Context, best []pairs.Ranked, level int, budget, finishing float64) error {
	for round, count := 1, 32*n.in.Thresholds.ManySolves; round <= 3; round, count = round+1, count/4 {
		if fineness(level+round) > float64(len(n.in.Graph.Adj)) {
			break
		}
		if err := tighten(ctx, n.in, best[:min(len(best), count)], level+round); err != nil {
			return err
		}
	}
	return n.settle(ctx, best, budget/2, finishing/2)
}

func sortByFallingBound(list []pairs.Ranked) {
	slices.SortFunc(list, func(a, b pairs.Ranked) int {
		return cmp.Or(cmp.Compare(b.Score, a.Score), graph.ComparePairs(a.Pair, b.Pair))
	})
}

// unsettled keeps the pairs that reach the bar and have not been offered.
func (n *narrowing) unsettled(list []pairs.Ranked) []pairs.Ranked {
	floor := n.floor()
	return slices.DeleteFunc(list, func(p pairs.Ranked) bool { return p.Score < floor || n.offered.has(p.U, p.V) })
}

// settle solves in order for the pairs whose bounds reach the bar, and offers them. It stops when it has
// spent its budget, or the larger one that holds while the sink has no bar.
func (n *narrowing) settle(ctx context.Context, list []pairs.Ranked, budget, budgetWithoutBar float64) error {
	// The batch is fixed, so that the bar between batches does not depend on the number of threads.
	const batchSize = 4 * kernel.Lanes
	for done := 0; len(list) > 0; {
		floor, spent := n.floor(), n.solver.pairsCost(done)
		if spent >= budgetWithoutBar || (spent >= budget && !math.IsInf(floor, -1)) {
			break
		}
		if solved := len(n.offered.pairs); solved > 0 {
			if err := n.considerFactor(ctx, solved); err != nil {
				return err
			}
		}
		var batch []graph.Pair
		for ; len(list) > 0 && len(batch) < batchSize; list = list[1:] {
			if p := list[0]; p.Score >= floor && !n.offered.has(p.U, p.V) {
				batch = append(batch, p.Pair)
			}
		}
		total := done + len(batch) + min(len(list), max(done, 3*batchSize))
		if err := n.solver.screen(ctx, batch, floor, done, total); err != nil {
			return err
		}
		feed := pairs.NewFeed(n.sink, n.in.Graph)
		for _, p := range batch {
			n.offered.pairs[p] = true
			n.solver.offerScreened(feed, p)
		}
		feed.Flush()
		done += len(batch)
	}
	return ctx.Err()
}
