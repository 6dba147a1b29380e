package tui

import (
	"math"
	"strconv"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// A pairTable draws one listing. Tables side by side share a cursor, so their rows line up.
type pairTable struct {
	method   string
	listing  *listing // nil until it arrives
	network  *engine.Network
	cursor   *pane.Cursor
	active   bool         // the cursor is in this table
	watching bool         // the cursor is in another pane altogether
	marked   *engine.Pair // the cursor's pair
	stale    bool         // shown only until its successor arrives
	widths   tableWidths
	hits     map[engine.Pair]bool // removed links; nil outside Restore
	lane     *lane
	pick     func(row int, again bool)
}

// hitWidth is the room that the tick of a removed link takes.
const hitWidth = 2

func widthsOfTables(s *study, oneNode bool, marks int) tableWidths {
	const frameAndRank, score, ease, mostLeast = 6, 6, 5, 26
	names := 2*s.nameWidth + 1
	if oneNode {
		names = s.nameWidth + 3 // the one name has no other to borrow room from
	}
	bare := frameAndRank + names + marks
	return tableWidths{
		full: bare + score + ease, narrow: max(bare+score, narrowestTable), least: max(min(bare, mostLeast), narrowestTable),
	}
}

func (t pairTable) draw(s surface, area pane.Rect) {
	rows := t.listing.rows()
	from, to := t.cursor.Beside(area.H-2, len(rows))
	b := box{title: report.MethodTitle(t.method), focused: s.focused && t.active}
	if t.listing != nil && t.listing.ranking.Shortlisted {
		b.note = "shortlist"
	}
	if t.stale && t.lane.stopped {
		b.note = "out of date"
	} else if t.stale {
		b.note = "updating…"
	}
	at := min(t.cursor.At, len(rows)-1)
	if t.active && len(rows) > 0 && (b.note == "" || area.W >= 30) {
		b.count = text.Count(int64(at+1)) + " of " + t.listing.length()
	}
	inside := s.frame(area, b)
	s.onClick(area, func() { t.pick(t.cursor.At, false) })
	switch {
	case t.listing == nil || (t.stale && len(rows) == 0):
		s.waiting(inside, t.lane)
	case t.listing.refusal != nil:
		s.prose(inside, sentence(t.listing.refusal), s.bad)
	case len(rows) == 0:
		s.prose(inside, t.listing.ranking.WhyEmpty, s.plain)
	}
	columns := t.measure(from, to, inside.W)
	for i := from; i < to; i++ {
		hasCursor := t.active && i == at
		s.Put(inside.Line(i-from), t.line(s, columns, i, hasCursor))
		s.onClick(inside.Line(i-from), func() { t.pick(i, hasCursor) })
	}
}

// pairColumns are the widths of a table's columns; 0 leaves one out.
type pairColumns struct {
	rank, mark, score, bar, margin int
	names                          nameColumns
	format                         func(score float64) string
}

func (t pairTable) measure(from, to, width int) pairColumns {
	const leastBar = 6
	if from == to {
		return pairColumns{}
	}
	c := pairColumns{rank: len(strconv.Itoa(to)), format: scoreFormat(t.listing.rows()[from:to])}
	pairs := make([]engine.Pair, 0, to-from)
	for i, row := range t.listing.rows()[from:to] {
		mark, _ := t.mark(from + i)
		c.rank = max(c.rank, len(rankLabel(from+i, row.Tied)))
		c.mark, c.score = max(c.mark, text.Width(mark)), max(c.score, len(c.format(row.Score)))
		pairs = append(pairs, row.Pair)
	}
	ease := width + 2 // the table's width, less what its marks take beyond those foreseen
	if t.hits == nil {
		ease -= gapBefore(c.mark)
	}
	if ease >= t.widths.full {
		c.rank, c.margin = max(c.rank, 3), 1
	}
	c.names = measureNames(t.network, t.listing.scope, pairs)
	room := width - 1 - c.rank - 1 - c.margin - gapBefore(c.mark)
	// Names matter more than scores, which the detail pane repeats.
	if short := c.names.tight - (room - gapBefore(c.score)); short > 0 && (ease < t.widths.narrow || c.names.tight < 12) {
		c.score = 0
	}
	room -= gapBefore(c.score)
	if spare := room - c.names.aligned - 2; spare >= leastBar && c.score > 0 {
		c.bar = min(spare, widestBar)
		c.margin, room = c.margin+spare-c.bar, c.names.aligned+1
	}
	c.names.width = room
	return c
}

// scoreFormat keeps the decimal points of some rows in line, unless that would hide the lower scores.
func scoreFormat(rows []engine.Row) func(float64) string {
	best, worst := rows[0].Score, rows[len(rows)-1].Score
	decimals := 3 - max(int(math.Log10(best)), 0)
	if best < 0.1 || best >= 1e4 || worst < 10*math.Pow10(-decimals) {
		return text.Score
	}
	return func(score float64) string { return text.Fixed(score, decimals) }
}

// gapBefore is the room that a column takes, with the space before it.
func gapBefore(width int) int {
	if width == 0 {
		return 0
	}
	return width + 1
}

func rankLabel(row int, tied bool) string {
	return report.Rank(engine.Standing{Rank: int64(row + 1), Tied: tied})
}

// mark tells a removed link, or how a pair has moved, and whether that is for the better.
func (t pairTable) mark(row int) (mark string, good bool) {
	const mostPlaces = 999
	switch moves := t.listing.moves; {
	case t.hits[t.listing.rows()[row].Pair]:
		return "✓", true
	case moves == nil || moves[row] == 0:
		return "", false
	case moves[row] == newcomer:
		return "new", true
	case moves[row] > mostPlaces:
		return "↑↑", true
	case moves[row] > 0:
		return "↑" + strconv.Itoa(moves[row]), true
	case moves[row] < -mostPlaces:
		return "↓↓", false
	default:
		return "↓" + strconv.Itoa(-moves[row]), false
	}
}

func (t pairTable) line(s surface, c pairColumns, i int, hasCursor bool) string {
	row := t.listing.rows()[i]
	mark, good := t.mark(i)
	lead, namePen, figurePen, markPen, barPen := " ", s.plain, s.dim, s.bad, s.dim
	if good {
		markPen = s.good
	}
	if t.hits[row.Pair] {
		namePen = s.good
	}
	all := func(p pen) { namePen, figurePen, barPen = p, p, p }
	switch {
	case hasCursor && s.focused:
		lead, markPen = "▸", s.cursor
		all(s.cursor)
	case hasCursor:
		lead = "▸"
		all(s.twin)
	case t.marked != nil && row.Pair == *t.marked:
		lead = "•"
		all(s.twin)
	case t.stale:
		all(s.dim)
	}
	return figurePen(lead+text.FitRight(rankLabel(i, row.Tied), c.rank)+" ") + namePen(c.names.fit(row.Pair)) +
		markPen(text.FitRight(mark, gapBefore(c.mark))) + t.scoreCells(c, row, namePen, barPen)
}

func (t pairTable) scoreCells(c pairColumns, row engine.Row, scorePen, barPen pen) string {
	cells, tail := "", text.Spaces(c.margin)
	if c.score > 0 {
		cells = scorePen(text.FitRight(c.format(row.Score), c.score+1))
	}
	if c.bar > 0 {
		tail = " " + bar(t.listing.shareOfBest(row), c.bar) + tail
	}
	return cells + barPen(tail)
}

// nameColumns fits pairs of names into a width, with their dashes in line if there is room.
type nameColumns struct {
	network *engine.Network
	scope   engine.Scope
	width   int

	first          int // the widest first name
	aligned, tight int // the widths that show every name in full: with dashes in line, and at all
}

func measureNames(network *engine.Network, scope engine.Scope, pairs []engine.Pair) nameColumns {
	c, second := nameColumns{network: network, scope: scope}, 0
	for _, pair := range pairs {
		a, b := c.ends(pair)
		c.first, second = max(c.first, text.Width(a)), max(second, text.Width(b))
		c.tight = max(c.tight, text.Width(a)+1+text.Width(b))
	}
	if c.aligned = c.first + 3 + second; scope.OneNode {
		c.aligned, c.tight = second, second
	}
	return c
}

// ends leaves out the node whose candidates are being ranked.
func (c nameColumns) ends(pair engine.Pair) (a, b string) {
	if c.scope.OneNode {
		return "", text.Node(c.network, pair.A+pair.B-c.scope.Node)
	}
	return text.Node(c.network, pair.A), text.Node(c.network, pair.B)
}

func (c nameColumns) fit(pair engine.Pair) string {
	a, b := c.ends(pair)
	switch {
	case c.scope.OneNode:
		return text.Fit(b, c.width)
	case c.aligned <= c.width:
		return text.Fit(text.FitRight(a, c.first)+" – "+b, c.width)
	case c.tight+2 <= c.width:
		return text.Fit(a+" – "+b, c.width)
	}
	// A short name leaves its share to a long one.
	room := c.width - 1
	a = text.Cut(a, max(room/2, room-text.Width(b)))
	return text.Fit(a+"–"+text.Cut(b, room-text.Width(a)), c.width)
}
