package text

import (
	"slices"
	"strings"
	"unicode"
)

// Sentence makes an error fit to stand alone. A first word that may be a name keeps its case.
func Sentence(err error) string {
	said := err.Error()
	first, _, _ := strings.Cut(said, " ")
	if len(first) > 1 && strings.Trim(first, "abcdefghijklmnopqrstuvwxyz") == "" {
		said = strings.ToUpper(said[:1]) + said[1:]
	}
	if !strings.HasSuffix(said, ".") && !strings.HasSuffix(said, "?") {
		said += "."
	}
	return said
}

// Distinct drops repeated and empty sentences.
func Distinct(sentences []string) []string {
	var kept []string
	for _, s := range sentences {
		s = strings.TrimSpace(s)
		if s != "" && !slices.Contains(kept, s) {
			kept = append(kept, s)
		}
	}
	return kept
}

// Joined puts a separator between the parts that are not empty.
func Joined(separator string, parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, separator)
}

// FileWord makes a name fit to be part of a file's name.
func FileWord(name string) string {
	const longest = 40
	word := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name))
	return string(word[:min(len(word), longest)])
}
