package report

import (
	"bufio"
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"clx/engine"
	"clx/tui/internal/text"
)

// Rankings is [Subject.Rankings] for a question that is only a scope.
func Rankings(net *engine.Network, scope engine.Scope, rankings []*engine.Ranking) Report {
	return Subject{Network: net, Scope: scope}.Rankings(rankings)
}

// Rankings reports one ranking for each method. Rows are written as they are formatted, so millions
// take no more memory.
func (q Subject) Rankings(rankings []*engine.Ranking) Report {
	l := listing{q, rankings, doubtsOf(q, rankings)}
	r := Report{blocks: l.blocks, rows: l.rows, json: l.json}
	for _, ranking := range rankings {
		r.notes, r.asides = append(r.notes, ranking.Notes...), append(r.asides, ranking.WhyEmpty)
	}
	return r
}

type listing struct {
	Subject
	rankings []*engine.Ranking
	doubts   doubts
}

// ranks yields each row's position and its rank, which counts within its own list.
func ranks(ranking *engine.Ranking) iter.Seq2[int, int] {
	return func(yield func(position, rank int) bool) {
		position := 0
		for list := range ranking.Lists() {
			for i := range list {
				if !yield(position+i, i+1) {
					return
				}
			}
			position += len(list)
		}
	}
}

func (l listing) header() []string {
	fields := []string{"method", "rank", "source", "target", "score", "tied", "shortlisted"}
	if l.byKind() {
		fields = slices.Insert(fields, slices.Index(fields, "target")+1, "kind")
	}
	if l.Given {
		fields = append(fields, "linked")
	}
	return slices.Concat(fields, l.doubts.header(), l.extraFields())
}

// extraFields name the text that the user asked to have beside each pair.
func (l listing) extraFields() []string {
	shown := shownFields(l.Show)
	taken := strings.Fields("method rank source target kind score tied shortlisted linked disagreement ranks")
	for _, method := range engine.AllMethods() {
		taken = append(taken, "rank_"+method.ID)
	}
	return append(shown, l.Carried.fields(append(taken, shown...))...)
}

func (l listing) appendExtra(values []string, pair engine.Triple) []string {
	return l.Carried.appendValues(appendShown(values, l.Show, pair.Pair), pair)
}

func (l listing) appendFields(fields []string, ranking *engine.Ranking, rank int, row engine.Row) []string {
	pair := row.Oriented()
	fields = append(fields, ranking.Method, strconv.Itoa(rank), l.Network.NodeName(pair.A), l.Network.NodeName(pair.B))
	if ranking.ByKind {
		fields = append(fields, l.Network.KindName(row.Kind()))
	}
	fields = append(fields,
		number(row.Score).String(), strconv.FormatBool(row.Tied), strconv.FormatBool(ranking.Shortlisted))
	if l.Given {
		fields = append(fields, strconv.FormatBool(l.isLink(row, ranking.Directed)))
	}
	return l.appendExtra(l.doubts.appendFields(fields, row), row.Triple())
}

func (l listing) rows(yield func([]string) bool) {
	fields := l.header()
	if !yield(fields) {
		return
	}
	for _, ranking := range l.rankings {
		for i, rank := range ranks(ranking) {
			if !yield(l.appendFields(fields[:0], ranking, rank, ranking.Rows[i])) {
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
	b := append(appendString([]byte("{\n  \"network\": "), l.Network.Name()), ",\n  \"methods\": ["...)
	shown, values := l.extraFields(), []string{}
	for m, ranking := range l.rankings {
		b = fmt.Appendf(separate(b, m), "\n    {\n      \"method\": %s,\n      \"more\": "+
			"%t,\n      \"shortlisted\": %t,\n      \"notes\": %s,",
			appendString(nil, ranking.Method), ranking.More, ranking.Shortlisted,
			appendStrings(nil, distinct(append([]string{ranking.WhyEmpty}, ranking.Notes...))))
		if ranking.Assumes != "" {
			b = append(appendString(append(b, "\n      \"assumes\": "...), ranking.Assumes), ',')
		}
		b = append(b, "\n      \"pairs\": ["...)
		for i, rank := range ranks(ranking) {
			row := ranking.Rows[i]
			pair := row.Oriented()
			b = strconv.AppendInt(append(separate(b, i), "\n        {\"rank\": "...), int64(rank), 10)
			b = appendString(append(b, `, "source": `...), l.Network.NodeName(pair.A))
			b = appendString(append(b, `, "target": `...), l.Network.NodeName(pair.B))
			if ranking.ByKind {
				b = appendString(append(b, `, "kind": `...), l.Network.KindName(row.Kind()))
			}
			b = number(row.Score).appendTo(append(b, `, "score": `...))
			b = strconv.AppendBool(append(b, `, "tied": `...), row.Tied)
			if l.Given {
				b = strconv.AppendBool(append(b, `, "linked": `...), l.isLink(row, ranking.Directed))
			}
			b = l.doubts.appendJSON(b, row)
			values = l.appendExtra(values[:0], row.Triple())
			for field, value := range values {
				b = appendString(append(appendString(append(b, ", "...), shown[field]), ": "...), value)
			}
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
	directed := slices.ContainsFunc(l.rankings, func(r *engine.Ranking) bool { return r.Directed })
	return l.Heading(directed, l.byNode())
}

func (l listing) byKind() bool {
	return slices.ContainsFunc(l.rankings, func(r *engine.Ranking) bool { return r.ByKind })
}

func (l listing) byNode() bool {
	return slices.ContainsFunc(l.rankings, func(r *engine.Ranking) bool { return r.ByNode })
}

func (l listing) blocks() []block {
	var columns []column
	var footnotes []string
	longest, tied := 0, false
	for _, ranking := range l.rankings {
		footnotes = append(footnotes, ranking.WhyEmpty, ChanceNote(ranking.Method, ranking.Assumes))
		if len(ranking.Rows) > 0 {
			c := l.column(ranking)
			columns, longest, tied = append(columns, c), max(longest, len(c.rows)), tied || c.tied
		}
	}
	blocks := []block{title(l.heading())}
	if len(columns) > 0 {
		blocks = append(blocks, tailored{
			text:  func(p *page) { l.writeColumns(p, columns) },
			plain: func() []block { return mapped(columns, column.block) },
		})
	}
	if tied {
		footnotes = append(footnotes, tieFootnote)
	}
	if !l.byNode() && !l.Given {
		footnotes = append(footnotes, Agreement(l.rankings, min(longest, 100)))
	}
	return withProse(append(blocks, l.doubts.blocks()...), footnotes...)
}

// writeColumns puts the lists side by side if they all fit, and otherwise one below another.
func (l listing) writeColumns(p *page, columns []column) {
	const between = "    "
	width := -len(between)
	for _, c := range columns {
		width += c.width() + len(between)
	}
	bands := slices.Collect(slices.Chunk(columns, 1))
	if width <= p.width && !l.byNode() {
		bands = [][]column{columns}
	}
	for b, band := range bands {
		if b > 0 {
			p.lines("")
		}
		cells := make([]string, len(band))
		longest := slices.Max(mapped(band, func(c column) int { return len(c.rows) }))
		for row := -1; row < longest && p.err == nil; row++ {
			for i, c := range band {
				cells[i] = c.line(row)
			}
			p.lines(strings.Join(cells, between))
		}
	}
}

// column is one method's list in a table.
type column struct {
	listing
	title          string
	rows           []engine.Row
	ranks          []int32
	directed, tied bool
	score          func(float64) string

	rankWidth, sourceWidth, targetWidth, scoreWidth, carriedWidth int
	kindWidth                                                     int // with the gutter before it
}

// linkedMark follows the score of a given pair that is a link.
const linkedMark = "  linked"

func (l listing) column(ranking *engine.Ranking) column {
	c := column{listing: l, title: MethodTitle(ranking.Method), rows: ranking.Rows, directed: ranking.Directed}
	if ranking.Shortlisted {
		c.title += " (shortlist)"
	}
	// One very long name pushes out its own row, not all of them.
	const widestPadding = 48
	c.score = text.Score
	fractional := func(row engine.Row) bool { return row.Score != math.Trunc(row.Score) } // as weights make them
	if (ranking.Method == "CN" || ranking.Method == "PA") && !slices.ContainsFunc(c.rows, fractional) {
		c.score = text.ScoreOrCount
	}
	highest, lowest := c.rows[0].Score, c.rows[0].Score
	for i, rank := range ranks(ranking) {
		row := c.rows[i]
		c.sourceWidth = min(max(c.sourceWidth, text.Width(l.label(row.Oriented().A))), widestPadding)
		c.targetWidth = min(max(c.targetWidth, text.Width(l.label(row.Oriented().B))), widestPadding)
		if ranking.ByKind {
			c.kindWidth = min(max(c.kindWidth, len(gutter)+text.Width(l.kindOf(row))), widestPadding)
		}
		c.ranks, c.tied = append(c.ranks, int32(rank)), c.tied || row.Tied
		c.carriedWidth = min(max(c.carriedWidth, text.Width(l.carriedText(row.Triple()))), widestPadding)
		highest = max(highest, row.Score)
		if row.Score != 0 {
			lowest = min(lowest, row.Score)
		}
	}
	c.rankWidth = len(tieMark(c.tied) + strconv.Itoa(int(slices.Max(c.ranks))))
	if text.Huge(highest) {
		c.title += " (with % of the best)"
		c.score = func(score float64) string {
			return text.Score(score) + text.FitRight(text.Percent(score/highest), len(" 100.0%"))
		}
	}
	c.scoreWidth = max(len(c.score(highest)), len(c.score(lowest)))
	c.scoreWidth += max(text.Width(c.title)-c.width(), 0)
	return c
}

func (l listing) label(node int) string { return labelled(l.Network, l.Show, node) }

func (c column) width() int {
	width := c.rankWidth + c.sourceWidth + c.targetWidth + c.kindWidth + c.scoreWidth + 2*len(gutter)
	width += text.Width(text.Joint(c.directed))
	if c.Given {
		width += len(linkedMark) + c.carriedWidth
	}
	return width
}

func (c column) block() block {
	rows := [][]string{{"#", "pair", "score"}}
	for i, row := range c.rows {
		rank := tieMark(row.Tied) + strconv.Itoa(int(c.ranks[i]))
		rows = append(rows, []string{rank, c.pairName(row, c.directed), c.score(row.Score)})
	}
	return titled(c.title, table{align: "rlr", rows: rows})
}

func (l listing) pairName(row engine.Row, directed bool) string {
	pair := row.Oriented()
	name := l.label(pair.A) + text.Joint(directed) + l.label(pair.B) + text.OfKind(l.kindOf(row))
	if l.Given && l.isLink(row, directed) {
		name += linkedMark
	}
	return name + l.carriedText(row.Triple())
}

// carriedText follows a given pair in a table to read.
func (l listing) carriedText(pair engine.Triple) string {
	values := slices.DeleteFunc(l.Carried.appendValues(nil, pair), func(value string) bool { return value == "" })
	if len(values) == 0 {
		return ""
	}
	return gutter + text.Clean(strings.Join(values, ", "))
}

// line gives the title for row -1, and blanks past the last row.
func (c column) line(i int) string {
	switch {
	case i < 0:
		return text.Fit(c.title, c.width())
	case i >= len(c.rows):
		return text.Spaces(c.width())
	}
	pair := c.rows[i].Oriented()
	rank, score := tieMark(c.rows[i].Tied)+strconv.Itoa(int(c.ranks[i])), c.score(c.rows[i].Score)
	a, b, kind := c.label(pair.A), c.label(pair.B), c.kindOf(c.rows[i])
	if kind != "" {
		kind = gutter + kind + text.Spaces(c.kindWidth-len(gutter)-text.Width(kind))
	}
	line := text.Spaces(c.rankWidth-len(rank)) + rank + gutter + text.Spaces(c.sourceWidth-text.Width(a)) + a +
		text.Joint(c.directed) + b + text.Spaces(c.targetWidth-text.Width(b)) + kind + gutter +
		text.Spaces(c.scoreWidth-len(score)) + score
	switch {
	case !c.Given:
		return line
	case c.isLink(c.rows[i], c.directed):
		line += linkedMark
	default:
		line += text.Spaces(len(linkedMark))
	}
	return line + text.Fit(c.carriedText(c.rows[i].Triple()), c.carriedWidth)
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
