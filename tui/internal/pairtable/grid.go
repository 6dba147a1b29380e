package pairtable

import (
	"slices"

	"clx/tui/internal/pane"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// Widths are what a ranked table needs for typical names: at ease, with its scores only just
// fitting, and without them.
type Widths struct{ Full, Narrow, least int }

const narrowestTable, ShortestTable = 20, 7

func gridCapacity(area pane.Rect, width int) (columns, bands int) {
	return max(area.W/width, 1), max(area.H/ShortestTable, 1)
}

// Fit reports whether an area holds count tables of a width.
func Fit(area pane.Rect, count, width int) bool {
	columns, bands := gridCapacity(area, width)
	return columns*bands >= count
}

// tableGrid places as many of count tables as fit, in as few bands as keep their names readable.
func tableGrid(area pane.Rect, count int, widths Widths) []pane.Rect {
	width := widths.Narrow
	switch {
	case area.W/widths.Narrow < count && Fit(area, count, widths.Full):
		width = widths.Full // a second band is needed anyway
	case !Fit(area, count, widths.Narrow) && Fit(area, count, widths.least):
		width = widths.least
	}
	columns, bands := gridCapacity(area, width)
	count = min(count, columns*bands)
	bands = (count + columns - 1) / columns
	columns = (count + bands - 1) / bands
	var cells []pane.Rect
	for _, band := range area.Rows(bands) {
		if n := min(columns, count-len(cells)); n > 0 {
			cells = append(cells, band.Columns(n)...)
		}
	}
	return cells
}

// gridPage is the range of tables on screen: the page of the grid that holds the focused one.
func gridPage(focused, perPage, count int) (from, to int) {
	from = min(focused/perPage*perPage, count-perPage)
	return from, from + perPage
}

// HitWidth is the room that the tick of a removed link takes.
const HitWidth = 2

// WidthsFor measures tables of a study's pairs, or of one node's candidates, with room for marks of a width.
func WidthsFor(s *study.Study, oneNode bool, marks int) Widths {
	const frameAndRank, score, ease, mostLeast = 6, 6, 5, 26
	names := 2*s.NameWidth + 1
	if oneNode {
		names = s.NameWidth + 3 // the one name has no other to borrow room from
	}
	bare := frameAndRank + names + s.KindWidth + marks
	return Widths{
		Full: bare + score + ease, Narrow: max(bare+score, narrowestTable),
		least: max(min(bare, mostLeast), narrowestTable),
	}
}

// DrawGrid draws up to limit tables, always with the active one, and says how many are left out.
func DrawGrid(
	s widget.Surface, area pane.Rect, methods []string, active string, limit int, widths Widths,
	table func(id string) Table,
) {
	cells := tableGrid(area, min(len(methods), limit), widths)
	at := slices.Index(methods, active)
	from, to := gridPage(at, len(cells), len(methods))
	// The others scroll along with the active table, so it settles the scrolling first.
	leader := table(active)
	leader.Cursor.Show(cells[0].H-2, len(leader.Listing.Rows()))
	tables, narrowest, tallest := make([]Table, to-from), area.W, 0
	for i, id := range methods[from:to] {
		tables[i] = table(id)
		tables[i].active, tables[i].widths = id == active && !tables[i].Watching, widths
		narrowest, tallest = min(narrowest, cells[i].W), max(tallest, cells[i].H)
	}
	columns := measure(tables, narrowest-2, tallest-2)
	for i, t := range tables {
		own := columns
		own.margin += cells[i].W - narrowest
		t.draw(s, cells[i], own)
	}
	if more := widget.HiddenBeside(from, to, len(methods)); more != "" {
		last := cells[len(cells)-1]
		width := text.Width(more) + 2
		s.Put(pane.Rect{X: last.X + last.W - 1 - width, Y: last.Y, W: width, H: 1}, s.Caution(" "+more+" "))
	}
}
