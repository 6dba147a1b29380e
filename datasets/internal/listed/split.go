package listed

import "bytes"

// blanks, as a delimiter, stands for any run of spaces and tabs.
const blanks = ' '

// splitter cuts lines into cells, which are valid until the next line.
type splitter struct {
	cells    [][]byte
	unquoted []byte
}

// split gives at least one cell. Cells are trimmed, and may be quoted as in CSV.
func (s *splitter) split(line []byte, delimiter byte) [][]byte {
	s.cells, s.unquoted = s.cells[:0], s.unquoted[:0]
	isBlank := func(c byte) bool { return c == ' ' || (c == '\t' && delimiter != '\t') }
	for at := 0; ; at++ {
		for at < len(line) && isBlank(line[at]) {
			at++
		}
		var quoted []byte
		if at < len(line) && line[at] == '"' {
			quoted, at = s.unquote(line, at)
		}
		from := at
		for at < len(line) && line[at] != delimiter && (delimiter != blanks || line[at] != '\t') {
			at++
		}
		to := at
		for to > from && isBlank(line[to-1]) {
			to--
		}
		if quoted != nil {
			s.cells = append(s.cells, quoted)
		} else {
			s.cells = append(s.cells, line[from:to])
		}
		if at >= len(line) {
			return s.cells
		}
	}
}

// unquote reads the quoted text that starts at a position, and says where it ends. Without a closing
// quote there is none.
func (s *splitter) unquote(line []byte, opening int) (text []byte, past int) {
	first := len(s.unquoted)
	for at := opening + 1; ; {
		size := bytes.IndexByte(line[at:], '"')
		if size < 0 {
			return nil, opening
		}
		s.unquoted, at = append(s.unquoted, line[at:at+size]...), at+size+1
		if at == len(line) || line[at] != '"' {
			return s.unquoted[first:], at
		}
		s.unquoted, at = append(s.unquoted, '"'), at+1
	}
}
