package blend

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/loss"
	"clx/engine/internal/scoring"
)

// suspicion is each suspect's chance of having been removed as one of the strongest links.
type suspicion struct {
	*loss.Removal
	chances []float64
}

// suspect weighs a network's suspects, as yet without a learnt plausibility.
func (p *Problem) suspect(ctx context.Context, in *scoring.Input) (s suspicion, err error) {
	if s.Removal, err = loss.NewRemoval(ctx, in, p.Input.Loss.Rules, p.History.Expected); err == nil {
		s.chances, err = s.Chances(ctx, nil)
	}
	return s, err
}

func (s suspicion) of(pair graph.Pair) float64 {
	if i, found := slices.BinarySearchFunc(s.Suspects, pair.Unordered(), graph.ComparePairs); found {
		return s.chances[i]
	}
	return 0
}

// revise is an unlinked pair's chance. Some removed links have left too little trace to be suspects, so the
// suspects get only a part of the whole. Shape alone orders the other pairs.
func (s suspicion) revise(pair graph.Pair, byShape float64) float64 {
	const traceable, shareByShape = 0.7, 0.02
	return traceable*s.of(pair) + shareByShape*byShape
}

// trainForRemoval learns what makes a link plausible, and weighs that with how likely the rule was to remove it.
// The likeliest suspects are kept out of the non-links, or they would teach that strong pairs are never linked.
func trainForRemoval(ctx context.Context, p Problem) (*Learner, error) {
	const likely = 0.1
	rough, err := p.suspect(ctx, p.Input)
	if err != nil {
		return nil, err
	}
	atRandom := p.History.Round
	p.History.Round = func(number int) Round {
		round := atRandom(number)
		round.NonLink = func(u, v int32) bool { return p.candidate(u, v) && rough.of(graph.Pair{U: u, V: v}) < likely }
		return round
	}
	l, err := Train(ctx, p)
	if err != nil {
		return nil, err
	}
	plausibility, err := l.plausibility(ctx, rough.Suspects)
	if err != nil {
		return nil, err
	}
	weighed := rough
	if weighed.chances, err = rough.Chances(ctx, plausibility); err != nil {
		return nil, err
	}
	raises := slices.Clone(weighed.Suspects)
	slices.SortStableFunc(raises, func(a, b graph.Pair) int { return cmp.Compare(weighed.of(b), weighed.of(a)) })
	revise := func(pair graph.Pair, byShape float64) float64 {
		if l.linked(pair.U, pair.V) {
			return byShape
		}
		return weighed.revise(pair, byShape)
	}
	l.revisions = append(l.revisions, revision{"how the links were removed", revise, raises})
	if l.Directed != nil || l.Input.Graph.Weight != nil {
		l.notes = append(l.notes, l.Name+" judges which links were strongest without weights or direction.")
	}
	return l, nil
}

// plausibility is the logarithm of the chance that each of some pairs is linked, in either direction.
func (l *Learner) plausibility(ctx context.Context, unordered []graph.Pair) ([]float64, error) {
	list := slices.Clone(unordered)
	if l.Directed != nil {
		for _, p := range unordered {
			list = append(list, p.Reverse())
		}
	}
	scores, err := l.Scores(ctx, list)
	logs := make([]float64, len(unordered))
	for i := range logs {
		logs[i] = math.Log(max(scores[i], scores[len(list)-len(logs)+i], math.SmallestNonzeroFloat32))
	}
	return logs, err
}
