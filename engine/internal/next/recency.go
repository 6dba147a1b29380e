package next

import (
	"cmp"
	"context"
	"slices"

	"clx/engine/internal/blend"
	"clx/engine/internal/graph"
	"clx/engine/internal/neighbours"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/walks"
)

// The features of a pair. Each is given at every rate of fading.
const (
	commonNeighbours = iota * rates
	allocation
	threeSteps
	newPartnerProduct
	pairFeatures
)

// The features of a node's links in one direction. The first three are given at every rate.
const (
	activity = iota * rates
	partners
	newPartners
	records
	firstAge     = records + 1
	lastAge      = records + 2
	newestAge    = records + 3
	nodeFeatures = records + 4
)

// recencyGroup weighs links by how recent they are. Without arcs it is of the undirected network.
// A row holds the pair's features, then each end's. With arcs, each end's are those of the links that would
// be like the pair's; then come those of its links in the other direction, and those of the reverse link.
func recencyGroup(t *timeline, seen func(blend.Snapshot) int, arcs func(blend.Snapshot) *graph.Directed) blend.Group {
	group := blend.Group{Features: featureNames(t.in.Directed, arcs != nil)}
	group.Footprint = blend.Sized(t.in.Graph, 160, 112, 16)
	for feature := allocation; feature < pairFeatures; feature++ {
		group.Indices = append(group.Indices, feature)
	}
	group.Prepare = func(ctx context.Context, s blend.Snapshot) (blend.Measurer, error) {
		r := &recency{in: s.Input, ordered: t.in.Directed}
		r.scratch = task.NewScratch(s.Threads, func() *reach { return &reach{sums: make([]faded, s.Graph.Nodes())} })
		if arcs == nil {
			r.out = t.fadeLinks((*graph.Lists)(s.Graph), seen(s), forwards|backwards)
			r.into = r.out
		} else {
			r.out, r.into = t.fadeLinks(arcs(s).Out, seen(s), forwards), t.fadeLinks(arcs(s).In, seen(s), backwards)
		}
		return r, ctx.Err()
	}
	return group
}

func featureNames(ordered, alongLinks bool) (names []string) {
	atEachRate := func(features ...string) {
		for _, feature := range features {
			for _, rate := range rateNames {
				names = append(names, feature+" "+rate)
			}
		}
	}
	ofNode := func(end, way string) {
		atEachRate(end+"'s activity"+way, end+"'s partners"+way, end+"'s new partners"+way)
		names = append(names, end+"'s records"+way, "time since "+end+"'s first record"+way,
			"time since "+end+"'s last record"+way, "time since "+end+"'s newest link"+way)
	}
	if alongLinks {
		atEachRate("paths source → · → target", "RA along the links", "L3 over bi-fans",
			"source's new targets × target's new sources")
		ofNode("source", " outwards")
		ofNode("target", " inwards")
		ofNode("source", " inwards")
		ofNode("target", " outwards")
		atEachRate("link in the other direction used", "link in the other direction made")
		return append(names, "records in the other direction")
	}
	atEachRate("CN", "RA", "L3", "product of the ends' new partners")
	ends := [2]string{"quieter end", "busier end"}
	if ordered {
		ends = [2]string{"source", "target"}
	}
	ofNode(ends[0], "")
	ofNode(ends[1], "")
	return names
}

// recency measures pairs on fading links. Undirected links are both out and into.
type recency struct {
	in        *scoring.Input
	ordered   bool
	out, into *fadingLinks
	scratch   *task.Scratch[reach]
}

func (r *recency) alongLinks() bool { return r.out != r.into }

// reach holds the walks from one node. It is one thread's scratch space.
type reach struct {
	// sums adds up for each y, over the walks source → x ← y, the two links' worth over the root of x's partners.
	sums    []faded
	reached []int32
}

// largestMiddle is the degree beyond which three-step paths are not followed through a node.
const largestMiddle = 5000

func (r *recency) walkFrom(source int32, w *reach) {
	for _, y := range w.reached {
		w.sums[y] = faded{}
	}
	w.reached = w.reached[:0]
	for i := r.out.Start[source]; i < r.out.Start[source+1]; i++ {
		x := r.out.Adj[i]
		if r.into.Degree(x) > largestMiddle {
			continue
		}
		first := product(r.out.links[i].latest, r.into.nodes[x].perRootPartners)
		for j := r.into.Start[x]; j < r.into.Start[x+1]; j++ {
			y := r.into.Adj[j]
			if w.sums[y][0] == 0 {
				w.reached = append(w.reached, y)
			}
			w.sums[y].add(product(first, r.into.links[j].latest))
		}
	}
	w.sums[source] = faded{}
}

// Measure implements blend.Measurer. It walks once from each source.
func (r *recency) Measure(ctx context.Context, list []graph.Pair, out blend.Columns) error {
	bySource := make([]int32, len(list))
	for item := range bySource {
		bySource[item] = int32(item)
	}
	slices.SortFunc(bySource, func(a, b int32) int { return cmp.Compare(list[a].U, list[b].U) })
	return task.Ranges(ctx, "measuring pairs", r.in.Threads, len(list), 2048, func(worker, from, to int) {
		w, source := r.scratch.Of(worker), int32(-1)
		for _, item := range bySource[from:to] {
			p, row := list[item], out.Row(int(item))
			if p.U != source {
				source = p.U
				r.walkFrom(source, w)
			}
			r.measurePaths(p, w, row)
			r.measureEnds(p, row[pairFeatures:])
		}
	})
}

func (r *recency) measurePaths(p graph.Pair, w *reach, row []float32) {
	var common, allocated, longer faded
	next, last := r.out.Start[p.U], r.out.Start[p.U+1] // the source's links, which are met in order
	for j := r.into.Start[p.V]; j < r.into.Start[p.V+1]; j++ {
		y, worth := r.into.Adj[j], r.into.links[j].latest
		if w.sums[y][0] > 0 {
			longer.add(product(product(w.sums[y], worth), r.out.nodes[y].perRootPartners))
		}
		for next < last && r.out.Adj[next] < y {
			next++
		}
		if next < last && r.out.Adj[next] == y {
			path := product(r.out.links[next].latest, worth)
			common.add(path)
			allocated.add(product(path, product(r.out.nodes[y].perRootPartners, r.into.nodes[y].perRootPartners)))
		}
	}
	both := product(r.out.nodes[p.U].newPartners, r.into.nodes[p.V].newPartners)
	copy(row[commonNeighbours:], common[:])
	copy(row[allocation:], allocated[:])
	copy(row[threeSteps:], longer[:])
	copy(row[newPartnerProduct:], both[:])
}

func (r *recency) measureEnds(p graph.Pair, row []float32) {
	first, second := (*[nodeFeatures]float32)(row), (*[nodeFeatures]float32)(row[nodeFeatures:])
	r.out.nodes[p.U].describe(first[:])
	r.into.nodes[p.V].describe(second[:])
	if !r.ordered && slices.Compare(first[activity+1:], second[activity+1:]) > 0 {
		*first, *second = *second, *first // so that a row does not depend on the nodes' names
	}
	if !r.alongLinks() {
		return
	}
	r.into.nodes[p.U].describe(row[2*nodeFeatures:])
	r.out.nodes[p.V].describe(row[3*nodeFeatures:])
	if reverse := r.out.find(p.V, p.U); reverse != nil {
		row = row[4*nodeFeatures:]
		copy(row, reverse.latest[:])
		copy(row[rates:], reverse.first[:])
		row[2*rates] = reverse.records
	}
}

func (n *nodePast) describe(row []float32) {
	copy(row[activity:], n.activity[:])
	copy(row[partners:], n.partners[:])
	copy(row[newPartners:], n.newPartners[:])
	row[records], row[firstAge], row[lastAge], row[newestAge] = n.records, n.firstAge, n.lastAge, n.newestAge
}

// Propose implements blend.Proposer. The screen knows nothing of time, so this names the best pairs on
// fading links, and the latest links that have not been returned.
func (r *recency) Propose(ctx context.Context, count int) (list []graph.Pair, err error) {
	if r.alongLinks() {
		return r.latestUnreturned(count), nil
	}
	allocate := neighbours.Sum(func(g *graph.Graph, z int32) float64 { return 1 / (1 + g.Strength(z)) })
	// Nothing screens these pairs, so each method names twice the usual count.
	for rate := range rates - 1 { // at the slowest rate the screen does as well
		byFirst := r.out.weighted(r.in.Graph.Side, func(link *linkPast) float32 { return link.first[rate] })
		named, err := scoring.Nominate(ctx, scoring.NewInput(byFirst, r.in.Settings), 2*count,
			neighbours.DegreeProduct, allocate, walks.ThreeStep)
		if err != nil {
			return nil, err
		}
		list = append(list, named...)
	}
	return list, nil
}

func (r *recency) latestUnreturned(count int) (list []graph.Pair) {
	for u := range int32(len(r.out.nodes)) {
		for _, v := range r.out.Neighbours(u) {
			if r.out.find(v, u) == nil {
				list = append(list, graph.Pair{U: u, V: v})
			}
		}
	}
	latest := func(p graph.Pair) float32 { return r.out.find(p.U, p.V).latest[rates-1] }
	slices.SortStableFunc(list, func(a, b graph.Pair) int { return cmp.Compare(latest(b), latest(a)) })
	return list[:min(count, len(list))]
}
