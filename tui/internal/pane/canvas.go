package pane

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"clx/tui/internal/text"
)

// Canvas is one frame. Whatever is put on it, the frame is never larger than its size.
//
// It stands in for lipgloss' joins, which measure every line again at each level: joining the panes of
// a 200×60 frame takes them 3.8 ms of CPU time, on top of drawing, and a key press has 4 ms in all.
// Nor can they lay a dialog over a view, or tell what is under the mouse.
type Canvas struct {
	area  Rect
	lines [][]span
	zones []zone
}

// span is styled text of exactly the given width.
type span struct {
	x, width int
	text     string
}

// Mouse is what a part of the screen does when pointed at. Either may be nil.
type Mouse struct {
	Click func()
	Wheel func(by int)
}

type zone struct {
	Rect
	Mouse
}

// NewCanvas makes a blank frame.
func NewCanvas(width, height int) *Canvas {
	return &Canvas{area: Rect{W: width, H: height}, lines: make([][]span, max(height, 0))}
}

// Area is the whole frame.
func (c *Canvas) Area() Rect { return c.area }

// Put writes lines from the top of a rectangle, cut or padded to its width, over what was there.
func (c *Canvas) Put(r Rect, lines ...string) {
	width := min(r.W, c.area.W-r.X)
	for i, line := range lines[:max(min(len(lines), r.H), 0)] {
		if y := r.Y + i; width > 0 && c.area.Contains(r.X, y) {
			c.lines[y] = cover(c.lines[y], span{r.X, width, text.Fit(line, width)})
		}
	}
}

// cover adds a span, trimming those beneath it.
func cover(spans []span, top span) []span {
	end := top.x + top.width
	beneath := func(s span) bool { return s.x < end && s.x+s.width > top.x }
	if !slices.ContainsFunc(spans, beneath) {
		return append(spans, top)
	}
	kept := make([]span, 0, len(spans)+2)
	for _, s := range spans {
		if !beneath(s) {
			kept = append(kept, s)
			continue
		}
		if width := top.x - s.x; width > 0 {
			kept = append(kept, span{s.x, width, text.Fit(ansi.Truncate(s.text, width, ""), width)})
		}
		if width := s.x + s.width - end; width > 0 {
			kept = append(kept, span{end, width, Tail(s.text, width)})
		}
	}
	return append(kept, top)
}

// On makes a rectangle answer the mouse. A later one lies over an earlier one.
func (c *Canvas) On(r Rect, mouse Mouse) { c.zones = append(c.zones, zone{r, mouse}) }

// Disarm makes everything drawn so far ignore the mouse, as it must beneath a dialog.
func (c *Canvas) Disarm() { c.zones = nil }

// Click runs the topmost click handler at a cell.
func (c *Canvas) Click(x, y int) {
	for _, z := range slices.Backward(c.zones) {
		if z.Click != nil && z.Contains(x, y) {
			z.Click()
			return
		}
	}
}

// Wheel runs the topmost wheel handler at a cell.
func (c *Canvas) Wheel(x, y, by int) {
	for _, z := range slices.Backward(c.zones) {
		if z.Wheel != nil && z.Contains(x, y) {
			z.Wheel(by)
			return
		}
	}
}

// String joins the frame's lines.
func (c *Canvas) String() string {
	var frame strings.Builder
	for y, spans := range c.lines {
		if y > 0 {
			frame.WriteByte('\n')
		}
		slices.SortFunc(spans, func(a, b span) int { return a.x - b.x })
		x := 0
		for _, s := range spans {
			frame.WriteString(text.Spaces(s.x - x))
			frame.WriteString(s.text)
			x = s.x + s.width
		}
	}
	return frame.String()
}
