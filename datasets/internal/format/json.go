package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/source"
	"clx/engine/nametext"
)

// jsonFeed hands text to the decoder a line at a time, so that the text's line is the decoder's,
// and enforces the limits on the way.
type jsonFeed struct {
	text             *source.Text
	depth, length    int
	inString, escape bool
	pending          []byte
	// memory bounds what the decoder holds of one value, which is all that has been fed since its offset.
	memory  limit.Memory
	decoder *json.Decoder
	fed     int64
}

func newJSONDecoder(text *source.Text, memory int64) *json.Decoder {
	feed := &jsonFeed{text: text, memory: limit.Memory(memory)}
	feed.decoder = json.NewDecoder(feed)
	feed.decoder.UseNumber()
	return feed.decoder
}

func (f *jsonFeed) Read(p []byte) (int, error) {
	const copies = 8 // the decoder's growing buffer, and the value as it is taken apart
	if err := f.memory.Check(copies * (f.fed - f.decoder.InputOffset())); err != nil {
		return 0, err
	}
	n, err := f.readLine(p)
	f.fed += int64(n)
	return n, err
}

func (f *jsonFeed) readLine(p []byte) (int, error) {
	for i := range p {
		c := f.next()
		switch {
		case c == 0 && i == 0:
			return 0, io.EOF
		case c == 0:
			return i, nil
		case f.escape:
			f.escape = false
		case c == '"':
			f.inString, f.length = !f.inString, 0
		case f.inString:
			f.escape = c == '\\'
		case c == '{' || c == '[':
			f.depth++
		case c == '}' || c == ']':
			f.depth--
		case c == ',' || isSpace(c):
			f.length = 0
		}
		if f.length++; f.length > limit.Line {
			return 0, limit.ErrLine
		}
		if f.depth > limit.Nesting {
			return 0, limit.ErrNesting
		}
		if p[i] = c; c == '\n' {
			return i + 1, nil
		}
	}
	return len(p), nil
}

// next puts quotes round the NaN and Infinity that Python writes and JSON does not allow.
func (f *jsonFeed) next() byte {
	if len(f.pending) > 0 {
		c := f.pending[0]
		f.pending = f.pending[1:]
		return c
	}
	c := f.text.Next()
	if !f.inString && (c == 'N' || c == 'I' || (c == '-' && f.text.Peek(0) == 'I')) {
		word, _ := takeWhile(f.text, []byte{c}, func(c byte) bool { return strings.IndexByte("NaInfity", c) >= 0 })
		f.pending, c = append(word, '"'), '"'
	}
	return c
}

func explainJSON(err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok && !strings.Contains(syntax.Error(), "unexpected end") {
		return fmt.Errorf("the JSON is not well formed (%s); correct it or export it again",
			nametext.Visible(syntax.Error()))
	} else if ok || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return source.Truncated("inside its JSON")
	}
	return err
}
