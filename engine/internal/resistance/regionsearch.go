package resistance

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"clx/engine/internal/inverse"
	"clx/engine/internal/kernel"
	"clx/engine/internal/linear"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// factored scores from a factor of the Laplacian, and finds the best pairs without computing whole columns.
//
// Column i of L⁺ is the potential of a current that enters at i and drains evenly from its whole
// component. Every other node lies at or below the weighted mean of its neighbours, so for any set S of
// nodes without i (the maximum principle):
//
//	max over j in S of L⁺ᵢⱼ  ≤  max over b on S's boundary of L⁺ᵢ_b.
//
// A pair reaches the bar only if L⁺ᵢⱼ reaches a threshold that rises with L⁺ⱼⱼ. Each pair is left to the
// end with the lower diagonal, which so knows the least threshold of all its pairs. It solves within a
// small region around itself, moves to a wider one only while the boundary reaches that threshold, and
// enters no smaller region whose boundary does not.
type factored struct {
	*inverse.Scorer
	offset []float64 // by place, as in centring
	key    []float64 // by place; rises with the diagonal of L⁺
	// threshold is what L⁺ must reach between a place and another for their score to reach the floor.
	threshold func(place int32, floor float64) line
}

// line is a threshold as a function of the other place's key. Its slope is not negative.
type line struct{ intercept, slope float64 }

var everything, nothing = line{math.Inf(-1), 0}, line{math.Inf(1), 0}

func (l line) at(key float64) float64 { return l.intercept + l.slope*key }

// source is a place whose pairs are being sought.
type source struct {
	place   int32
	region  int32   // to search next
	done    int32   // the region searched last, or -1
	through int32   // a place that the next region must hold
	entries int64   // for Regions.Wider
	outside float64 // no potential outside the region done is higher
}

// regionSearch is one scan of a factor.
type regionSearch struct {
	*factored
	regions      *linear.Regions
	leastKey     []float64 // by region
	skip         scoring.Skip
	offered      *offeredPairs
	settledFloor float64 // the bar when the present height was begun, which does not depend on the threads
}

// Scan implements scoring.Scorer.
func (f *factored) Scan(ctx context.Context, skip scoring.Skip, sink pairs.Sink) error {
	return f.scanRest(ctx, skip, nil, sink)
}

// scanRest is Scan without the pairs that another strategy has offered. Which region a pair is scored
// in does not depend on the bar, so no digit of a score depends on the threads.
func (f *factored) scanRest(ctx context.Context, skip scoring.Skip, offered *offeredPairs, sink pairs.Sink) error {
	threads, solvers, release, err := f.Solvers()
	if err != nil {
		return err
	}
	defer release()
	s := &regionSearch{factored: f, regions: f.Regions(), skip: skip, offered: offered, settledFloor: sink.Bar().Floor}
	height := s.measureRegions()
	// Sources wait by the height of their next region, so that those bound for one region arrive together.
	waiting, total := make([][]source, height[s.regions.Whole()]+1), 0
	for place := range int32(len(f.key)) {
		if u := f.Factor.Node[place]; f.In.Graph.Degree(u) > 0 && !skip(u) {
			region := s.regions.Enclosing(place, place)
			waiting[height[region]] = append(waiting[height[region]], source{place, region, -1, place, 0, math.Inf(1)})
			total++
		}
	}
	searchers := task.NewScratch(threads, func() *searcher {
		return &searcher{regionSearch: s, feed: pairs.NewFeed(sink, f.In.Graph), reaching: make([]uint8, len(f.key))}
	})
	finished := 0
	for level := range waiting {
		sources := waiting[level]
		if len(sources) == 0 {
			continue
		}
		s.arrange(sources)
		blocks := inverse.Blocks(len(sources), func(i int) int32 { return sources[i].region })
		err := task.Ranges(ctx, "", threads, len(blocks)-1, 4, func(worker, from, to int) {
			if task.Step(ctx, "scoring pairs", finished+blocks[from]/2, total) != nil {
				return
			}
			for block := from; block < to; block++ {
				searchers.Of(worker).search(solvers.Of(worker), sources[blocks[block]:blocks[block+1]])
			}
			searchers.Of(worker).feed.Flush()
		})
		if err != nil {
			return err
		}
		s.settledFloor = sink.Bar().Floor
		for _, u := range sources {
			if u.region == s.regions.Whole() || !s.unfinished(u, s.settledFloor) {
				finished++
				continue
			}
			u.done = u.region
			u.region, u.entries = s.regions.Wider(u.region, u.through, u.entries)
			waiting[height[u.region]] = append(waiting[height[u.region]], u)
		}
		waiting[level] = nil
	}
	return nil
}

// measureRegions fills in leastKey, and returns each region's height above the smallest within it.
func (s *regionSearch) measureRegions() []int32 {
	s.leastKey = slices.Repeat([]float64{math.Inf(1)}, len(s.regions.All))
	for place, home := range s.regions.Home {
		s.leastKey[home] = min(s.leastKey[home], s.key[place])
	}
	height := make([]int32, len(s.regions.All))
	for region := range s.regions.Whole() {
		parent := s.regions.All[region].Parent
		s.leastKey[parent] = min(s.leastKey[parent], s.leastKey[region])
		height[parent] = max(height[parent], height[region]+1)
	}
	return height
}

// arrange puts together the sources that can share most of a solve. In the core the lowest keys go
// first, since they are the hubs, whose pairs raise G's bar soonest.
func (s *regionSearch) arrange(sources []source) {
	lead := func(u source) float64 {
		if s.regions.Home[u.place] == s.regions.Whole() {
			return s.key[u.place]
		}
		return math.Inf(1)
	}
	slices.SortFunc(sources, func(a, b source) int {
		if a.region != b.region {
			return cmp.Compare(a.region, b.region)
		}
		return cmp.Or(cmp.Compare(lead(a), lead(b)), cmp.Compare(a.place, b.place))
	})
}

// lineOf is a place's threshold for Zᵢⱼ − offsetⱼ, the potential that the search compares. It is
// lowered by far more than rounding can take from such a potential.
func (s *regionSearch) lineOf(place int32, floor float64) line {
	l := s.threshold(place, floor)
	l.intercept += s.offset[place] - 1e-11*(s.Factor.Diagonal[place]+math.Abs(s.offset[place]))
	l.slope *= 1 - 1e-11
	return l
}

// unfinished reports whether a source may have a pair that matters outside the region done.
func (s *regionSearch) unfinished(u source, floor float64) bool {
	l := s.lineOf(u.place, floor)
	return u.outside > math.Inf(-1) && l.intercept < math.Inf(1) && u.outside >= l.at(s.key[u.place])
}

// searcher is one worker of a regionSearch.
type searcher struct {
	*regionSearch
	feed     *pairs.Feed
	reaching []uint8 // by place solved: a bit for each lane whose least threshold its potential reaches

	x       []kernel.Row
	sources []*source // by lane
	places  []int32   // likewise
	lines   [kernel.Lanes]line
	least   kernel.Row // each line at its source's own key
}

// search offers the pairs of up to Lanes sources within their region, and updates their bounds outside it.
func (s *searcher) search(solver *linear.Confined, block []source) {
	s.x, s.sources, s.places, s.least = solver.X, s.sources[:0], s.places[:0], kernel.Fill(math.Inf(1))
	for i := range block {
		if u := &block[i]; s.unfinished(*u, s.feed.Floor) {
			s.sources, s.places = append(s.sources, u), append(s.places, u.place)
		} else {
			u.outside = math.Inf(-1)
		}
	}
	if len(s.sources) == 0 {
		return
	}
	s.setThresholds()
	solver.Start(block[0].region, s.places)
	boundary := s.regions.All[block[0].region].Boundary
	for lane, u := range s.sources {
		s.boundOutside(u, lane, boundary)
	}
	for _, place := range boundary {
		s.reaching[place] = s.lanesReached(place)
	}
	solver.Descend(s.worthEntering, s.offerRun)
}

// boundOutside finds a source's highest potential on a boundary, and the last place there that is likely
// to keep it from finishing. No region short of that place is worth a try.
func (s *searcher) boundOutside(u *source, lane int, boundary []int32) {
	highest, threshold := math.Inf(-1), s.lineOf(u.place, s.settledFloor).at(s.key[u.place])
	for _, place := range boundary {
		potential := s.x[place][lane] - s.offset[place]
		if potential > highest {
			highest = potential
		}
		if potential >= threshold && s.settledFloor > 0 {
			u.through = place
		}
	}
	u.outside = highest
}

func (s *searcher) setThresholds() {
	for lane, place := range s.places {
		s.lines[lane] = s.lineOf(place, s.feed.Floor)
		s.least[lane] = s.lines[lane].at(s.key[place])
	}
}

func (s *searcher) lanesReached(place int32) (lanes uint8) {
	row, offset := &s.x[place], s.offset[place]
	for lane := range row {
		if row[lane]-offset >= s.least[lane] {
			lanes |= 1 << lane
		}
	}
	return lanes
}

// worthEntering reports whether a region may hold a pair that matters and has not been offered.
func (s *searcher) worthEntering(number int32) bool {
	region := &s.regions.All[number]
	var lanes uint8
	for _, place := range region.Boundary {
		lanes |= s.reaching[place]
	}
	for lane, u := range s.sources {
		if region.Holds(u.place) {
			if number > u.done {
				return true
			}
			lanes &^= 1 << lane
		}
	}
	for ; lanes != 0; lanes &= lanes - 1 {
		lane := bits.TrailingZeros8(lanes)
		if s.searched(s.sources[lane], region.First) {
			continue
		}
		threshold := s.lines[lane].at(s.leastKey[number])
		for _, place := range region.Boundary {
			if s.x[place][lane]-s.offset[place] >= threshold {
				return true
			}
		}
	}
	return false
}

// searched reports whether a place lies in the region that a source has already searched.
func (s *searcher) searched(u *source, place int32) bool {
	return u.done >= 0 && s.regions.All[u.done].Holds(place)
}

// offerRun offers the sources' pairs with some places that have just been solved.
func (s *searcher) offerRun(from, to int32) {
	floor := s.feed.Floor
	for place := from; place < to; place++ {
		lanes := s.lanesReached(place)
		s.reaching[place] = lanes
		if lanes == 0 || s.skip(s.Factor.Node[place]) {
			continue
		}
		for key := s.key[place]; lanes != 0; lanes &= lanes - 1 {
			lane := bits.TrailingZeros8(lanes)
			own := s.places[lane]
			isOwner := s.key[own] < key || (s.key[own] == key && own < place)
			reaches := s.x[place][lane]-s.offset[place] >= s.lines[lane].at(key)
			if isOwner && reaches && !s.searched(s.sources[lane], place) {
				s.offer(own, place, s.x[place][lane])
			}
		}
	}
	if s.feed.Floor > floor {
		s.setThresholds()
	}
}

func (s *searcher) offer(i, j int32, entry float64) {
	u, v, component := s.Factor.Node[i], s.Factor.Node[j], s.In.Components().Of
	if component[u] == component[v] && !s.In.Graph.Linked(u, v) && !s.offered.has(u, v) {
		s.feed.Offer(u, v, s.Score(i, j, entry, s.feed.Floor))
	}
}
