package workbook

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/limit"
	"clx/datasets/internal/phrase"
)

// Uncalculated is the text of a formula that a script wrote and no spreadsheet has calculated. It is not left
// empty, because an empty weight would count as 1.
const Uncalculated = "(a formula with no stored value)"

// content is what stands inside a cell or a shared string.
type content struct {
	text    []byte
	formula bool
}

// readContent reads to the end of the current element. It joins runs of rich text, and omits phonetic guides.
func readContent(d *xml.Decoder) (c content, err error) {
	inValue, isInline := false, false
	for depth := 1; depth > 0; {
		token, err := d.Token()
		if err != nil {
			return c, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			if name == "is" { // some writers repeat an inline string as a value
				c.text, isInline = nil, true
			}
			inValue, c.formula = (name == "v" && !isInline) || name == "t", c.formula || name == "f"
			if name == "rPh" {
				err = d.Skip()
			} else {
				depth++
			}
		case xml.EndElement:
			inValue = false
			depth--
		case xml.CharData:
			if inValue {
				c.text = append(c.text, token...)
			}
		}
		switch {
		case err != nil:
			return c, err
		case depth > limit.Nesting:
			return c, limit.ErrNesting
		case len(c.text) > limit.Line:
			return c, limit.ErrLine
		}
	}
	return c, nil
}

func (b *Book) readCell(d *xml.Decoder, start xml.StartElement, calculated bool) ([]byte, error) {
	c, err := readContent(d)
	if err != nil {
		return nil, err
	}
	text, kind := string(c.text), attribute(start, "t")
	// XlsxWriter stores 0 for every formula, and asks for all to be calculated on opening. But a 0 is
	// real in a sheet where other formulas have other values.
	isPlaceholder := (text == "" && kind != "str") || (b.calculates && !calculated && (text == "0" || text == ""))
	switch {
	case c.formula && isPlaceholder:
		text = Uncalculated
	case text == "":
	case kind == "s":
		number, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || number < 0 || number >= len(b.strings) {
			return nil, fmt.Errorf("a cell refers to the text %s, which the workbook lacks", phrase.Quote(text))
		}
		text = b.strings[number]
	case kind == "" || kind == "n":
		style, _ := strconv.Atoi(attribute(start, "s")) // a cell without a style has the first
		text = b.spellNumber(text, style)
	case kind == "b":
		text = strings.ToUpper(strconv.FormatBool(draft.IsTrue(text)))
	case kind == "d":
		text = strings.TrimSuffix(strings.TrimSuffix(text, "Z"), "T00:00:00")
	default:
		text = unescape(text)
	}
	return []byte(text), nil
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape reads _x000D_, which is how a workbook spells a character that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has checked it
		return string(rune(code))
	})
}
