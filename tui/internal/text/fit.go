package text

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Width counts the terminal cells that s covers. Colour codes cover none.
//
// Measuring takes half the time of a frame, so ASCII and the mark of a cut are counted without the library.
func Width(s string) (width int) {
	for _, r := range s {
		switch {
		case r >= ' ' && r <= '~':
			width++
		case r == '…':
			width += ellipsisWidth
		default:
			return ansi.StringWidth(s)
		}
	}
	return width
}

var ellipsisWidth = ansi.StringWidth("…")

// Cut shortens s to at most width cells, ending in … if anything is lost.
func Cut(s string, width int) string { return CutWith(s, width, "…") }

// CutWith is [Cut] with another mark for what is lost.
func CutWith(s string, width int, mark string) string {
	if Width(s) <= width {
		return s
	}
	// Truncate and StringWidth count a few clusters differently, such as keycaps; Width decides.
	for room := width; room > 0; room-- {
		if cut := ansi.Truncate(s, room, mark); Width(cut) <= width {
			return cut
		}
	}
	return ""
}

// Fit cuts or pads s to exactly width cells, aligned left.
func Fit(s string, width int) string {
	s = Cut(s, width)
	return s + Spaces(width-Width(s))
}

// FitRight cuts or pads s to exactly width cells, aligned right.
func FitRight(s string, width int) string {
	s = Cut(s, width)
	return Spaces(width-Width(s)) + s
}

// Centre cuts or pads s to exactly width cells, centred.
func Centre(s string, width int) string {
	return Fit(Spaces((width-Width(s))/2)+s, width)
}

// Spaces is n spaces, or nothing if n is negative.
func Spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// Wrap breaks a paragraph at spaces into lines of at most width cells. Only a word longer than a
// line is split, so flags and hyphenated names stay whole.
func Wrap(s string, width int) []string {
	if width < 1 {
		return nil
	}
	lines := []string{""}
	for word := range strings.FieldsSeq(s) {
		last := &lines[len(lines)-1]
		switch {
		case *last != "" && Width(*last)+1+Width(word) <= width:
			*last += " " + word
			continue
		case *last == "":
			lines = lines[:len(lines)-1]
		}
		for piece := range strings.SplitSeq(ansi.Hardwrap(word, width, false), "\n") {
			lines = append(lines, Cut(piece, width))
		}
	}
	return lines
}
