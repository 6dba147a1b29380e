package format

import (
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
)

// The kinds of DOT token, besides punctuation, which is its own kind.
const (
	dotEnd    = 0
	dotWord   = 'w'
	dotString = '"'
	dotHTML   = '<'
	dotEdge   = '-'
)

// dotLexer holds one token of DOT. After a fault it holds the end, and keeps the error.
type dotLexer struct {
	input *source.Text
	kind  byte
	token string
	err   error
}

func (l *dotLexer) fail(err error) {
	if l.err == nil {
		l.err = source.At(l.input.Line(), err)
	}
	l.kind = dotEnd
}

func isDOTWordByte(c byte) bool {
	return c == '_' || c == '.' || c >= 0x80 || c-'0' < 10 || (c|0x20)-'a' < 26
}

func (l *dotLexer) advance() {
	if l.skipSpace(); l.err != nil {
		return
	}
	c := l.input.Next()
	token, err := []byte{c}, error(nil)
	switch after := l.input.Peek(0); {
	case c == '-' && (after == '-' || after == '>'):
		l.kind, token = dotEdge, append(token, l.input.Next())
	case c == '-' || isDOTWordByte(c):
		l.kind = dotWord
		token, err = takeWhile(l.input, token, isDOTWordByte)
	case c == '"':
		l.kind = dotString
		token, err = l.readStrings()
	case c == '<':
		l.kind = dotHTML
		token, err = l.readHTML()
	default:
		l.kind = c
	}
	if l.token = string(token); err != nil || l.err != nil {
		l.fail(err)
	}
}

func (l *dotLexer) skipSpace() {
	for {
		switch c := l.input.Peek(0); {
		case isSpace(c):
			l.input.Next()
		case c == '#' || (c == '/' && l.input.Peek(1) == '/'):
			skipLine(l.input)
		case c == '/' && l.input.Peek(1) == '*':
			l.input.Next()
			l.input.Next()
			for c := l.input.Next(); c != '*' || l.input.Peek(0) != '/'; c = l.input.Next() {
				if c == 0 {
					l.fail(source.Truncated("inside a comment"))
					return
				}
			}
			l.input.Next()
		default:
			return
		}
	}
}

// readStrings reads a quoted string and any that "+" joins to it.
func (l *dotLexer) readStrings() (text []byte, err error) {
	for line := l.input.Line(); len(text) <= limit.Line; {
		switch c := l.input.Next(); {
		case c == 0:
			return nil, source.At(line, source.Truncated("inside a string"))
		case c == '\\' && l.input.Peek(0) == '\n':
			l.input.Next()
		case c == '\\' && l.input.Peek(0) == '"':
			text = append(text, l.input.Next())
		case c == '\\' && l.input.Peek(0) == '\\':
			text = append(text, c, l.input.Next())
		case c != '"':
			text = append(text, c)
		default:
			if l.skipSpace(); l.input.Peek(0) != '+' {
				return text, nil
			}
			l.input.Next()
			if l.skipSpace(); l.input.Next() != '"' {
				return nil, expected("a string", "+")
			}
		}
	}
	return nil, limit.ErrLine
}

// readHTML gives the text of an HTML-like string, with a space for each tag.
func (l *dotLexer) readHTML() (text []byte, err error) {
	for depth := 1; len(text) <= limit.Line; {
		switch c := l.input.Next(); {
		case c == 0:
			return nil, source.Truncated("inside an HTML label")
		case c == '<':
			depth, text = depth+1, append(text, ' ')
		case c == '>' && depth == 1:
			return []byte(decodeEntities(strings.Join(strings.Fields(string(text)), " "))), nil
		case c == '>':
			depth--
		case depth == 1:
			text = append(text, c)
		}
	}
	return nil, limit.ErrLine
}

func (l *dotLexer) isID() bool { return l.kind == dotWord || l.kind == dotString || l.kind == dotHTML }

func (l *dotLexer) isKeyword(word string) bool {
	return l.kind == dotWord && strings.EqualFold(l.token, word)
}

// accept consumes a token of the given kind, if that is what comes next.
func (l *dotLexer) accept(kind byte) bool {
	found := l.kind == kind
	if found {
		l.advance()
	}
	return found
}

func (l *dotLexer) unexpected(wanted string) {
	if l.kind == dotEnd {
		l.fail(source.Truncated("where " + wanted + " should be"))
	} else {
		l.fail(expected(wanted, l.token))
	}
}

func (l *dotLexer) id() string {
	id := l.token
	if l.isID() {
		l.advance()
	} else {
		l.unexpected("a name")
	}
	return id
}
