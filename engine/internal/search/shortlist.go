package search

import (
	"context"
	"fmt"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/words"
)

// nominations is how many pairs each of a method's Nominators names within sets.
const nominations = 50_000

// Shortlist says how the pairs were chosen where Scan may miss some, and is otherwise empty. A method that
// shortlists the whole network's pairs still scores all those of one node, or of sets that are not vast.
func (s Search) Shortlist() string {
	shortlister, ok := s.Scorer.(scoring.Shortlister)
	switch {
	case !ok || s.Set.Linked || s.Set.OneNode || shortlister.Shortlist() == "":
		return ""
	case !s.Set.Narrowed():
		return shortlister.Shortlist()
	case s.Set.Count() <= s.In.Thresholds.ScoredInFull:
		return ""
	}
	return fmt.Sprintf("%s ranks a shortlist, as these sets have over %s pairs: the best %s of them by each of "+
		"several methods, and those on its own list.",
		s.Method.ID, words.Number(s.In.Thresholds.ScoredInFull), words.Number(nominations))
}

// Shortlisted lists the pairs that Scan covers where there is a Shortlist, sorted by Key.
func (s Search) Shortlisted(ctx context.Context) ([]graph.Pair, error) {
	own, err := s.Scorer.(scoring.Shortlister).Shortlisted(ctx)
	if err != nil {
		return nil, err
	}
	list := append(s.unreturnedLinks(), own...)
	if s.bothWays() {
		for _, p := range own {
			list = append(list, p.Reverse())
		}
	}
	if s.Set.Narrowed() {
		if list, err = s.appendNominated(ctx, list); err != nil {
			return nil, err
		}
	}
	list = slices.DeleteFunc(list, func(p graph.Pair) bool { return !s.Set.Holds(p) })
	slices.SortFunc(list, graph.ComparePairs)
	return slices.Compact(list), nil
}

func (s Search) appendNominated(ctx context.Context, list []graph.Pair) ([]graph.Pair, error) {
	for _, nominator := range s.Method.Nominators {
		scorer, err := nominator.Form(s.In)(ctx, s.In)
		if err != nil {
			return nil, err
		}
		top := pairs.NewTop(nominations)
		search := Search{s.In, nominator, scorer, s.Set}
		if err := search.Scan(task.Within(ctx, "shortlisting by "+nominator.ID), nominations, top); err != nil {
			return nil, err
		}
		best, _ := top.List()
		for _, r := range best {
			list = append(list, r.Pair)
		}
	}
	return list, nil
}

func (s Search) scanShortlist(ctx context.Context, sink pairs.Sink) error {
	if s.Set.Narrowed() {
		list, err := s.Shortlisted(ctx)
		if err != nil {
			return err
		}
		return s.offerAll(ctx, list, sink)
	}
	if err := s.Scorer.Scan(ctx, scoring.SkipNone, s.filter(sink, s.Set.Holds)); err != nil {
		return err
	}
	return s.offerAll(ctx, s.unreturnedLinks(), sink)
}
