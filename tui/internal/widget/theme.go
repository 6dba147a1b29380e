package widget

import (
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/progress"
	"github.com/charmbracelet/lipgloss"

	"clx/tui/internal/picture"
)

// A Pen styles one line of plain text.
type Pen func(string) string

// Theme is every colour and substitute character of the app. It keeps the terminal's own
// foreground and background, because a light background cannot always be detected, and nothing
// is told by style alone, because switching colour off strips it all.
type Theme struct {
	ASCII, Coloured bool

	Plain, Dim, Strong Pen
	Accent, Heading    Pen // the focus; titles and keys
	Cursor, Twin       Pen // the cursor's row; the same pair elsewhere
	Good, Bad, Caution Pen
	series             []Pen
	Heat               []Pen // from the lowest value to the highest

	help     help.Model
	progress progress.Model
}

// NewTheme uses as much colour as the renderer allows.
func NewTheme(renderer *lipgloss.Renderer, ascii bool) *Theme {
	const red, green, yellow, magenta, cyan = "1", "2", "3", "5", "6"
	base := renderer.NewStyle()
	ink := func(colour lipgloss.Color) lipgloss.Style { return base.Foreground(colour) }
	t := &Theme{
		ASCII: ascii,
		Plain: newPen(base), Dim: newPen(base.Faint(true)), Strong: newPen(base.Bold(true)),
		Accent: newPen(ink(cyan)), Heading: newPen(ink(cyan).Bold(true)),
		Cursor: newPen(base.Reverse(true)), Twin: newPen(ink(magenta).Bold(true)),
		Good: newPen(ink(green)), Bad: newPen(ink(red)), Caution: newPen(ink(yellow)),
	}
	t.help = help.Model{ShortSeparator: hintGap, Styles: help.Styles{
		ShortKey: ink(cyan), ShortDesc: base.Faint(true), ShortSeparator: base,
		FullKey: ink(cyan).PaddingRight(1), FullDesc: base, FullSeparator: base,
	}}
	t.progress = progress.New(progress.WithColorProfile(renderer.ColorProfile()),
		progress.WithSolidFill(cyan), progress.WithFillCharacters('━', '─'))
	t.progress.EmptyColor = "" // the terminal's own
	t.Coloured = t.Accent(" ") != " "
	for _, colour := range picture.SeriesColours() {
		t.series = append(t.series, newPen(base.Foreground(colour)))
	}
	// Heat cells set both of their colours, so they read the same on any background.
	heat := [][2]lipgloss.Color{{"231", "60"}, {"231", "24"}, {"231", "30"}, {"16", "72"}, {"16", "149"}, {"16", "221"}}
	for _, pair := range heat {
		t.Heat = append(t.Heat, newPen(ink(pair[0]).Background(pair[1])))
	}
	return t
}

// newPen renders a style once and reuses its codes, since a frame has thousands of styled runs.
func newPen(style lipgloss.Style) Pen {
	on, off, _ := strings.Cut(style.Render("@"), "@")
	return func(s string) string {
		if s == "" {
			return ""
		}
		return on + s + off
	}
}

// MethodPen writes in a method's own colour.
func (t *Theme) MethodPen(id string) Pen { return t.series[picture.MethodInk(id)-picture.InkSeries] }

// MethodSymbol is the symbol that a method has in plots and maps, as plain text.
func (t *Theme) MethodSymbol(id string) string { return picture.Style{ASCII: t.ASCII}.MethodSymbol(id) }

// PictureStyle draws plots and maps in the theme's colours.
func (t *Theme) PictureStyle() picture.Style {
	if !t.Coloured {
		return picture.Style{ASCII: t.ASCII} // which then tells lines apart by their characters
	}
	return picture.Style{ASCII: t.ASCII, Paint: func(ink picture.Ink, s string) string {
		switch {
		case ink >= picture.InkSeries:
			return t.series[ink-picture.InkSeries](s)
		case ink == picture.InkDim, ink == picture.InkLink:
			return t.Dim(s)
		case ink == picture.InkConjecture:
			return t.Accent(s)
		case ink == picture.InkCursor:
			return t.Twin(s)
		case ink == picture.InkConfirmed:
			return t.Good(s)
		case ink == picture.InkDismissed:
			return t.Bad(s)
		case ink == picture.InkOpen:
			return t.Caution(s)
		}
		return s
	}}
}
