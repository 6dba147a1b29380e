package widget

import (
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
)

// A Scroller is the position in a text that may be taller than its box.
type Scroller struct {
	top    pane.Cursor // its place is the first line on screen
	places int         // how many lines could be the first, when last drawn
}

func (p *Scroller) Act(a *keys.Action) bool {
	return p.places > 1 && keys.MoveCursor(a, &p.top, p.places)
}

func (p *Scroller) Hints() []keys.Hint {
	if p.places > 1 {
		return []keys.Hint{keys.UpAndDown.Hint("scroll")}
	}
	return nil
}

// Show draws a box of lines, which are asked for at the box's width.
func (p *Scroller) Show(s Surface, area pane.Rect, b Box, content func(width int) []string) {
	inside := area.Inset(2, 1)
	lines := content(inside.W)
	p.places = max(len(lines)-inside.H, 0) + 1
	p.top.Move(0, p.places)
	p.top.Show(inside.H, p.places)
	b.Count = Hidden(p.top.At, min(p.top.At+inside.H, len(lines)), len(lines))
	s.Frame(area, b)
	s.OnWheel(area, &p.top, p.places)
	s.Put(inside, lines[p.top.At:]...)
}
