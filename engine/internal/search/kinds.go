package search

import (
	"context"
	"fmt"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/words"
)

// IgnoresKinds is the note of a method that does.
const IgnoresKinds = "Only Blend and Next learn from kinds; the other methods give a pair the same score for each."

// mostKindPairsInFull is how many candidates, of all the kinds asked for, a KindScorer scores without a shortlist.
const mostKindPairsInFull = 1_000_000

// kindCandidates estimates the candidates of all the kinds. It is the same for each, so that all are treated alike.
func (s Search) kindCandidates() int64 { return s.Set.CountSpanned() * int64(len(s.In.AskedKinds)) }

// scanKind is Scan for the pairs that lack one kind of link.
func (s Search) scanKind(ctx context.Context, rows int, sink pairs.Sink) error {
	_, learns := s.Scorer.(scoring.KindScorer)
	switch shortlist := s.Shortlist(rows); {
	case s.Set.Linked:
		return s.offerAll(ctx, s.Set.Links(), sink)
	case !learns:
		if err := s.anyKind().Scan(ctx, rows, sink); err != nil {
			return err
		}
		return s.offerAll(ctx, s.linkedOtherwise(), sink)
	case shortlist.Partial():
		list, err := s.shortlisted(ctx, shortlist)
		if err != nil {
			return err
		}
		return s.offerAll(ctx, list, sink)
	}
	return s.scanListed(ctx, scoring.SkipNone, sink)
}

// anyKind searches the pairs that have no link at all, which are all that a method's own strategies cover.
func (s Search) anyKind() Search {
	set := *s.Set
	set.Kind, s.Set = nil, &set
	return s
}

// linkedOtherwise lists the rest of the set's pairs: those with links of other kinds.
func (s Search) linkedOtherwise() []graph.Pair {
	return slices.DeleteFunc(s.anyKind().Set.Links(), func(p graph.Pair) bool { return !s.Set.Holds(p) })
}

// kindShortlist is Shortlist for one kind.
func (s Search) kindShortlist(rows int) Shortlist {
	const shallowest, deepest = 1000, 200_000
	if _, learns := s.Scorer.(scoring.KindScorer); !learns {
		return s.anyKind().Shortlist(rows)
	}
	candidates := s.kindCandidates()
	wholeList := int64(rows) >= s.Set.Count() && candidates <= scoring.MostScoredForWholeList
	if s.Set.Linked || wholeList || candidates <= mostKindPairsInFull {
		return Shortlist{Depth: scoring.AllRows}
	}
	return Shortlist{Depth: min(max(rows, shallowest), deepest), Note: fmt.Sprintf("%s ranks a shortlist of the pairs "+
		"that its rules and similar nodes suggest, as there are about %s candidates. Asking for more rows extends it.",
		s.Method.ID, words.Number(candidates))}
}

// kindShortlisted is shortlisted for one kind, which gets more room the more of the links it has.
func (s Search) kindShortlisted(ctx context.Context, shortlist Shortlist) ([]graph.Pair, error) {
	const shared, perRow = 40, 1
	scorer, learns := s.Scorer.(scoring.KindScorer)
	if !learns {
		list, err := s.anyKind().shortlisted(ctx, shortlist)
		list = append(list, s.linkedOtherwise()...)
		slices.SortFunc(list, graph.ComparePairs)
		return list, err
	}
	share := 1 / float64(len(s.In.AskedKinds))
	share = max(share, float64(len(s.Set.Kind.Links))/float64(len(s.In.Triples())))
	return scorer.Likeliest(ctx, s.Set, int(float64(shortlist.Depth)*(perRow+shared*share)))
}

// kindPartners is how many partners a KindScorer shortlists for a node's k best pairs, or 0 if it scores them all.
func (s Search) kindPartners(k int) int {
	const besides, perRow = 100, 5
	count := besides + perRow*k
	if s.Set.Linked || s.kindCandidates() <= mostKindPairsInFull || count >= s.In.Graph.Nodes() {
		return 0
	}
	return count
}

// suited keeps the sources that are worth a shortlist for this kind, where several kinds share each node's list.
func (s Search) suited(sources []int32) []int32 {
	scorer, learns := s.Scorer.(scoring.KindScorer)
	if !learns || len(s.In.AskedKinds) == 1 {
		return sources
	}
	return slices.DeleteFunc(slices.Clone(sources), func(u int32) bool { return !scorer.Suits(u, false) })
}
