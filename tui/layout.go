package tui

import "clx/tui/internal/pane"

const (
	smallestWidth, smallestHeight = 40, 12
	// From this size a view shows its pictures unasked.
	roomyWidth, roomyHeight = 100, 36
)

// screenLayout places the parts that every view shares.
type screenLayout struct {
	header, body, status, footer pane.Rect
	sidebar, view                pane.Rect // the body, split
}

func layOutScreen(width, height int, withSidebar bool) screenLayout {
	var l screenLayout
	l.header, l.body = pane.Rect{W: width, H: height}.CutTop(1)
	l.body, l.footer = l.body.CutBottom(1)
	l.body, l.status = l.body.CutBottom(1)
	sidebar := 0
	if withSidebar {
		sidebar = min(max(width/6, 18), 28)
	}
	l.sidebar, l.view = l.body.CutLeft(sidebar)
	return l
}

func roomy(area pane.Rect) bool { return area.W >= roomyWidth && area.H >= roomyHeight }

// stack shares a column among panes. Where it is too short, the tallest give way, the first a little
// sooner and the focused one last; where it is too long, the first takes the rest.
func stack(area pane.Rect, wanted []int, focused int) []pane.Rect {
	const shortest, sooner = 3, 1
	heights, spare := make([]int, len(wanted)), area.H
	for i, h := range wanted {
		heights[i], spare = h, spare-h
	}
	for ; spare < 0; spare++ {
		tallest, record := max(focused, 0), 0
		for i, h := range heights {
			if i == focused || h <= shortest {
				continue
			}
			if i == 0 {
				h += sooner
			}
			if h > record {
				tallest, record = i, h
			}
		}
		heights[tallest]--
	}
	heights[0] += spare
	parts := make([]pane.Rect, len(heights))
	for i, h := range heights {
		parts[i], area = area.CutTop(h)
	}
	return parts
}

// tableWidths are what a ranked table needs for typical names: at ease, with its scores only just
// fitting, and without them.
type tableWidths struct{ full, narrow, least int }

const narrowestTable, shortestTable = 20, 7

func gridCapacity(area pane.Rect, width int) (columns, bands int) {
	return max(area.W/width, 1), max(area.H/shortestTable, 1)
}

func gridHolds(area pane.Rect, count, width int) bool {
	columns, bands := gridCapacity(area, width)
	return columns*bands >= count
}

// tableGrid places as many of count tables as fit, in as few bands as keep their names readable.
func tableGrid(area pane.Rect, count int, widths tableWidths) []pane.Rect {
	width := widths.narrow
	switch {
	case area.W/widths.narrow < count && gridHolds(area, count, widths.full):
		width = widths.full // a second band is needed anyway
	case !gridHolds(area, count, widths.narrow) && gridHolds(area, count, widths.least):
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
