package picture

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
)

// PairDrawing draws a pair as the two ends of a ladder. The top rung is the pair's own link, dashed
// if it is conjectural; the others are the given paths between them.
func PairDrawing(net *engine.Network, e *engine.Explanation, paths [][]int, w, h int, style Style) []string {
	const narrowest, widestLadder = 24, 64
	if w < narrowest || h < 2 {
		return message("too small to draw", w, h, style)
	}
	c := newCanvas(w, h, style)
	a, b := style.cut(text.Node(net, e.A), w/5), style.cut(text.Node(net, e.B), w/5)
	ends := text.Width(a) + text.Width(b) + 4
	span := min(w-ends, widestLadder)
	left := (w-ends-span)/2 + text.Width(a) + 2
	rungs := ladder(net, e, paths, h)
	middle := (len(rungs) - 1) / 2
	for row, r := range rungs {
		open, shut := joints(row, middle, len(rungs), style)
		c.write(left, row, open, InkLink)
		c.write(left+span-1, row, shut, InkLink)
		r.draw(c, left+1, row, span-2)
	}
	wire := style.pick("─", "-")
	c.write(left-2-text.Width(a), middle, a, InkCursor)
	c.write(left-1, middle, wire, InkLink)
	if e.Directed {
		wire = style.pick("→", ">")
	}
	c.write(left+span, middle, wire, InkLink)
	c.write(left+span+2, middle, b, InkCursor)
	if e.Distance < 0 {
		notice := "no path joins them"
		if e.Directed {
			notice = "no path leads that way"
		}
		notice = style.cut(notice, span)
		c.write(left+(span-text.Width(notice))/2, len(rungs), notice, InkDim)
	}
	return c.lines()
}

// rung is one way from one end of a pair to the other.
type rung struct {
	labels []string
	ink    Ink // of the labels
}

func ladder(net *engine.Network, e *engine.Explanation, paths [][]int, most int) []rung {
	rungs := []rung{{[]string{"conjectural"}, InkConjecture}}
	if e.Linked {
		rungs[0] = rung{[]string{"linked"}, InkPlain}
	}
	for i, path := range paths {
		if len(rungs) == most-1 && i < len(paths)-1 {
			return append(rungs, rung{[]string{"more paths"}, InkDim})
		}
		r := rung{ink: InkNode}
		for _, node := range path[1 : len(path)-1] {
			r.labels = append(r.labels, text.Node(net, node))
		}
		rungs = append(rungs, r)
	}
	return rungs
}

func joints(row, middle, rows int, style Style) (left, right string) {
	switch {
	case rows == 1:
		return style.pick("─", "-"), style.pick("─", "-")
	case style.ASCII:
		return "+", "+"
	case row == 0 && middle == 0:
		return "┬", "┬"
	case row == 0:
		return "╭", "╮"
	case row == rows-1:
		return "╰", "╯"
	case row == middle:
		return "┼", "┼"
	}
	return "├", "┤"
}

func (r rung) draw(c *canvas, left, row, width int) {
	labels := fitLabels(r.labels, width, c.style)
	spare := width - labelsWidth(labels)
	column := left
	for i, label := range labels {
		column += spare*(i+1)/(len(labels)+1) - spare*i/(len(labels)+1)
		c.write(column, row, " "+label+" ", r.ink)
		column += text.Width(label) + 2
	}
	wire, ink := []rune(c.style.pick("─", "-")), InkLink
	if r.ink == InkConjecture {
		wire, ink = []rune(c.style.pick("╌", "- ")), InkConjecture
	}
	for i := range width {
		c.write(left+i, row, string(wire[i%len(wire)]), ink)
	}
}

// labelsWidth counts a space on each side of every label.
func labelsWidth(labels []string) int { return text.Width(strings.Join(labels, "")) + 2*len(labels) }

// fitLabels shortens the labels of a rung, and then drops the middle ones, until a wire shows
// between each and the next.
func fitLabels(labels []string, width int, style Style) []string {
	const shortestLabel = 6
	shown := labels
	for kept := min(len(labels), width/4); kept >= 1; kept-- {
		if kept < len(labels) {
			gap := "+" + text.Count(int64(len(labels)-kept)) + " more"
			shown = slices.Concat(labels[:(kept+1)/2], []string{gap}, labels[len(labels)-kept/2:])
		}
		cut := slices.Clone(shown)
		for limit := width; limit >= shortestLabel; limit-- {
			for i := range cut {
				cut[i] = style.cut(cut[i], limit)
			}
			if labelsWidth(cut)+len(cut)+1 <= width {
				return cut
			}
		}
	}
	return []string{style.cut(english.Plural(len(labels), "node", ""), width-4)}
}
