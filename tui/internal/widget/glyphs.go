package widget

import (
	"strings"

	"clx/tui/internal/text"
)

// OnOrOff is the mark of a switch.
func OnOrOff(on bool) string {
	if on {
		return "●"
	}
	return "○"
}

// asciiWords spell out symbols. They change widths, so they apply before text is laid out.
var asciiWords = strings.NewReplacer("↑↓←→", "arrows", "↑↓", "up/dn", // "^v" would read as a control key
	"α", "alpha", "η", "eta", "λ", "lambda", "∞", "inf", "≥", ">=", "≤", "<=", "²", "^2")

// asciiGlyphs each keep their width, so they apply to the finished frame.
var asciiGlyphs = strings.NewReplacer(
	"╭", "+", "╮", "+", "╰", "+", "╯", "+", "─", "-", "│", "|", "━", "=", "╸", "-",
	"┏", "#", "┓", "#", "┗", "#", "┛", "#", "┃", "|",
	"▸", ">", "•", "*", "●", "x", "○", "-", "✓", "+", "▏", "|", "█", "#", "░", ".", "▒", ":", "▓", "%",
	"↑", "^", "↓", "v", "←", "<", "→", ">", "‹", "<", "›", ">",
	"–", "-", "−", "-", "…", "~", "·", ".", "±", "~", "×", "x", "⁺", "+", "“", `"`, "”", `"`)

// Spell writes out the symbols that ASCII lacks, if the theme is ASCII.
func (t *Theme) Spell(s string) string {
	if t.ASCII {
		return SpeltOut(s)
	}
	return s
}

// SpeltOut writes out the symbols that a keyboard lacks.
func SpeltOut(s string) string { return asciiWords.Replace(s) }

// Finish replaces a frame's remaining glyphs, if the theme is ASCII.
func (t *Theme) Finish(frame string) string {
	if t.ASCII {
		return asciiGlyphs.Replace(frame)
	}
	return frame
}

// WidestBar is the most cells that a bar takes.
const WidestBar = 40

// Bar draws a share of 1 in exactly a width.
func Bar(share float64, width int) string {
	halves := 0
	if share > 0 {
		halves = int(min(share, 1)*float64(2*max(width, 0)) + 0.5)
	}
	return text.Fit(strings.Repeat("━", halves/2)+strings.Repeat("╸", halves%2), width)
}

// Rule is a horizontal line.
func Rule(width int) string { return strings.Repeat("─", max(width, 0)) }
