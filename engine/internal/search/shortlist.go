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

// Shortlist describes the pairs that are scored for a list of some length.
type Shortlist struct {
	Note  string // what it leaves out; empty if every pair is scored
	Depth int    // the rows that it is meant to get right; scoring.AllRows if every pair is scored
	rows  int    // that the scorer's own list is asked for; 0 if it plays no part
}

// Partial reports whether some pairs go unscored.
func (l Shortlist) Partial() bool { return l.Note != "" }

// Shortlist says what Scan covers for so many rows. A method that shortlists the whole network's pairs
// still scores all those of one node, or of sets that are not vast.
func (s Search) Shortlist(rows int) Shortlist {
	const leastNominations, pairsPerRow = 50_000, 16
	if s.Set.Kind != nil {
		return s.kindShortlist(rows)
	}
	shortlister, ok := s.Scorer.(scoring.Shortlister)
	if !ok || s.Set.Linked || s.Set.OneNode {
		return Shortlist{Depth: scoring.AllRows}
	}
	count := s.Set.Count()
	if int64(rows) >= count {
		rows = scoring.AllRows
	}
	if !s.Set.Narrowed() {
		return Shortlist{shortlister.Shortlist(rows), shortlister.Depth(rows), rows}
	}
	worthAll := count/pairsPerRow <= int64(rows) && count <= scoring.MostScoredForWholeList
	if worthAll || count <= s.In.Thresholds.ScoredInFull || shortlister.Depth(1) == scoring.AllRows {
		return Shortlist{Depth: scoring.AllRows}
	}
	list := Shortlist{Depth: leastNominations, rows: s.In.UsualRows()}
	if rows != scoring.AllRows {
		list.Depth = max(list.Depth, rows)
	}
	list.Note = fmt.Sprintf("%s ranks a shortlist, as these sets have over %s pairs: the best %s of them by each of "+
		"several methods, and those on its own list.",
		s.Method.ID, words.Number(s.In.Thresholds.ScoredInFull), words.Number(list.Depth))
	return list
}

// Holds reports which of some pairs of the set Scan covers for so many rows.
func (s Search) Holds(ctx context.Context, rows int, asked []graph.Pair) ([]bool, error) {
	held, shortlist := slices.Repeat([]bool{true}, len(asked)), s.Shortlist(rows)
	if !shortlist.Partial() {
		return held, nil
	}
	listed, err := s.shortlisted(ctx, shortlist)
	for i, p := range asked {
		_, held[i] = slices.BinarySearchFunc(listed, p, graph.ComparePairs)
	}
	return held, err
}

// shortlisted lists the pairs of a partial Shortlist, sorted by Key.
func (s Search) shortlisted(ctx context.Context, shortlist Shortlist) ([]graph.Pair, error) {
	if s.Set.Kind != nil {
		return s.kindShortlisted(ctx, shortlist)
	}
	own, err := s.Scorer.(scoring.Shortlister).Shortlisted(ctx, shortlist.rows)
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
		if list, err = s.appendNominated(ctx, list, shortlist.Depth); err != nil {
			return nil, err
		}
	}
	list = slices.DeleteFunc(list, func(p graph.Pair) bool { return !s.Set.Holds(p) })
	slices.SortFunc(list, graph.ComparePairs)
	return slices.Compact(list), nil
}

func (s Search) appendNominated(ctx context.Context, list []graph.Pair, nominations int) ([]graph.Pair, error) {
	for _, nominator := range s.Method.Nominators {
		if nominator.ByAttributes && !s.In.LearnsAttributes {
			continue
		}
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

func (s Search) scanShortlist(ctx context.Context, shortlist Shortlist, sink pairs.Sink) error {
	if s.Set.Narrowed() {
		list, err := s.shortlisted(ctx, shortlist)
		if err != nil {
			return err
		}
		return s.offerAll(ctx, list, sink)
	}
	err := s.Scorer.(scoring.Shortlister).ScanRows(ctx, shortlist.rows, s.filter(sink, s.Set.Holds))
	if err != nil {
		return err
	}
	return s.offerAll(ctx, s.unreturnedLinks(), sink)
}
