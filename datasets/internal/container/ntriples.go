package container

import (
	"bytes"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"clx/datasets/internal/source"
)

// NTriples reads RDF in N-Triples or N-Quads. A statement about two resources is a row. One whose object is a
// literal only describes its subject, and goes to Describe.
type NTriples struct {
	// Describe, unless nil, is given each literal, with the last part of its predicate's name.
	Describe func(subject, property, value string) error

	text   *source.Text
	header [][]byte // until it has been read
	row    [4][]byte
	line   int
}

// IsNTriples reports whether a line is a whole statement.
func IsNTriples(line []byte) bool {
	var terms [4][]byte
	_, err := parseStatement(bytes.TrimSpace(line), &terms)
	return err == nil
}

// NewNTriples starts at the top of a text.
func NewNTriples(text *source.Text) *NTriples {
	return &NTriples{text: text, header: headerOf([]string{"subject", "predicate", "object", "graph"})}
}

// Line is the line of the last statement.
func (n *NTriples) Line() int { return n.line }

// Next gives nil after the last statement.
func (n *NTriples) Next() ([][]byte, error) {
	if header := n.header; header != nil {
		n.header = nil
		return header, nil
	}
	for {
		line, more := n.text.NextLine()
		if !more {
			return nil, n.text.Err()
		}
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		n.line = n.text.Line()
		isLiteral, err := parseStatement(line, &n.row)
		switch {
		case err != nil && !n.text.EndedLine():
			return nil, source.At(n.line, source.Truncated("inside a statement"))
		case err == nil && !isLiteral:
			return n.row[:], nil
		case err == nil && n.Describe != nil:
			property := n.row[1][bytes.LastIndexAny(n.row[1][:len(n.row[1])-1], "/#:")+1:]
			err = n.Describe(string(n.row[0]), string(property), string(n.row[2]))
		}
		if err != nil {
			return nil, source.At(n.line, err)
		}
	}
}

var errStatement = errors.New("this is not a statement such as <subject> <predicate> <object> . on one line; " +
	"if the file is Turtle, convert it to N-Triples")

// parseStatement fills in the subject, predicate, object and graph, and reports whether the object is a literal.
func parseStatement(line []byte, terms *[4][]byte) (isLiteral bool, err error) {
	const predicate, object, graph = 1, 2, 3
	for i := range terms {
		line = bytes.TrimLeft(line, " \t")
		switch terms[i] = nil; {
		case len(line) == 0:
			return false, errStatement
		case line[0] == '<':
			var closed bool
			if terms[i], line, closed = bytes.Cut(line[1:], []byte{'>'}); !closed || len(terms[i]) == 0 {
				return false, errStatement
			}
			terms[i] = unescape(terms[i])
		case bytes.HasPrefix(line, []byte("_:")) && i != predicate:
			end := bytes.IndexAny(line, " \t<")
			if end < 0 {
				end = len(line)
			}
			terms[i] = bytes.TrimRight(line[:end], ".")
			line = line[len(terms[i]):]
		case line[0] == '"' && i == object:
			terms[i], line = cutLiteral(line)
			isLiteral = true
		case i != graph:
			return false, errStatement
		}
	}
	rest, ended := bytes.CutPrefix(bytes.TrimSpace(line), []byte{'.'})
	if rest = bytes.TrimSpace(rest); !ended || (len(rest) > 0 && rest[0] != '#') {
		return false, errStatement
	}
	return isLiteral, nil
}

var literalSuffix = regexp.MustCompile(`^(@[a-zA-Z0-9-]+|\^\^<[^>]*>)`)

// cutLiteral drops a literal's language or type. Without a closing quote, nothing is left after it.
func cutLiteral(line []byte) (value, rest []byte) {
	for end := 1; end < len(line); end++ {
		switch line[end] {
		case '\\':
			end++
		case '"':
			rest = line[end+1:]
			return bytes.TrimSpace(unescape(line[1:end])), rest[len(literalSuffix.Find(rest)):]
		}
	}
	return nil, nil
}

// unescape reads \n, \u00e9 and the like, which are Go's too. It keeps a backslash that starts none.
func unescape(text []byte) []byte {
	if bytes.IndexByte(text, '\\') < 0 {
		return text
	}
	var plain strings.Builder
	for rest := string(text); rest != ""; {
		quote := byte('"')
		if strings.HasPrefix(rest, `\'`) {
			quote = '\''
		}
		r, _, after, err := strconv.UnquoteChar(rest, quote)
		if err != nil {
			r, after = rune(rest[0]), rest[1:]
		}
		plain.WriteRune(r)
		rest = after
	}
	return []byte(plain.String())
}
