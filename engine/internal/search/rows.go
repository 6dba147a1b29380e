package search

import (
	"context"

	"clx/engine/internal/candidate"
	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// Rows visits the scores from which Each picks lists of k pairs, from workers numbered below Input.Threads.
// The ends are sources, or targets if backward, in ascending order. A row may hold pairs that are not in the set.
// It leaves out only zeros, unless there is a note: it is then a shortlist, which the note describes.
func (s Search) Rows(
	ctx context.Context, ends []int32, backward bool, k int, visit func(worker int, row scoring.Row),
) (shortlistNote string, err error) {
	take := func(worker int, row scoring.Row) error {
		visit(worker, row)
		return nil
	}
	if note := s.EachShortlist(k); note != "" {
		return note, s.ShortlistedRows(ctx, ends, backward, k, take)
	}
	others := s.Set.Ends().Targets
	if backward {
		others = s.Set.Ends().Sources
	}
	byRows, err := s.everyRow(ctx, candidate.Block{Sources: ends, Targets: others})
	switch {
	case err != nil:
		return "", err
	case byRows == nil:
		return "", s.listRows(ctx, ends, others, backward, take)
	}
	rowsAtOnce := max(64, len(ends)/64)
	for done := 0; done < len(ends) && err == nil; done += rowsAtOnce {
		if err = task.Step(ctx, "scoring pairs", done, len(ends)); err == nil {
			err = byRows.Rows(ctx, ends[done:min(done+rowsAtOnce, len(ends))], backward, visit)
		}
	}
	return "", err
}

// listRows makes rows for a scorer that has none, by asking it about each of the set's pairs.
func (s Search) listRows(
	ctx context.Context, ends, others []int32, backward bool, visit func(worker int, row scoring.Row) error,
) error {
	take := func(source, target int32) (graph.Pair, bool) {
		if backward {
			source, target = target, source
		}
		p := s.Set.Pair(source, target)
		return p, s.Set.Joins(source, target) && s.Set.Holds(p)
	}
	return s.inBatches(ctx, ends, others, take, func(ctx context.Context, b batch) error {
		scores, err := s.Scores(ctx, b.pairs)
		if err != nil {
			return err
		}
		first, partners := 0, make([]int32, len(b.pairs))
		for i, u := range b.nodes {
			past := b.ends[i]
			for item := first; item < past; item++ {
				partners[item] = b.pairs[item].U + b.pairs[item].V - u
			}
			row := scoring.Row{Node: u, Ends: partners[first:past], Values: scores[first:past], Scale: 1}
			if err := visit(0, row); err != nil {
				return err
			}
			first = past
		}
		return nil
	})
}
