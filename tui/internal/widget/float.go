package widget

import "clx/tui/internal/pane"

// DialogWidth is the width of a floating box, where the window allows.
const DialogWidth = 68

// Float clears a box in the middle of the body and gives its inside.
func (s Surface) Float(body pane.Rect, b Box, lines int) pane.Rect {
	return s.FloatWide(body, b, DialogWidth, lines)
}

// FloatWide is [Surface.Float] with another width.
func (s Surface) FloatWide(body pane.Rect, b Box, width, lines int) pane.Rect {
	b.Focused = true
	area := body.Centred(width, lines+2)
	s.Put(area, make([]string, area.H)...)
	return s.Frame(area, b)
}

// FloatText shows a sentence in a box of its own size.
func (s Surface) FloatText(body pane.Rect, b Box, sentence string) {
	lines := s.Paragraph(sentence, min(DialogWidth, body.W)-6, s.Plain)
	s.Put(s.Float(body, b, len(lines)+2).Inset(2, 1), lines...)
}
