package walks

import (
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kernel"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// localBounds is how far a search has got with bounding scores by the walks near each node.
type localBounds struct {
	threshold float64 // of the last pass; 0 before the first
	work      int     // its mean for a node
	certain   int     // the active nodes that it showed to have a pair above the floor
}

// interval encloses the score of a node with one partner.
type interval struct {
	partner      int32
	lower, upper float64
}

// enclosure holds the bounds on one node's scores. Each thread has its own.
type enclosure struct {
	intervals []interval // of the partners reached
	// others bounds the scores with the partners not reached. In a lopsided series, so does farBounds by group.
	others    float64
	farBounds []float64

	gaps   []float64 // by group
	linked []bool    // by node
}

// enclose follows u's walks, and encloses the scores of the wanted pairs that u covers.
//
// The walks followed give lower(v) ≤ oneWay(u, v). What they miss has two bounds:
//
//	oneWay(u, v) − lower(v) ≤ neglected·growth[v]·readout[v]
//	oneWay(u, v) − lower(v) ≤ Σ oneWay(u, z) − Σ lower(z), over z in v's group
//
// The first is tight where degrees are even. The second holds because no member misses a negative amount;
// it is the one that works near hubs, and it is rid of u itself and its links, which swamp a plain group sum.
// Most partners have a negligible lower bound, and to save time they count as not reached.
func (s *search) enclose(ctx context.Context, w *walker, e *enclosure, u int32, farSpread, negligible float64) {
	g := s.in.Graph
	w.follow(ctx, u, effort{threshold: s.local.threshold, budget: math.MaxInt})
	widestGap := math.Inf(1)
	if s.groupSums != nil {
		e.gaps = append(e.gaps[:0], s.groupSums.of(u)...)
		for _, v := range w.reached {
			if s.groupSums.groupOf[v] >= 0 {
				e.gaps[s.groupSums.groupOf[v]] -= w.cells[v].sum * s.readout[v]
			}
		}
		widestGap = slices.Max(e.gaps)
	}
	add := func(v int32, link float64) {
		missed := w.neglected * s.growth[v] * s.readout[v]
		if s.groupSums != nil {
			missed = min(missed, e.gaps[s.groupSums.groupOf[v]])
		}
		sum, factor := w.cells[v].sum, s.scoreFactor(u, v)
		upper := (sum+max(0, missed)/s.readout[v])*factor + link
		e.intervals = append(e.intervals, interval{v, sum*factor + link, upper * scoring.RoundingMargin})
	}
	e.intervals, e.others, e.farBounds = e.intervals[:0], 0, e.farBounds[:0]
	if s.linked {
		for v, weight := range g.Around(u) {
			if s.covers(u, v) {
				add(v, s.linkScore(u, v, weight))
			}
		}
		return
	}
	for _, v := range g.Neighbours(u) {
		e.linked[v] = true
	}
	for _, v := range w.reached {
		if w.cells[v].sum*s.readout[v] > negligible && !e.linked[v] && s.covers(u, v) && g.MayLink(u, v) {
			add(v, 0)
		}
	}
	for _, v := range g.Neighbours(u) {
		e.linked[v] = false
	}
	if !s.lopsided || s.groupSums == nil {
		e.others = (negligible + max(0, min(widestGap, w.neglected*farSpread))) * scoring.RoundingMargin
		return
	}
	for group, members := range s.groupSums.members {
		bound := 0.0
		if len(members) > 0 && s.covers(u, members[len(members)-1]) {
			first, last := members[0], members[len(members)-1]
			oneWay := negligible + min(e.gaps[group], w.neglected*s.mostGrowth*s.readout[last])
			// The score is the one-way score times (1 + readout[u]/readout[v])/2.
			bound = oneWay * (1 + min(1, s.readout[u]/s.readout[first])) / 2 * scoring.RoundingMargin
		}
		e.farBounds, e.others = append(e.farBounds, bound), max(e.others, bound)
	}
}

// listPairs appends the pairs of u that may reach the floor. It fails if too many were not reached.
func (s *search) listPairs(list []graph.Pair, u int32, e *enclosure, floor float64) (_ []graph.Pair, ok bool) {
	unreached := 0
	for group, bound := range e.farBounds {
		if !(bound < floor) {
			unreached += len(s.groupSums.members[group])
		}
	}
	if !(e.others < floor) && (len(e.farBounds) == 0 || unreached > s.local.work) {
		return list, false
	}
	for group, bound := range e.farBounds {
		if bound < floor {
			continue
		}
		for _, v := range s.groupSums.members[group] {
			if s.covers(u, v) && s.in.Graph.Candidate(u, v) {
				list = append(list, graph.NewPair(u, v))
			}
		}
	}
	for _, r := range e.intervals {
		if !(r.upper < floor) {
			list = append(list, graph.NewPair(u, r.partner))
		}
	}
	return list, true
}

// encloseEach visits the intervals of some active nodes, in parallel.
func (s *search) encloseEach(ctx context.Context, nodes []int32, visit func(worker int, u int32, e *enclosure)) error {
	farSpread := 0.0 // the most that a neglected value of 1 adds to the one-way score of any partner
	for _, v := range s.partners {
		farSpread = max(farSpread, s.growth[v]*s.readout[v])
	}
	negligible := max(0, s.floor()) / 32
	nodes = slices.Sorted(slices.Values(nodes)) // nodes with close numbers are often close, and share the cache
	scratch := task.NewScratch(s.threads, func() *enclosure { return &enclosure{linked: make([]bool, len(s.rank))} })
	run := min(max(len(nodes)/256, 1), 64)
	return task.Ranges(ctx, "bounding scores", s.threads, len(nodes), run, func(worker, from, to int) {
		e := scratch.Of(worker)
		for _, u := range nodes[from:to] {
			s.enclose(ctx, s.walkers.Of(worker), e, u, farSpread, negligible)
			visit(worker, u, e)
		}
	})
}

// boundLocally makes passes over the active nodes, each following smaller values than the last, for as long
// as they pay. Once the bounds are sharp, it offers the pairs that are left.
func (s *search) boundLocally(ctx context.Context) error {
	if s.floor() <= 0 && s.newRehearsal() == nil {
		return nil
	}
	for len(s.active) > 0 {
		next, affordable := s.nextPass(ctx)
		if !affordable {
			break
		}
		if err := s.findGrowth(ctx); err != nil {
			return err
		}
		if !(s.mostGrowth <= math.MaxFloat64) {
			break // such bounds say nothing
		}
		s.local = next
		before := len(s.active)
		if err := s.localPass(ctx); err != nil {
			return err
		}
		if s.newRehearsal() != nil && s.local.certain >= len(s.active)*3/4 {
			return s.offerNearbyPairs(ctx)
		}
		if shrank(before, len(s.active)) {
			s.spent += s.costOfLinks(float64(next.work) * float64(before))
		}
	}
	return ctx.Err()
}

// nextPass lowers the threshold until a pass would take about three times the work of the last. A pass
// is affordable if it costs less than the search has spent so far, and far less than the columns would.
func (s *search) nextPass(ctx context.Context) (next localBounds, affordable bool) {
	const shareOfColumn, firstPassDegrees = 4, 8
	g, next := s.in.Graph, s.local
	wanted := max(3*next.work, firstPassDegrees*len(g.Adj)/g.Nodes())
	doubtful := max(0.25, 1-float64(s.local.certain)/float64(len(s.active))) // no pass can spare the others' columns
	budget := s.linksFor(min(s.spent/float64(len(s.active)), doubtful*s.columnCost()/shareOfColumn))
	if next.threshold == 0 {
		next.threshold = 1
	}
	for divisor, last := 2.0, -1; next.threshold > smallestEntry && ctx.Err() == nil; last = next.work {
		next.threshold = max(next.threshold/divisor, smallestEntry)
		next.work = s.sampleWork(ctx, s.active, effort{threshold: next.threshold, budget: budget})
		switch {
		case next.work > budget:
			return next, false
		case next.work >= wanted || next.threshold == smallestEntry:
			return s.sharpened(ctx, next), true
		case next.work <= last+last/8:
			divisor *= 2 // across a range of values that few walks have
		default:
			divisor = 2
		}
	}
	return next, false
}

// sharpened lowers a pass's threshold for as long as that adds little work. Where degrees are even, nearly all
// walks of one length have the same value, and the bound is far tighter just above the next such value.
func (s *search) sharpened(ctx context.Context, pass localBounds) localBounds {
	const mostHalvings = 8
	budget := pass.work + pass.work/3
	for range mostHalvings {
		lower := effort{threshold: max(pass.threshold/2, smallestEntry), budget: budget}
		work := s.sampleWork(ctx, s.active, lower)
		if work > budget {
			break
		}
		pass.threshold, pass.work = lower.threshold, work
	}
	return pass
}

// newRehearsal shows where the bar will stand, if offered lower bounds on the scores. It may be nil.
func (s *search) newRehearsal() pairs.Sink {
	const rowsPerNode = 16 // beyond which a list is too long to keep twice, and the bounds rule out little
	return pairs.Rehearsal(s.sink, rowsPerNode*len(s.rank))
}

// localPass bounds every active node.
func (s *search) localPass(ctx context.Context) error {
	rehearsal, floor := s.newRehearsal(), s.floor()
	feeds := task.NewScratch(s.threads, func() *pairs.Feed { return pairs.NewFeed(rehearsal, s.in.Graph) })
	atLeast := make([]float64, len(s.rank))
	err := s.encloseEach(ctx, s.active, func(worker int, u int32, e *enclosure) {
		lower, upper := 0.0, e.others
		for _, r := range e.intervals {
			lower, upper = max(lower, r.lower), max(upper, r.upper)
			if rehearsal != nil && r.lower >= floor && s.rank[r.partner] > s.rank[u] {
				feeds.Of(worker).Offer(u, r.partner, r.lower)
			}
		}
		atLeast[u] = lower
		if upper < s.bound[u] {
			s.bound[u] = upper
		}
	})
	if err != nil {
		return err
	}
	if rehearsal != nil {
		for worker := range s.threads {
			feeds.Of(worker).Flush()
		}
		s.foresee(rehearsal)
	}
	s.prune()
	floor, s.local.certain = s.floor(), 0
	for _, u := range s.active {
		if atLeast[u] >= floor {
			s.local.certain++
		}
	}
	return nil
}

func (s *search) foresee(rehearsal pairs.Sink) {
	s.foreseenFloor = max(s.foreseenFloor, rehearsal.Bar().Floor/scoring.RoundingMargin)
}

// seedFloor foresees a first floor from the two-step walks of a few nodes. Without one, an endless series
// would have to be summed until even its most distant entries were exact.
func (s *search) seedFloor(ctx context.Context) {
	rehearsal := s.newRehearsal()
	if !s.endless() || rehearsal == nil {
		return
	}
	g, w := s.in.Graph, s.walkers.Of(0)
	feed, budget := pairs.NewFeed(rehearsal, g), s.linksFor(kernel.Lanes*s.columnCost())
	for _, u := range s.active {
		budget -= w.follow(ctx, u, effort{steps: 2, budget: budget})
		if budget < 0 || feed.Floor > 0 {
			break
		}
		for _, v := range w.reached {
			if s.rank[v] > s.rank[u] && g.Linked(u, v) == s.linked {
				feed.Offer(u, v, w.cells[v].sum*s.scoreFactor(u, v))
			}
		}
	}
	feed.Flush()
	s.foresee(rehearsal)
}

// offerNearbyPairs offers the pairs of each active node whose walks reach every partner that can matter. Those
// nodes then leave. A list of pairs takes fewer columns than its nodes would, as each pair needs only one end.
func (s *search) offerNearbyPairs(ctx context.Context) error {
	if s.local.threshold == 0 {
		return nil
	}
	var list []graph.Pair
	floor, run := s.floor(), max(64, 16*mostListed/max(1, s.local.work))
	for nodes := range slices.Chunk(s.active, run) {
		found := make([][]graph.Pair, s.threads)
		err := s.encloseEach(ctx, nodes, func(worker int, u int32, e *enclosure) {
			var ok bool
			found[worker], ok = s.listPairs(found[worker], u, e, floor)
			if ok {
				s.bound[u] = 0
			}
		})
		if err != nil {
			return err
		}
		for _, u := range nodes {
			if s.bound[u] == 0 && !s.lopsided {
				s.rank[u] = 0
			}
		}
		both := slices.Concat(found...) // a pair may have been found from both ends, or both near and far
		slices.SortFunc(both, graph.ComparePairs)
		list = append(list, slices.Compact(both)...)
		if len(list) >= mostListed {
			if err := s.offerPairs(ctx, list); err != nil {
				return err
			}
			list = list[:0]
		}
	}
	err := s.offerPairs(ctx, list)
	s.prune()
	return err
}
