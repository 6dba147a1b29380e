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

// missingShare is the share of the true links that Blend's scores take to be missing.
func (p *Problem) missingShare() float64 {
	return cmp.Or(p.Input.Loss.Share, scoring.DefaultMissingShare)
}

// revision changes a Learner's chances in the light of something besides the network's shape.
type revision struct {
	name   string // as an explanation shows it
	revise func(pair graph.Pair, chance float64) float64
	raises []graph.Pair // the pairs that it may lift onto a shortlist, best first
}

func (l *Learner) revised(pair graph.Pair, chance float64) float64 {
	for _, r := range l.revisions {
		chance = r.revise(pair, chance)
	}
	return chance
}

// revisedParts says what each revision adds to a chance's log-odds.
func (l *Learner) revisedParts(pair graph.Pair, chance float64) (parts []scoring.Part) {
	for _, r := range l.revisions {
		before := loss.Logit(chance)
		chance = r.revise(pair, chance)
		parts = append(parts, scoring.Part{Feature: r.name, Value: loss.Logit(chance) - before})
	}
	return parts
}

// trainForLoss solves a Problem whose links are missing at random, for the user's account of the loss instead.
func trainForLoss(ctx context.Context, p Problem) (l *Learner, err error) {
	switch account := p.Input.Loss; {
	case account.Rules != nil:
		l, err = trainForRemoval(ctx, p)
	case account.Records != nil:
		p.History = p.unrecorded(loss.Tally(account.Records))
		fallthrough
	default:
		l, err = Train(ctx, p)
	}
	if err != nil {
		return nil, err
	}
	return l, l.correctByChecks(ctx)
}

// unrecorded is the History of links that have no record yet. Dropping one record at random loses a link only if
// it was seen once, so those are the links that the unseen ones resemble (Good and Turing's argument).
func (p *Problem) unrecorded(tally loss.Tally) History {
	ofAll := p.History
	if p.Input.Loss.Share == 0 {
		ofAll.Expected, _ = tally.Unseen() // the engine has checked that there is an estimate
		ofAll.Expected = min(ofAll.Expected, float64(p.candidates()))
	}
	ofRare, tooFew := p.MissingAtRandom(tally.SeenOnce())
	if tooFew != nil {
		return ofAll
	}
	// An existing link is still scored with a fold of all links hidden. Those rounds are numbered after the rest.
	history := ofRare
	history.Expected, history.Bytes = ofAll.Expected, ofRare.Bytes+ofAll.Bytes
	history.RoundOf = func(link graph.Pair) int { return ofRare.Rounds + ofAll.RoundOf(link) }
	history.Round = func(number int) Round {
		if number < ofRare.Rounds {
			return ofRare.Round(number)
		}
		return ofAll.Round(number - ofRare.Rounds)
	}
	return history
}

// trainForRemoval learns what makes a link plausible, and weighs that with how likely the rule was to remove it.
// The likeliest suspects are kept out of the non-links, or they would teach that strong pairs are never linked.
func trainForRemoval(ctx context.Context, p Problem) (*Learner, error) {
	const likely = 0.1
	removal, err := loss.NewRemoval(ctx, p.Input, p.Input.Loss.Rules, p.History.Expected)
	if err != nil {
		return nil, err
	}
	chances, err := removal.Chances(ctx, nil)
	if err != nil {
		return nil, err
	}
	chanceOf := func(pair graph.Pair) float64 {
		if i, found := slices.BinarySearchFunc(removal.Suspects, pair.Unordered(), graph.ComparePairs); found {
			return chances[i]
		}
		return 0
	}
	atRandom := p.History.Round
	p.History.Round = func(number int) Round {
		round := atRandom(number)
		round.NonLink = func(u, v int32) bool { return p.candidate(u, v) && chanceOf(graph.Pair{U: u, V: v}) < likely }
		return round
	}
	l, err := Train(ctx, p)
	if err != nil {
		return nil, err
	}
	plausibility, err := l.plausibility(ctx, removal.Suspects)
	if err != nil {
		return nil, err
	}
	if chances, err = removal.Chances(ctx, plausibility); err != nil {
		return nil, err
	}
	raises := slices.Clone(removal.Suspects)
	slices.SortStableFunc(raises, func(a, b graph.Pair) int { return cmp.Compare(chanceOf(b), chanceOf(a)) })
	revise := func(pair graph.Pair, byShape float64) float64 {
		// Some removed links have left too little trace to be suspects. Shape alone orders the other pairs.
		const traceable, shareByShape = 0.7, 0.02
		if l.linked(pair.U, pair.V) {
			return byShape
		}
		return traceable*chanceOf(pair) + shareByShape*byShape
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

// correctByChecks corrects all chances by what the confirmed and dismissed pairs say of them. The checked pairs are
// scored without the confirmed links, as they stood when they were leads.
func (l *Learner) correctByChecks(ctx context.Context) error {
	confirmed := l.Input.Loss.Confirmed
	checked := slices.Concat(confirmed, l.Input.Loss.Refuted)
	if len(checked) == 0 {
		return nil
	}
	m, err := l.prepare(ctx, l.snapshot(0, Round{Graph: l.without(confirmed), Links: confirmed}, l.Input.Threads))
	if err != nil {
		return err
	}
	table, err := m.measure(ctx, checked)
	if err != nil {
		return err
	}
	chances := l.logRatios(table)
	for i, logRatio := range chances {
		chances[i] = l.revised(checked[i], l.chance(logRatio))
	}
	correction := loss.NewCorrection(chances[:len(confirmed)], chances[len(confirmed):])
	correct := func(_ graph.Pair, chance float64) float64 { return correction.Apply(chance) }
	l.revisions = append(l.revisions, revision{name: "the pairs that were checked", revise: correct})
	return nil
}
