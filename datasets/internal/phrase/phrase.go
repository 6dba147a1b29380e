// Package phrase spells numbers, lists and quotations for notes and errors.
package phrase

import (
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
)

const (
	longestQuote = 60
	longestList  = 12
)

// Number spells a count with thousands separators.
func Number(n int) string { return humanize.Comma(int64(n)) }

// Quote shows text from a file: quoted, shortened, and with control characters spelt out.
func Quote[T string | []byte](text T) string {
	if len(text) > longestQuote {
		return strconv.Quote(strings.ToValidUTF8(string(text[:longestQuote]), "") + "…")
	}
	return strconv.Quote(string(text))
}

// Quoted lists texts from a file, cutting a long list short.
func Quoted(texts []string) string {
	var items []string
	for _, text := range texts[:min(len(texts), longestList)] {
		items = append(items, Quote(text))
	}
	if rest := len(texts) - len(items); rest > 0 {
		items = append(items, Number(rest)+" more")
	}
	return List(items, "and")
}

// List joins items as in "a, b and c".
func List(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}
