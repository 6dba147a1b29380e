package cli

import (
	"io"
	"os"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/term"

	"clx/tui/internal/picture"
)

func isTerminal(file *os.File) bool { return term.IsTerminal(file.Fd()) }

// terminalWidth is 0 for anything but a terminal that can move its cursor.
func terminalWidth(file *os.File) int {
	const assumed = 80
	if !isTerminal(file) || os.Getenv("TERM") == "dumb" {
		return 0
	}
	if width, _, err := term.GetSize(file.Fd()); err == nil && width > 0 {
		return width
	}
	return assumed
}

// painter colours pictures as the app does, unless the user has turned colour off.
func painter(terminal io.Writer) func(picture.Ink, string) string {
	const magenta = "5"
	series := picture.SeriesColours()
	plain := lipgloss.NewRenderer(terminal).NewStyle()
	return func(ink picture.Ink, s string) string {
		switch {
		case ink >= picture.InkSeries:
			return plain.Foreground(series[ink-picture.InkSeries]).Render(s)
		case ink == picture.InkConjecture:
			return plain.Foreground(lipgloss.Color(magenta)).Render(s)
		case ink == picture.InkCursor:
			return plain.Bold(true).Render(s)
		case ink == picture.InkDim || ink == picture.InkLink:
			return plain.Faint(true).Render(s)
		}
		return s
	}
}
