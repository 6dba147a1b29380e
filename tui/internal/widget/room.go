package widget

import "clx/tui/internal/pane"

// Roomy reports that an area is large enough for a view to show its pictures unasked.
func Roomy(area pane.Rect) bool { return area.W >= roomyWidth && area.H >= roomyHeight }

const roomyWidth, roomyHeight = 100, 36
