package widget

import "clx/tui/internal/pane"

func Roomy(area pane.Rect) bool { return area.W >= roomyWidth && area.H >= roomyHeight }

// From this size a view shows its pictures unasked.
const roomyWidth, roomyHeight = 100, 36
