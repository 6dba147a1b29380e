package report

import (
	"bufio"
	"strings"

	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// page is where a report's table is written.
type page struct {
	out   *bufio.Writer
	width int
	style picture.Style
	err   error // the first failure to write, on which long tables stop
}

// Prose and pictures stay readable on a very wide terminal by not filling it.
const widestProse = 100

func (p *page) proseWidth() int { return min(p.width, widestProse) }

func (p *page) lines(lines ...string) {
	for _, line := range lines {
		_, _ = p.out.WriteString(strings.TrimRight(line, " ")) // a bufio.Writer repeats its error
		p.err = p.out.WriteByte('\n')
	}
}

func (p *page) prose(paragraphs ...string) {
	for _, paragraph := range paragraphs {
		p.lines(text.Wrap(text.Clean(paragraph), p.proseWidth())...)
	}
}

const gutter = "  "

// tabulate aligns rows of cells in columns: to the left for each l in align, to the right for each r.
func tabulate(align string, rows [][]string) []string {
	widths := make([]int, len(align))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], text.Width(cell))
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			if cells[i] = text.Fit(cell, widths[i]); align[i] == 'r' {
				cells[i] = text.FitRight(cell, widths[i])
			}
		}
		lines[r] = strings.TrimRight(strings.Join(cells, gutter), " ")
	}
	return lines
}

// tabulateWrapping adds to the aligned columns a last one, which wraps to keep within the width.
func tabulateWrapping(align string, rows [][]string, width int) []string {
	const narrowestColumn = 16
	heads := make([][]string, len(rows))
	for i, row := range rows {
		heads[i] = row[:len(align)]
	}
	aligned, indent := tabulate(align, heads), 0
	for _, head := range aligned {
		indent = max(indent, text.Width(head)+len(gutter))
	}
	var lines []string
	for i, head := range aligned {
		for _, piece := range text.Wrap(rows[i][len(align)], max(width-indent, narrowestColumn)) {
			lines, head = append(lines, strings.TrimRight(text.Fit(head, indent)+piece, " ")), ""
		}
	}
	return lines
}

func indented(lines []string) []string {
	for i := range lines {
		lines[i] = gutter + lines[i]
	}
	return lines
}

// tieMark goes before the rank of a pair that is tied with another.
func tieMark(tied bool) string {
	if tied {
		return "="
	}
	return ""
}

const tieFootnote = "= marks a pair that is tied with another, which need not be listed."
