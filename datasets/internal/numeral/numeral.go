// Package numeral reads numbers as spreadsheets show them, such as 1,5 or 1 234.5.
package numeral

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const thousandsMarks = ".,' ’\u00a0\u202f\u2009"

// Respell gives the plain form of a number that has the given decimal mark, or nil if it is none.
func Respell(cell []byte, mark byte) []byte {
	whole, fraction, hasFraction := strings.Cut(string(cell), string(mark))
	groups := strings.FieldsFunc(whole, func(r rune) bool { return strings.ContainsRune(thousandsMarks, r) })
	if len(groups) > 1 {
		lead := strings.TrimLeft(groups[0], "+-−")
		inThrees := !slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 })
		if lead == "" || lead[0] == '0' || len(lead) > 3 || !inThrees {
			return nil
		}
		whole = strings.Join(groups, "")
	} else if strings.ContainsAny(whole, ".,") {
		return nil
	}
	plain := strings.Replace(whole, "−", "-", 1)
	if hasFraction {
		plain += "." + fraction
	}
	_, err := strconv.ParseFloat(plain, 64)
	if (err != nil && !errors.Is(err, strconv.ErrRange)) || strings.ContainsAny(plain, "_xX") { // Go's own spellings
		return nil
	}
	return []byte(plain)
}

// DecimalMark is the mark that a number proves by having only one reading, or else 0.
func DecimalMark(cell []byte) byte {
	if !bytes.ContainsAny(cell, ".,") {
		return 0
	}
	switch point, comma := Respell(cell, '.'), Respell(cell, ','); {
	case point != nil && comma == nil:
		return '.'
	case comma != nil && point == nil:
		return ','
	}
	return 0
}

// WithoutUnit drops a currency's sign or code and a per cent sign, and turns an accountant's (5) into -5.
func WithoutUnit(text []byte) []byte {
	bare := bytes.TrimSpace(bytes.Map(func(r rune) rune {
		if r == '%' || unicode.Is(unicode.Sc, r) {
			return -1
		}
		return r
	}, text))
	const code = len("USD")
	isCode := func(letters []byte) bool { return len(bytes.Trim(letters, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")) == 0 }
	if last := len(bare) - code - 1; last > 0 && bare[last] == ' ' && isCode(bare[last+1:]) {
		bare = bare[:last]
	} else if last > 0 && bare[code] == ' ' && isCode(bare[:code]) {
		bare = bare[code+1:]
	}
	if len(bare) > 2 && bare[0] == '(' && bare[len(bare)-1] == ')' {
		bare[0], bare = '-', bare[:len(bare)-1]
	}
	return bare
}
