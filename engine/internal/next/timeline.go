package next

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
)

// timeline is a network's records in order of time.
type timeline struct {
	in     *scoring.Input
	events []scoring.Record
	// undated are the file's records without a time. They count as older than any other.
	undated []scoring.Record
	// added are the links from edits and marks. They were found after the file was written, so every cut
	// that looks as far as the present looks for them.
	added []scoring.Record

	first firsts
}

// bytesPerRecord covers the timeline, and a cut's network while it is built.
const bytesPerRecord = 128

func newTimeline(in *scoring.Input) (*timeline, error) {
	count := 0
	for range in.Records {
		count++
	}
	if err := in.Afford("learning from this network's history", bytesPerRecord*int64(count)); err != nil {
		return nil, err
	}
	t := &timeline{in: in, events: make([]scoring.Record, 0, count)}
	for r := range in.Records {
		switch {
		case r.Added:
			t.added = append(t.added, r)
		case math.IsNaN(r.Time):
			t.undated = append(t.undated, r)
		default:
			t.events = append(t.events, r)
		}
	}
	// Records of one time are never told apart, so their order among themselves does not matter.
	slices.SortFunc(t.events, func(a, b scoring.Record) int { return cmp.Compare(a.Time, b.Time) })
	t.first = t.firsts()
	return t, nil
}

// tie gives the range of the events that have the same time as one of them.
func (t *timeline) tie(event int) (from, to int) {
	time := t.events[event].Time
	return sort.Search(event, func(i int) bool { return t.events[i].Time >= time }),
		sort.Search(len(t.events), func(i int) bool { return t.events[i].Time > time })
}

// eachMoment visits the first so many events, oldest first, a time at a time, with their age among those.
func (t *timeline) eachMoment(seen int, visit func(events []scoring.Record, age float64)) {
	for from, to := 0, 0; from < seen; from = to {
		for to < seen && t.events[to].Time == t.events[from].Time {
			to++
		}
		visit(t.events[from:to], 1-float64(from+to)/float64(2*seen))
	}
}

// eachPair visits the pairs that records link: ordered ones if the input is directed.
func (t *timeline) eachPair(records []scoring.Record, visit func(graph.Pair)) {
	for _, r := range records {
		p := graph.Pair{U: r.From, V: r.To}
		if !t.in.Directed {
			p = p.Unordered()
		} else if r.BothWays {
			visit(p.Reverse())
		}
		visit(p)
	}
}

// arcsBefore is the links as written, as they stood after so many events.
func (t *timeline) arcsBefore(seen int) *graph.Directed {
	arcs := graph.NewDirected(t.in.Graph.Nodes(), func(yield func(graph.Edge) bool) {
		for _, records := range [][]scoring.Record{t.undated, t.events[:seen]} {
			for _, r := range records {
				e := graph.Edge{Pair: graph.Pair{U: r.From, V: r.To}, Weight: r.Weight}
				if !yield(e) || (r.BothWays && !yield(graph.Edge{Pair: e.Reverse(), Weight: r.Weight})) {
					return
				}
			}
		}
	})
	if t.in.Graph.Weight != nil || t.in.Arcs().Out.Weight != nil {
		return arcs
	}
	return arcs.Unweighted()
}
