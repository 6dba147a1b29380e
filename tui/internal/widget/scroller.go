package widget

import (
	"strings"

	"github.com/charmbracelet/bubbles/viewport"

	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
)

// A Scroller shows a text that may be taller than its box. The zero Scroller is at the top.
type Scroller struct{ port viewport.Model }

func (p *Scroller) scrolls() bool { return p.port.TotalLineCount() > p.port.Height }

// Act scrolls the text as it was last shown, and reports false if the action does not or all of it fits.
func (p *Scroller) Act(a *keys.Action) bool {
	switch a {
	case keys.Up:
		p.port.ScrollUp(1)
	case keys.Down:
		p.port.ScrollDown(1)
	case keys.PageUp:
		p.port.PageUp()
	case keys.PageDown:
		p.port.PageDown()
	case keys.First:
		p.port.GotoTop()
	case keys.Last:
		p.port.GotoBottom()
	default:
		return false
	}
	return p.scrolls()
}

// Hints offer scrolling if there is more to see.
func (p *Scroller) Hints() []keys.Hint {
	if p.scrolls() {
		return []keys.Hint{keys.UpAndDown.Hint("scroll")}
	}
	return nil
}

// Show draws a box of lines, which are asked for at the box's width.
func (p *Scroller) Show(s Surface, area pane.Rect, b Box, content func(width int) []string) {
	inside := area.Inset(2, 1)
	lines := content(inside.W)
	// The viewport gets no width: the canvas cuts long lines, with a mark that says so.
	p.port.Height = inside.H
	p.port.SetContent(strings.Join(lines, "\n"))
	scroll := func(by int) { p.port.SetYOffset(p.port.YOffset + by) }
	scroll(0) // the box may have grown
	b.Count = Hidden(p.port.YOffset, p.port.YOffset+p.port.VisibleLineCount(), len(lines))
	s.Frame(area, b)
	s.On(area, pane.Mouse{Wheel: scroll})
	s.Put(inside, strings.Split(p.port.View(), "\n")...)
}
