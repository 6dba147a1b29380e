// Package picture draws charts, pairs and network maps as lines of terminal text, and maps as SVG.
//
// Every drawing is exactly h lines of at most w cells, at any size, and can be read without colour.
package picture

import (
	"math"
	"strings"

	"clx/tui/internal/text"
)

// Ink is the role of a piece of a drawing. The caller decides its colour.
type Ink int

// Methods and groups of nodes have InkSeries, InkSeries+1 and so on, whose colours are the [SeriesColours].
const (
	InkPlain Ink = iota // never painted
	InkDim
	InkNode
	InkLink
	InkConjecture
	InkCursor
	InkConfirmed
	InkDismissed
	InkOpen
	InkSeries
)

// Style says what a terminal can show. The zero Style is Unicode without colour.
type Style struct {
	ASCII bool                     // no braille or box drawing
	Paint func(Ink, string) string // nil for no colour
}

func (s Style) pick(unicode, ascii string) string {
	if s.ASCII {
		return ascii
	}
	return unicode
}

func (s Style) cut(label string, width int) string {
	return text.CutWith(label, width, s.pick("…", "~"))
}

// A braille character is a grid of dots.
const (
	dotsAcross, dotsDown = 2, 4
	blankBraille         = 0x2800
)

var dotBits = [dotsDown][dotsAcross]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

type cell struct {
	glyph string // a whole label, in its first cell
	taken bool   // by a label or a symbol, which nothing overwrites
	dots  rune
	ink   Ink
}

// canvas is a grid of cells. Lines are drawn in dots, and labels in cells.
type canvas struct {
	w, h  int
	cells []cell
	style Style
}

type point struct{ x, y float64 }

func (p point) cell() (column, row int) {
	return int(math.Floor(math.Round(p.x) / dotsAcross)), int(math.Floor(math.Round(p.y) / dotsDown))
}

func (p point) distance(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

func newCanvas(w, h int, style Style) *canvas {
	w, h = max(w, 0), max(h, 0)
	return &canvas{w, h, make([]cell, w*h), style}
}

func (c *canvas) at(column, row int) *cell {
	if column < 0 || column >= c.w || row < 0 || row >= c.h {
		return nil
	}
	return &c.cells[row*c.w+column]
}

func (c *canvas) free(column, row, width int) bool {
	for i := range width {
		if at := c.at(column+i, row); at == nil || at.taken {
			return false
		}
	}
	return true
}

// write places a label if it fits whole on cells that no other label has taken.
func (c *canvas) write(column, row int, label string, ink Ink) bool {
	width := text.Width(label)
	if width == 0 || !c.free(column, row, width) {
		return false
	}
	for i := range width {
		*c.at(column+i, row) = cell{taken: true, ink: ink}
	}
	c.at(column, row).glyph = label
	return true
}

// writeNear places a label on the nearest free side of a cell.
func (c *canvas) writeNear(column, row int, label string, ink Ink) {
	width := text.Width(label)
	centred := min(max(column-width/2, 0), c.w-width)
	for _, at := range [][2]int{
		{column + 1, row}, {column - width, row}, {centred, row - 1}, {centred, row + 1},
		{column + 1, row - 1}, {column - width, row - 1}, {column + 1, row + 1}, {column - width, row + 1},
	} {
		if c.write(at[0], at[1], label, ink) {
			return
		}
	}
}

// pen is how a line is drawn.
type pen struct {
	ink   Ink
	glyph string // fills each cell that the line crosses; empty for braille dots
	// A line has dash dots on and then gap dots off. Without a gap it is solid.
	dash, gap int
}

func (c *canvas) line(from, to point, p pen) {
	steps := int(math.Ceil(max(math.Abs(to.x-from.x), math.Abs(to.y-from.y))))
	first, last := c.visible(from, to)
	for step := int(first * float64(steps)); step <= int(last*float64(steps)); step++ {
		if p.gap > 0 && step%(p.dash+p.gap) >= p.dash {
			continue
		}
		t := float64(step) / float64(max(steps, 1))
		c.dot(int(math.Round(from.x+t*(to.x-from.x))), int(math.Round(from.y+t*(to.y-from.y))), p)
	}
}

// visible is the stretch of a line that crosses the canvas, as shares of its length. It saves tracing the
// rest of a map that is zoomed in.
func (c *canvas) visible(from, to point) (first, last float64) {
	left, right := within(from.x, to.x, float64(c.w*dotsAcross))
	top, bottom := within(from.y, to.y, float64(c.h*dotsDown))
	return max(left, top), min(right, bottom)
}

func within(from, to, size float64) (first, last float64) {
	const rim = 2
	if from == to {
		return 0, 1
	}
	enters, leaves := (-rim-from)/(to-from), (size+rim-from)/(to-from)
	return min(max(min(enters, leaves), 0), 1), min(max(enters, leaves, 0), 1)
}

func (c *canvas) dot(x, y int, p pen) {
	at := c.at(x/dotsAcross, y/dotsDown)
	if x < 0 || y < 0 || at == nil || at.taken {
		return
	}
	// A cell has one colour, so dots of another ink would seem part of this line.
	if at.ink != p.ink && c.style.Paint != nil {
		at.dots = 0
	}
	at.ink, at.glyph = p.ink, p.glyph
	at.dots |= dotBits[y%dotsDown][x%dotsAcross]
}

func (c *canvas) lines() []string {
	lines := make([]string, c.h)
	for row := range lines {
		// A label can join its neighbour into one cluster of another width, so measure again.
		lines[row] = text.CutWith(c.render(c.cells[row*c.w:(row+1)*c.w]), c.w, "")
	}
	return lines
}

func (c *canvas) render(cells []cell) string {
	for len(cells) > 0 && cells[len(cells)-1] == (cell{}) {
		cells = cells[:len(cells)-1]
	}
	var line, run strings.Builder
	for i, at := range cells {
		switch {
		case at.taken || at.glyph != "":
			run.WriteString(at.glyph)
		case at.dots != 0:
			run.WriteRune(blankBraille + at.dots)
		default:
			run.WriteByte(' ')
		}
		if i+1 < len(cells) && cells[i+1].ink == at.ink {
			continue
		}
		if c.style.Paint != nil && at.ink != InkPlain {
			line.WriteString(c.style.Paint(at.ink, run.String()))
		} else {
			line.WriteString(run.String())
		}
		run.Reset()
	}
	return line.String()
}

// key is one entry of a legend.
type key struct {
	label string
	ink   Ink
}

// legendRows flows keys into at most the given number of rows.
func legendRows(keys []key, width, most int) [][]key {
	var rows [][]key
	used := width
	for _, k := range keys {
		if used+text.Width(k.label) > width {
			rows, used = append(rows, nil), 0
		}
		if len(rows) > 0 {
			rows[len(rows)-1] = append(rows[len(rows)-1], k)
		}
		used += text.Width(k.label) + legendGap
	}
	return rows[:min(len(rows), max(most, 0))]
}

const legendGap = 2

func (c *canvas) legend(column, top int, rows [][]key) {
	for i, row := range rows {
		at := column
		for _, k := range row {
			c.write(at, top+i, c.style.cut(k.label, c.w-at), k.ink)
			at += text.Width(k.label) + legendGap
		}
	}
}

// message is a drawing that holds only a sentence.
func message(sentence string, w, h int, style Style) []string {
	c := newCanvas(w, h, style)
	sentence = style.cut(sentence, w)
	c.write((w-text.Width(sentence))/2, (h-1)/2, sentence, InkDim)
	return c.lines()
}
