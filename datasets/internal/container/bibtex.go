package container

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
)

// BibTeXAuthors is the column of an entry's authors.
const BibTeXAuthors = "author"

// bibFields are the fields that become columns, after the entry's key and type.
var bibFields = []string{BibTeXAuthors, "title", "year", "journal", "booktitle", "editor", "keywords", "doi"}

// bibSynonyms are biblatex's and the databases' names for some of those.
var bibSynonyms = map[string]string{"year": "date", "journal": "journaltitle", "keywords": "author_keywords"}

var (
	bibEntry = regexp.MustCompile(`(?mi)^[ \t]*@[a-z]+[ \t]*[{(]\s*([^\s,{}]*\s*,\s*)?[\w-]+\s*=\s*[{"\w]`)
	bibYear  = regexp.MustCompile(`\d{4}`)
)

// IsBibTeX reports whether an entry with a field starts a line near the top of a text.
func IsBibTeX(head []byte) bool {
	const nearTop = 8 << 10
	head = head[:min(len(head), nearTop)]
	return bytes.IndexByte(head, '=') >= 0 && bytes.IndexByte(head, '@') >= 0 && bibEntry.Match(head)
}

// BibTeX reads a bibliography as one entry a row. Text between the entries is a comment.
type BibTeX struct {
	text   *source.Text
	hold   func(bytes int64) error
	macros map[string]string
	headed bool
	line   int
}

// NewBibTeX starts at the top of a text. Hold counts the memory that its @string macros take.
func NewBibTeX(text *source.Text, hold func(bytes int64) error) *BibTeX {
	return &BibTeX{text: text, hold: hold, macros: map[string]string{}}
}

// Line is where the last entry began.
func (b *BibTeX) Line() int { return b.line }

// Next gives nil after the last entry.
func (b *BibTeX) Next() ([][]byte, error) {
	if !b.headed {
		b.headed = true
		return headerOf(append([]string{"key", "entry"}, bibFields...)), nil
	}
	for {
		switch b.text.Next() {
		case 0:
			return nil, b.text.Err()
		case '%':
			b.text.NextLine()
		case '@':
			b.line = b.text.Line()
			if row, err := b.readEntry(); row != nil || err != nil {
				return row, source.At(b.line, err)
			}
		}
	}
}

// readEntry gives no row for a macro, a preamble or a comment.
func (b *BibTeX) readEntry() ([][]byte, error) {
	kind := strings.ToLower(b.word(" \t\n{(@"))
	closing, opens := map[byte]byte{'{': '}', '(': ')'}[b.peek()]
	if !opens || kind == "" { // an address in a comment, perhaps
		return nil, nil
	}
	b.text.Next()
	if kind == "comment" || kind == "preamble" {
		_, err := b.until(closing, nil)
		return nil, err
	}
	fields, key := map[string]string{}, ""
	for first := true; ; first = false {
		name := strings.TrimSpace(b.word("=,\n" + string(closing)))
		if b.peek() == '=' {
			b.text.Next()
			value, err := b.readValue(closing)
			if err != nil {
				return nil, err
			}
			fields[strings.ToLower(name)] = value
		} else if first {
			key = name
		}
		switch b.peek() {
		case ',':
			b.text.Next()
		case closing:
			b.text.Next()
			return b.finishEntry(kind, key, fields)
		case 0:
			return nil, source.Truncated("inside this entry")
		case '@':
			return nil, errors.New("this entry is not closed before the next begins; check its braces")
		}
	}
}

func (b *BibTeX) finishEntry(kind, key string, fields map[string]string) ([][]byte, error) {
	if kind == "string" {
		size := 0
		for name, value := range fields {
			b.macros[name], size = value, size+len(name)+len(value)
		}
		return nil, b.hold(int64(size))
	}
	row := [][]byte{[]byte(key), []byte(kind)}
	for _, name := range bibFields {
		value, found := fields[name]
		if synonym, ok := bibSynonyms[name]; ok && !found {
			value = fields[synonym]
		}
		var cell []byte
		switch name {
		case BibTeXAuthors, "editor":
			for _, person := range bibPeople(value) {
				cell = appendListed(cell, 0, []byte(person))
			}
		case "keywords":
			for keyword := range strings.SplitSeq(strings.ReplaceAll(plainTeX(value), ";", ","), ",") {
				cell = appendListed(cell, 0, []byte(strings.TrimSpace(keyword)))
			}
		case "year":
			cell = []byte(bibYear.FindString(value))
		default:
			cell = []byte(plainTeX(value))
		}
		row = append(row, cell)
	}
	return row, nil
}

// peek passes over spaces and comments, and shows the byte after them.
func (b *BibTeX) peek() byte {
	for {
		switch c := b.text.Peek(0); c {
		case ' ', '\t', '\n':
			b.text.Next()
		case '%':
			b.text.NextLine()
		default:
			return c
		}
	}
}

// word reads up to one of some bytes, or to the greatest length of a name.
func (b *BibTeX) word(stops string) string {
	const longest = 1000
	var word []byte
	for c := b.peek(); c != 0 && strings.IndexByte(stops, c) < 0 && len(word) < longest; c = b.text.Peek(0) {
		word = append(word, b.text.Next())
	}
	return string(word)
}

// readValue joins texts in braces or quotes, numbers and macros, between which # stands.
func (b *BibTeX) readValue(closing byte) (_ string, err error) {
	var value []byte
	for {
		switch b.peek() {
		case '{':
			b.text.Next()
			value, err = b.until('}', value)
		case '"':
			b.text.Next()
			value, err = b.until('"', value)
		default:
			word := b.word(" \t\n,#" + string(closing))
			if text, defined := b.macros[strings.ToLower(word)]; defined {
				word = text
			}
			if value = append(value, word...); len(value) > limit.Line {
				err = limit.ErrLine
			}
		}
		if err != nil || b.peek() != '#' {
			return string(value), err
		}
		b.text.Next()
	}
}

// until adds to a value the text before a closing byte that is outside all braces, and consumes that byte.
func (b *BibTeX) until(closing byte, value []byte) ([]byte, error) {
	for depth := 0; len(value) <= limit.Line; {
		c := b.text.Next()
		isAccent := c == '"' && bytes.HasSuffix(value, []byte{'\\'})
		switch {
		case c == 0:
			return nil, errors.New("the file ends inside this entry; check that its braces match, or fetch it again")
		case c == closing && depth <= 0 && !isAccent:
			return value, nil
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
		value = append(value, c)
	}
	return nil, limit.ErrLine
}
