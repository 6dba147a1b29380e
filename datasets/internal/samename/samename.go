// Package samename tells when two texts are one name.
package samename

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"clx/engine/nametext"
)

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// barred are the letters whose stroke Unicode does not count as an accent.
var barred = map[rune]rune{'ø': 'o', 'ł': 'l', 'đ': 'd', 'ħ': 'h', 'ı': 'i'}

// Loose is the same for names that differ only in case, accents, spacing or punctuation.
// A name that is nothing but punctuation stays as it is.
func Loose(name string) string {
	folded := strings.ToLower(name)
	if !isASCII(name) {
		folded = norm.NFKD.String(cases.Fold().String(name))
	}
	var letters strings.Builder
	for at, r := range folded {
		// Marks outside this block, such as the vowels of Hindi, make another word.
		isAccent := r >= 0x300 && r <= 0x36f
		if isAccent || unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) ||
			(unicode.IsPunct(r) && !hasMeaning(folded, at)) {
			continue
		}
		if r >= utf8.RuneSelf {
			r = cmp.Or(barred[r], r)
		}
		letters.WriteRune(r)
	}
	loose := letters.String()
	if loose == "" {
		return nametext.Canonical(name)
	}
	return loose
}

// hasMeaning reports whether the punctuation at a place tells names apart, as in 10.0.1.11, -5 and C#.
func hasMeaning(name string, at int) bool {
	isDigit := func(i int) bool { return i >= 0 && i < len(name) && '0' <= name[i] && name[i] <= '9' }
	switch name[at] {
	case '.', ',', ':', '/':
		return isDigit(at-1) && isDigit(at+1)
	case '-':
		return (at == 0 || name[at-1] == ' ') && isDigit(at+1)
	case '#':
		return at > 0 && name[at-1] != ' ' && !isDigit(at+1)
	}
	return false
}
