package sidebar

import "clx/tui/internal/pane"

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
