package report

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/text"
)

// Consensus reports the first k pairs of the rankings' fusion, or all of them for k = 0, with each
// pair's rank under each method. It has the shape of [Rankings], with one method named consensus.
func Consensus(net *engine.Network, scope engine.Scope, rankings []*engine.Ranking, k int) Report {
	c := fusion{sources: rankings, fused: engine.Consensus(rankings), whole: &engine.Ranking{Method: "consensus"}}
	if k > 0 && k < len(c.fused) {
		c.fused, c.whole.More = c.fused[:k], true
	}
	c.whole.Rows = mapped(c.fused, func(row engine.ConsensusRow) engine.Row { return row.Row })
	for _, ranking := range rankings {
		c.whole.Notes = append(append(c.whole.Notes, ranking.Notes...), ranking.WhyEmpty)
		c.whole.More, c.whole.Shortlisted = c.whole.More || ranking.More, c.whole.Shortlisted || ranking.Shortlisted
		c.depth = max(c.depth, len(ranking.Rows))
	}
	c.listing = listing{net, scope, []*engine.Ranking{c.whole}}
	return Report{notes: c.whole.Notes, table: c.table, rows: c.rows, json: c.json}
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
	fields := slices.Concat(rankingHeader, []string{"disagreement"}, mapped(c.methods(), func(id string) string {
		return "rank_" + id
	}))
	if !yield(fields) {
		return
	}
	for i, row := range c.fused {
		fields = append(c.appendFields(fields[:0], c.whole.Method, i+1, row.Row, c.whole.Shortlisted),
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

func (c fusion) table(p *page) {
	p.lines(c.heading(), "")
	if len(c.fused) == 0 {
		p.prose("No method ranks any pair, so there is nothing to fuse.")
		return
	}
	rows := [][]string{slices.Concat([]string{"#", "pair", "consensus"}, c.methods(), []string{"disagreement"})}
	tied := false
	for i, row := range c.fused {
		ranks := mapped(row.Ranks, func(rank int) string { return cmp.Or(ordinal(rank).String(), "–") })
		rows = append(rows, slices.Concat(
			[]string{
				tieMark(row.Tied) + strconv.Itoa(i+1), text.Pair(c.net, Oriented(c.scope, row.Pair)),
				text.Score(row.Score),
			},
			ranks, []string{"×" + text.Fixed(row.Disagreement, 1)}))
		tied = tied || row.Tied
	}
	p.lines(tabulate("rl"+strings.Repeat("r", len(c.sources)+2), rows)...)
	p.lines("")
	p.prose(fmt.Sprintf("The consensus fuses each method's first %s by reciprocal rank; – is a rank beyond them. "+
		"Disagreement is a pair's worst rank over its best.", text.Plural(c.depth, "pair")))
	most := slices.MaxFunc(c.fused, func(a, b engine.ConsensusRow) int {
		return cmp.Compare(a.Disagreement, b.Disagreement)
	})
	if most.Disagreement > 1 {
		p.prose("Of these pairs, the methods disagree most on " + text.Pair(c.net, Oriented(c.scope, most.Pair)) + ".")
	}
	if tied {
		p.prose(tieFootnote)
	}
}
