package report

import (
	"bufio"
	"strings"

	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// page renders blocks as text, for a terminal or a file.
type page struct {
	out   *bufio.Writer
	width int
	style picture.Style
	err   error // the first failure to write, on which long tables stop
}

// Prose and pictures stay readable on a very wide terminal by not filling it.
const widestProse = 100

func (p *page) proseWidth() int { return min(p.width, widestProse) }

// write puts a blank line between blocks.
func (p *page) write(blocks ...block) {
	for i, b := range blocks {
		if i > 0 {
			p.lines("")
		}
		if own, ok := b.(tailored); ok {
			own.text(p)
		} else {
			p.lines(linesOf(p.proseWidth(), p.style, b)...)
		}
	}
}

func (p *page) lines(lines ...string) {
	for _, line := range lines {
		_, _ = p.out.WriteString(strings.TrimRight(line, " ")) // a bufio.Writer repeats its error
		p.err = p.out.WriteByte('\n')
	}
}

// linesOf lays out blocks, one straight after another.
func linesOf(width int, style picture.Style, blocks ...block) (lines []string) {
	for _, b := range blocks {
		switch b := b.(type) {
		case title:
			lines = append(lines, text.Clean(string(b)))
		case prose:
			for _, paragraph := range b {
				lines = append(lines, text.Wrap(text.Clean(paragraph), width)...)
			}
		case remark:
			lines = append(lines, linesOf(width, style, prose{string(b)})...)
		case quotation:
			lines = append(lines, indented(linesOf(width-len(gutter), style, prose(splitLines(string(b)))))...)
		case command:
			lines = append(lines, gutter+text.Clean(string(b)))
		case table:
			lines = append(lines, b.lines(width)...)
		case figure:
			lines = append(lines, b.draw(width-1, style)...)
		case section:
			laid := b.layOut(width-len(gutter), style)
			lines = append(append(lines, laid.Title), indented(laid.Lines)...)
		case group:
			lines = append(lines, linesOf(width, style, b...)...)
		case tailored:
			lines = append(lines, linesOf(width, style, b.plain()...)...)
		}
	}
	return lines
}

// Section is a titled part of a report, laid out as plain lines.
type Section struct {
	Title string
	Lines []string
}

func (s section) layOut(width int, style picture.Style) Section {
	laid := Section{text.Clean(text.Joined(" · ", s.heading, s.tag)), linesOf(width, style, s.blocks...)}
	if s.clipped {
		cut := func(line string) string { return text.Cut(line, width) }
		laid = Section{cut(laid.Title), mapped(laid.Lines, cut)}
	}
	return laid
}

const gutter = "  "

func (t table) lines(width int) []string {
	rows := mapped(t.rows, func(row []string) []string { return mapped(row, text.Clean) })
	if align, wraps := strings.CutSuffix(t.align, "w"); wraps {
		return tabulateWrapping(align, rows, width)
	}
	aligned := append(tabulate(t.align, rows), "")
	var lines []string
	for i, line := range aligned {
		for _, b := range t.bands[i] {
			lines = append(lines, text.Clean(text.Joined(": ", b.heading, b.remark)))
		}
		lines = append(lines, line)
	}
	return lines[:len(lines)-1]
}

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
