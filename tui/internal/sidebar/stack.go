package sidebar

import (
	"slices"

	"clx/tui/internal/pane"
)

// stack shares a column among the networks, the methods and the settings. Where it is too long, the first takes
// the rest. Where it is too short, the panes give way down to a height that is still of use, and only then further.
// The networks go first, and the pane that has the focus last.
func stack(area pane.Rect, wanted []int, focused int) []pane.Rect {
	const useful, shortest = 5, 3
	order := []int{0, 2, 1}
	if at := slices.Index(order, focused); at >= 0 {
		order = append(slices.Delete(order, at, at+1), focused)
	}
	heights, spare := slices.Clone(wanted), area.H
	for _, h := range wanted {
		spare -= h
	}
	for _, floor := range []int{useful, shortest, 0} {
		for _, i := range order {
			given := max(min(-spare, heights[i]-floor), 0)
			heights[i], spare = heights[i]-given, spare+given
		}
	}
	heights[0] += spare
	parts := make([]pane.Rect, len(heights))
	for i, h := range heights {
		parts[i], area = area.CutTop(h)
	}
	return parts
}
