package blend

import (
	"context"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/words"
)

const (
	alwaysAllPairs     = 150_000 // candidates, up to which any list scores every one
	bytesPerListedPair = 96
)

// How many pairs a shortlist takes for each row of its depth. The screen passes some more besides,
// since it errs most where it had few links to learn from.
const (
	screenedPerRow  = 6
	screenedBesides = 12_000
	proposedPerRow  = 4
)

// shortlist is the pairs that a ranking scores, sorted by Key.
type shortlist struct {
	pairs  []graph.Pair
	scores []float64
}

// Depth implements scoring.Shortlister. It goes in steps from the usual one, so that a few more rows need no
// new shortlist.
func (l *Learner) Depth(rows int) int {
	const leastDepth, step = 1500, 4
	candidates := l.candidates()
	if candidates <= alwaysAllPairs {
		return scoring.AllRows
	}
	depth := max(leastDepth, l.Input.UsualRows())
	if int64(rows) >= candidates {
		if candidates <= min(scoring.MostScoredForWholeList, l.Input.Memory/bytesPerListedPair) {
			return scoring.AllRows
		}
		return depth
	}
	for depth/step >= max(rows, leastDepth) {
		depth /= step
	}
	for depth < rows {
		depth *= step
	}
	if depth > leastDepth && int64(depth)*int64(screenedPerRow+proposedPerRow) >= candidates {
		return scoring.AllRows
	}
	return depth
}

// Shortlist implements scoring.Shortlister.
func (l *Learner) Shortlist(rows int) string {
	depth := l.Depth(rows)
	if depth == scoring.AllRows {
		return ""
	}
	whole := "asking for all scores every pair"
	if l.Depth(scoring.AllRows) != scoring.AllRows {
		whole = "scoring every pair would cost too much"
	}
	return fmt.Sprintf("%s ranks a shortlist, chosen to hold the best %s of %s, and leaves out most of the rest. "+
		"Asking for more rows extends it; %s.",
		l.Name, words.Number(depth), english.Plural(int(l.candidates()), "pair", ""), whole)
}

// Shortlisted implements scoring.Shortlister.
func (l *Learner) Shortlisted(ctx context.Context, rows int) ([]graph.Pair, error) {
	list, err := l.shortlistFor(ctx, rows)
	if list == nil {
		return nil, err
	}
	return list.pairs, nil
}

// Scan implements scoring.Scorer, with the shortest shortlist.
func (l *Learner) Scan(ctx context.Context, _ scoring.Skip, sink pairs.Sink) error {
	return l.ScanRows(ctx, 1, sink)
}

// ScanRows implements scoring.Shortlister.
func (l *Learner) ScanRows(ctx context.Context, rows int, sink pairs.Sink) error {
	list, err := l.shortlistFor(ctx, rows)
	if err != nil {
		return err
	}
	if list == nil {
		list = l.everyPair
	}
	if list == nil {
		return l.scanAllPairs(ctx, sink)
	}
	l.offer(list.pairs, list.scores, sink)
	return nil
}

func (l *Learner) offer(list []graph.Pair, scores []float64, sink pairs.Sink) {
	if l.Directed != nil {
		scoring.OfferOrdered(l.Input.Graph, list, scores, sink)
	} else {
		scoring.Offer(l.Input.Graph, list, scores, sink)
	}
}

// scanAllPairs scores the candidates of a few nodes at a time. It keeps the scores if one batch holds them all.
func (l *Learner) scanAllPairs(ctx context.Context, sink pairs.Sink) error {
	const batchSize = 2 * alwaysAllPairs
	g, batch, done := l.Input.Graph, []graph.Pair(nil), 0
	for u := range int32(g.Nodes()) {
		for v := u + 1; int(v) < g.Nodes(); v++ {
			batch = l.appendCandidates(batch, u, v)
		}
		if len(batch) < batchSize && int(u) < g.Nodes()-1 {
			continue
		}
		if err := task.Step(ctx, "scoring all pairs", done, int(l.candidates())); err != nil {
			return err
		}
		scores, err := l.Scores(task.WithReporter(ctx, nil), batch)
		if err != nil {
			return err
		}
		l.offer(batch, scores, sink)
		if int64(len(batch)) == l.candidates() {
			l.everyPair = &shortlist{batch, scores}
		}
		batch, done = nil, done+len(batch)
	}
	return nil
}

// appendCandidates adds the pair of two nodes, or each of their ordered pairs, unless it is a link.
func (l *Learner) appendCandidates(list []graph.Pair, u, v int32) []graph.Pair {
	if l.candidate(u, v) {
		list = append(list, l.pair(u, v))
	}
	if l.Directed != nil && l.candidate(v, u) {
		list = append(list, l.pair(v, u))
	}
	return list
}

// shortlistFor is nil where a list of so many rows scores every pair.
func (l *Learner) shortlistFor(ctx context.Context, rows int) (*shortlist, error) {
	depth := l.Depth(rows)
	if depth == scoring.AllRows {
		return nil, nil
	}
	if known := l.shortlists[depth]; known != nil {
		return known, nil
	}
	bytes := int64(depth) * int64(screenedPerRow+proposedPerRow) * bytesPerListedPair
	if err := l.Input.Afford("a shortlist for "+english.Plural(rows, "row", ""), bytes); err != nil {
		return nil, err
	}
	proposed, err := l.proposals(task.Within(ctx, "shortlisting"), depth)
	if err != nil {
		return nil, err
	}
	list := &shortlist{}
	for _, p := range proposed {
		list.pairs = l.appendCandidates(list.pairs, p.U, p.V)
	}
	slices.SortFunc(list.pairs, graph.ComparePairs)
	list.pairs = slices.Compact(list.pairs)
	if list.scores, err = l.Scores(ctx, list.pairs); err != nil {
		return nil, err
	}
	l.shortlists[depth] = list
	l.Input.Held.Add(16 * int64(len(list.pairs)))
	return list, nil
}

// proposals gathers the pairs that pass the screen, and those that the groups of features name.
func (l *Learner) proposals(ctx context.Context, depth int) ([]graph.Pair, error) {
	list, err := l.screened(ctx, screenedPerRow*depth+screenedBesides, depth < l.Input.UsualRows())
	for _, r := range l.revisions {
		list = append(list, r.raises[:min(len(r.raises), proposedPerRow*depth)]...)
	}
	for _, m := range l.present.prepared {
		if proposer, ok := m.(Proposer); ok && err == nil {
			var proposed []graph.Pair
			proposed, err = proposer.Propose(ctx, proposedPerRow*depth)
			list = append(list, proposed...)
		}
	}
	return list, err
}
