package pairtable

import (
	"strconv"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

const leastRankColumn = len(" >100")

// rankColumn is the width of the table's ranks when they stand in another method's table.
func (t Table) rankColumn() int {
	return max(len(" >"+strconv.Itoa(len(t.Listing.Rows()))), len(t.Method)+1, leastRankColumn)
}

// rankOf is a pair's rank, or else what the rows at hand say of it.
func (t Table) rankOf(pair engine.Triple) string {
	if t.Listing == nil {
		return "…"
	}
	if row, listed := t.Listing.Find(pair); listed {
		return RankLabel(row, t.Listing.Rows()[row].Tied)
	}
	if t.Listing.Ranking.More {
		return ">" + strconv.Itoa(len(t.Listing.Rows()))
	}
	return "–"
}

func (t Table) otherRanks(c pairColumns, pair engine.Triple) (cells string) {
	for _, other := range t.others[:c.others] {
		cells += text.FitRight(other.rankOf(pair), other.rankColumn())
	}
	return cells
}

// drawHeads names the columns. A click on a method's name orders the table by it.
func (t Table) drawHeads(s widget.Surface, line pane.Rect, c pairColumns) {
	put := func(width int, head string) (cell pane.Rect) {
		cell, line = line.CutLeft(width)
		s.Put(cell, text.FitRight(head, cell.W))
		return cell
	}
	put(1+c.rank, s.Strong(s.MethodPen(t.Method)(t.Method)))
	put(1+c.names.Width+gapBefore(c.mark), text.Fit(s.Dim(" pair"), 1+c.names.Width+gapBefore(c.mark)))
	for _, other := range t.others[:c.others] {
		s.OnClick(put(other.rankColumn(), s.MethodPen(other.Method)(other.Method)), func() { other.Pick(0, false) })
	}
	put(gapBefore(c.score), s.Dim("score"))
}
