package next

import (
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// halfLives are the ages at which a record counts half, at each rate of fading.
var (
	halfLives = [...]float64{0.015, 0.08, 0.35}
	rateNames = [rates]string{"very lately", "lately", "in the long run"}
)

const rates = len(halfLives)

// faded is a quantity at each rate of fading.
type faded [rates]float32

// faintest is the least that a record counts, which keeps products of several within a float32.
const faintest = 1.0 / 4096

func fade(age float64) (f faded) {
	for rate, halfLife := range halfLives {
		f[rate] = float32(max(faintest, math.Exp2(-age/halfLife)))
	}
	return f
}

func (f *faded) add(other faded) {
	for rate, value := range other {
		f[rate] += value
	}
}

func product(a, b faded) faded { return faded{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

// neverAge is the age of what has not happened. It is older than any record.
const neverAge = 2

// fadingLinks is one direction of a snapshot's links, with what is known of their past.
type fadingLinks struct {
	*graph.Lists
	links []linkPast // by position in Adj
	nodes []nodePast
}

type linkPast struct {
	latest, first faded // what those records of the link count
	records       float32
}

// nodePast describes the records of a node's links in one direction.
type nodePast struct {
	activity, partners, newPartners faded // sums over its records, and over its links' latest and first
	perRootPartners                 faded
	records                         float32
	firstAge, lastAge, newestAge    float32 // of its first and last record, and of its newest link
}

// The ways in which a record gives links.
const (
	forwards = 1 << iota
	backwards
)

// fadeLinks replays the first so many events over the links that they made.
func (t *timeline) fadeLinks(lists *graph.Lists, seen, ways int) *fadingLinks {
	unseen := nodePast{firstAge: neverAge, lastAge: neverAge, newestAge: neverAge}
	f := &fadingLinks{
		Lists: lists,
		links: make([]linkPast, len(lists.Adj)),
		nodes: slices.Repeat([]nodePast{unseen}, len(lists.Start)-1),
	}
	replay := func(records []scoring.Record, age float64) {
		worth := fade(age)
		for _, r := range records {
			if ways&forwards != 0 || r.BothWays {
				f.record(r.From, r.To, float32(age), worth)
			}
			if ways&backwards != 0 || r.BothWays {
				f.record(r.To, r.From, float32(age), worth)
			}
		}
	}
	replay(t.undated, 1)
	t.eachMoment(seen, replay)
	if seen == len(t.events) {
		replay(t.added, 0)
	}
	for u := range f.nodes {
		node := &f.nodes[u]
		for _, link := range f.links[f.Start[u]:f.Start[u+1]] {
			node.partners.add(link.latest)
			node.newPartners.add(link.first)
		}
		for rate, partners := range node.partners {
			node.perRootPartners[rate] = float32(1 / math.Sqrt(float64(1+partners)))
		}
	}
	return f
}

func (f *fadingLinks) record(u, v int32, age float32, worth faded) {
	link, node := f.find(u, v), &f.nodes[u]
	if link.records == 0 {
		link.first, node.newestAge = worth, age
	}
	if node.records == 0 {
		node.firstAge = age
	}
	link.latest, node.lastAge = worth, age
	link.records++
	node.records++
	node.activity.add(worth)
}

// find is nil where there is no such link.
func (f *fadingLinks) find(u, v int32) *linkPast {
	i, found := slices.BinarySearch(f.Neighbours(u), v)
	if !found {
		return nil
	}
	return &f.links[int(f.Start[u])+i]
}

// weighted is the links, which must run both ways, as a graph with other weights.
func (f *fadingLinks) weighted(side []bool, weight func(*linkPast) float32) *graph.Graph {
	g := &graph.Graph{Start: f.Start, Adj: f.Adj, Side: side, Weight: make([]float64, len(f.Adj))}
	for i := range f.links {
		g.Weight[i] = float64(weight(&f.links[i]))
	}
	return g
}
