package table

import (
	"bytes"
	"slices"
)

const (
	// Spaces, as a delimiter, splits at any run of spaces and tabs.
	Spaces     = ' '
	sniffLines = 200
)

var delimiterNames = map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "vertical bars", Spaces: "spaces or tabs"}

func isCommentMark(c byte) bool { return c == '#' || c == '%' }

// isFence recognises the lines that surround a table pasted from Markdown.
func isFence(line []byte) bool {
	return bytes.HasPrefix(line, []byte("```")) && !bytes.ContainsAny(line, " \t,;|")
}

// sampleLines picks the first lines that are neither blank nor plainly comments, and cuts off
// what would confuse the count of delimiters: quoted text and NetworkX's attribute dicts.
func sampleLines(head []byte, quote byte) [][]byte {
	var lines, marked [][]byte
	for line := range bytes.Lines(head) {
		trimmed := bytes.TrimSpace(line)
		if len(trimmed) == 0 || isFence(trimmed) {
			continue
		}
		if brace := bytes.IndexByte(line, '{'); brace > 0 && trimmed[len(trimmed)-1] == '}' {
			line = append(line[:brace:brace], '0')
		}
		if line = maskQuoted(bytes.Trim(line, " \n"), quote); isCommentMark(trimmed[0]) {
			marked = append(marked, line)
		} else if lines = append(lines, line); len(lines) == sniffLines {
			break
		}
	}
	if len(lines) == 0 { // every name may be a hashtag
		return marked
	}
	return lines
}

func maskQuoted(line []byte, quote byte) []byte {
	var masked []byte
	for {
		before, rest, _ := bytes.Cut(line, []byte{quote})
		_, after, closed := bytes.Cut(rest, []byte{quote})
		if !closed {
			return append(masked, line...)
		}
		masked, line = append(append(masked, before...), 'q'), after
	}
}

// sniffDelimiter prefers the delimiter that most lines have, and of those the one that is least
// likely to be part of a name or a number.
func sniffDelimiter(lines [][]byte) byte {
	best, most := byte(Spaces), 0
	for _, delimiter := range []byte("\t;,|") {
		with := countFunc(lines, func(line []byte) bool { return bytes.IndexByte(line, delimiter) >= 0 })
		if with > most {
			best, most = delimiter, with
		}
	}
	spaced := countFunc(lines, func(line []byte) bool { return len(bytes.Fields(line)) > 1 })
	switch {
	case most < spaced && 2*most < len(lines):
		return Spaces
	case best == '\t' && tabsAreSpaces(lines, most), best == ',' && commasAreDecimal(lines):
		return Spaces
	}
	return best
}

// tabsAreSpaces recognises files that mix the two, or line their columns up with several tabs.
func tabsAreSpaces(lines [][]byte, withTabs int) bool {
	width := len(bytes.Fields(lines[0]))
	uneven := withTabs < len(lines)
	numeric, aligned := true, true
	for _, line := range lines {
		fields := bytes.Fields(line)
		if len(fields) != width || line[0] == '\t' {
			return false
		}
		numeric = numeric && !slices.ContainsFunc(fields, isText)
		aligned = aligned && !bytes.ContainsRune(line, ' ')
		uneven = uneven || bytes.Count(line, []byte{'\t'}) != bytes.Count(lines[0], []byte{'\t'})
	}
	return numeric || withTabs < len(lines) || (aligned && uneven)
}

// commasAreDecimal recognises lines such as "a b 1,5".
func commasAreDecimal(lines [][]byte) bool {
	return !slices.ContainsFunc(lines, func(line []byte) bool {
		fields := bytes.Fields(line)
		for i, field := range fields {
			if bytes.ContainsRune(field, ',') && (i < 2 || len(fields) != 3 || isText(field)) {
				return true
			}
		}
		return false
	})
}

// sniffQuote gives the apostrophe only if every line that has one wraps whole cells in it.
func sniffQuote(head []byte) byte {
	lines := sampleLines(head, '"')
	opensCell := func(line []byte) bool {
		at := bytes.IndexByte(line, '\'')
		return at >= 0 && (at == 0 || delimiterNames[line[at-1]] != "") && bytes.Count(line, []byte{'\''})%2 == 0
	}
	quoted := countFunc(lines, opensCell)
	if 2*quoted > len(lines) {
		return '\''
	}
	return '"'
}

// Regular reports whether text starts like a table, with the same few cells on every line.
func Regular(head []byte) bool {
	lines := sampleLines(head, '"')
	delimiter := sniffDelimiter(lines)
	width := func(line []byte) int {
		if delimiter == Spaces {
			return len(bytes.Fields(line))
		}
		return bytes.Count(line, []byte{delimiter}) + 1
	}
	return len(lines) > 0 && !slices.ContainsFunc(lines, func(line []byte) bool {
		return width(line) < 2 || width(line) != width(lines[0]) || bytes.ContainsAny(line, "[]{}<>")
	})
}

func countFunc[T any](list []T, test func(T) bool) int {
	count := 0
	for _, item := range list {
		if test(item) {
			count++
		}
	}
	return count
}
