package next

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/blend"
	"clx/engine/internal/graph"
)

// horizon is how far a cut looks ahead, as a share of the records before it.
const horizon = 0.25

// The cuts, as shares of the records. The early ones are used only while there are too few links to learn from.
var (
	lateCuts  = []float64{0.97, 0.93, 0.89, 0.85, 0.8, 0.74, 0.68, 0.6, 0.52, 0.44, 0.36, 0.28}
	earlyCuts = []float64{0.22, 0.18, 0.14, 0.11}
)

const fewestLinks, enoughLinks = 10, 300

// Each cut costs a copy of the network, so a large one makes do with some of them while they give enough links.
const largeNetwork, cutsApartIfLarge = 100_000, 3

// cut is a moment of the history, and what followed it.
type cut struct {
	seen, until int          // events: those before the cut, and those up to its horizon
	links       []graph.Pair // first linked in between, among the nodes seen; sorted by Key
	arcs        func() *graph.Directed
}

// firsts holds the first event of each link and of each node, counted from 0. An undated one's is −1,
// and an added one's is the number of events.
type firsts struct {
	ofLink map[graph.Pair]int
	ofNode []int
}

func (t *timeline) firsts() firsts {
	f := firsts{make(map[graph.Pair]int, t.in.Graph.Links()), slices.Repeat([]int{math.MaxInt}, t.in.Graph.Nodes())}
	event := -1
	enter := func(p graph.Pair) {
		if _, known := f.ofLink[p]; !known {
			f.ofLink[p] = event
			f.ofNode[p.U], f.ofNode[p.V] = min(f.ofNode[p.U], event), min(f.ofNode[p.V], event)
		}
	}
	t.eachPair(t.undated, enter)
	for event = 0; event < len(t.events); event++ {
		t.eachPair(t.events[event:event+1], enter)
	}
	t.eachPair(t.added, enter)
	return f
}

// cuts chooses the moments to learn from, latest first. None falls between records of the same time.
func (t *timeline) cuts(ctx context.Context) ([]cut, error) {
	total := len(t.events)
	if total == 0 || t.events[0].Time == t.events[total-1].Time {
		return nil, errors.New("the links must have at least two different times, to learn what follows what")
	}
	var cuts []cut
	found, previous := map[graph.Pair]bool{}, 0
	for i, share := range slices.Concat(lateCuts, earlyCuts) {
		if ctx.Err() != nil || (i >= len(lateCuts) && len(found) >= enoughLinks) {
			break
		}
		if t.in.Graph.Links() > largeNetwork && len(found) >= enoughLinks && i%cutsApartIfLarge != 1 {
			continue
		}
		seen, afterTie := t.tie(int(share * float64(total)))
		if seen == 0 {
			seen = afterTie
		}
		if seen == previous {
			continue
		}
		previous = seen
		c := t.cutAfter(seen)
		for _, link := range c.links {
			found[link] = true
		}
		if len(c.links) > 0 {
			cuts = append(cuts, c)
		}
	}
	if ctx.Err() == nil && len(found) < fewestLinks {
		return nil, fmt.Errorf(
			"the history shows %s between nodes that had appeared before, and learning takes at least %d",
			english.Plural(len(found), "new link", ""), fewestLinks)
	}
	return cuts, ctx.Err()
}

func (t *timeline) cutAfter(seen int) cut {
	c := cut{seen: seen, arcs: sync.OnceValue(func() *graph.Directed { return t.arcsBefore(seen) })}
	_, c.until = t.tie(min(seen+int(horizon*float64(seen)), len(t.events)-1))
	for link, event := range t.first.ofLink {
		if event >= seen && t.linkedBy(c, event) && t.bothSeen(c, link) {
			c.links = append(c.links, link)
		}
	}
	slices.SortFunc(c.links, graph.ComparePairs)
	return c
}

// linkedBy reports whether an event falls before the end of a cut's horizon.
func (t *timeline) linkedBy(c cut, event int) bool {
	return event < c.until || c.until == len(t.events)
}

func (t *timeline) bothSeen(c cut, p graph.Pair) bool {
	return t.first.ofNode[p.U] < c.seen && t.first.ofNode[p.V] < c.seen
}

func (t *timeline) history(cuts []cut) blend.History {
	var examples []graph.Pair
	mostLinks := 0
	for _, c := range cuts {
		examples, mostLinks = append(examples, c.links...), max(mostLinks, len(c.links))
	}
	return blend.History{
		Rounds:    len(cuts),
		MostLinks: mostLinks,
		Bytes:     bytesPerRecord*int64(len(t.events)+len(t.undated)) + int64(len(cuts))*blend.Sized(t.in.Graph, 8, 32, 0).Shared,
		Round:     func(number int) blend.Round { return t.round(cuts[number]) },
		Repeats:   int(math.Round(float64(len(examples)) / float64(len(graph.PairSet(examples))))),
		Expected:  expectedLinks(cuts),

		OnlyLinkedNodes: true,
	}
}

func (t *timeline) round(c cut) blend.Round {
	return blend.Round{
		Graph: c.arcs().Undirected(t.in.Graph.Side),
		Links: c.links,
		NonLink: func(u, v int32) bool {
			p := graph.Pair{U: u, V: v}
			if !t.in.Directed {
				p = p.Unordered()
			}
			event, everLinked := t.first.ofLink[p]
			return t.bothSeen(c, p) && (!everLinked || !t.linkedBy(c, event))
		},
	}
}

// expectedLinks is how many new links a whole horizon brought, going by the latest cuts that together cover one.
func expectedLinks(cuts []cut) float64 {
	var links, horizons float64
	for _, c := range cuts {
		if horizons < 1 {
			links += float64(len(c.links))
			horizons += float64(c.until-c.seen) / (horizon * float64(c.seen))
		}
	}
	return links / horizons
}
