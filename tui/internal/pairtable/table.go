// Package pairtable draws ranked pairs: the tables of several methods that share a cursor, side by side or as one.
package pairtable

import (
	"strconv"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/listing"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// A Table draws one listing. Tables side by side share a cursor, so their rows line up.
type Table struct {
	Method   string
	Listing  *listing.Listing // nil until it arrives
	Study    *study.Study
	Cursor   *pane.Cursor
	active   bool           // the cursor is in this table
	Watching bool           // the cursor is in another pane altogether
	Marked   *engine.Triple // the cursor's pair
	Stale    bool           // shown only until its successor arrives
	widths   Widths
	others   []Table // whose ranks are columns of this table
	format   func(score float64) string
	Hits     map[engine.Pair]bool // removed links; nil outside Restore
	Status   work.Status          // of the lane that makes the listing
	Pick     func(row int, again bool)
}

// room is how many rows fit in an area, beneath the heads of any other methods' columns.
func (t Table) room(area pane.Rect) int { return area.H - 2 - min(len(t.others), 1) }

func (t Table) draw(s widget.Surface, area pane.Rect, columns pairColumns) {
	rows := t.Listing.Rows()
	from, to := t.Cursor.Beside(t.room(area), len(rows))
	b := widget.Box{Title: report.MethodTitle(t.Method), Method: t.Method, Focused: s.Focused && t.active}
	if t.Listing.Relative() && columns.score > 0 {
		b.Note = "% of the best score"
	}
	if t.Listing != nil && t.Listing.Ranking.Shortlisted {
		b.Note = "shortlist"
	}
	if t.Stale && t.Status.Stopped {
		b.Note = "out of date"
	} else if t.Stale {
		b.Note = "updating…"
	}
	at := min(t.Cursor.At, len(rows)-1)
	if t.active && len(rows) > 0 && area.W >= text.Width(b.Note)+len(" 1 of 100+ ")+4 {
		b.Count = text.Count(int64(at+1)) + " of " + t.Listing.Length()
	}
	if hidden := len(t.others) - columns.others; hidden > 0 && len(rows) > 0 {
		b.Title += " · →" + strconv.Itoa(hidden) + " more"
	}
	inside := s.Frame(area, b)
	s.OnClick(area, func() { t.Pick(t.Cursor.At, false) })
	switch {
	case t.Listing == nil || (t.Stale && len(rows) == 0):
		s.Waiting(inside, t.Status)
	case t.Listing.Refusal != nil:
		s.Prose(inside, text.Sentence(t.Listing.Refusal), s.Bad)
	case len(rows) == 0:
		s.Prose(inside, t.Listing.Ranking.WhyEmpty, s.Plain)
	}
	if from < to {
		t.format = scoreFormat(t.Listing, rows[from:to])
	}
	if from < to && len(t.others) > 0 {
		var heads pane.Rect
		heads, inside = inside.CutTop(1)
		t.drawHeads(s, heads, columns)
	}
	for i := from; i < to; i++ {
		hasCursor := t.active && i == at
		s.Put(inside.Line(i-from), t.line(s, columns, i, hasCursor))
		s.OnClick(inside.Line(i-from), func() { t.Pick(i, hasCursor) })
	}
}

// RankLabel is the rank of a row, which counts from 0.
func RankLabel(row int, tied bool) string {
	return report.Rank(engine.Standing{Rank: int64(row + 1), Tied: tied})
}

// mark tells a removed link, an open lead, or how a pair has moved, and whether that is for the better.
func (t Table) mark(row int) (mark string, good bool) {
	const mostPlaces = 999
	pair := t.Listing.Rows()[row].Triple()
	lead, isLead := t.Study.MarkOn(t.Study.Ends(pair))
	switch moves := t.Listing.Moves; {
	case t.Hits[pair.Pair]:
		return "✓", true
	case isLead && lead.Status == casefile.Open:
		return "?", true
	case moves == nil || moves[row] == 0:
		return "", false
	case moves[row] == listing.Newcomer:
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

func (t Table) line(s widget.Surface, c pairColumns, i int, hasCursor bool) string {
	row := t.Listing.Rows()[i]
	mark, good := t.mark(i)
	lead, namePen, figurePen, markPen, barPen := " ", s.Plain, s.Dim, s.Bad, s.MethodPen(t.Method)
	if good {
		markPen = s.Good
	}
	if t.Hits[row.Oriented()] {
		namePen = s.Good
	}
	all := func(p widget.Pen) { namePen, figurePen, barPen = p, p, p }
	switch {
	case hasCursor && s.Focused:
		lead, markPen = "▸", s.Cursor
		all(s.Cursor)
	case hasCursor:
		lead = "▸"
		all(s.Twin)
	case t.Marked != nil && row.Triple() == *t.Marked:
		lead = "•"
		all(s.Twin)
	case t.Stale:
		barPen = s.Dim
	}
	return figurePen(lead+text.FitRight(RankLabel(i, row.Tied), c.rank)+" ") +
		namePen(c.names.Fit(row.Triple())) +
		markPen(text.FitRight(mark, gapBefore(c.mark))) + figurePen(t.otherRanks(c, row.Triple())) +
		t.scoreCells(c, row, namePen, barPen)
}

func (t Table) scoreCells(c pairColumns, row engine.Row, scorePen, barPen widget.Pen) string {
	cells, tail := "", text.Spaces(c.margin)
	if c.score > 0 {
		cells = scorePen(text.FitRight(t.format(row.Score), c.score+1))
	}
	if c.bar > 0 {
		tail = " " + widget.Bar(t.Listing.ShareOfBest(row.Score), c.bar) + tail
	}
	return cells + barPen(tail)
}
