package report

import "clx/tui/internal/picture"

// A block is one part of what a report shows to a reader. Blocks hold text as it is, and say nothing of
// widths or escapes: each renderer lays them out, and makes the text safe for its own medium.
type block interface{ isBlock() }

// title is the line that opens a report.
type title string

// prose is some paragraphs that belong together.
type prose []string

// remark is a paragraph in small print.
type remark string

// quotation is the user's own words, with their line ends.
type quotation string

// command is a line for a shell.
type command string

// table is rows of cells, the first of which heads the columns.
type table struct {
	// align has a letter for each column: l for left, r for right, t for tags, or w for a last one that wraps.
	align    string
	rows     [][]string
	headless bool     // the first row is one like the rest
	anchors  []string // if set, the section that each row's first cell leads to
	// bands are lines across all columns, each above the row of its index, or below the last.
	bands map[int][]band
}

// A band divides a table's rows.
type band struct{ heading, remark string }

// figure is a picture.
type figure struct {
	draw func(width int, style picture.Style) []string
	web  func(*webPage) // nil if the drawing in characters serves there too
}

// section is blocks under a heading.
type section struct {
	heading string
	tag     string // a status, beside the heading
	anchor  string // by which a table can lead to it
	blocks  []block
	clipped bool // lines that are too wide for a terminal are cut
}

// group is blocks with no space between them.
type group []block

// tailored has a layout of its own for a terminal. Other renderers show its plain blocks.
type tailored struct {
	text  func(*page)
	plain func() []block
}

func (title) isBlock()     {}
func (prose) isBlock()     {}
func (remark) isBlock()    {}
func (quotation) isBlock() {}
func (command) isBlock()   {}
func (table) isBlock()     {}
func (figure) isBlock()    {}
func (section) isBlock()   {}
func (group) isBlock()     {}
func (tailored) isBlock()  {}

func titled(heading string, blocks ...block) section {
	return section{heading: heading, blocks: blocks}
}

// plot is a line chart.
func plot(spec picture.PlotSpec) figure {
	const height = 12
	return figure{draw: func(width int, style picture.Style) []string {
		return picture.Plot(spec, width, height, style)
	}}
}

// withProse adds the sentences that are not empty or repeated, if there are any.
func withProse(blocks []block, sentences ...string) []block {
	if sentences = distinct(sentences); len(sentences) == 0 {
		return blocks
	}
	return append(blocks, prose(sentences))
}

// tieMark goes before the rank of a pair that is tied with another.
func tieMark(tied bool) string {
	if tied {
		return "="
	}
	return ""
}

const tieFootnote = "= marks a pair that is tied with another, which need not be listed."
