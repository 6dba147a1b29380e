package next

import (
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/kinds"
	"clx/engine/internal/scoring"
)

// kindProblem poses the same cuts for links of a kind: each looks for the kinds that a pair first has soon after it.
func (t *timeline) kindProblem(cuts []cut) kinds.Problem {
	in := t.in
	triples := func(lists ...[]scoring.Record) []graph.Triple {
		return in.TriplesOf(slices.Values(slices.Concat(lists...)))
	}
	holds := func(sorted []graph.Triple, link graph.Triple) bool {
		_, found := slices.BinarySearchFunc(sorted, link, graph.CompareTriples)
		return found
	}
	round := func(number int) kinds.Round {
		c := cuts[number]
		seen, later := triples(t.undated, t.events[:c.seen]), triples(t.events[c.seen:c.until])
		if c.until == len(t.events) {
			later = triples(t.events[c.seen:], t.added)
		}
		later = slices.DeleteFunc(later, func(link graph.Triple) bool { return holds(seen, link) })
		return kinds.Round{Seen: seen, Sought: later, NonLink: func(link graph.Triple) bool {
			return t.bothSeen(c, link.Pair) && !holds(seen, link) && !holds(later, link)
		}}
	}
	// A kind is expected to grow as it did after the latest cuts that together cover one horizon.
	had, gained, horizons := make([]float64, len(in.Kinds)+1), make([]float64, len(in.Kinds)+1), 0.0
	for number := 0; number < len(cuts) && horizons < 1; number++ {
		c, r := cuts[number], round(number)
		share := float64(c.until-c.seen) / (horizon * float64(c.seen))
		for _, link := range r.Seen {
			had[link.Kind] += share
		}
		for _, link := range r.Sought {
			if t.bothSeen(c, link.Pair) {
				gained[link.Kind]++
			}
		}
		horizons += share
	}
	expected := func(kind int32) float64 { return (gained[kind] + horizon) / (had[kind] + 1) }
	return kinds.Problem{Name: "Next", Input: in, Rounds: len(cuts), Round: round, Expected: expected}
}
