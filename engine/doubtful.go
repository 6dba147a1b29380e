package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/method"
)

// doubts is the whole ranking of a scope that is [Scope.Doubtful]. No bound can pass over a link, since a link
// that nothing supports comes first.
func (a *Analysis) doubts(ctx context.Context, info method.Info, scope Scope) (*Ranking, error) {
	const bytesPerLink = 128
	key := rankingKey{info.ID, scope}
	if known := a.rankings.get(key); known != nil {
		return known, nil
	}
	links := a.NumCandidates(scope)
	what := fmt.Sprintf("%s: a list of %s", info.ID, english.Plural(int(links), "link", ""))
	if err := a.input.Afford(what, links*bytesPerLink); err != nil {
		return nil, err
	}
	ranking := a.newRanking(info)
	err := a.eachLayer(ctx, func(ctx context.Context, layer *Analysis) error {
		rows, err := layer.scoredLinks(ctx, info, scope)
		ranking.Rows = append(ranking.Rows, rows...)
		return err
	})
	if err == nil && len(ranking.Rows) > 0 {
		ranking.Notes, _, err = a.caveatsIn(ctx, info, Scope{OneNode: true})
	}
	if err != nil {
		return nil, err
	}
	if info.ID == Blend {
		ranking.Notes = append(slices.Clip(ranking.Notes), info.ID+" gives each link the chance that it would have "+
			"if it were hidden. That is not the chance that its record is right.")
	}
	if ranking.Rows = a.leastExpectedFirst(ranking.Rows); len(ranking.Rows) == 0 {
		ranking.WhyEmpty = cmp.Or(a.whyNoPairs(info, scope), "None of these links is in the data.")
	}
	a.rankings.put(key, ranking)
	return ranking, nil
}

// scoredLinks leaves out the links that an edit added, since nobody recorded those.
func (a *Analysis) scoredLinks(ctx context.Context, info method.Info, scope Scope) ([]Row, error) {
	set, added := a.pairsIn(scope), map[graph.Pair]bool{}
	for _, p := range slices.Concat(a.network.added, graph.PairsOfKind(a.network.addedKinds, int32(a.kind))) {
		added[set.Pair(p.U, p.V)] = true
	}
	links := slices.DeleteFunc(set.Links(), func(p graph.Pair) bool { return added[p] })
	if len(links) == 0 {
		return nil, nil
	}
	scores, err := a.scores(ctx, info, links)
	if err != nil {
		return nil, err
	}
	rows := make([]Row, len(links))
	for i, link := range links {
		rows[i] = a.newRow(set.SourceFirst(link), scores[i], false)
	}
	return rows, nil
}

// leastExpectedFirst sorts rows by rising score. Of tied links, it puts first the one whose ends have more other
// links: between those, a lack of support says more than it does of a node that is hardly known.
func (a *Analysis) leastExpectedFirst(rows []Row) []Row {
	otherLinks := func(r Row) int { return (a.network.Degree(r.A) - 1) * (a.network.Degree(r.B) - 1) }
	slices.SortStableFunc(rows, func(x, y Row) int {
		return cmp.Or(otherLinks(y)-otherLinks(x), graph.ComparePairs(a.pairOf(x), a.pairOf(y)))
	})
	negated, sorted := make([]float64, len(rows)), make([]Row, 0, len(rows))
	for i, row := range rows {
		negated[i] = -row.Score
	}
	inFallingOrder(negated, func(item int, tied bool) {
		rows[item].Tied = tied
		sorted = append(sorted, rows[item])
	})
	return sorted
}
