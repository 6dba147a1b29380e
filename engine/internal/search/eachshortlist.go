package search

import (
	"context"
	"fmt"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/words"
)

// partnersFor is the length of the shortlist that a node's k best pairs are sought in.
func (s Search) partnersFor(k int) int {
	const besides, perRow = 40, 6
	if s.Set.Kind != nil {
		return s.kindPartners(k)
	}
	if s.In.Directed || s.In.LearnsAttributes {
		return 2 * (besides + perRow*k) // nearness is blind to both
	}
	return besides + perRow*k
}

// EachShortlist says what the lists of each node's k best pairs leave out. It is empty if they score every pair.
func (s Search) EachShortlist(k int) string {
	if _, lists := s.Scorer.(scoring.PartnerLister); !lists || !s.savesByShortlisting(k) {
		return ""
	}
	return fmt.Sprintf("%s ranks a shortlist for each node, of about %s likely partners, so a list may miss a pair. "+
		"Asking for more rows extends it; asking for one node's pairs scores them all.",
		s.Method.ID, words.Number(s.partnersFor(k)))
}

func (s Search) savesByShortlisting(k int) bool {
	const leastSaving = 4
	if s.Set.Kind != nil {
		return s.kindPartners(k) > 0
	}
	if s.Set.Linked || s.Set.Count() <= s.In.Thresholds.ScoredInFull ||
		s.Scorer.(scoring.Shortlister).Depth(1) == scoring.AllRows {
		return false
	}
	targets := len(s.Set.Ends().Targets)
	return k < targets && leastSaving*s.partnersFor(k) < targets
}

// ShortlistedRows visits the shortlist of each of some nodes, in order and from worker 0. The nodes are sources,
// or targets if backward, and a node's row does not depend on the others. EachShortlist must not be empty.
func (s Search) ShortlistedRows(
	ctx context.Context, nodes []int32, backward bool, k int, visit func(worker int, row scoring.Row) error,
) error {
	pair := func(node, other int32) (source, target int32) {
		if backward {
			return other, node
		}
		return node, other
	}
	request := scoring.PartnerRequest{Backward: backward, Count: s.partnersFor(k), Takes: func(node, other int32) bool {
		source, target := pair(node, other)
		return s.Set.Joins(source, target) && s.Set.Holds(s.Set.Pair(source, target))
	}}
	if request.Others = s.Set.To; backward {
		request.Others = s.Set.From
	}
	quiet, done := task.WithReporter(ctx, nil), 0
	for request.Nodes = range slices.Chunk(nodes, 1+pairsAtOnce/request.Count) {
		if err := task.Step(ctx, "ranking each node's shortlist", done, len(nodes)); err != nil {
			return err
		}
		partners, err := s.Scorer.(scoring.PartnerLister).Partners(quiet, request)
		if err != nil {
			return err
		}
		var list []graph.Pair
		for i, node := range request.Nodes {
			for _, other := range partners[i] {
				list = append(list, s.Set.Pair(pair(node, other)))
			}
		}
		scores, err := s.Scores(quiet, list)
		for i := 0; i < len(partners) && err == nil; i++ {
			size := len(partners[i])
			err = visit(0, scoring.Row{Node: request.Nodes[i], Ends: partners[i], Values: scores[:size], Scale: 1})
			scores = scores[size:]
		}
		if err != nil {
			return err
		}
		done += len(request.Nodes)
	}
	return nil
}
