package pairtable

import (
	"math"
	"slices"
	"strconv"

	"clx/engine"
	"clx/tui/internal/listing"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// pairColumns are the widths of a table's columns; 0 leaves one out.
type pairColumns struct {
	rank, mark, score, bar, margin int
	others                         int // how many other methods have a column of ranks
	names                          Names
}

// measure gives tables that stand side by side the same columns, so that they are easy to compare.
// They have at least that width inside, and at most that height.
func measure(tables []Table, width, height int) (c pairColumns) {
	const leastBar, leastNames = 6, 32
	var pairs []engine.Triple
	var scope engine.Scope
	for _, t := range tables {
		from, to := t.Cursor.Beside(height, len(t.Listing.Rows()))
		if from == to {
			continue
		}
		rows := t.Listing.Rows()[from:to]
		format := scoreFormat(t.Listing, rows)
		c.rank, scope = max(c.rank, len(strconv.Itoa(to))), t.Listing.Scope
		for i, row := range rows {
			mark, _ := t.mark(from + i)
			c.rank = max(c.rank, len(RankLabel(from+i, row.Tied)))
			c.mark, c.score = max(c.mark, text.Width(mark)), max(c.score, len(format(row.Score)))
			pairs = append(pairs, row.Triple())
		}
	}
	first := tables[0]
	ease := width + 2 // the table's width, less what its marks take beyond those foreseen
	if first.Hits == nil {
		ease -= gapBefore(c.mark)
	}
	if ease >= first.widths.Full {
		c.rank, c.margin = max(c.rank, 3), 1
	}
	c.names = MeasureNames(first.Study, scope, pairs)
	room := width - 1 - c.rank - 1 - c.margin - gapBefore(c.mark)
	if len(first.others) > 0 {
		wider := max(len(first.Method)-1-c.rank, 0) // the method heads its ranks
		c.rank, room, c.score = c.rank+wider, room-wider, max(c.score, len("score"))
	}
	for _, other := range first.others {
		if room-other.rankColumn() < min(c.names.Tight, max(width*3/5, leastNames)) {
			break
		}
		c.others, room, ease = c.others+1, room-other.rankColumn(), ease-other.rankColumn()
	}
	// Names matter more than scores, which the detail pane repeats.
	short := c.names.Tight - (room - gapBefore(c.score))
	if short > 0 && (ease < first.widths.scored || len(first.others) > 0 || c.names.Tight < 12) {
		c.score = 0
	}
	room -= gapBefore(c.score)
	if spare := room - c.names.Aligned - 2; spare >= leastBar && c.score > 0 {
		c.bar = min(spare, widget.WidestBar)
		c.margin, room = c.margin+spare-c.bar, c.names.Aligned+1
	}
	c.names.Width = room
	return c
}

// scoreFormat keeps the decimal points of some rows in line, unless that would hide the lower scores.
func scoreFormat(l *listing.Listing, rows []engine.Row) func(float64) string {
	if l.Relative() {
		return func(score float64) string { return text.Percent(l.ShareOfBest(score)) }
	}
	if !slices.ContainsFunc(rows, func(row engine.Row) bool { return row.Score != math.Trunc(row.Score) }) {
		return text.ScoreOrCount
	}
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
