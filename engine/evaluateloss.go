package engine

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/loss"
)

// planLoss suits the runs to the way that links are hidden, and words that way for the verdict.
func (s *splitter) planLoss() {
	account, how := s.analysis.input.Loss, "missing at random"
	var ids []string
	for _, rule := range account.Rules {
		ids = append(ids, rule.ID)
	}
	switch {
	case account.Records != nil:
		how = "that a random sample of the records misses"
	case len(ids) == 1:
		how = "removed as the strongest by " + ids[0]
		s.design.Runs, s.design.DrawnFrom = 1, 0
		s.note("There is a single run, since %s would remove the same links in each.", ids[0])
	case ids != nil:
		how = "removed as the strongest by " + english.WordSeries(ids, "or")
		s.design.Runs = len(ids)
		s.note("There is one run for each of %s.", english.WordSeries(ids, "and"))
	}
	s.design.Loss = "This verdict is about links " + how + "."
}

// hideStrongest hides the best links by a rule. Blend is told how many, unless the user has said otherwise.
func (s *splitter) hideStrongest(
	ctx context.Context, rule string, random *rand.Rand,
) (*Analysis, []graph.Triple, error) {
	a, count := s.analysis, s.design.Hidden
	links := int(a.chosen().CountLinks())
	if s.plan.KeepConnected {
		count = links
	}
	best, err := a.Rank(ctx, rule, Scope{Linked: true}, count+1)
	if err != nil {
		return nil, nil, fmt.Errorf("finding the links to hide: %w", err)
	}
	strongest, _ := a.firstLinks(best, count)
	hidden := withoutKinds(strongest)
	if s.plan.KeepConnected {
		hidden = a.spareLinks(hidden)[:s.design.Hidden]
	}
	random.Shuffle(len(hidden), func(i, j int) { hidden[i], hidden[j] = hidden[j], hidden[i] })
	options := a.options
	options.MissingShare = cmp.Or(options.MissingShare, float64(len(hidden))/float64(a.numLinks()))
	return newAnalysis(a.networkWithout(pairsOf(hidden)), options, a.input.Settings), hidden, nil
}

// hideUnrecorded drops records at random until enough of some links have none left.
func (s *splitter) hideUnrecorded(among []graph.Triple, random *rand.Rand) (*Analysis, []graph.Triple) {
	a, mayVanish := s.analysis, graph.PairSet(pairsOf(among))
	left, lost := loss.Tally(a.input.Loss.Records).Thin(s.design.Hidden, mayVanish, random)
	for _, p := range lost {
		delete(mayVanish, p)
	}
	for _, link := range among { // links that edits added have no records, and go last
		if len(lost) < s.design.Hidden && mayVanish[link.Pair] {
			lost = append(lost, link.Pair)
		}
	}
	random.Shuffle(len(lost), func(i, j int) { lost[i], lost[j] = lost[j], lost[i] })
	thinned, options := a.networkWithout(lost), a.options
	thinned.thinned = left
	// Only the links hidden here can be found, while an estimate would also count those that were never seen.
	options.MissingShare = float64(len(lost)) / float64(a.numLinks())
	return newAnalysis(thinned, options, a.input.Settings), withoutKinds(lost)
}

func withoutKinds(list []graph.Pair) []graph.Triple {
	links := make([]graph.Triple, len(list))
	for i, p := range list {
		links[i] = graph.Triple{Pair: p, Kind: NoKind}
	}
	return links
}
