package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/pairs"
)

// RankPairs lists the k best of the given pairs; k = 0 lists all. Every pair counts, be it linked, dismissed,
// outside the sets or of score zero. Each is listed once, with its ends in the order first given, and once
// for each kind that is asked for.
func (a *Analysis) RankPairs(ctx context.Context, methodID string, list []Pair, k int) (*Ranking, error) {
	return a.RankPairsOfKinds(ctx, methodID, list, nil, k)
}

// RankPairsOfKinds is [Analysis.RankPairs] with a kind for each pair, unless kinds is nil or they do not count.
// [NoKind] stands for each that is asked for, and a pair of any other kind is left out with a note.
func (a *Analysis) RankPairsOfKinds(
	ctx context.Context, methodID string, list []Pair, kinds []int, k int,
) (*Ranking, error) {
	info, err := findMethod(methodID)
	switch {
	case err != nil:
		return nil, err
	case k < 0:
		return nil, fmt.Errorf("the number of pairs cannot be %d", k)
	case kinds != nil && len(kinds) != len(list):
		return nil, fmt.Errorf("there are %d pairs but %d kinds", len(list), len(kinds))
	case kinds == nil || a.input.AskedKinds == nil:
		kinds = nil
	}
	byLayer, unasked, err := a.dealPairs(info, list, kinds)
	if err != nil {
		return nil, err
	}
	ranking, repeats, dismissed := a.newRanking(info), 0, 0
	ranking.Rows = []Row{}
	err = a.eachLayer(ctx, func(ctx context.Context, layer *Analysis) error {
		given := byLayer[a.layerOf(layer.kind)]
		if len(given) == 0 {
			return nil
		}
		distinct, turned := layer.distinctPairs(given)
		repeats, dismissed = repeats+len(given)-len(distinct), dismissed+layer.countDismissed(distinct)
		scores, err := layer.scores(ctx, info, distinct)
		if err != nil {
			return err
		}
		ranking.Rows = slices.Grow(ranking.Rows, len(distinct))
		inFallingOrder(scores, func(item int, tied bool) {
			row := layer.newRow(distinct[item], scores[item], tied)
			row.Reversed = row.Reversed || turned[item]
			ranking.Rows = append(ranking.Rows, row)
		})
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(byLayer) > 1 {
		ranking.Rows = a.mergeRows(ranking.Rows)
	}
	if ranking.Notes, _, err = a.caveatsIn(ctx, info, Scope{OneNode: true}); err != nil {
		return nil, err
	}
	note := func(format string, count int, noun string) {
		if count > 0 {
			ranking.Notes = append(ranking.Notes, fmt.Sprintf(format, english.Plural(count, noun, "")))
		}
	}
	note("Left out %s of a pair; each is listed once.", repeats, "repeat")
	note("Scored %s too, as given.", dismissed, "dismissed pair")
	note("Left out %s of a kind that was not asked for.", unasked, "pair")
	if len(ranking.Rows) == 0 {
		if ranking.WhyEmpty = "No pairs were given."; unasked > 0 {
			ranking.WhyEmpty = "None of the pairs is of a kind that was asked for."
		}
	}
	if k == 0 {
		return ranking, nil
	}
	return ranking.head(k), nil
}

// dealPairs checks given pairs and shares them among the layers. It also counts those that belong to none.
func (a *Analysis) dealPairs(info method.Info, list []Pair, kinds []int) (byLayer [][]graph.Pair, left int, err error) {
	const bytesPerPair = 128
	layers := len(a.layers())
	rows := len(list) * layers
	for _, kind := range kinds {
		if kind != NoKind {
			rows -= layers - 1
		}
	}
	what := fmt.Sprintf("%s: a list of %s", info.ID, english.Plural(rows, "pair", ""))
	if err := a.input.Afford(what, int64(rows)*bytesPerPair); err != nil {
		return nil, 0, err
	}
	given, err := a.network.orderedPairs(list)
	if err != nil || kinds == nil {
		return slices.Repeat([][]graph.Pair{given}, layers), 0, err
	}
	byLayer = make([][]graph.Pair, layers)
	for i, p := range given {
		switch at := a.layerOf(kinds[i]); {
		case at >= 0:
			byLayer[at] = append(byLayer[at], p)
		case kinds[i] != NoKind:
			left++
		default:
			for at := range byLayer {
				byLayer[at] = append(byLayer[at], p)
			}
		}
	}
	return byLayer, left, nil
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
