package tui

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// A pen styles one line of plain text.
type pen func(string) string

// theme is every colour and substitute character of the app. It keeps the terminal's own
// foreground and background, because a light background cannot always be detected, and nothing
// is told by style alone, because switching colour off strips it all.
type theme struct {
	ascii, coloured bool

	plain, dim, strong pen
	accent, heading    pen // the focus; titles and keys
	cursor, twin       pen // the cursor's row; the same pair elsewhere
	good, bad, caution pen
	series             []pen
	heat               []pen // from the lowest value to the highest
}

func newTheme(renderer *lipgloss.Renderer, ascii bool) *theme {
	const red, green, yellow, blue, magenta, cyan = "1", "2", "3", "4", "5", "6"
	base := renderer.NewStyle()
	ink := func(colour lipgloss.Color) lipgloss.Style { return base.Foreground(colour) }
	t := &theme{
		ascii: ascii,
		plain: newPen(base), dim: newPen(base.Faint(true)), strong: newPen(base.Bold(true)),
		accent: newPen(ink(cyan)), heading: newPen(ink(cyan).Bold(true)),
		cursor: newPen(base.Reverse(true)), twin: newPen(ink(magenta).Bold(true)),
		good: newPen(ink(green)), bad: newPen(ink(red)), caution: newPen(ink(yellow)),
	}
	t.coloured = t.accent(" ") != " "
	for _, colour := range []lipgloss.Color{cyan, yellow, green, blue, red, magenta} {
		t.series = append(t.series, newPen(ink(colour)))
	}
	// Heat cells set both of their colours, so they read the same on any background.
	for _, pair := range [][2]lipgloss.Color{{"231", "60"}, {"231", "24"}, {"231", "30"}, {"16", "72"}, {"16", "149"}, {"16", "221"}} {
		t.heat = append(t.heat, newPen(ink(pair[0]).Background(pair[1])))
	}
	return t
}

// newPen renders a style once and reuses its codes, since a frame has thousands of styled runs.
func newPen(style lipgloss.Style) pen {
	on, off, _ := strings.Cut(style.Render("@"), "@")
	return func(s string) string {
		if s == "" {
			return ""
		}
		return on + s + off
	}
}

func (t *theme) pictureStyle() picture.Style {
	return picture.Style{ASCII: t.ascii, Paint: func(ink picture.Ink, s string) string {
		switch {
		case ink >= picture.InkSeries:
			return t.series[int(ink-picture.InkSeries)%len(t.series)](s)
		case ink == picture.InkDim, ink == picture.InkLink:
			return t.dim(s)
		case ink == picture.InkConjecture:
			return t.accent(s)
		case ink == picture.InkCursor:
			return t.twin(s)
		}
		return s
	}}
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

func (t *theme) spell(s string) string {
	if t.ascii {
		return asciiWords.Replace(s)
	}
	return s
}

func (t *theme) finish(frame string) string {
	if t.ascii {
		return asciiGlyphs.Replace(frame)
	}
	return frame
}

// paragraph wraps a sentence that may quote a file or a user.
func (t *theme) paragraph(s string, width int, p pen) []string {
	const bound = "\ue000=\ue000" // as wide as " = ", but no place to break a line
	lines := text.Wrap(strings.ReplaceAll(t.spell(text.Clean(s)), " = ", bound), max(width, 1))
	for i, line := range lines {
		lines[i] = p(strings.ReplaceAll(line, "\ue000", " "))
	}
	return lines
}

const widestBar = 40

// bar draws a share of 1 in exactly a width.
func bar(share float64, width int) string {
	halves := 0
	if share > 0 {
		halves = int(min(share, 1)*float64(2*max(width, 0)) + 0.5)
	}
	return text.Fit(strings.Repeat("━", halves/2)+strings.Repeat("╸", halves%2), width)
}

func rule(width int) string { return strings.Repeat("─", max(width, 0)) }
