package tui

import (
	"strings"

	"clx/tui/internal/pane"
	"clx/tui/internal/text"
)

// A surface is the canvas as one pane or view sees it.
type surface struct {
	*pane.Canvas
	*theme
	focused bool
	focus   func() // gives the focus to whoever is drawing
}

// A box is a titled border. Its texts are plain and already safe to show.
type box struct {
	title   string
	note    string // in the bottom border, on the left
	count   string // in the bottom border, on the right
	focused bool
}

// frame draws a box and gives its inside. Without colour, the focus has a heavier border.
func (s surface) frame(r pane.Rect, b box) pane.Rect {
	if r.W < 4 || r.H < 2 {
		return pane.Rect{}
	}
	border, title, glyphs := s.dim, s.strong, strings.Split("╭╮╰╯─│", "")
	if b.focused {
		border, title = s.accent, s.heading
		if !s.coloured {
			glyphs = strings.Split("┏┓┗┛━┃", "")
		}
	}
	edge := func(corners []string, left, right string, p pen) string {
		room := r.W - 2
		if right != "" {
			right = " " + text.Cut(right, room-2) + " "
		}
		if room -= text.Width(right); left != "" && room > 3 {
			left = " " + text.Cut(s.spell(left), room-2) + " "
		} else {
			left = ""
		}
		rule := strings.Repeat(glyphs[4], max(room-text.Width(left), 0))
		return border(corners[0]) + p(left) + border(rule) + s.dim(right) + border(corners[1])
	}
	s.Put(r.Line(0), edge(glyphs[:2], b.title, "", title))
	side := border(glyphs[5])
	for y := r.Y + 1; y < r.Y+r.H-1; y++ {
		s.Put(pane.Rect{X: r.X, Y: y, W: 1, H: 1}, side)
		s.Put(pane.Rect{X: r.X + r.W - 1, Y: y, W: 1, H: 1}, side)
	}
	s.Put(r.Line(r.H-1), edge(glyphs[2:4], b.note, b.count, s.plain))
	s.On(r, pane.Mouse{Click: s.focus})
	return r.Inset(1, 1)
}

// row draws a line of a list from plain text, marked if it has the cursor. A click focuses the
// pane and then calls click.
func (s surface) row(r pane.Rect, line string, hasCursor bool, p pen, click func()) {
	line = text.Fit(line, r.W-1)
	switch {
	case hasCursor && s.focused:
		line = s.cursor("▸" + line)
	case hasCursor:
		line = s.strong("▸" + line)
	default:
		line = " " + p(line)
	}
	s.Put(r, line)
	s.onClick(r, click)
}

func (s surface) onClick(r pane.Rect, click func()) {
	s.On(r, pane.Mouse{Click: func() {
		s.focus()
		click()
	}})
}

// onWheel lets the wheel move a cursor.
func (s surface) onWheel(r pane.Rect, c *pane.Cursor, length int) {
	s.On(r, pane.Mouse{Wheel: func(by int) { c.Move(by, length) }})
}

// prose fills a pane's inside with a sentence.
func (s surface) prose(inside pane.Rect, sentence string, p pen) {
	inside = inside.Inset(1, 0)
	s.Put(inside, s.paragraph(sentence, inside.W, p)...)
}

// waiting stands in for results that a lane has not delivered.
func (s surface) waiting(inside pane.Rect, l *lane) {
	if l.stopped {
		s.prose(inside, "Stopped; r resumes.", s.caution)
	} else {
		s.prose(inside, "working…", s.dim)
	}
}

// hidden says how many items of a list lie above and below those shown.
func hidden(from, to, length int) string { return beyond("↑", from, "↓", length-to) }

// hiddenBeside does the same for columns.
func hiddenBeside(from, to, length int) string { return beyond("←", from, "→", length-to) }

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

// joined puts a separator between the parts that are not empty.
func joined(separator string, parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, separator)
}
