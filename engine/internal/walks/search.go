package walks

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
)

// search is one scan. It keeps an active set of nodes whose pairs may yet matter. A node leaves the set
// when its pairs have been offered, or when its bound falls under the bar.
//
// A node's bound covers a pair if it is at least that pair's score. Usually the bounds of both ends do. In a
// lopsided series, whose walks score differently in each direction, only the end of lower readout does: its one-way
// score is the larger of the two. A pair is open, meaning that it may still need scoring, until a node that covers
// it leaves the set.
type search struct {
	*scorer
	linked bool // the links are wanted, not the unlinked pairs
	sink   pairs.Sink

	active   []int32   // by falling bound
	bound    []float64 // by node, on the open pairs that it covers
	partners []int32   // the nodes that may be in an open pair: the active ones, unless the series is lopsided
	// rank is a node's place in partners, from 1, or else 0. A column offers its pairs with nodes of higher rank.
	rank []int32

	// foreseenFloor is one that the bar is sure to reach, going by lower bounds on the scores.
	foreseenFloor float64
	groupSums     *groupSums
	local         localBounds
	solved        int     // columns offered
	spent         float64 // on columns, groups and the passes that paid, in the units of sweepCost
}

// exactShare is the error allowed in a score, as a share of the floor. It is far below pairs.Tolerance.
const exactShare = 1e-12

func newSearch(scorer *scorer, skip scoring.Skip, linked bool, sink pairs.Sink) *search {
	g := scorer.in.Graph
	s := &search{
		scorer: scorer, linked: linked, sink: sink, foreseenFloor: math.Inf(-1),
		bound: slices.Repeat([]float64{math.Inf(1)}, g.Nodes()), rank: make([]int32, g.Nodes()),
	}
	for u := range int32(g.Nodes()) {
		if g.Degree(u) > 0 && !skip(u) {
			s.active = append(s.active, u)
		}
	}
	s.partners = s.active
	if s.lopsided {
		s.partners = slices.Clone(s.active)
		slices.SortFunc(s.partners, func(a, b int32) int {
			const scramble = 0x9E3779B1 // so that a run of equals is scattered over the network
			return cmp.Or(cmp.Compare(s.readout[a], s.readout[b]), cmp.Compare(uint32(a)*scramble, uint32(b)*scramble))
		})
	}
	s.rankPartners()
	return s
}

// run alternates between offering the most promising columns, which raises the bar, and bounding the active
// nodes, which drops some and so tightens the next bound. Every choice depends on counts of work, never
// on time or threads, so that the result is repeatable.
func (s *search) run(ctx context.Context) error {
	if s.factorPays(ctx, len(s.active), 0) {
		return s.finishByFactor(ctx)
	}
	s.seedFloor(ctx)
	groups, batch := max(2, s.in.Thresholds.Groups), s.in.Thresholds.Groups
	for len(s.active) > 0 {
		before := len(s.active)
		if before > 8*groups && (s.solved == 0 || s.floor() > 0) {
			if err := s.boundByGroups(ctx, groups); err != nil {
				return err
			}
		}
		if s.solved > 0 && !shrank(before, len(s.active)) && s.groupsAreHopeless(groups) {
			if coarse := newCoarseSeries(s.in.Graph, &s.series, s.floor()); s.rulesMostOut(ctx, coarse) {
				return s.finishCoarsely(ctx, coarse)
			}
		}
		if s.solved > 0 && !shrank(before, len(s.active)) && !s.needsMoreGroups(groups) {
			if err := s.boundLocally(ctx); err != nil {
				return err
			}
		}
		if s.solved > 0 && !shrank(before, len(s.active)) {
			switch {
			case s.walksAreShort(ctx):
				batch = min(2*batch, len(s.active))
				if float64(8*groups)*s.columnCost() < s.spent { // so that they never become the main cost
					groups = min(2*groups, s.in.Graph.Nodes())
				}
			case s.factorPays(ctx, len(s.active), s.expectedColumns(2*groups)) || s.factorIsDue(ctx):
				return s.finishByFactor(ctx)
			default:
				groups, batch = min(2*groups, s.in.Graph.Nodes()), min(groups, 1024)
			}
		}
		if err := s.offerColumns(ctx, min(batch, len(s.active)), s.expectedColumns(groups)); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// needsMoreGroups reports whether another local pass would be wasted on a lopsided series. Its one-way scores
// are shares of a whole, so distant walks leave about 1/groups in each group, which must be under the floor.
func (s *search) needsMoreGroups(groups int) bool {
	return s.lopsided && s.local.threshold > 0 && float64(groups)*s.floor() < 1
}

// shrank reports whether a bound was worth its cost.
func shrank(before, after int) bool { return after <= before*2/3 }

func (s *search) expectedColumns(planned int) int {
	return scan.ExpectedWork(len(s.active), s.solved+planned)
}

// factorIsDue reports whether the columns that are sure to be needed pay for a factor, and the local bounds
// have already cost about as much as could be saved in its scan.
func (s *search) factorIsDue(ctx context.Context) bool {
	const scannedPerLink = 128 // pairs that a factor scans for the cost of a link in a pass
	columns := s.local.certain / 2
	return scannedPerLink*s.local.work >= len(s.partners) && s.factorPays(ctx, columns, columns)
}

// floor is the score below which no pair matters.
func (s *search) floor() float64 { return max(s.sink.Bar().Floor, s.foreseenFloor) }

// covers reports whether the pair of an active node u and any node v is open, and u covers it.
func (s *search) covers(u, v int32) bool {
	if s.lopsided {
		return s.rank[v] > s.rank[u]
	}
	return s.rank[v] > 0 && v != u
}

// walksAreShort reports whether a walker finds the active nodes' columns for less than sweeps would.
func (s *search) walksAreShort(ctx context.Context) bool {
	tolerance, err := s.scoreTolerance(ctx, s.floor()*exactShare)
	e := effort{threshold: max(tolerance, smallestEntry), budget: s.linksFor(s.columnCost() / 4)}
	return err == nil && s.sampleWork(ctx, s.active, e) <= e.budget
}

func (s *search) rankPartners() {
	clear(s.rank)
	for i, u := range s.partners {
		s.rank[u] = int32(i) + 1
	}
}

// prune drops the nodes that are under the bar, and sorts the others. A bound of zero drops a node too.
func (s *search) prune() {
	floor := s.floor()
	s.active = slices.DeleteFunc(s.active, func(u int32) bool {
		return s.bound[u] < floor || s.bound[u] == 0 || math.IsInf(floor, 1)
	})
	slices.SortFunc(s.active, func(a, b int32) int {
		if s.bound[a] != s.bound[b] {
			return cmp.Compare(s.bound[b], s.bound[a])
		}
		return cmp.Compare(a, b)
	})
	if !s.lopsided {
		s.partners = s.active
		s.rankPartners()
	}
}

// offerColumns offers the pairs of the first active nodes, which then leave.
func (s *search) offerColumns(ctx context.Context, count, expected int) error {
	sources, slack := s.active[:count], s.floor()*exactShare
	var linksTaken atomic.Int64
	rest, err := s.followColumns(ctx, sources, slack, 0, func(item int, w *walker) error {
		linksTaken.Add(int64(w.work))
		return s.offerColumn(sources[item], w.reached, func(v int32) float64 { return w.cells[v].sum })
	})
	if err != nil {
		return err
	}
	shown := progress{s.solved, s.solved + max(count, expected)}
	err = s.sweepColumns(ctx, sources, rest, slack, shown, func(b block) error { return s.offerBlock(sources, b) })
	s.active, s.solved = s.active[count:], s.solved+count
	s.spent += float64(len(rest))*s.columnCost() + s.costOfLinks(float64(linksTaken.Load()))
	s.prune()
	return err
}

// offerBlock reads each row of a block once, since most rows hold no one-way score that reaches the floor.
func (s *search) offerBlock(sources []int32, b block) error {
	var promising []int32
	if !s.linked {
		floor := max(s.foreseenFloor, pairs.NewFeed(s.sink, s.in.Graph).Floor)
		for v, rank := range s.rank {
			if rank == 0 {
				continue
			}
			for _, entry := range b.rows[v][b.firstLane:][:len(b.items)] {
				if !(entry*s.readout[v] < floor) { // NaN too, which offerColumn reports
					promising = append(promising, int32(v))
					break
				}
			}
		}
	}
	for i, item := range b.items {
		err := s.offerColumn(sources[item], promising, func(v int32) float64 { return b.rows[v][b.firstLane+i] })
		if err != nil {
			return err
		}
	}
	return nil
}

// offerColumn offers u's links, or its unlinked pairs with the given nodes.
func (s *search) offerColumn(u int32, nodes []int32, entry func(v int32) float64) error {
	g := s.in.Graph
	if s.linked {
		nodes = g.Neighbours(u)
	}
	feed := pairs.NewFeed(s.sink, g)
	defer feed.Flush()
	for i, v := range nodes {
		if s.rank[v] <= s.rank[u] {
			continue
		}
		score := entry(v) * s.scoreFactor(u, v)
		if s.linked {
			score += s.linkScore(u, v, g.WeightAt(g.Start[u]+int32(i)))
		}
		if !(score <= math.MaxFloat64) {
			return ErrOverflow
		}
		if score >= feed.Floor && score >= s.foreseenFloor && (s.linked || !g.Linked(u, v)) {
			feed.Offer(u, v, score)
		}
	}
	return nil
}

// offerPairs scores a list and offers it.
func (s *search) offerPairs(ctx context.Context, list []graph.Pair) error {
	if len(list) == 0 {
		return nil
	}
	scores, err := s.scoresWithin(ctx, list, s.floor()*exactShare)
	if err == nil {
		scoring.Offer(s.in.Graph, list, scores, s.sink)
	}
	return err
}

// mostListed is about how many pairs are held and scored at once.
const mostListed = 1 << 20

// finishByFactor offers every open pair from a factor.
func (s *search) finishByFactor(ctx context.Context) error {
	// A listed pair costs about this many of those that the factor scans.
	const listingCost = 16
	if err := s.factor(ctx); err != nil {
		return err
	}
	if err := s.offerNearbyPairs(ctx); err != nil {
		return err
	}
	if s.linked || listingCost*len(s.active) < len(s.partners) {
		return s.offerOpenPairs(ctx)
	}
	if len(s.active) == 0 {
		return nil
	}
	sink := s.sink
	if len(s.active) < len(s.partners) {
		isActive := make([]bool, len(s.rank))
		for _, u := range s.active {
			isActive[u] = true
		}
		isOpen := func(p graph.Pair) bool { return isActive[s.partners[min(s.rank[p.U], s.rank[p.V])-1]] }
		sink = pairs.Filter(sink, false, isOpen)
	}
	return s.factored.Scan(ctx, func(u int32) bool { return s.rank[u] == 0 }, sink)
}

// offerOpenPairs lists every open pair, and offers it.
func (s *search) offerOpenPairs(ctx context.Context) error {
	g := s.in.Graph
	var list []graph.Pair
	for _, u := range s.active {
		others := s.partners[s.rank[u]:]
		if s.linked {
			others = g.Neighbours(u)
		}
		for _, v := range others {
			if s.rank[v] > s.rank[u] && (s.linked || g.Candidate(u, v)) {
				list = append(list, graph.NewPair(u, v))
			}
		}
		if len(list) >= mostListed {
			if err := s.offerPairs(ctx, list); err != nil {
				return err
			}
			list = list[:0]
		}
	}
	return s.offerPairs(ctx, list)
}
