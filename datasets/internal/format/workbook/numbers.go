package workbook

import (
	"encoding/xml"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// numberKind is what a cell's number format makes of its number.
type numberKind int

const (
	plainNumber numberKind = iota
	date                   // days since the workbook's epoch, perhaps with a time of day
	timeOfDay              // a fraction of a day
)

func (b *Book) readStyles(part string) error {
	if b.parts[partKey(part)] == nil {
		return nil
	}
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []format `xml:"numFmts>numFmt"`
		Cells  []format `xml:"cellXfs>xf"`
	}
	if err := b.parse(part, func(d *xml.Decoder) error { return d.Decode(&styles) }); err != nil {
		return err
	}
	custom := map[int]numberKind{}
	for _, f := range styles.Custom {
		custom[f.ID] = kindOfCode(f.Code)
	}
	for _, f := range styles.Cells {
		kind, isCustom := custom[f.ID]
		if !isCustom {
			kind = kindOfBuiltIn(f.ID)
		}
		b.styles = append(b.styles, kind)
	}
	return nil
}

// kindOfBuiltIn follows the numbered formats of ECMA-376, where 27–36 and 50–58 are East Asian dates.
func kindOfBuiltIn(id int) numberKind {
	switch {
	case 18 <= id && id <= 21, id == 32, id == 33:
		return timeOfDay
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58:
		return date
	}
	return plainNumber
}

var (
	elapsedTime = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	// decoration is what a format shows as it stands: quoted or escaped text, padding, colours and locales.
	decoration = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm`)
)

// kindOfCode reads a format such as dd/mm/yyyy. A duration such as [h]:mm or mm:ss stays a number.
func kindOfCode(code string) numberKind {
	code = strings.ToLower(code)
	fields := decoration.ReplaceAllString(code, "")
	switch {
	case elapsedTime.MatchString(code) || strings.ContainsAny(fields, "#?"):
		return plainNumber
	case strings.ContainsAny(fields, "yd") || strings.Contains(fields, "mmm"):
		return date
	case strings.Contains(fields, "h"):
		return timeOfDay
	}
	return plainNumber
}

// spellNumber writes a date as in ISO 8601, and a whole number in full, as it may be a telephone number or an id.
// It ignores the rest of the format, which would round the weights.
func (b *Book) spellNumber(stored string, style int) string {
	const lastDay = 2_958_465 // 31 December 9999
	value, err := strconv.ParseFloat(stored, 64)
	kind := plainNumber
	if style >= 0 && style < len(b.styles) && value >= 0 && value <= lastDay {
		kind = b.styles[style]
	}
	switch {
	case err != nil:
		return stored
	case kind != plainNumber:
		return b.spellDate(value, kind)
	case !strings.ContainsAny(stored, ".eE"):
		return stored // it may have more digits than a float holds
	case value == math.Trunc(value) && math.Abs(value) < 1e21:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

func (b *Book) spellDate(days float64, kind numberKind) string {
	const secondsInDay, falseLeapDay = 24 * 60 * 60, 60
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else if days < falseLeapDay { // Excel counts a 29 February 1900
		epoch = epoch.AddDate(0, 0, 1)
	}
	seconds := int64(math.Round(days * secondsInDay))
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC()
	switch {
	case kind == timeOfDay && days < 1:
		return moment.Format(time.TimeOnly)
	case seconds%secondsInDay == 0:
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}
