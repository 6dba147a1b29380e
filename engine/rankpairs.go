package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
)

// RankPairs lists the k best of the given pairs; k = 0 lists all. Every pair counts, be it linked, dismissed,
// outside the sets or of score zero. Each is listed once, with its ends in the order first given.
func (a *Analysis) RankPairs(ctx context.Context, methodID string, list []Pair, k int) (*Ranking, error) {
	const bytesPerPair = 128
	info, err := findMethod(methodID)
	if err != nil {
		return nil, err
	}
	if k < 0 {
		return nil, fmt.Errorf("the number of pairs cannot be %d", k)
	}
	what := fmt.Sprintf("%s: a list of %s", info.ID, english.Plural(len(list), "pair", ""))
	if err := a.input.Afford(what, int64(len(list))*bytesPerPair); err != nil {
		return nil, err
	}
	given, err := a.network.orderedPairs(list)
	if err != nil {
		return nil, err
	}
	distinct, turned := a.distinctPairs(given)
	scores, err := a.scores(ctx, info, distinct)
	if err != nil {
		return nil, err
	}
	ranking := &Ranking{Method: info.ID, Directed: a.Directed(), Rows: make([]Row, 0, len(distinct))}
	inFallingOrder(scores, func(item int, tied bool) {
		p := distinct[item]
		ranking.Rows = append(ranking.Rows, Row{publicPair(p), scores[item], tied, turned[item] || p.U > p.V})
	})
	if ranking.Notes, _, err = a.caveatsIn(ctx, info, Scope{OneNode: true}); err != nil {
		return nil, err
	}
	if repeats := len(list) - len(distinct); repeats > 0 {
		ranking.Notes = append(
			ranking.Notes,
			"Left out "+english.Plural(repeats, "repeat", "")+" of a pair; each is listed once.",
		)
	}
	if dismissed := a.countDismissed(distinct); dismissed > 0 {
		ranking.Notes = append(
			ranking.Notes,
			"Scored "+english.Plural(dismissed, "dismissed pair", "")+" too, as given.",
		)
	}
	if len(list) == 0 {
		ranking.WhyEmpty = "No pairs were given."
	}
	if k == 0 {
		return ranking, nil
	}
	return ranking.head(k), nil
}

func (a *Analysis) countDismissed(list []graph.Pair) (count int) {
	dismissed := a.chosen().Dismissed
	for _, p := range list {
		if dismissed[p] {
			count++
		}
	}
	return count
}

// distinctPairs sorts ordered pairs by Key, in the analysis's form and without repeats. It also tells which
// had to be turned round for that. Counting by the first node leaves only short sorts.
func (a *Analysis) distinctPairs(given []graph.Pair) (distinct []graph.Pair, turned []bool) {
	set := a.chosen()
	start := make([]int32, a.network.NumNodes()+1)
	for _, p := range given {
		start[set.Pair(p.U, p.V).U+1]++
	}
	for u := range a.network.NumNodes() {
		start[u+1] += start[u]
	}
	// A key holds the second node, the position given, and whether the pair was turned.
	keys, next := make([]uint64, len(given)), slices.Clone(start)
	for position, asGiven := range given {
		p := set.Pair(asGiven.U, asGiven.V)
		key := uint64(p.V)<<33 | uint64(position)<<1
		if p != asGiven {
			key |= 1
		}
		keys[next[p.U]] = key
		next[p.U]++
	}
	distinct, turned = make([]graph.Pair, 0, len(given)), make([]bool, 0, len(given))
	for u := range int32(a.network.NumNodes()) {
		own := keys[start[u]:start[u+1]]
		slices.Sort(own)
		for i, key := range own {
			if i == 0 || key>>33 != own[i-1]>>33 {
				distinct, turned = append(distinct, graph.Pair{U: u, V: int32(key >> 33)}), append(turned, key&1 == 1)
			}
		}
	}
	return distinct, turned
}

// inFallingOrder visits the scores' positions from the best score down, and those that tie in ascending order.
func inFallingOrder(scores []float64, visit func(item int, tied bool)) {
	top := pairs.NewTop(len(scores))
	var zeros []int32 // often nearly all, and in order already
	for item, score := range scores {
		if score == 0 {
			zeros = append(zeros, int32(item))
		} else {
			top.Add(pairs.Scored{Pair: graph.Pair{V: int32(item)}, Score: score})
		}
	}
	ranked, _ := top.List()
	for ; len(ranked) > 0 && ranked[0].Score > 0; ranked = ranked[1:] {
		visit(int(ranked[0].V), ranked[0].Tied)
	}
	for _, item := range zeros {
		visit(int(item), len(zeros) > 1)
	}
	for _, negative := range ranked {
		visit(int(negative.V), negative.Tied)
	}
}
