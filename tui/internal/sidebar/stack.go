package sidebar

import "clx/tui/internal/pane"

// stack shares a column among panes. Where it is too long, the first takes the rest. Where it is too
// short, the panes give way down to a height that is still of use, and only then further. In both
// rounds the tallest goes first, the first pane a little sooner, and the focused one last.
func stack(area pane.Rect, wanted []int, focused int) []pane.Rect {
	const useful, shortest = 6, 3
	heights, spare := make([]int, len(wanted)), area.H
	for i, h := range wanted {
		heights[i], spare = h, spare-h
	}
	for _, floor := range []int{useful, shortest, 0} {
		for ; spare < 0; spare++ {
			next := nextToGiveWay(heights, focused, floor)
			if next < 0 {
				break
			}
			heights[next]--
		}
	}
	heights[0] += spare
	parts := make([]pane.Rect, len(heights))
	for i, h := range heights {
		parts[i], area = area.CutTop(h)
	}
	return parts
}

// nextToGiveWay is -1 if no pane is taller than the floor.
func nextToGiveWay(heights []int, focused, floor int) int {
	const sooner = 1
	next, record := -1, -1
	for i, h := range heights {
		switch {
		case h <= floor:
			continue
		case i == focused:
			h = 0
		case i == 0:
			h += sooner
		}
		if h > record {
			next, record = i, h
		}
	}
	return next
}
