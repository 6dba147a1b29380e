// Package safetext keeps names from acting as terminal escapes or spreadsheet formulas, and
// encodes them so that their exact bytes survive any file format.
package safetext

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"clx/engine/nametext"
)

// Cell makes text visible, and puts an apostrophe before what a spreadsheet would calculate.
func Cell(text string) string {
	text = nametext.Storable(text)
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, unicode.IsSpace))
	if strings.ContainsRune("=+-@＝＋－＠", first) && !plainNumber(text) {
		return "'" + text
	}
	return text
}

func plainNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && strings.Trim(text, "0123456789+-.eE") == ""
}

// AppendRow appends one line of CSV made of safe cells.
func AppendRow(line []byte, row []string) []byte {
	for i, text := range row {
		if i > 0 {
			line = append(line, ',')
		}
		if !ordinary(text) {
			// Many spreadsheets split at semicolons, and many readers take # and % for comments.
			if text = Cell(text); strings.ContainsAny(text, `",;|#%'`) || text != strings.TrimSpace(text) {
				text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
			}
		}
		line = append(line, text...)
	}
	return append(line, '\n')
}

// ordinary is the quick test that nearly every cell passes.
func ordinary(text string) bool {
	for i := range len(text) {
		if c := text[i]; !alphanumeric(c) && c != '.' && c != '_' && (c != '-' || i == 0) {
			return false
		}
	}
	return true
}

func alphanumeric(c byte) bool { return c-'0' < 10 || (c|0x20)-'a' < 26 }

// Encode spells any name, even an empty one, in letters, digits and percent signs.
func Encode(name string) string {
	if name == "" {
		return "%"
	}
	var out []byte
	for _, c := range []byte(name) {
		if alphanumeric(c) {
			out = append(out, c)
		} else {
			out = fmt.Appendf(out, "%%%02X", c)
		}
	}
	return string(out)
}

// Decode reverses [Encode].
func Decode(encoded string) (name string, ok bool) {
	if encoded == "%" {
		return "", true
	}
	name, err := url.PathUnescape(encoded)
	return name, err == nil && encoded != ""
}
