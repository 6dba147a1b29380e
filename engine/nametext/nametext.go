// Package nametext holds the two rules for names that every part of clx shares: when two spellings
// are one name, and how a name is shown so that it cannot act as code.
package nametext

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Canonical is the same for names that no reader could tell apart: those that are canonically
// equivalent in Unicode, or differ only in the kind of space.
func Canonical(name string) string {
	if isASCII(name) {
		return name
	}
	name = norm.NFC.String(name)
	if !utf8.ValidString(name) { // mapping would make all stray bytes alike
		return name
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Zs, r) {
			return ' '
		}
		return r
	}, name)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Visible spells out each [Unsafe] character and each invalid byte, as in \x1b. The result is one line.
func Visible(text string) string { return spellOut(text, Unsafe) }

// Storable is [Visible] for a file that other programs read. It keeps the three marks of direction, which are
// ordinary in Arabic and Hebrew names and override nothing, so that such names still match their source.
func Storable(text string) string {
	return spellOut(text, func(r rune) bool { return Unsafe(r) && !strings.ContainsRune("\u200e\u200f\u061c", r) })
}

func spellOut(text string, unsafe func(rune) bool) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, unsafe) {
		return text
	}
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		piece := text[:size]
		if unsafe(r) || !utf8.ValidString(piece) {
			quoted := strconv.QuoteToASCII(piece)
			piece = quoted[1 : len(quoted)-1]
		}
		out.WriteString(piece)
		text = text[size:]
	}
	return out.String()
}

// Unsafe reports whether a character could move a terminal's cursor, start an escape code, reorder the
// text around it or break an XML document.
func Unsafe(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) ||
		r == 0xfeff || r == 0xfffe || r == 0xffff
}
