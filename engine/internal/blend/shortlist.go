package blend

import (
	"context"
	"fmt"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/neighbours"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/walks"
	"clx/engine/internal/words"
)

// allPairsUpTo is the number of candidates up to which every one is scored.
const allPairsUpTo = 150_000

// shortlist is the pairs that a ranking scores, sorted by Key.
type shortlist struct {
	pairs  []graph.Pair
	scores []float64
}

func (l *Learner) proposalsEach() int { return min(max(2*l.links(), 10_000), 30_000) }

// Shortlist implements scoring.Shortlister.
func (l *Learner) Shortlist() string {
	if l.candidates() <= allPairsUpTo {
		return ""
	}
	return fmt.Sprintf("%s ranks a shortlist: the best %s pairs by each of several methods.",
		l.Name, words.Number(l.proposalsEach()))
}

// Shortlisted implements scoring.Shortlister.
func (l *Learner) Shortlisted(ctx context.Context) ([]graph.Pair, error) {
	if l.shortlist != nil {
		return l.shortlist.pairs, nil
	}
	proposed, err := l.proposals(ctx)
	if err != nil {
		return nil, err
	}
	var list []graph.Pair
	for _, p := range proposed {
		list = l.appendCandidates(list, p.U, p.V)
	}
	slices.SortFunc(list, graph.ComparePairs)
	list = slices.Compact(list)
	scores, err := l.Scores(ctx, list)
	if err != nil {
		return nil, err
	}
	l.shortlist = &shortlist{list, scores}
	return list, nil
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

func (l *Learner) proposals(ctx context.Context) (list []graph.Pair, err error) {
	if l.Shortlist() == "" {
		return append(l.Input.Graph.CandidatePairs(), l.Input.Graph.LinkPairs()...), nil
	}
	for _, m := range l.present.prepared {
		if proposer, ok := m.(Proposer); ok {
			proposed, err := proposer.Propose(task.Within(ctx, "shortlisting"), l.proposalsEach())
			if err != nil {
				return nil, err
			}
			list = append(list, proposed...)
		}
	}
	return list, nil
}

// Scan implements scoring.Scorer.
func (l *Learner) Scan(ctx context.Context, _ scoring.Skip, sink pairs.Sink) error {
	_, err := l.Shortlisted(ctx)
	if err == nil {
		scoring.Offer(l.Input.Graph, l.shortlist.pairs, l.shortlist.scores, sink)
	}
	return err
}

// bestBy lists the best pairs by each of some methods.
func bestBy(ctx context.Context, in *scoring.Input, count int, methods ...scoring.Constructor) ([]graph.Pair, error) {
	var list []graph.Pair
	for _, method := range methods {
		scorer, err := method(ctx, in)
		if err != nil {
			return nil, err
		}
		top := pairs.NewTop(count)
		if err := scorer.Scan(ctx, scoring.Method{Structural: true}.SkipBeyond(in, count), top); err != nil {
			return nil, err
		}
		best, _ := top.List()
		for _, r := range best {
			list = append(list, r.Pair)
		}
	}
	return list, nil
}

func (n *neighbourhood) Propose(ctx context.Context, count int) ([]graph.Pair, error) {
	allocation := neighbours.Sum(func(g *graph.Graph, z int32) float64 { return 1 / g.Strength(z) })
	methods := []scoring.Constructor{allocation, neighbours.CannistraciHebb, neighbours.Overlap, neighbours.DegreeProduct}
	if n.in.Graph.Side != nil || n.in.Graph.Nodes() <= 20_000 {
		methods = append(methods, walks.ThreeStep)
	}
	return bestBy(ctx, n.in, count, methods...)
}

func (g *global) Propose(ctx context.Context, count int) ([]graph.Pair, error) {
	prepared := func(s scoring.Scorer) scoring.Constructor {
		return func(context.Context, *scoring.Input) (scoring.Scorer, error) { return s, nil }
	}
	return bestBy(ctx, g.in, count, prepared(g.restart), prepared(g.cosine))
}
