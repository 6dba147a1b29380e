package delimited

import (
	"bytes"
	"unicode/utf8"
)

// splitter cuts lines into trimmed cells. It is not encoding/csv because that allocates for
// every row and cannot split at runs of spaces.
type splitter struct {
	delimiter, quote byte
	cells            [][]byte
	width            int  // of the row before
	strayQuote       bool // in the last line, a cell began with a quote that did not enclose it
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// trim also drops no-break spaces, and the byte-order marks left by joining files.
func trim(cell []byte) []byte {
	if n := len(cell); n == 0 || (cell[0]-'!' < utf8.RuneSelf-'!' && cell[n-1]-'!' < utf8.RuneSelf-'!') {
		return cell
	}
	return bytes.TrimSpace(bytes.TrimPrefix(cell, []byte("\ufeff")))
}

// split reports open if the line ends inside quotes, so that the row goes on in the next line.
func (s *splitter) split(line []byte) (cells [][]byte, open bool) {
	if s.delimiter == Spaces {
		return s.splitAtSpaces(line), false
	}
	s.cells, s.strayQuote = s.cells[:0], false
	gap := 1
	if s.delimiter == doubleColon {
		gap = 2
	}
	for more := true; more; {
		for len(line) > 0 && line[0] == ' ' {
			line = line[1:]
		}
		if s.isDict(line) {
			return append(s.cells, trim(line)), false
		}
		var cell []byte
		if len(line) > 0 && line[0] == s.quote {
			text, rest, closed := s.unquote(line)
			if !closed && !s.fillsRow(line) {
				return nil, true
			}
			rest = bytes.TrimLeft(rest, " ")
			if closed && (len(rest) == 0 || rest[0] == s.delimiter) {
				cell, line = text, rest
			} else {
				s.strayQuote = true
			}
		}
		end := bytes.IndexByte(line, s.delimiter)
		if s.delimiter == doubleColon {
			end = bytes.Index(line, []byte("::"))
		}
		if more = end >= 0; !more {
			end = len(line)
		}
		if cell == nil {
			cell = line[:end]
		}
		s.cells, line = append(s.cells, trim(cell)), line[min(end+gap, len(line)):]
	}
	return s.cells, false
}

// fillsRow reports whether the rest of a line has just the tabs that its row lacks. Programs that
// write tabs often quote nothing, so a title may start with a quote that never closes.
func (s *splitter) fillsRow(rest []byte) bool {
	tabs := bytes.Count(rest, []byte{'\t'})
	spare := len(s.cells) + tabs + 1 - s.width // a row may end in a tab that its header lacks
	return s.delimiter == '\t' && tabs > 0 && (spare == 0 || spare == 1)
}

func (s *splitter) splitAtSpaces(line []byte) [][]byte {
	s.cells = s.cells[:0]
	for {
		for len(line) > 0 && isBlank(line[0]) {
			line = line[1:]
		}
		if len(line) == 0 || (line[0] == '#' && len(s.cells) >= 2) {
			return s.cells
		}
		if s.isDict(line) {
			return append(s.cells, trim(line))
		}
		if line[0] == s.quote {
			if text, rest, closed := s.unquote(line); closed && (len(rest) == 0 || isBlank(rest[0])) {
				s.cells, line = append(s.cells, trim(text)), rest
				continue
			}
		}
		end := 0
		for end < len(line) && !isBlank(line[end]) {
			end++
		}
		s.cells, line = append(s.cells, trim(line[:end])), line[end:]
	}
}

// isDict reports whether the rest of a line is the attribute dict that NetworkX puts after a link.
func (s *splitter) isDict(rest []byte) bool {
	return len(s.cells) == 2 && len(rest) > 0 && rest[0] == '{' && bytes.HasSuffix(trim(rest), []byte("}"))
}

// unquote reads the quoted text at the start of line, where a doubled quote stands for one.
func (s *splitter) unquote(line []byte) (text, rest []byte, closed bool) {
	text, rest, closed = cutQuoted(line, s.quote)
	if bytes.IndexByte(text, s.quote) >= 0 {
		text = bytes.ReplaceAll(text, []byte{s.quote, s.quote}, []byte{s.quote})
	}
	return text, rest, closed
}

// cutQuoted finds the end of the quoted stretch that starts a text, passing over doubled quotes.
func cutQuoted(text []byte, quote byte) (quoted, rest []byte, closed bool) {
	for end := 1; end < len(text); end++ {
		if text[end] != quote {
			continue
		}
		if end+1 == len(text) || text[end+1] != quote {
			return text[1:end], text[end+1:], true
		}
		end++
	}
	return nil, nil, false
}
