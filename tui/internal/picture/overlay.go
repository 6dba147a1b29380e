package picture

import (
	"slices"

	"clx/datasets"
)

// An Overlay is what a map shows besides the links and the conjectures. Its zero value adds nothing.
type Overlay struct {
	Colouring *Colouring
	Marks     []datasets.Mark
	Method    string // whose conjectures [Layout.Map] is given; empty if they are no one method's
	Window    Window // of [Layout.Map]
	// Placed, if set, is told the cells that each node's symbol or name takes on a map in the terminal.
	Placed func(node, column, row, width int)
}

func (o Overlay) place(node, column, row, width int) {
	if o.Placed != nil {
		o.Placed(node, column, row, width)
	}
}

// With is the same layout under another overlay.
func (l *Layout) With(overlay Overlay) *Layout {
	drawn := *l
	drawn.overlay = overlay
	return &drawn
}

// A markLook is how the pairs with one of the user's marks are drawn.
type markLook struct {
	status         string
	unicode, ascii string
	ink            Ink
	gap            int // between the dots of its line on screen
	rgb, dashes    string
}

var markLooks = []markLook{
	{"confirmed", "✓", "(y)", InkConfirmed, 0, "#1b7f3b", "none"},
	{"dismissed", "✗", "(n)", InkDismissed, 3, "#b3261e", "1 5"},
	{"open", "?", "(?)", InkOpen, 1, "#8a6d00", "10 4 2 4"},
}

func lookOf(mark datasets.Mark) markLook {
	i := slices.IndexFunc(markLooks, func(look markLook) bool { return look.status == mark.Mark })
	if i < 0 {
		i = len(markLooks) - 1 // a mark that settles nothing is open
	}
	return markLooks[i]
}

// looksAmong lists the kinds of some marks, for a legend.
func looksAmong(marks []datasets.Mark) []markLook {
	return slices.DeleteFunc(slices.Clone(markLooks), func(look markLook) bool {
		return !slices.ContainsFunc(marks, func(mark datasets.Mark) bool { return lookOf(mark) == look })
	})
}

// heldMarks are those with both ends on the map.
func (l *Layout) heldMarks() []datasets.Mark {
	return slices.DeleteFunc(slices.Clone(l.overlay.Marks), func(m datasets.Mark) bool { return !l.Holds(m.Pair) })
}

func markKeys(marks []datasets.Mark, style Style) (keys []key) {
	for _, look := range looksAmong(marks) {
		keys = append(keys, key{style.pick(look.unicode, look.ascii) + " " + look.status, look.ink})
	}
	return keys
}

func (c *canvas) markLine(from, to point, look markLook) {
	c.line(from, to, pen{ink: look.ink, glyph: c.style.pick("", "-"), dash: 1, gap: look.gap})
}

// markSymbol takes the free cell of a line that is nearest to its middle, or failing that one beside it.
func (c *canvas) markSymbol(from, to point, look markLook) {
	symbol, half := c.style.pick(look.unicode, look.ascii), from.distance(to)/2
	for offset := 0.0; offset <= half; offset++ {
		for _, along := range []float64{half - offset, half + offset} {
			column, row := from.towards(to, along).cell()
			if c.write(column-len([]rune(symbol))/2, row, symbol, look.ink) {
				return
			}
		}
	}
	if column, row := from.towards(to, half).cell(); c.at(column, row) != nil {
		c.writeNear(column, row, symbol, look.ink)
	}
}
