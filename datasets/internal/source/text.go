package source

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"clx/datasets/internal/limit"
)

// HeadSize is the least that [Text.Head] shows of a text that is long enough.
const HeadSize = 128 << 10

// Text reads decoded text by lines or by bytes, and knows which line it has reached.
// A slice that it returns is valid until the next read.
type Text struct {
	r        io.Reader
	buffer   []byte
	at       int
	err      error
	newlines int   // consumed so far
	line     int   // where the last thing read began
	passed   int64 // bytes before the buffer
	size     int64 // a guess at the total; 0 if there is none
}

// fill reads more into the buffer, and reports whether there was more.
func (t *Text) fill() bool {
	if t.err != nil {
		return false
	}
	t.passed += int64(t.at)
	if t.at > 0 {
		t.buffer, t.at = t.buffer[:copy(t.buffer, t.buffer[t.at:])], 0
	}
	held := len(t.buffer)
	t.buffer = slices.Grow(t.buffer, max(HeadSize-held, decodeChunk))
	n, err := readFull(t.r, t.buffer[held:cap(t.buffer)])
	t.buffer, t.err = t.buffer[:held+n], err
	return n > 0
}

// Head shows the start of the unread text without consuming it, and whether that is all of it.
func (t *Text) Head() (head []byte, whole bool) {
	if len(t.buffer)-t.at < HeadSize {
		t.fill()
	}
	return t.buffer[t.at:], t.err != nil
}

// Err is the fault that ends the text early, once it has been met, with its line.
func (t *Text) Err() error {
	if t.err == nil || errors.Is(t.err, io.EOF) {
		return nil
	}
	return At(t.newlines+bytes.Count(t.buffer[t.at:], []byte{'\n'})+1, t.err)
}

// Line is the number, from 1, of the line that the last line or byte read was on.
func (t *Text) Line() int { return t.line }

// Fraction guesses how much of the text has been consumed; 0 means that there is no telling.
func (t *Text) Fraction() float64 {
	if t.size == 0 {
		return 0
	}
	return float64(t.passed+int64(t.at)) / float64(t.size)
}

// NextLine returns the next line without its end. After the last, or on a fault, ok is false.
func (t *Text) NextLine() (line []byte, ok bool) {
	for searched := 0; ; {
		rest := t.buffer[t.at:]
		end := bytes.IndexByte(rest[searched:], '\n')
		if searched+end > limit.Line || (end < 0 && len(rest) > limit.Line) {
			t.buffer, t.err = t.buffer[:t.at], limit.ErrLine
			return nil, false
		}
		if end >= 0 {
			t.Skip(searched+end+1, 1)
			return rest[:searched+end], true
		}
		if searched = len(rest); !t.fill() {
			rest = t.buffer[t.at:]
			if len(rest) == 0 || t.Err() != nil {
				return nil, false
			}
			t.Skip(len(rest), 1)
			return rest, true
		}
	}
}

// EndedLine reports whether the line just read had a line end, which the last may lack.
func (t *Text) EndedLine() bool { return t.at > 0 && t.buffer[t.at-1] == '\n' }

// Buffered shows the text that can be had without reading, for a caller that parses in place.
func (t *Text) Buffered() []byte { return t.buffer[t.at:] }

// Skip consumes size buffered bytes that make up so many whole lines.
func (t *Text) Skip(size, lines int) {
	t.at += size
	t.newlines += lines
	t.line = t.newlines
}

// Peek shows the byte that is so many places ahead, or 0, which text never holds, past the end.
func (t *Text) Peek(ahead int) byte {
	for t.at+ahead >= len(t.buffer) {
		if !t.fill() {
			return 0
		}
	}
	return t.buffer[t.at+ahead]
}

// Next consumes a byte, or returns 0 at the end.
func (t *Text) Next() byte {
	c := t.Peek(0)
	if c != 0 {
		t.at++
		t.line = t.newlines + 1
		if c == '\n' {
			t.newlines++
		}
	}
	return c
}
