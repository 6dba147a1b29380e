// Package samename tells when two texts are one name.
package samename

import (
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
	loose := strings.Map(func(r rune) rune {
		// Marks outside this block, such as the vowels of Hindi, make another word.
		isAccent := r >= 0x300 && r <= 0x36f
		if isAccent || unicode.IsSpace(r) || unicode.IsPunct(r) || unicode.Is(unicode.Cf, r) {
			return -1
		}
		if plain, found := barred[r]; found {
			return plain
		}
		return r
	}, folded)
	if loose == "" {
		return nametext.Canonical(name)
	}
	return loose
}
