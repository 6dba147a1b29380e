package walks

import (
	"context"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/kernel"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// groupSums holds, for each node that was active, upper bounds on its one-way scores summed over each group.
type groupSums struct {
	groups  int
	groupOf []int32 // by node; -1 if it is in none
	slot    []int32 // by node that was active
	sums    []float64
	members [][]int32 // by group, in order of rank; only for a lopsided series
}

func (t *groupSums) of(u int32) []float64 { return t.sums[int(t.slot[u])*t.groups:][:t.groups] }

// boundByGroups deals the partners into groups, and multiplies each group's indicator by the series. That
// gives every node u the sum of its one-way scores over the group, since walks are reversible. None of them
// is negative, so for v in the group S,
//
//	oneWay(u, v) ≤ Σ oneWay(u, z) over z in S.
func (s *search) boundByGroups(ctx context.Context, groups int) error {
	if s.lopsided && s.groupSums != nil && s.groupSums.groups == groups {
		return nil // the partners never change, so neither would the sums
	}
	slack := 0.0
	if s.endless() {
		slack = max(s.floor()/256, 1e-12)
	}
	tolerance, err := s.tolerance(ctx, slack)
	if err != nil {
		return err
	}
	groupOf, members := s.deal(groups)
	kept := s.roomForSums(groups, groupOf, members)
	var mu sync.Mutex
	highest, blocks := make([]float64, len(s.active)), (groups+kernel.Lanes-1)/kernel.Lanes
	err = task.For(ctx, "bounding scores", s.threads, blocks, func(_, number int) error {
		first, w := number*kernel.Lanes, s.sweeper()
		v := w.borrow()
		defer w.spare.Put(v)
		for u, group := range groupOf {
			if group >= 0 && int(group)/kernel.Lanes == number {
				v.x[u][int(group)-first] = 1
			}
		}
		product, err := w.times(ctx, v, tolerance)
		if err != nil {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		for i, u := range s.active {
			for lane, entry := range product[u][:min(kernel.Lanes, groups-first)] {
				if math.IsNaN(entry) {
					return ErrOverflow
				}
				sum := (entry*scoring.RoundingMargin + slack) * s.start[u] * s.readout[u]
				if !s.mayLinkGroup(u, first+lane) {
					sum = 0
				}
				if sum > highest[i] {
					highest[i] = sum
				}
				if kept != nil {
					kept.sums[i*groups+first+lane] = sum
				}
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i, u := range s.active {
		s.bound[u] = min(s.bound[u], highest[i]+s.highestLinkScore(u))
	}
	if kept != nil {
		s.groupSums = kept
	}
	s.spent += float64(groups) * s.columnCost()
	s.prune()
	return nil
}

// deal gives each partner its group, in turn, so that the strongest are spread evenly. In a two-mode network
// the first side takes the even groups and the second the odd, which keeps pairs within a side out of the bounds.
func (s *search) deal(groups int) (groupOf []int32, members [][]int32) {
	if s.lopsided {
		return s.dealByReadout(groups)
	}
	side := s.in.Graph.Side
	groupOf = slices.Repeat([]int32{-1}, len(s.rank))
	var dealt [2]int
	for i, u := range s.partners {
		if side == nil {
			groupOf[u] = int32(i % groups)
			continue
		}
		parity := 0
		if side[u] {
			parity = 1
		}
		groupOf[u] = int32(2*(dealt[parity]%(groups/2)) + parity)
		dealt[parity]++
	}
	return groupOf, nil
}

// dealByReadout cuts the partners into runs of equal total readout. Long walks end in each about equally
// often, hubs get small groups, and the members of a group have like readouts.
func (s *search) dealByReadout(groups int) (groupOf []int32, members [][]int32) {
	groupOf, members = slices.Repeat([]int32{-1}, len(s.rank)), make([][]int32, groups)
	total, dealt := 0.0, 0.0
	for _, u := range s.partners {
		total += s.readout[u]
	}
	for _, u := range s.partners {
		group := min(int(dealt/total*float64(groups)), groups-1)
		groupOf[u], members[group] = int32(group), append(members[group], u)
		dealt += s.readout[u]
	}
	return groupOf, members
}

func (s *search) mayLinkGroup(u int32, group int) bool {
	side := s.in.Graph.Side
	return side == nil || s.lopsided || side[u] != (group%2 == 1)
}

// roomForSums is nil if the sums would take too much memory. Older ones then stay valid, only looser.
func (s *search) roomForSums(groups int, groupOf []int32, members [][]int32) *groupSums {
	size := int64(groups) * int64(len(s.active))
	most := max(16*int64(len(s.rank)), 8<<20)
	if s.lopsided {
		most *= 4 // near hubs it has no other bound
	}
	if size > most || 8*size > s.in.Memory/8 {
		return nil
	}
	t := &groupSums{groups, groupOf, make([]int32, len(s.rank)), make([]float64, size), members}
	for i, u := range s.active {
		t.slot[u] = int32(i)
	}
	return t
}

// highestLinkScore is the most that a link itself adds to a wanted pair that u covers.
func (s *search) highestLinkScore(u int32) (highest float64) {
	if !s.linked || !s.countsLink {
		return 0
	}
	for v, weight := range s.in.Graph.Around(u) {
		if s.covers(u, v) {
			highest = max(highest, s.linkScore(u, v, weight))
		}
	}
	return highest * scoring.RoundingMargin
}
