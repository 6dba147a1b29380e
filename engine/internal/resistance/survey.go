package resistance

import (
	"cmp"
	"context"
	"math"
	"slices"
	"unsafe"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scan"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// survey is the trials of some nodes at one level, from which every pair of them gets a bound.
// A node's position among them is its slot.
type survey struct {
	in      *scoring.Input
	nodes   []int32
	trials  []trialPotential // by slot
	threads int
	workers *task.Scratch[spreader]
}

// surveyCost estimates the work of a survey of some nodes, in the units of linear.Ordering.Cost, and its bytes.
func surveyCost(g *graph.Graph, nodes, level int) (work float64, bytes int64) {
	support := 1 + fineness(level)*float64(g.Nodes())/float64(2*len(g.Adj))
	overlapping := support * support * float64(nodes) / float64(g.Nodes())
	const bytesPerEntry = 2 * int64(unsafe.Sizeof(potentialAt{}))
	return float64(nodes) * (40*fineness(level) + 16*overlapping), int64(nodes) * (128 + bytesPerEntry*int64(support))
}

func newSurvey(ctx context.Context, in *scoring.Input, nodes []int32, level int) (*survey, error) {
	_, bytes := surveyCost(in.Graph, len(nodes), level)
	threads, err := in.Workers(bounding, bytes, spreaderBytes(in.Graph))
	if err != nil {
		return nil, err
	}
	s := &survey{in, nodes, make([]trialPotential, len(nodes)), threads, nil}
	s.workers = task.NewScratch(threads, func() *spreader { return newSpreader(in) })
	return s, task.Ranges(ctx, "bounding nodes", threads, len(nodes), 32, func(worker, from, to int) {
		for slot := from; slot < to; slot++ {
			s.trials[slot] = s.workers.Of(worker).trial(nodes[slot], level)
		}
	})
}

// covering lists, for each node of the graph, the slots whose trials are not zero there, in ascending order.
func (s *survey) covering() (start []int, slots []potentialAt) {
	start = make([]int, s.in.Graph.Nodes()+2)
	for slot := range s.trials {
		for _, p := range s.trials[slot].support {
			start[p.node+2]++
		}
	}
	for i := 1; i < len(start); i++ {
		start[i] += start[i-1]
	}
	slots = make([]potentialAt, start[len(start)-1])
	for slot := range s.trials {
		for _, p := range s.trials[slot].support {
			slots[start[p.node+1]] = potentialAt{int32(slot), p.value}
			start[p.node+1]++
		}
	}
	return start, slots
}

// overlaps is the earlier slots whose trials touch that of one slot: they share a node or a link.
type overlaps struct {
	slots []int32
	with  []overlap // by slot
}

type overlap struct {
	touches    bool
	cross      float64 // φᵤᵀLφᵥ
	atOwn      float64 // the other's φ at this slot's node
	resistance float64 // a lower bound on R between the two nodes
}

// eachSlot visits every slot with its overlaps, in parallel.
func (s *survey) eachSlot(ctx context.Context, visit func(worker int, slot int32, near *overlaps)) error {
	start, covers := s.covering()
	scratch := task.NewScratch(s.threads, func() *overlaps { return &overlaps{with: make([]overlap, len(s.nodes))} })
	return task.Ranges(ctx, "bounding pairs", s.threads, len(s.nodes), 32, func(worker, from, to int) {
		w, near := s.workers.Of(worker), scratch.Of(worker)
		for slot := int32(from); slot < int32(to); slot++ {
			own := &s.trials[slot]
			w.load(own)
			for _, z := range w.touched {
				near.add(covers[start[z]:start[z+1]], slot, w.state[z].current, z == s.nodes[slot])
			}
			for _, other := range near.slots {
				o, theirs := &near.with[other], &s.trials[other]
				ownDrop, theirDrop := own.peak-w.state[s.nodes[other]].potential, theirs.peak-o.atOwn
				o.resistance = leastResistance(ownDrop, theirDrop, own.energy, theirs.energy, o.cross)
			}
			w.clear()
			visit(worker, slot, near)
			for _, other := range near.slots {
				near.with[other] = overlap{}
			}
			near.slots = near.slots[:0]
		}
	})
}

// add counts one node's term of each cross energy, given the trials that cover it and Lφ there.
func (near *overlaps) add(covers []potentialAt, slot int32, current float64, isOwnNode bool) {
	for _, cover := range covers {
		if cover.node >= slot {
			return
		}
		o := &near.with[cover.node]
		if !o.touches {
			o.touches, near.slots = true, append(near.slots, cover.node)
		}
		o.cross += current * cover.value
		if isOwnNode {
			o.atOwn = cover.value
		}
	}
}

// findings is what a survey shows of a method's scores: upper bounds for G, and estimates for Cos.
type findings struct {
	highest  []float64      // by slot, over its pairs
	best     []pairs.Ranked // the pairs that reach the floor, best first
	unlisted float64        // no pair that reaches the floor and is not in best has a higher value
}

func (f *findings) list(top *pairs.Top) {
	best, more := top.List()
	f.best = best
	if more {
		f.unlisted = best[len(best)-1].Score * (1 + 2*pairs.Tolerance) // ties are listed by name
	}
}

// likeliest picks that many of the survey's nodes, those with the highest values, in ascending order.
func (f findings) likeliest(nodes []int32, count int) []int32 {
	picked := scan.NewOrder(f.highest, scoring.SkipNone).Nodes
	picked = picked[:min(len(picked), count)]
	for i, slot := range picked {
		picked[i] = nodes[slot]
	}
	slices.Sort(picked)
	return picked
}

// collector gathers findings from several workers.
type collector struct {
	survey  *survey
	floor   float64
	top     *pairs.Top
	workers *task.Scratch[collected]
}

type collected struct {
	highest []float64
	feed    *pairs.Feed
}

// newCollector lists up to the given number of pairs.
func (s *survey) newCollector(floor float64, listed int) *collector {
	top := pairs.NewTop(listed)
	return &collector{s, floor, top, task.NewScratch(s.threads, func() *collected {
		return &collected{make([]float64, len(s.nodes)), pairs.NewFeed(top, s.in.Graph)}
	})}
}

// add records a pair's value, if the pair is of the kind sought.
func (c *collector) add(worker int, a, b int32, value float64, linked bool) {
	w, g := c.workers.Of(worker), c.survey.in.Graph
	if value < c.floor || (value < w.feed.Floor && value <= w.highest[a] && value <= w.highest[b]) {
		return
	}
	if u, v := c.survey.nodes[a], c.survey.nodes[b]; g.MayLink(u, v) && g.Linked(u, v) == linked {
		w.highest[a], w.highest[b] = max(w.highest[a], value), max(w.highest[b], value)
		w.feed.Offer(u, v, value)
	}
}

func (c *collector) findings() findings {
	f := findings{highest: make([]float64, len(c.survey.nodes))}
	for worker := range c.survey.threads {
		w := c.workers.Of(worker)
		w.feed.Flush()
		for slot, value := range w.highest {
			f.highest[slot] = max(f.highest[slot], value)
		}
	}
	f.list(c.top)
	return f
}

// boundPairs bounds G among the survey's nodes: for their links, or for their unlinked pairs.
// Where two trials do not touch, their cross energy is zero and the bound is simply R(u,v) ≥ rᵤ + rᵥ,
// with r each trial's own resistance. So the far pairs that matter are found by sorting on r.
func (s *survey) boundPairs(ctx context.Context, linked bool, floor float64, listed int) (findings, error) {
	// Only the best nodes of a component have their far pairs listed, since all of them may tie.
	mostFar := max(1, min(listed, 2048))
	c, far := s.newCollector(floor, listed), farPartners{}
	if !linked {
		far = s.newFarPartners()
	}
	err := s.eachSlot(ctx, func(worker int, slot int32, near *overlaps) {
		for _, other := range near.slots {
			c.add(worker, slot, other, 1/near.with[other].resistance, linked)
		}
		own, feed := s.trials[slot].resistance(), c.workers.Of(worker).feed
		partners := far.of(s, slot)
		if len(partners) > mostFar {
			if own >= s.trials[partners[mostFar]].resistance() {
				return
			}
			partners = partners[:mostFar]
		}
		for _, other := range partners {
			bound := 1 / (own + s.trials[other].resistance())
			if bound < floor || bound < feed.Floor {
				break
			}
			if other < slot && !near.with[other].touches {
				feed.Offer(s.nodes[slot], s.nodes[other], bound)
			}
		}
	})
	f := c.findings()
	for _, slots := range far {
		if len(slots) > mostFar {
			f.unlisted = max(f.unlisted, 1/(s.trials[slots[0]].resistance()+s.trials[slots[mostFar]].resistance()))
		}
	}
	for slot := range int32(len(s.nodes)) {
		partners := far.of(s, slot)
		if len(partners) > 0 && partners[0] == slot {
			partners = partners[1:]
		}
		if len(partners) > 0 {
			f.highest[slot] = max(f.highest[slot], 1/(s.trials[slot].resistance()+s.trials[partners[0]].resistance()))
		}
	}
	return f, err
}

// farPartners is the slots of each component by rising resistance.
type farPartners map[int32][]int32

func (s *survey) newFarPartners() farPartners {
	far, resistance := farPartners{}, make([]float64, len(s.nodes))
	for slot, u := range s.nodes {
		component := s.in.Components().Of[u]
		far[component], resistance[slot] = append(far[component], int32(slot)), s.trials[slot].resistance()
	}
	for _, slots := range far {
		slices.SortFunc(slots, func(a, b int32) int {
			return cmp.Or(cmp.Compare(resistance[a], resistance[b]), cmp.Compare(a, b))
		})
	}
	return far
}

func (far farPartners) of(s *survey, slot int32) []int32 {
	return far[s.in.Components().Of[s.nodes[slot]]]
}

// boundFrom bounds G between u and each of the survey's nodes, given u's column x of L⁺. It combines x
// with each trial φ. As Lx is the unit at u less an even drain, xᵀLx = x(u) and φᵀLx = φ(u) − mean φ.
func (s *survey) boundFrom(u int32, column []float64, floor float64, listed int) findings {
	components := s.in.Components()
	size := float64(components.Size[components.Of[u]])
	return s.rateFrom(u, floor, listed, func(v int32, t *trialPotential) float64 {
		atU := 0.0
		if i := slices.IndexFunc(t.support, func(p potentialAt) bool { return p.node == u }); i >= 0 {
			atU = t.support[i].value
		}
		const widened = 1 + solvedRoom
		cross := atU - t.sum/size
		return widened / leastResistance(column[u]-column[v], t.peak-atU, column[u]*widened, t.energy*widened, cross)
	})
}

// solvedRoom widens the bounds that rest on an iterative solve by more than its error.
const solvedRoom = 1e-6

// rateFrom gives the pair of u with each of the survey's nodes a value.
func (s *survey) rateFrom(u int32, floor float64, listed int, value func(v int32, t *trialPotential) float64) findings {
	top, f := pairs.NewTop(listed), findings{highest: make([]float64, len(s.nodes))}
	feed := pairs.NewFeed(top, s.in.Graph)
	for slot, v := range s.nodes {
		f.highest[slot] = min(value(v, &s.trials[slot]), math.MaxFloat64)
		if f.highest[slot] >= floor {
			feed.Offer(u, v, f.highest[slot])
		}
	}
	feed.Flush()
	f.list(top)
	return f
}
