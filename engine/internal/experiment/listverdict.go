package experiment

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/accuracy"
)

// listContestant is a method whose lists were judged, with each hidden link's 1/rank under it and under guessing.
type listContestant struct {
	method                     string
	mrr, hits, recall          float64
	guessedHits, guessedRecall float64
	found, guessed             accuracy.Evidence
}

// listVerdict is the Verdict on each node's list. BestAtTop has the best MRR, and there is no Best.
func (s Standing) listVerdict() Verdict {
	order := s.listContestants()
	if len(order) == 0 {
		return Verdict{}
	}
	j, first := judge{Verdict: &Verdict{}, Design: s.Design}, order[0]
	if s.Design.Cut != "" {
		j.say("This verdict is about the future: the links first made from %s on.", s.Design.Cut)
	}
	switch links := len(first.found.Links); {
	case links < fewestLinksJudged:
		j.say("There are too few links to judge: with only %s to find, luck can look like skill.",
			english.Plural(links, "link", ""))
		return *j.Verdict
	case !first.found.BeatsSurely(first.guessed, anyStructureLevel):
		j.say("Nothing beats chance here: the best MRR, %s by %s, is within what luck can add to guessing.",
			smallFigure(first.mrr), first.method)
		return *j.Verdict
	}
	j.BestAtTop = first.method
	j.say("%s gives the best list for each node: a hidden link is in the top 10 %s%% of the time, "+
		"where guessing would get %s%%.", first.method, percentage(first.hits), percentage(first.guessedHits))
	if len(order) == 1 {
		j.say("Its MRR is %s.", smallFigure(first.mrr))
	} else {
		higher, lower := toldApart(first.mrr, order[1].mrr)
		j.say("Its MRR is %s, and its lead over %s (%s) is %s.",
			higher, order[1].method, lower, lead(first.found, order[1].found))
	}
	fullest := slices.MaxFunc(order, func(a, b listContestant) int { return cmp.Compare(a.recall, b.recall) })
	j.say("A node's top %d by %s hold the most of its hidden links: %s%% on average, where guessing would get %s%%.",
		s.Design.K, fullest.method, percentage(fullest.recall), percentage(fullest.guessedRecall))
	return *j.Verdict
}

// listContestants are the methods that have results, by falling MRR.
func (s Standing) listContestants() (order []listContestant) {
	links, positions := s.distinctLinks()
	for _, id := range s.Methods {
		results, _ := s.Results(id)
		if len(results) == 0 {
			continue
		}
		type result = accuracy.Result
		mean := func(figure func(*result) accuracy.Figure) float64 { return accuracy.Over(results, figure).Mean }
		c := listContestant{
			method:        id,
			mrr:           mean(func(r *result) accuracy.Figure { return r.Lists.MRR }),
			hits:          mean(func(r *result) accuracy.Figure { return r.Lists.Hits10 }),
			recall:        mean(func(r *result) accuracy.Figure { return r.Lists.Recall }),
			guessedHits:   mean(func(r *result) accuracy.Figure { return r.GuessedLists.Hits10 }),
			guessedRecall: mean(func(r *result) accuracy.Figure { return r.GuessedLists.Recall }),
			found:         accuracy.NewEvidence(links), guessed: accuracy.NewEvidence(links),
		}
		for _, run := range s.runs() {
			if r := s.result(attempt{run, id}); r != nil {
				c.found.Add(positions[run], r.Lists.Reciprocals)
				c.guessed.Add(positions[run], r.GuessedLists.Reciprocals)
			}
		}
		order = append(order, c)
	}
	slices.SortStableFunc(order, func(a, b listContestant) int { return cmp.Compare(b.mrr, a.mrr) })
	return order
}

func percentage(share float64) string {
	switch {
	case share == 0:
		return "0"
	case share > 0.99 && share < 1: // which must not be rounded up to all
		return strconv.FormatFloat(math.Floor(1000*share)/10, 'f', 1, 64)
	}
	return twoDigits(100 * share)
}
