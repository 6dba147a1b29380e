// Package container gives the records of a Parquet file, a SQLite database, JSON, BibTeX or N-Triples as rows of
// text, so that all of them are read as a table is. Each reader yields the names of its fields first, and then
// each record that holds anything.
//
// A nested field is a column named by its dotted path, and a list is one cell such as ["Ann", "Bo"].
package container

import (
	"bytes"
	"encoding/hex"
	"math"
	"slices"
	"strconv"
	"time"
	"unicode/utf8"
)

// cells is a run of texts that lie end to end, so that keeping one costs only a copy.
type cells struct {
	text []byte
	ends []int
}

func (c *cells) reset() { c.text, c.ends = c.text[:0], c.ends[:0] }

// close makes a cell of the text that was appended since the last.
func (c *cells) close() { c.ends = append(c.ends, len(c.text)) }

func (c *cells) at(i int) []byte {
	if i == 0 {
		return c.text[:c.ends[0]:c.ends[0]]
	}
	return c.text[c.ends[i-1]:c.ends[i]:c.ends[i]]
}

// row puts all the cells into a list.
func (c *cells) row(list [][]byte) [][]byte {
	list = list[:0]
	for i := range c.ends {
		list = append(list, c.at(i))
	}
	return list
}

func headerOf(names []string) [][]byte {
	header := make([][]byte, len(names))
	for i, name := range names {
		header[i] = appendText(nil, []byte(name))
	}
	return header
}

func isFilled(cell []byte) bool { return len(cell) > 0 }

func hasValue(row [][]byte) bool { return slices.ContainsFunc(row, isFilled) }

// appendListed adds a name to the list that is the end of a text, from start on. A blank name is left out.
func appendListed(text []byte, start int, name []byte) []byte {
	if len(name) == 0 {
		return text
	}
	if len(text) == start {
		text = append(text, '[')
	} else {
		text = append(text[:len(text)-1], ", "...)
	}
	quote := byte('"')
	if bytes.IndexByte(name, quote) >= 0 {
		quote = '\''
	}
	return append(append(append(text, quote), name...), quote, ']')
}

// appendText trims a text. Bytes that are no text, such as a binary id, are spelt in hexadecimal.
func appendText(text, value []byte) []byte {
	if !utf8.Valid(value) || bytes.IndexByte(value, 0) >= 0 {
		return hex.AppendEncode(text, value)
	}
	return append(text, bytes.TrimSpace(value)...)
}

// appendFloat spells a whole number without a point, since a column of ids with a gap is often stored as floats.
func appendFloat(text []byte, x float64, bits int) []byte {
	const longestWhole = 1e18
	switch {
	case math.IsNaN(x):
		return text
	case x == math.Trunc(x) && math.Abs(x) < longestWhole:
		return strconv.AppendInt(text, int64(x), 10)
	}
	return strconv.AppendFloat(text, x, 'g', -1, bits)
}

func appendTime(text []byte, t time.Time) []byte {
	text = t.UTC().AppendFormat(text, time.RFC3339Nano) // the layout that has a fast path
	text = text[:len(text)-len("Z")]
	text[bytes.LastIndexByte(text, 'T')] = ' '
	return text
}
