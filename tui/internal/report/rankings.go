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

// Rankings reports one ranking for each method. With a scope of one node, that node is the source
// of every pair. Rows are written as they are formatted, so millions take no more memory.
func Rankings(net *engine.Network, scope engine.Scope, rankings []*engine.Ranking) Report {
	l := listing{net, scope, rankings}
	r := Report{table: l.table, rows: l.rows, json: l.json}
	for _, ranking := range rankings {
		r.notes, r.asides = append(r.notes, ranking.Notes...), append(r.asides, ranking.WhyEmpty)
	}
	return r
}

type listing struct {
	net      *engine.Network
	scope    engine.Scope
	rankings []*engine.Ranking
}

// Oriented puts first the node that a scope is about, if there is one.
func Oriented(scope engine.Scope, pair engine.Pair) engine.Pair {
	if scope.OneNode && pair.B == scope.Node {
		return engine.Pair{A: pair.B, B: pair.A}
	}
	return pair
}

func (l listing) names(pair engine.Pair) (source, target string) {
	pair = Oriented(l.scope, pair)
	return l.net.NodeName(pair.A), l.net.NodeName(pair.B)
}

var rankingHeader = []string{"method", "rank", "source", "target", "score", "tied", "shortlisted"}

func (l listing) appendFields(fields []string, method string, rank int, row engine.Row, shortlisted bool) []string {
	source, target := l.names(row.Pair)
	return append(fields, method, strconv.Itoa(rank), source, target, number(row.Score).String(),
		strconv.FormatBool(row.Tied), strconv.FormatBool(shortlisted))
}

func (l listing) rows(yield func([]string) bool) {
	fields := slices.Clone(rankingHeader)
	if !yield(fields) {
		return
	}
	for _, ranking := range l.rankings {
		for i, row := range ranking.Rows {
			if !yield(l.appendFields(fields[:0], ranking.Method, i+1, row, ranking.Shortlisted)) {
				return
			}
		}
	}
}

func (l listing) json(out *bufio.Writer) error {
	return l.jsonWith(out, func(b []byte, _ int) []byte { return b })
}

// jsonWith writes one pair to a line, and lets appendMore add fields to the pair of each row.
func (l listing) jsonWith(out *bufio.Writer, appendMore func(b []byte, row int) []byte) error {
	b := append(appendString([]byte("{\n  \"network\": "), l.net.Name()), ",\n  \"methods\": ["...)
	for m, ranking := range l.rankings {
		b = fmt.Appendf(separate(b, m), "\n    {\n      \"method\": %s,\n      \"more\": "+
			"%t,\n      \"shortlisted\": %t,\n      \"notes\": %s,\n      \"pairs\": [",
			appendString(nil, ranking.Method), ranking.More, ranking.Shortlisted,
			appendStrings(nil, distinct(append([]string{ranking.WhyEmpty}, ranking.Notes...))))
		for i, row := range ranking.Rows {
			source, target := l.names(row.Pair)
			b = strconv.AppendInt(append(separate(b, i), "\n        {\"rank\": "...), int64(i+1), 10)
			b = appendString(append(b, `, "source": `...), source)
			b = appendString(append(b, `, "target": `...), target)
			b = number(row.Score).appendTo(append(b, `, "score": `...))
			b = strconv.AppendBool(append(b, `, "tied": `...), row.Tied)
			if _, err := out.Write(append(appendMore(b, i), '}')); err != nil {
				return err
			}
			b = b[:0]
		}
		if len(ranking.Rows) > 0 {
			b = append(b, "\n      "...)
		}
		b = append(b, "]\n    }"...)
	}
	_, err := out.Write(append(b, "\n  ]\n}\n"...))
	return err
}

// separate puts a comma before every item of a list but the first.
func separate(b []byte, item int) []byte {
	if item > 0 {
		return append(b, ',')
	}
	return b
}

func (l listing) heading() string {
	what := "conjectural links"
	if l.scope.Linked {
		what = "existing links"
	}
	if l.scope.OneNode {
		what += " of " + text.Node(l.net, l.scope.Node)
	}
	return Summary(l.net) + " · " + what
}

func (l listing) table(p *page) {
	const between = "    "
	var columns []column
	var reasons []string
	width, longest, tied := -len(between), 0, false
	for _, ranking := range l.rankings {
		reasons = append(reasons, ranking.WhyEmpty)
		if len(ranking.Rows) > 0 {
			c := l.column(ranking)
			columns, width, longest, tied = append(columns, c), width+c.width()+len(between), max(longest, len(c.rows)),
				tied || c.tied
		}
	}
	p.lines(l.heading())
	groups := slices.Collect(slices.Chunk(columns, 1))
	if len(columns) > 1 && width <= p.width {
		groups = [][]column{columns}
	}
	for _, group := range groups {
		p.lines("")
		cells := make([]string, len(group))
		for row := -1; p.err == nil && slices.ContainsFunc(group,
			func(c column) bool { return row < len(c.rows) }); row++ {
			for i, c := range group {
				cells[i] = c.line(row)
			}
			p.lines(strings.Join(cells, between))
		}
	}
	if tied {
		reasons = append(reasons, tieFootnote)
	}
	reasons = distinct(append(reasons, Agreement(l.rankings, min(longest, 100))))
	if len(reasons) > 0 {
		p.lines("")
		p.prose(reasons...)
	}
}

// column is one method's list in a table.
type column struct {
	listing
	title                    string
	rows                     []engine.Row
	tied                     bool
	ranks, as, bs, scoreSize int // widths
}

func (l listing) column(ranking *engine.Ranking) column {
	c := column{listing: l, title: MethodTitle(ranking.Method), rows: ranking.Rows}
	if ranking.Shortlisted {
		c.title += " (shortlist)"
	}
	// One very long name pushes out its own row, not all of them.
	const widestPadding = 48
	for _, row := range c.rows {
		pair := Oriented(l.scope, row.Pair)
		c.as = min(max(c.as, text.Width(text.Node(l.net, pair.A))), widestPadding)
		c.bs = min(max(c.bs, text.Width(text.Node(l.net, pair.B))), widestPadding)
		c.tied = c.tied || row.Tied
	}
	c.ranks = len(tieMark(c.tied) + strconv.Itoa(len(c.rows)))
	c.scoreSize = max(len(text.Score(c.rows[0].Score)), len(text.Score(c.rows[len(c.rows)-1].Score)))
	c.scoreSize += max(text.Width(c.title)-c.width(), 0)
	return c
}

func (c column) width() int { return c.ranks + c.as + c.bs + c.scoreSize + 2*len(gutter) + 3 }

// line gives the title for row -1, and blanks past the last row.
func (c column) line(i int) string {
	switch {
	case i < 0:
		return text.Fit(c.title, c.width())
	case i >= len(c.rows):
		return text.Spaces(c.width())
	}
	pair := Oriented(c.scope, c.rows[i].Pair)
	rank, score := tieMark(c.rows[i].Tied)+strconv.Itoa(i+1), text.Score(c.rows[i].Score)
	a, b := text.Node(c.net, pair.A), text.Node(c.net, pair.B)
	return text.Spaces(c.ranks-len(rank)) + rank + gutter + text.Spaces(c.as-text.Width(a)) + a + " – " +
		b + text.Spaces(c.bs-text.Width(b)) + gutter + text.Spaces(c.scoreSize-len(score)) + score
}

// Agreement says how many of their first k pairs the rankings share, two by two. It is empty
// unless there are two with rows.
func Agreement(rankings []*engine.Ranking, k int) string {
	const mostListed = 6
	type overlap struct {
		methods string
		shared  int
	}
	var overlaps []overlap
	for i, a := range rankings {
		for _, b := range rankings[i+1:] {
			if shared, _ := engine.Overlap(a, b, k); len(a.Rows) > 0 && len(b.Rows) > 0 {
				overlaps = append(overlaps, overlap{a.Method + " and " + b.Method, shared})
			}
		}
	}
	describe := func(o overlap) string { return o.methods + " " + strconv.Itoa(o.shared) }
	opening := fmt.Sprintf("Pairs shared in the top %d: ", k)
	switch byShared := func(a, b overlap) int { return cmp.Compare(a.shared, b.shared) }; {
	case len(overlaps) == 0:
		return ""
	case len(overlaps) > mostListed:
		least, most := slices.MinFunc(overlaps, byShared), slices.MaxFunc(overlaps, byShared)
		return opening + fmt.Sprintf("from %d (%s) to %d (%s).", least.shared, least.methods, most.shared, most.methods)
	}
	return opening + strings.Join(mapped(overlaps, describe), ", ") + "."
}
