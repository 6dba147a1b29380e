// Package widget is what every part of the app draws with: the theme, boxes, rows, fields and scrolling
// text. It knows nothing of what they show.
package widget

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"clx/tui/internal/pane"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
	"clx/tui/internal/work"
)

// A Surface is the canvas as one pane or view sees it.
type Surface struct {
	*pane.Canvas
	*Theme
	Focused bool
	focus   func() // gives the focus to whoever is drawing
}

// NewSurface is the whole of a canvas, with the focus.
func NewSurface(canvas *pane.Canvas, theme *Theme) Surface {
	return Surface{canvas, theme, true, func() {}}
}

// For gives the surface of a part, which a click gives the focus by calling focus.
func (s Surface) For(focused bool, focus func()) Surface {
	return Surface{s.Canvas, s.Theme, focused, focus}
}

// A Box is a titled border. Its texts are plain and already safe to show.
type Box struct {
	Title   string
	Note    string // in the bottom border, on the left
	Count   string // in the bottom border, on the right
	Method  string // whose symbol and colour the title takes, if any
	Focused bool
}

// Frame draws a box and gives its inside. Without colour, the focus has a heavier border.
//
// The borders are lipgloss', but they are put on the canvas piece by piece. Having lipgloss render each
// box takes BenchmarkKeyPress at 200×60 from about 3 ms of CPU time to 6 ms, and the limit is 4 ms.
func (s Surface) Frame(r pane.Rect, b Box) pane.Rect {
	if r.W < 4 || r.H < 2 {
		return pane.Rect{}
	}
	border, ink, title := lipgloss.RoundedBorder(), s.Dim, s.Strong
	if b.Focused {
		ink, title = s.Accent, s.Heading
		if !s.Coloured {
			border = lipgloss.ThickBorder()
		}
	}
	if b.Method != "" {
		b.Title, title = s.MethodSymbol(b.Method)+" "+b.Title, func(words string) string {
			return s.Strong(s.MethodPen(b.Method)(words))
		}
	}
	edge := func(first, line, last, left, right string, p Pen) string {
		room := r.W - 2
		if right != "" {
			right = " " + text.Cut(right, room-2) + " "
		}
		room -= text.Width(right)
		if left != "" && room > 3 {
			left = " " + text.Cut(s.Spell(left), room-2) + " "
		} else {
			left = ""
		}
		return ink(first) + p(left) + ink(strings.Repeat(line, max(room-text.Width(left), 0))) + s.Dim(right) +
			ink(last)
	}
	s.Put(r.Line(0), edge(border.TopLeft, border.Top, border.TopRight, b.Title, "", title))
	left, right := ink(border.Left), ink(border.Right)
	for y := r.Y + 1; y < r.Y+r.H-1; y++ {
		s.Put(pane.Rect{X: r.X, Y: y, W: 1, H: 1}, left)
		s.Put(pane.Rect{X: r.X + r.W - 1, Y: y, W: 1, H: 1}, right)
	}
	s.Put(r.Line(r.H-1), edge(border.BottomLeft, border.Bottom, border.BottomRight, b.Note, b.Count, s.Plain))
	s.On(r, pane.Mouse{Click: s.focus})
	return r.Inset(1, 1)
}

// Row draws a line of a list from plain text, marked if it has the cursor. A click focuses the
// pane and then calls click.
func (s Surface) Row(r pane.Rect, line string, hasCursor bool, p Pen, click func()) {
	line = text.Fit(line, r.W-1)
	switch {
	case hasCursor && s.Focused:
		line = s.Cursor("▸" + line)
	case hasCursor:
		line = s.Strong("▸" + line)
	default:
		line = " " + p(line)
	}
	s.Put(r, line)
	s.OnClick(r, click)
}

// OnClick makes a click focus the pane and then call click.
func (s Surface) OnClick(r pane.Rect, click func()) {
	s.On(r, pane.Mouse{Click: func() {
		s.focus()
		click()
	}})
}

// OnWheel lets the wheel move a cursor.
func (s Surface) OnWheel(r pane.Rect, c *pane.Cursor, length int) {
	s.On(r, pane.Mouse{Wheel: func(by int) { c.Move(by, length) }})
}

// Prose fills a pane's inside with a sentence.
func (s Surface) Prose(inside pane.Rect, sentence string, p Pen) {
	inside = inside.Inset(1, 0)
	s.Put(inside, s.Paragraph(sentence, inside.W, p)...)
}

// Waiting stands in for results that a lane has not delivered.
func (s Surface) Waiting(inside pane.Rect, status work.Status) {
	if status.Stopped {
		s.Prose(inside, Stopped, s.Caution)
	} else {
		s.Prose(inside, "working…", s.Dim)
	}
}

// Stopped is said of work that the user has stopped.
const Stopped = "Stopped; r resumes."

// Hidden says how many items of a list lie above and below those shown.
func Hidden(from, to, length int) string { return beyond("↑", from, "↓", length-to) }

// HiddenBeside does the same for columns.
func HiddenBeside(from, to, length int) string { return beyond("←", from, "→", length-to) }

func beyond(backwards string, before int, forwards string, after int) string {
	var parts []string
	if before > 0 {
		parts = append(parts, backwards+text.Count(int64(before)))
	}
	if after > 0 {
		parts = append(parts, forwards+text.Count(int64(after)))
	}
	return strings.Join(parts, " ")
}

// Plot draws a chart in a box.
func (s Surface) Plot(area pane.Rect, b Box, spec picture.PlotSpec) {
	inside := s.Frame(area, b).Inset(1, 0)
	s.Put(inside, picture.Plot(spec, inside.W, inside.H, s.PictureStyle())...)
}
