package experiment

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"clx/engine/internal/accuracy"
	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Sought is the links of one kind that a run looks for, and the subject whose pairs are that kind's candidates.
// Where kinds are not asked for, a run has just one.
type Sought struct {
	Among Subject
	// Links are candidates, except for those that no list can hold: loops, and links with an end that the
	// network lacks. Such an end has a number of its own, past the last node's.
	Links []graph.Pair
}

// Listable reports whether a list could hold a sought link.
func Listable(set *candidate.Set, link graph.Pair) bool {
	return link.U != link.V && int(max(link.U, link.V)) < set.Graph.Nodes()
}

// MayLeave reports whether a sought link could stand in the list of a source. An end that the network lacks
// is no chosen source, but may be any source's target.
func MayLeave(set *candidate.Set, source, target int32) bool {
	nodes := int32(set.Graph.Nodes())
	return (set.From == nil || (source < nodes && set.From[source])) &&
		(set.To == nil || target >= nodes || set.To[target])
}

// look is one search for a hidden link, in the list of one of its ends.
type look struct {
	end, other int32
	link       int // its position among those sought
}

// looksFor lists the searches for some links, each sorted by end. An undirected link is looked for from each end
// whose list could hold it. A directed one is from its source, and backward from its target unless the sources
// were chosen.
func looksFor(set *candidate.Set, links []graph.Pair) (forward, backward []look) {
	for link, p := range links {
		if MayLeave(set, p.U, p.V) {
			forward = append(forward, look{p.U, p.V, link})
		}
		switch {
		case set.Directed == nil && MayLeave(set, p.V, p.U):
			forward = append(forward, look{p.V, p.U, link})
		case set.Directed != nil && set.From == nil:
			backward = append(backward, look{p.V, p.U, link})
		}
	}
	byEnds := func(a, b look) int { return cmp.Or(cmp.Compare(a.end, b.end), cmp.Compare(a.other, b.other)) }
	slices.SortFunc(forward, byEnds)
	slices.SortFunc(backward, byEnds)
	return forward, backward
}

// measureLists judges each node's own list, and the same lists in random order.
func (s *Split) measureLists(ctx context.Context, m scoring.Method, withNotes bool) (accuracy.Result, error) {
	method, guessing := accuracy.NewListTally(len(s.Hidden), s.k), accuracy.NewListTally(len(s.Hidden), s.k)
	result, firstLink, shortlist := accuracy.Unmeasured(), 0, ""
	for i, kind := range s.kinds {
		inner := ctx
		if len(s.kinds) > 1 {
			if err := task.Step(ctx, m.ID+": kind by kind", i, len(s.kinds)); err != nil {
				return result, err
			}
			inner = task.WithReporter(ctx, nil)
		}
		forward, backward := looksFor(kind.Among.Pairs(), kind.Links)
		for turn, looks := range [][]look{forward, backward} {
			lists := newEndLists(kind.Among.Pairs(), looks, turn == 1)
			note, err := lists.fill(inner, kind.Among, m, s.k)
			if err != nil {
				return result, err
			}
			shortlist = cmp.Or(shortlist, note)
			lists.addTo(method, firstLink, lists.places)
			lists.addTo(guessing, firstLink, lists.guessed())
		}
		firstLink += len(kind.Links)
	}
	result.Lists, result.GuessedLists, result.Shortlisted = method.Measures(), guessing.Measures(), shortlist != ""
	if !withNotes {
		return result, nil
	}
	notes, err := s.kinds[0].Among.ListNotes(ctx, m)
	result.Notes = append(notes, shortlist)
	return result, err
}

// endLists are the lists of one kind and direction in which links are looked for.
type endLists struct {
	set      *candidate.Set
	backward bool
	looks    []look           // sorted by end
	places   []accuracy.Place // by look
	rivals   *rivals
}

func newEndLists(set *candidate.Set, looks []look, backward bool) *endLists {
	l := &endLists{set: set, backward: backward, looks: looks}
	if len(looks) > 0 {
		l.rivals = newRivals(set, backward)
	}
	return l
}

// span is the range of an end's looks.
func (l *endLists) span(end int32) (first, past int) {
	byEnd := func(a look, end int32) int { return cmp.Compare(a.end, end) }
	first, _ = slices.BinarySearchFunc(l.looks, end, byEnd)
	past, _ = slices.BinarySearchFunc(l.looks, end+1, byEnd)
	return first, past
}

// eachEnd yields the range of each end's looks.
func (l *endLists) eachEnd(yield func(first, past int) bool) {
	for first := 0; first < len(l.looks); {
		_, past := l.span(l.looks[first].end)
		if !yield(first, past) {
			return
		}
		first = past
	}
}

func (l *endLists) listable(k look) bool { return Listable(l.set, graph.Pair{U: k.end, V: k.other}) }

// guessed places the links as if all candidates tied.
func (l *endLists) guessed() []accuracy.Place {
	places := make([]accuracy.Place, len(l.looks))
	for first, past := range l.eachEnd {
		hidden := int32(0)
		for i := first; i < past; i++ {
			if places[i].Missed = !l.listable(l.looks[i]); !places[i].Missed {
				hidden++
			}
		}
		for i := first; i < past; i++ {
			if !places[i].Missed {
				places[i].Tied, places[i].HiddenTied = l.rivals.count(l.looks[i].end)-hidden, hidden-1
			}
		}
	}
	return places
}

// fill places the links by a method's scores. The note is not empty if the lists are shortlists.
func (l *endLists) fill(ctx context.Context, among Subject, m scoring.Method, k int) (note string, err error) {
	l.places = l.guessed() // which stands for the links that score zero, once the scored pairs are moved above them
	var ends []int32
	for i, look := range l.looks {
		if !l.places[i].Missed {
			ends = append(ends, look.end)
		}
	}
	if ends = slices.Compact(ends); len(ends) == 0 {
		return "", nil
	}
	scores := make([]float64, len(l.looks))
	placers := task.NewScratch(among.Input().Threads, func() *placer { return newPlacer(l.rivals) })
	note, err = among.Rows(ctx, m, ends, l.backward, k, func(worker int, row scoring.Row) {
		first, past := l.span(row.Node)
		placers.Of(worker).place(row, l.looks[first:past], l.places[first:past], scores[first:past])
	})
	for i, score := range scores {
		if math.IsNaN(score) || math.IsInf(score, 0) {
			return "", errors.New(m.ID + ": a score is too large for a number to hold")
		}
		if score == 0 && note != "" {
			l.places[i] = accuracy.Place{Missed: true}
		}
	}
	return note, err
}

func (l *endLists) addTo(tally *accuracy.ListTally, firstLink int, places []accuracy.Place) {
	var distinct []accuracy.Place
	for first, past := range l.eachEnd {
		distinct = distinct[:0]
		for i := first; i < past; i++ {
			tally.AddRank(firstLink+l.looks[i].link, places[i])
			if i == first || l.looks[i] != l.looks[i-1] { // both ends of a loop are one source
				distinct = append(distinct, places[i])
			}
		}
		if !l.backward {
			tally.AddSource(distinct)
		}
	}
}
