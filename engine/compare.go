package engine

import (
	"cmp"
	"maps"
	"slices"

	"clx/engine/internal/pairs"
)

// Overlap counts the pairs that are among the first k of both rankings. The count is out of k, or
// out of the longer list if both are shorter.
func Overlap(a, b *Ranking, k int) (shared, of int) {
	first, second := a.Rows[:min(k, len(a.Rows))], b.Rows[:min(k, len(b.Rows))]
	key := keyOf(a, b)
	inFirst := make(map[Triple]bool, len(first))
	for _, row := range first {
		inFirst[key(row)] = true
	}
	for _, row := range second {
		if inFirst[key(row)] {
			shared++
		}
	}
	return shared, max(len(first), len(second))
}

// keyOf tells the pairs of some rankings apart: by their direction too, if that counts in all of them.
func keyOf(rankings ...*Ranking) func(Row) Triple {
	if slices.ContainsFunc(rankings, func(r *Ranking) bool { return !r.Directed }) {
		return func(r Row) Triple { return Triple{r.Pair, r.Kind()} }
	}
	return Row.Triple
}

// ConsensusRow is one pair of a fused ranking.
type ConsensusRow struct {
	Row
	Ranks []int // in each of the fused rankings; 0 where the pair is not among the rows given
	// Disagreement is the pair's worst rank over its best, a missing pair counting as just past
	// the end of the longest list. It is 1 where the methods agree.
	Disagreement float64
}

// Consensus fuses rankings by reciprocal rank: a pair scores the sum of 1/(60 + rank) over the lists
// that hold it, tied pairs sharing their mean rank. It sees only the rows given, so it is a fusion
// of those heads and not of the whole lists. Rankings that are ByNode are fused source by source.
func Consensus(rankings []*Ranking) []ConsensusRow {
	bySource := map[int][][]Row{}
	for m, ranking := range rankings {
		for rows := range ranking.Lists() {
			source := 0
			if ranking.ByNode {
				source = rows[0].Oriented().A
			}
			if bySource[source] == nil {
				bySource[source] = make([][]Row, len(rankings))
			}
			bySource[source][m] = rows
		}
	}
	fused := []ConsensusRow{}
	for _, source := range slices.Sorted(maps.Keys(bySource)) {
		fused = append(fused, fuse(bySource[source], keyOf(rankings...))...)
	}
	return fused
}

func fuse(lists [][]Row, key func(Row) Triple) []ConsensusRow {
	const damping = 60 // the customary constant: no single first place outweighs broad support
	var fused []ConsensusRow
	position := map[Triple]int{}
	longest := 0
	for m, rows := range lists {
		longest = max(longest, len(rows))
		for from := 0; from < len(rows); {
			to := from + 1
			for to < len(rows) && pairs.Tied(rows[from].Score, rows[to].Score) {
				to++
			}
			for i := from; i < to; i++ {
				at, seen := position[key(rows[i])]
				if !seen {
					at, position[key(rows[i])] = len(fused), len(fused)
					row := Row{Pair: rows[i].Pair, Reversed: rows[i].Reversed, kindAfter: rows[i].kindAfter}
					fused = append(fused, ConsensusRow{Row: row, Ranks: make([]int, len(lists))})
				}
				fused[at].Ranks[m] = i + 1
				fused[at].Score += 1 / (damping + float64(from+1+to)/2)
			}
			from = to
		}
	}
	slices.SortFunc(fused, func(x, y ConsensusRow) int {
		a, b := key(x.Row), key(y.Row)
		return cmp.Or(a.A-b.A, a.B-b.B, a.Kind-b.Kind)
	})
	scores, ordered := make([]float64, len(fused)), make([]ConsensusRow, 0, len(fused))
	for i, row := range fused {
		scores[i] = row.Score
	}
	inFallingOrder(scores, func(item int, tied bool) {
		row := fused[item]
		ranks := make([]int, len(row.Ranks))
		for m, rank := range row.Ranks {
			ranks[m] = cmp.Or(rank, longest+1)
		}
		row.Tied, row.Disagreement = tied, float64(slices.Max(ranks))/float64(slices.Min(ranks))
		ordered = append(ordered, row)
	})
	return ordered
}
