package engine

import (
	"cmp"
	"slices"

	"clx/engine/internal/pairs"
)

// Overlap counts the pairs that are among the first k of both rankings. The count is out of k, or
// out of the longer list if both are shorter.
func Overlap(a, b *Ranking, k int) (shared, of int) {
	first, second := a.Rows[:min(k, len(a.Rows))], b.Rows[:min(k, len(b.Rows))]
	inFirst := make(map[Pair]bool, len(first))
	for _, row := range first {
		inFirst[row.Pair] = true
	}
	for _, row := range second {
		if inFirst[row.Pair] {
			shared++
		}
	}
	return shared, max(len(first), len(second))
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
// of those heads and not of the whole lists.
func Consensus(rankings []*Ranking) []ConsensusRow {
	const damping = 60 // the customary constant: no single first place outweighs broad support
	var fused []ConsensusRow
	position := map[Pair]int{}
	longest := 0
	for m, ranking := range rankings {
		longest = max(longest, len(ranking.Rows))
		for from, rows := 0, ranking.Rows; from < len(rows); {
			to := from + 1
			for to < len(rows) && pairs.Tied(rows[from].Score, rows[to].Score) {
				to++
			}
			for i := from; i < to; i++ {
				at, seen := position[rows[i].Pair]
				if !seen {
					at, position[rows[i].Pair] = len(fused), len(fused)
					fused = append(fused, ConsensusRow{Row: Row{Pair: rows[i].Pair}, Ranks: make([]int, len(rankings))})
				}
				fused[at].Ranks[m] = i + 1
				fused[at].Score += 1 / (damping + float64(from+1+to)/2)
			}
			from = to
		}
	}
	top := pairs.NewTop(len(fused))
	for _, row := range fused {
		top.Add(pairs.Scored{Pair: row.internal(), Score: row.Score})
	}
	list, _ := top.List()
	ordered := make([]ConsensusRow, len(list))
	for i, r := range list {
		row := fused[position[publicPair(r.Pair)]]
		ranks := make([]int, len(row.Ranks))
		for m, rank := range row.Ranks {
			ranks[m] = cmp.Or(rank, longest+1)
		}
		row.Tied, row.Disagreement = r.Tied, float64(slices.Max(ranks))/float64(slices.Min(ranks))
		ordered[i] = row
	}
	return ordered
}
