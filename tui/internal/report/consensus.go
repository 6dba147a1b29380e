package report

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
)

// Consensus is [Subject.Consensus] for a question that is only a scope.
func Consensus(net *engine.Network, scope engine.Scope, rankings []*engine.Ranking, k int) Report {
	return Subject{Network: net, Scope: scope}.Consensus(rankings, k)
}

// Consensus reports the first k pairs of the rankings' fusion, or all of them for k = 0, with each
// pair's rank under each method. It has the shape of [Rankings], with one method named consensus.
func (q Subject) Consensus(rankings []*engine.Ranking, k int) Report {
	c := fusion{sources: rankings, whole: &engine.Ranking{Method: "consensus"}}
	for _, ranking := range rankings {
		c.whole.Notes = append(append(c.whole.Notes, ranking.Notes...), ranking.WhyEmpty)
		c.whole.More, c.whole.Shortlisted = c.whole.More || ranking.More, c.whole.Shortlisted || ranking.Shortlisted
		c.whole.Directed, c.whole.ByNode, c.whole.ByKind = ranking.Directed, ranking.ByNode, ranking.ByKind
		for list := range ranking.Lists() {
			c.depth = max(c.depth, len(list))
		}
	}
	all, plain := engine.Consensus(rankings), func(row engine.ConsensusRow) engine.Row { return row.Row }
	c.whole.Rows = mapped(all, plain)
	for i, rank := range ranks(c.whole) {
		if k == 0 || rank <= k {
			c.fused = append(c.fused, all[i])
		}
	}
	c.whole.Rows, c.whole.More = mapped(c.fused, plain), c.whole.More || len(c.fused) < len(all)
	c.listing = listing{q, []*engine.Ranking{c.whole}, doubtsOf(q, []*engine.Ranking{c.whole})}
	return Report{notes: c.whole.Notes, blocks: c.blocks, rows: c.rows, json: c.json}
}

type fusion struct {
	listing
	sources []*engine.Ranking
	depth   int // of the longest of them
	fused   []engine.ConsensusRow
	whole   *engine.Ranking
}

func (c fusion) methods() []string {
	return mapped(c.sources, func(r *engine.Ranking) string { return r.Method })
}

func (c fusion) rows(yield func([]string) bool) {
	fields := slices.Concat(c.header(), []string{"disagreement"}, mapped(c.methods(), func(id string) string {
		return "rank_" + id
	}))
	if !yield(fields) {
		return
	}
	for i, rank := range ranks(c.whole) {
		row := c.fused[i]
		fields = append(c.appendFields(fields[:0], c.whole, rank, row.Row),
			number(row.Disagreement).String())
		for _, rank := range row.Ranks {
			fields = append(fields, ordinal(rank).String())
		}
		if !yield(fields) {
			return
		}
	}
}

func (c fusion) json(out *bufio.Writer) error {
	return c.jsonWith(out, func(b []byte, i int) []byte {
		b = append(number(c.fused[i].Disagreement).appendTo(append(b, `, "disagreement": `...)), `, "ranks": {`...)
		for m, rank := range c.fused[i].Ranks {
			b = ordinal(rank).appendTo(append(appendString(separate(b, m), c.sources[m].Method), ':'))
		}
		return append(b, '}')
	})
}

func (c fusion) blocks() []block {
	if len(c.fused) == 0 {
		return []block{title(c.heading()), prose{"No method ranks any pair, so there is nothing to fuse."}}
	}
	rows := [][]string{slices.Concat([]string{"#", "pair", "consensus"}, c.methods(), []string{"disagreement"})}
	name := func(row engine.ConsensusRow) string { return c.pairName(row.Row, c.whole.Directed) }
	tied := false
	for i, rank := range ranks(c.whole) {
		row := c.fused[i]
		byMethod := mapped(row.Ranks, func(rank int) string { return cmp.Or(ordinal(rank).String(), "–") })
		rows = append(rows, slices.Concat(
			[]string{tieMark(row.Tied) + strconv.Itoa(rank), name(row), text.Score(row.Score)},
			byMethod, []string{"×" + text.Fixed(row.Disagreement, 1)}))
		tied = tied || row.Tied
	}
	key := prose{fmt.Sprintf("The consensus fuses each method's first %s by reciprocal rank; – is a rank beyond them. "+
		"Disagreement is a pair's worst rank over its best.", english.Plural(c.depth, "pair", ""))}
	most := slices.MaxFunc(c.fused, func(a, b engine.ConsensusRow) int {
		return cmp.Compare(a.Disagreement, b.Disagreement)
	})
	if most.Disagreement > 1 {
		key = append(key, "Of these pairs, the methods disagree most on "+name(most)+".")
	}
	if tied {
		key = append(key, tieFootnote)
	}
	fused := table{align: "rl" + strings.Repeat("r", len(c.sources)+2), rows: rows}
	return slices.Concat([]block{title(c.heading()), fused}, c.doubts.blocks(), []block{key})
}
