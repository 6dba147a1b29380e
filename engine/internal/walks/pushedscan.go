package walks

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/inverse"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

func (p *pushed) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	_, err := p.scan(ctx, skip, false, sink)
	return err
}

func (p *pushed) ScanLinks(ctx context.Context, sink pairs.Sink) error {
	_, err := p.scan(ctx, scoring.SkipNone, true, sink)
	return err
}

// columnScan is the state of one scan.
type columnScan struct {
	*pushed
	linked bool
	sink   pairs.Sink

	play  []int32   // the nodes whose pairs may yet matter, the most promising first
	bound []float64 // by node
	turn  []int32   // by node: its place in play, from 1
}

// scan alternates between pushing the most promising columns, which raises the bar, and bounding the
// nodes still in play, which drops some and so tightens the next bound. It returns the nodes left in
// play, of which there are none unless it gave up.
func (p *pushed) scan(ctx context.Context, skip scoring.Skip, linked bool, sink pairs.Sink) ([]int32, error) {
	g := p.in.Graph
	s := &columnScan{pushed: p, linked: linked, sink: sink, bound: make([]float64, g.Nodes()), turn: make([]int32, g.Nodes())}
	for u := range int32(g.Nodes()) {
		if s.bound[u] = math.Inf(1); g.Degree(u) > 0 && !skip(u) {
			s.play = append(s.play, u)
		}
	}
	groups, batch, mayBoundNearby := p.in.Thresholds.Groups, p.in.Thresholds.Groups, p.plan.uniform
	for done := 0; len(s.play) > 0; {
		before, floor := len(s.play), sink.Bar().Floor
		if before > 8*groups && (done == 0 || floor > 0) {
			if err := p.tighten(ctx, s.play, groups, p.slack(max(floor/100, 1e-9)), s.bound); err != nil {
				return nil, err
			}
			s.reorder()
		}
		stalled := done > 0 && len(s.play) > before*2/3
		if stalled && mayBoundNearby && floor > 0 {
			if err := s.tightenNearby(ctx); err != nil {
				return nil, err
			}
			mayBoundNearby, stalled = false, len(s.play) > before*2/3
		}
		if stalled {
			if p.followingPays(ctx, s.play, 0) {
				return nil, s.offerNearby(ctx)
			}
			if groups >= 4*p.in.Thresholds.Groups && p.giveUp != nil && p.giveUp(ctx, scan.ExpectedWork(len(s.play), done+2*groups)) {
				return s.play, inverse.ErrFactorInstead
			}
			groups, batch = min(2*groups, g.Nodes()), min(groups, 1024)
		}
		count := min(batch, len(s.play))
		if err := s.offerFirst(ctx, count, done, done+count+scan.ExpectedWork(len(s.play)-count, done+groups)); err != nil {
			return nil, err
		}
		done += count
	}
	return nil, ctx.Err()
}

func (s *columnScan) drop() {
	floor := s.sink.Bar().Floor
	s.play = slices.DeleteFunc(s.play, func(u int32) bool { return s.bound[u] < floor || s.bound[u] == 0 || math.IsInf(floor, 1) })
}

// reorder follows a change of the bounds.
func (s *columnScan) reorder() {
	s.drop()
	s.sortBy(s.bound)
}

func (s *columnScan) sortBy(promise []float64) {
	slices.SortFunc(s.play, func(a, b int32) int { return cmp.Or(cmp.Compare(promise[b], promise[a]), cmp.Compare(a, b)) })
}

func (s *columnScan) dealTurns() {
	clear(s.turn)
	for i, u := range s.play {
		s.turn[u] = int32(i) + 1
	}
}

// offerFirst pushes the columns of the first nodes in play, which then leave it.
func (s *columnScan) offerFirst(ctx context.Context, count, done, total int) error {
	s.dealTurns()
	g, sources := s.in.Graph, s.play[:count]
	err := s.columns(ctx, sources, s.slack(s.sink.Bar().Floor*1e-12), done, total, func(i int, column []float64) {
		feed := pairs.NewFeed(s.sink, g)
		offerColumn(g, feed, sources[i], column, s.turn, s.linked)
		feed.Flush()
	})
	s.play = s.play[count:]
	s.drop()
	return err
}

// offerNearby finishes the scan by following the walks of every node in play.
func (s *columnScan) offerNearby(ctx context.Context) error {
	s.dealTurns()
	g := s.in.Graph
	return s.nearbyColumns(ctx, "summing walks", s.play, 0, func(item int, column *nearbyColumn) {
		u, feed := s.play[item], pairs.NewFeed(s.sink, g)
		for _, v := range column.reached {
			if column.sum[v] >= feed.Floor && s.turn[v] > s.turn[u] && g.Linked(u, v) == s.linked {
				feed.Offer(u, v, column.sum[v])
			}
		}
		feed.Flush()
	})
}

// tightenNearby bounds each node by its strong walks, plus an allowance for the faint ones. The strong
// walks alone also show which columns will raise the bar, so those are pushed before nodes are dropped.
// It follows ever fainter walks while that is cheap and drops many nodes.
func (s *columnScan) tightenNearby(ctx context.Context) error {
	growth, err := s.growth(ctx)
	if err != nil {
		return err
	}
	atLeast := make([]float64, len(s.bound))
	for pass, faint := 0, s.sink.Bar().Floor/growth/8; faint > 0 && s.followingPays(ctx, s.play, faint); pass, faint = pass+1, faint/8 {
		before := len(s.play)
		err := s.nearbyColumns(ctx, "bounding scores", s.play, faint, func(item int, column *nearbyColumn) {
			u := s.play[item]
			atLeast[u] = column.highest(s.in.Graph, u, s.linked)
			s.bound[u] = min(s.bound[u], (atLeast[u]+column.neglected*growth)*(1+1e-11))
		})
		if err != nil {
			return err
		}
		if err := s.raiseBar(ctx, atLeast); err != nil {
			return err
		}
		s.reorder()
		if pass > 0 && len(s.play) > before*2/3 {
			break
		}
	}
	return nil
}

// raiseBar pushes the columns known to hold a score above the bar, for as long as the bar rises.
func (s *columnScan) raiseBar(ctx context.Context, atLeast []float64) error {
	s.sortBy(atLeast)
	for total, floor := len(s.play), 0.0; len(s.play) > 0 && s.sink.Bar().Floor > floor; {
		if floor = s.sink.Bar().Floor; atLeast[s.play[0]] <= floor {
			break
		}
		if err := s.offerFirst(ctx, min(s.in.Thresholds.Groups, len(s.play)), total-len(s.play), total); err != nil {
			return err
		}
	}
	return nil
}

// slack is the shortfall to allow for, given the one that would do no harm.
func (p *pushed) slack(harmless float64) float64 {
	if !p.truncates {
		return 0
	}
	return max(0, harmless)
}

// offerColumn offers u's links, or its unlinked pairs, with the nodes whose turn comes later.
func offerColumn(g *graph.Graph, feed *pairs.Feed, u int32, column []float64, turn []int32, linked bool) {
	neighbours := g.Neighbours(u)
	for v := range int32(len(column)) {
		isNeighbour := len(neighbours) > 0 && neighbours[0] == v
		if isNeighbour {
			neighbours = neighbours[1:]
		}
		if isNeighbour == linked && turn[v] > turn[u] {
			feed.Offer(u, v, column[v])
		}
	}
}

// tighten deals the nodes in play into groups and pushes each group's indicator. No entry is
// negative, so a node's sum over a group bounds its score with every member.
func (p *pushed) tighten(ctx context.Context, play []int32, groups int, slack float64, bound []float64) error {
	var mu sync.Mutex
	highest := make([]float64, len(play))
	err := p.eachBlock(ctx, groups, func(v *vectors, from, to int) error {
		if err := task.Step(ctx, "bounding scores", from, groups); err != nil {
			return err
		}
		for group := from; group < to; group++ {
			for i := group; i < len(play); i += groups {
				v.x[play[i]][group-from] = 1
			}
		}
		product, err := p.apply(ctx, v, slack/math.Sqrt(float64(len(play)/groups+1)))
		if err != nil {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		for i, u := range play {
			for _, sum := range &product[u] {
				if sum > highest[i] {
					highest[i] = sum
				} else if math.IsNaN(sum) {
					return errOverflow
				}
			}
		}
		return nil
	})
	for i, u := range play {
		bound[u] = min(bound[u], highest[i]*(1+1e-12)+slack)
	}
	return err
}
