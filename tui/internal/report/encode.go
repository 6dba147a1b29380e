package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"clx/tui/internal/text"
)

// Twelve digits are more than any score is accurate to, and fewer than rounding noise reaches.
const significantDigits = 12

// number is a measure as CSV and JSON carry it. What is undefined is empty in one and null in the other.
type number float64

func (n number) defined() bool { return !math.IsNaN(float64(n)) && !math.IsInf(float64(n), 0) }

func (n number) appendTo(b []byte) []byte {
	if !n.defined() {
		return append(b, "null"...)
	}
	return strconv.AppendFloat(b, float64(n), 'g', significantDigits, 64)
}

func (n number) MarshalJSON() ([]byte, error) { return n.appendTo(nil), nil }

func (n number) String() string {
	if !n.defined() {
		return ""
	}
	if n == 0 { // as most pairs of a long list score
		return "0"
	}
	var buffer [24]byte
	return string(n.appendTo(buffer[:0]))
}

// ordinal is a rank, or undefined if it is 0.
func ordinal[N int | int64](rank N) number {
	if rank == 0 {
		return number(math.NaN())
	}
	return number(rank)
}

// document writes a value as indented JSON.
func document[T any](build func() T) func(*bufio.Writer) error {
	return func(out *bufio.Writer) error {
		encoded, err := encode(build(), gutter)
		if err == nil {
			_, err = out.Write(append(encoded, '\n'))
		}
		return err
	}
}

// encode also escapes the characters that JSON allows but a terminal would act on.
func encode[T any](value T, indent string) ([]byte, error) {
	var plain bytes.Buffer
	encoder := json.NewEncoder(&plain)
	encoder.SetIndent("", indent)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	safe := make([]byte, 0, plain.Len())
	for _, r := range strings.TrimSuffix(plain.String(), "\n") {
		if r != '\n' && text.Unsafe(r) {
			safe = fmt.Appendf(safe, `\u%04x`, r)
		} else {
			safe = append(safe, string(r)...)
		}
	}
	return safe, nil
}

// appendString appends a JSON string, quickly if nothing in it needs an escape.
func appendString(b []byte, s string) []byte {
	if strings.ContainsFunc(s, func(r rune) bool { return r == '"' || r == '\\' || r == '\uFFFD' || text.Unsafe(r) }) {
		encoded, _ := encode(s, "") // a string always encodes
		return append(b, encoded...)
	}
	return append(append(append(b, '"'), s...), '"')
}

// appendStrings appends a JSON list of strings.
func appendStrings(b []byte, list []string) []byte {
	b = append(b, '[')
	for i, s := range list {
		if i > 0 {
			b = append(b, ", "...)
		}
		b = appendString(b, s)
	}
	return append(b, ']')
}

// listed turns a function that collects a short table into the rows of a report.
func listed(collect func() [][]string) func(func([]string) bool) {
	return func(yield func([]string) bool) {
		for _, row := range collect() {
			if !yield(row) {
				return
			}
		}
	}
}

// mapped converts a list. It never returns nil, which JSON would spell null.
func mapped[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
