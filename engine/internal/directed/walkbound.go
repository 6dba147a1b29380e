package directed

import (
	"context"
	"slices"
	"sync"

	"clx/engine/internal/kernel"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/walks"
)

// mostFollowed is how many of the shortest lengths a bound may follow exactly.
const mostFollowed = 2

// groupSums is a node's highest sum with any group: entry n leaves out the walks of the n shortest lengths.
type groupSums [mostFollowed + 1]float64

// straddle reports whether only the walks that can be followed keep a node's bound from falling under the floor.
func (s groupSums) straddle(floor float64, followable int) bool {
	return s[0]*scoring.RoundingMargin >= floor && slices.Min(s[:1+followable]) < floor
}

// Tighten deals the others into groups, and sweeps from all of a group at once. No walk counts for less than
// nothing, so a node's sum with a group bounds its score with every member. Short walks to different members
// make most of the excess, so where it is cheap they are followed instead, and only the rest is bounded so.
func (s *walkScorer) Tighten(ctx context.Context, b scoring.Bounding) error {
	own, groups := s.facing(b.Backward), min(b.Effort, len(b.Others))
	boundingCost := float64(groups) * float64(own.sweepWork())
	rowsCost := float64(s.rowWork.Load()) * float64(min(len(b.Nodes), len(b.Others)))
	if groups == 0 || len(b.Nodes) == 0 || rowsCost < 4*boundingCost*float64(s.rows.Load()) {
		return nil // the rows have been so cheap that bounding cannot save much
	}
	if !b.Linked {
		own.shortest = max(own.shortest, 2)
	}
	highest, err := s.sumGroups(ctx, own.reversed(), b, groups)
	if err != nil {
		return err
	}
	isOther, arcs := make([]bool, s.in.Graph.Nodes()), facing(s.in.Arcs(), b.Backward)
	for _, v := range b.Others {
		isOther[v] = true
	}
	budget := max(64, int(2*boundingCost)/followingCost/len(b.Nodes))
	return task.Ranges(ctx, "", s.threads, len(b.Nodes), 256, func(worker, from, to int) {
		k := s.walkers.Of(worker)
		for i := from; i < to; i++ {
			u := b.Nodes[i]
			isPartner := func(v int32) bool { return isOther[v] && v != u && arcs.Linked(u, v) == b.Linked }
			bound := highest[i][0]
			if b.Floor <= 0 || highest[i].straddle(b.Floor, own.followable()) {
				bound = k.bound(own, u, highest[i], budget, isPartner)
			}
			b.Bound[u] = min(b.Bound[u], bound*scoring.RoundingMargin)
		}
	})
}

// sumGroups sweeps a walk from each group of the others, and finds the groupSums of each node.
func (s *walkScorer) sumGroups(ctx context.Context, w walk, b scoring.Bounding, groups int) ([]groupSums, error) {
	var mu sync.Mutex
	highest := make([]groupSums, len(b.Nodes))
	return highest, task.For(ctx, "", s.threads, (groups+kernel.Lanes-1)/kernel.Lanes, func(worker, block int) error {
		k := s.walkers.Of(worker)
		k.clearStart()
		for lane := range min(kernel.Lanes, groups-block*kernel.Lanes) {
			for i := block*kernel.Lanes + lane; i < len(b.Others); i += groups {
				k.start[b.Others[i]][lane] = factor(w.atStart, b.Others[i])
			}
		}
		next := w
		for skipped := range 1 + w.followable() {
			sums, err := k.sweep(ctx, next)
			if err != nil {
				return err
			}
			finite := true
			mu.Lock()
			for i, u := range b.Nodes {
				highest[i][skipped] = max(highest[i][skipped], slices.Max(sums[u][:])*factor(w.atEnd, u))
				finite = finite && isFinite(highest[i][0])
			}
			mu.Unlock()
			if !finite {
				return walks.ErrOverflow
			}
			// One more step makes every walk longer, which covers all but the shortest.
			copy(k.start, sums)
			next = walk{steps: w.steps, shortest: 1, longest: 1}
		}
		return nil
	})
}

// followable is how many of the shortest lengths can be split off a walk.
func (w walk) followable() int {
	if w.longest == scoring.InfiniteWalks {
		return mostFollowed
	}
	return min(mostFollowed, w.longest-w.shortest)
}

// bound is the best partner by u's shortest walks plus the group bound of the longer ones, if that is lower
// than the group bound of all.
func (k *walker) bound(w walk, u int32, highest groupSums, budget int, isPartner func(v int32) bool) float64 {
	for followed := w.followable(); followed > 0; followed-- {
		if !(highest[followed] < highest[0]) {
			continue
		}
		short := w
		short.longest = w.shortest + followed - 1
		if _, ok := k.follow(short, u, budget); !ok {
			continue
		}
		row, best := k.sums.drain(u), 0.0
		for i, value := range row.Values {
			if value > best && isPartner(row.Ends[i]) {
				best = value
			}
		}
		return min(highest[0], best+highest[followed])
	}
	return highest[0]
}
