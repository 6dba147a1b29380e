package widget

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"clx/tui/internal/text"
)

// Prose is copied at copyWidth, and shown no wider than proseWidth.
const CopyWidth, ProseWidth = 78, 110

// PlainText joins lines without their styles, for the clipboard.
func PlainText(lines []string) string {
	var plain strings.Builder
	for _, line := range lines {
		plain.WriteString(strings.TrimRight(ansi.Strip(line), " ") + "\n")
	}
	return plain.String()
}

// Bullets is a heading and its sentences, or nothing if there are none.
func (t *Theme) Bullets(heading string, sentences []string, width int) []string {
	if len(sentences) == 0 {
		return nil
	}
	lines := []string{t.Heading(heading)}
	for _, sentence := range sentences {
		for i, line := range t.Paragraph(sentence, min(width, ProseWidth)-2, t.Plain) {
			if i == 0 {
				lines = append(lines, t.Dim("• ")+line)
			} else {
				lines = append(lines, "  "+line)
			}
		}
	}
	return append(lines, "")
}

// Balance puts blocks of lines into columns of a width, each block in the column that is shortest so far.
func Balance(blocks [][]string, count, width int) []string {
	columns := make([][]string, count)
	for _, block := range blocks {
		shortest := 0
		for i := range columns {
			if len(columns[i]) < len(columns[shortest]) {
				shortest = i
			}
		}
		columns[shortest] = append(columns[shortest], block...)
	}
	texts := make([]string, count)
	for i, column := range columns {
		if i < count-1 {
			for y, line := range column {
				column[y] = text.Fit(line, width)
			}
		}
		texts[i] = strings.Join(column, "\n")
	}
	return strings.Split(lipgloss.JoinHorizontal(lipgloss.Top, texts...), "\n")
}

// Paragraph wraps a sentence that may quote a file or a user.
func (t *Theme) Paragraph(s string, width int, p Pen) []string {
	const bound = "\ue000=\ue000" // as wide as " = ", but no place to break a line
	lines := text.Wrap(strings.ReplaceAll(t.Spell(text.Clean(s)), " = ", bound), max(width, 1))
	for i, line := range lines {
		lines[i] = p(strings.ReplaceAll(line, "\ue000", " "))
	}
	return lines
}
