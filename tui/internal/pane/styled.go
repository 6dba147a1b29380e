package pane

import (
	"github.com/charmbracelet/x/ansi"

	"clx/tui/internal/text"
)

// Tail keeps the last columns of styled text, padded on the left to exactly a width.
func Tail(s string, width int) string {
	// A wide character that straddles the cut survives it, so the cut may have to go further.
	for cut := text.Width(s) - width; ; cut++ {
		tail := ansi.TruncateLeft(s, cut, "")
		if have := text.Width(tail); have <= max(width, 0) {
			return text.Spaces(width-have) + tail
		}
	}
}

// Spread puts two styled texts at the ends of a line. The left one gives way.
func Spread(left, right string, width int) string {
	if right == "" {
		return text.Fit(left, width)
	}
	return text.Fit(text.Fit(left, width-text.Width(right)-1)+" "+right, width)
}
