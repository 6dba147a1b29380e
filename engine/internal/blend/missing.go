package blend

import (
	"cmp"
	"context"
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
	// The whole network has an estimate, but an experiment may leave too few records for one.
	if unseen, err := tally.Unseen(); err == nil && p.Input.Loss.Share == 0 {
		ofAll.Expected = min(unseen, float64(max(1, p.candidates())))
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

// correctByChecks corrects all chances by what the confirmed and dismissed pairs say of them. The checked pairs are
// scored without the confirmed links, as they stood when they were leads.
func (l *Learner) correctByChecks(ctx context.Context) error {
	confirmed := l.Input.Loss.Confirmed
	checked := slices.Concat(confirmed, l.Input.Loss.Refuted)
	if len(checked) == 0 {
		return nil
	}
	before := l.snapshot(0, Round{Graph: l.without(confirmed), Links: confirmed}, l.Input.Threads)
	m, err := l.prepare(ctx, before)
	if err != nil {
		return err
	}
	table, err := m.measure(ctx, checked)
	if err != nil {
		return err
	}
	chances := l.logRatios(table)
	for i, logRatio := range chances {
		chances[i] = l.chance(logRatio)
	}
	if l.Input.Loss.Rules != nil {
		suspects, err := l.suspect(ctx, before.Input)
		if err != nil {
			return err
		}
		for i, pair := range checked {
			chances[i] = suspects.revise(pair, chances[i])
		}
	}
	correction := loss.NewCorrection(chances[:len(confirmed)], chances[len(confirmed):])
	correct := func(_ graph.Pair, chance float64) float64 { return correction.Apply(chance) }
	l.revisions = append(l.revisions, revision{name: "the pairs that were checked", revise: correct})
	return nil
}
