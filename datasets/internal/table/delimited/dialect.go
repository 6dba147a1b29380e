package delimited

import (
	"bytes"
	"regexp"
	"slices"

	"clx/datasets/internal/table/tally"
	"clx/datasets/internal/table/value"
)

const (
	// Spaces, as a delimiter, splits at any run of spaces and tabs.
	Spaces = ' '
	// doubleColon stands for the "::" of MovieLens.
	doubleColon = ':'
	sniffLines  = 200
)

var (
	doubleColonRow = regexp.MustCompile(`^\d+::[^\t]+::`)
	mayBeDecimal   = regexp.MustCompile(`;-?\d+,\d`)
)

var delimiterNames = map[byte]string{
	'\t': "tabs", ';': "semicolons", ',': "commas", '|': "vertical bars",
	doubleColon: "double colons", Spaces: "spaces or tabs",
}

func isDelimiter(c byte) bool { return c != doubleColon && delimiterNames[c] != "" }

func isCommentMark(c byte) bool { return c == '#' || c == '%' }

// isFence recognises the lines that surround a table pasted from Markdown.
func isFence(line []byte) bool {
	return bytes.HasPrefix(line, []byte("```")) && !bytes.ContainsAny(line, " \t,;|")
}

// sampleLines picks the first rows that are neither blank nor plainly comments, and cuts off
// what would confuse the count of delimiters: quoted text and NetworkX's attribute dicts.
func sampleLines(head []byte, quote byte) [][]byte {
	var lines, marked [][]byte
	for len(head) > 0 && len(lines) < sniffLines {
		var line []byte
		line, head = cutRow(head, quote)
		trimmed := bytes.TrimSpace(line)
		if len(trimmed) == 0 || isFence(trimmed) {
			continue
		}
		brace := bytes.IndexByte(line, '{')
		if brace > 0 && trimmed[len(trimmed)-1] == '}' {
			line = append(line[:brace], '0')
		}
		line = bytes.Trim(line, " ")
		if isCommentMark(trimmed[0]) {
			marked = append(marked, line)
		} else {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 { // every name may be a hashtag
		return marked
	}
	return lines
}

// cutRow copies the first row of a text, with a letter in place of each quoted stretch. Only a
// quote that opens a cell may hold line breaks.
func cutRow(text []byte, quote byte) (row, rest []byte) {
	for len(text) > 0 && text[0] != '\n' {
		if text[0] == quote {
			opensCell := len(row) == 0 || (isDelimiter(row[len(row)-1]) && !isCommentMark(row[0]))
			quoted, after, closed := cutQuoted(text, quote)
			if closed && (opensCell || !bytes.ContainsRune(quoted, '\n')) {
				row, text = append(row, 'q'), after
				continue
			}
		}
		row, text = append(row, text[0]), text[1:]
	}
	return row, text[min(1, len(text)):]
}

// sniffDelimiter prefers the delimiter that most lines have, then one that all have equally often,
// and then the one that is least likely to be part of a name or a number.
func sniffDelimiter(lines [][]byte) byte {
	if len(lines) > 0 && tally.All(lines, doubleColonRow.Match) {
		return doubleColon
	}
	best, most := byte(Spaces), 0
	for _, delimiter := range []byte("\t;,|") {
		with := tally.Count(lines, func(line []byte) bool { return bytes.IndexByte(line, delimiter) >= 0 })
		evener := with > 0 && with == most && best == ';' && !isEven(lines, best) && isEven(lines, delimiter)
		if with > most || (evener && !mayBeDecimal.Match(lines[0])) {
			best, most = delimiter, with
		}
	}
	spaced := tally.Count(lines, func(line []byte) bool { return len(bytes.Fields(line)) > 1 })
	switch {
	case most < spaced && 2*most < len(lines):
		return Spaces
	case best == '\t' && tabsAreSpaces(lines, most), best == ',' && commasAreDecimal(lines):
		return Spaces
	}
	return best
}

func isEven(lines [][]byte, delimiter byte) bool {
	first := bytes.Count(lines[0], []byte{delimiter})
	return tally.All(lines, func(line []byte) bool { return bytes.Count(line, []byte{delimiter}) == first })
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
		numeric = numeric && !slices.ContainsFunc(fields, value.IsText)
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
			if bytes.ContainsRune(field, ',') && (i < 2 || len(fields) != 3 || value.IsText(field)) {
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
		return at >= 0 && (at == 0 || isDelimiter(line[at-1])) && bytes.Count(line, []byte{'\''})%2 == 0
	}
	quoted := tally.Count(lines, opensCell)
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
