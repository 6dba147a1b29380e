package when

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

const longestSpelling = 64

// fields are the parts of a date or time, in the order written.
type fields struct {
	numbers   [3]number // outside the time of day
	count     int
	month     int // if given by name
	hasClock  bool
	clock     float64 // seconds since midnight
	zone      float64 // seconds east of Greenwich
	hasOffset bool    // which outranks a zone's name, as CST is in both America and China
	// datedAtClock is the count of numbers when the time of day was read.
	datedAtClock int
}

type number struct {
	value, digits int
	after         byte // the character before it
}

// year reads two digits as POSIX does: 69 is 1969, and 68 is 2068.
func (n number) year() int {
	switch {
	case n.digits == 4:
		return n.value
	case n.digits != 2:
		return 0
	case n.value < 69:
		return 2000 + n.value
	}
	return 1900 + n.value
}

// joinedBy reports whether the numbers are all separated by the same one of some characters.
func (f *fields) joinedBy(separators string) bool {
	separator := f.numbers[1].after
	return strings.IndexByte(separators, separator) >= 0 && f.numbers[f.count-1].after == separator
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return ('a' <= c|0x20 && c|0x20 <= 'z') || c >= 0x80 }

func digitsAt(text []byte, at int) (n number, end int) {
	for end = at; end < len(text) && isDigit(text[end]); end++ {
		n.value = n.value*10 + int(text[end]-'0')
	}
	n.digits = end - at
	if at > 0 {
		n.after = text[at-1]
	}
	return n, end
}

func (f *fields) scan(text []byte) bool {
	if text = withoutZoneName(text); len(text) > longestSpelling {
		return false
	}
	for at := 0; at < len(text); {
		var ok bool
		switch c := text[at]; {
		case isDigit(c):
			at, ok = f.scanNumber(text, at)
		case wideSpace(text[at:]) > 0:
			at, ok = at+wideSpace(text[at:]), true
		case meridiem(text[at:]) > 0 && f.hasClock:
			f.takeMeridiem(c)
			at, ok = at+meridiem(text[at:]), true
		case isLetter(c):
			start := at
			for at < len(text) && isLetter(text[at]) && wideSpace(text[at:]) == 0 {
				at++
			}
			ok = f.takeWord(text[start:at])
		case f.startsOffset(text, at):
			at, ok = f.scanZone(text, at)
		default:
			at, ok = at+1, strings.IndexByte(" -/.,()_", c) >= 0
		}
		if !ok {
			return false
		}
	}
	return true
}

// withoutZoneName drops the name that JavaScript and Java put in brackets after an offset, as in
// "+0100 (Central European Standard Time)" and "+01:00[Europe/Paris]".
func withoutZoneName(text []byte) []byte {
	if last := len(text) - 1; last > 0 && (text[last] == ')' || text[last] == ']') {
		if end := bracketedZone.FindSubmatchIndex(text); end != nil {
			return text[:end[3]]
		}
	}
	return text
}

var bracketedZone = regexp.MustCompile(`([+-]\d\d(?::?\d\d)?|\dZ) ?[(\[]\D.*[)\]]$`)

// wideSpace gives the size of a no-break space at the start of a text, such as newer systems put before PM.
func wideSpace(text []byte) int {
	if text[0] < utf8.RuneSelf {
		return 0
	}
	if r, size := utf8.DecodeRune(text); unicode.IsSpace(r) {
		return size
	}
	return 0
}

// meridiem gives the size of am, PM or p.m. at the start of a text, without a last full stop.
func meridiem(text []byte) int {
	if len(text) < 2 || (text[0]|0x20 != 'a' && text[0]|0x20 != 'p') {
		return 0
	}
	end := len(text) - len(bytes.TrimLeft(text[1:], ". ")) + 1
	if end > len(text) || text[end-1]|0x20 != 'm' || (end < len(text) && isLetter(text[end])) {
		return 0
	}
	return end
}

func (f *fields) takeMeridiem(letter byte) {
	switch isAfternoon := letter|0x20 == 'p'; {
	case isAfternoon && f.clock < 12*hour:
		f.clock += 12 * hour
	case !isAfternoon && f.clock >= 12*hour && f.clock < 13*hour:
		f.clock -= 12 * hour
	}
}

// startsOffset tells the sign of -0500 from a hyphen inside a date that follows its time of day.
func (f *fields) startsOffset(text []byte, at int) bool {
	if !f.hasClock || at+1 == len(text) || !isDigit(text[at+1]) {
		return false
	}
	followsClock := f.count > 0 && f.count == f.datedAtClock
	return text[at] == '+' || (text[at] == '-' && (followsClock || (f.count >= 2 && !isDigit(text[at-1]))))
}

func (f *fields) setClock(hours, minutes, seconds int) (valid bool) {
	f.hasClock, f.datedAtClock, f.clock = true, f.count, float64(hours*hour+minutes*minute+seconds)
	return hours <= 24 && minutes < 60 && seconds <= 60
}

// scanFraction adds the fraction of a second, if one starts here.
func (f *fields) scanFraction(text []byte, at int) (end int) {
	if at+1 < len(text) && (text[at] == '.' || text[at] == ',') && isDigit(text[at+1]) {
		at++
		for scale := 0.1; at < len(text) && isDigit(text[at]); scale /= 10 {
			f.clock += scale * float64(text[at]-'0')
			at++
		}
	}
	return at
}

func (f *fields) scanNumber(text []byte, at int) (end int, ok bool) {
	n, end := digitsAt(text, at)
	beforeColon := end < len(text) && text[end] == ':'
	isPacked := !f.hasClock && (n.after|0x20 == 't' && at > 1 && isDigit(text[at-2]) ||
		f.count == 1 && f.numbers[0].digits == 8 && n.digits == 6 && (n.after == ' ' || n.after == '_'))
	switch {
	case beforeColon && n.digits <= 2 && !f.hasClock:
		return f.scanClock(text, n.value, end)
	case isPacked && n.digits == 6: // 20240131T103000
		ok = f.setClock(n.value/10000, n.value/100%100, n.value%100)
		return f.scanFraction(text, end), ok
	case isPacked && n.digits == 4:
		return end, f.setClock(n.value/100, n.value%100, 0)
	case !f.hasClock && f.count >= 2 && n.value <= 12 && meridiem(bytes.TrimLeft(text[end:], " ")) > 0: // 3 pm
		return end, f.setClock(n.value, 0, 0)
	case f.count == len(f.numbers) || n.digits > 8:
		return end, false
	}
	f.numbers[f.count] = n
	f.count++
	if beforeColon { // web servers write 31/Jan/2024:10:30:00
		end++
	}
	return end, true
}

func (f *fields) scanClock(text []byte, hours, colon int) (end int, ok bool) {
	minutes, end := digitsAt(text, colon+1)
	var seconds number
	if end < len(text) && text[end] == ':' {
		seconds, end = digitsAt(text, end+1)
	}
	ok = f.setClock(hours, minutes.value, seconds.value) && minutes.digits == 2 && seconds.digits <= 2
	if seconds.digits > 0 {
		end = f.scanFraction(text, end)
	}
	return end, ok
}

// scanZone reads +01, +0100 or +01:00.
func (f *fields) scanZone(text []byte, sign int) (end int, ok bool) {
	n, end := digitsAt(text, sign+1)
	hours, minutes := n.value, 0
	if n.digits == 4 {
		hours, minutes = n.value/100, n.value%100
	} else if end < len(text) && text[end] == ':' {
		var rest number
		rest, end = digitsAt(text, end+1)
		minutes = rest.value
	}
	f.zone = float64(hours*hour + minutes*minute)
	if text[sign] == '-' {
		f.zone = -f.zone
	}
	f.hasOffset = true
	return end, n.digits > 0 && hours <= 14 && minutes < 60
}

func (f *fields) takeWord(letters []byte) bool {
	if len(letters) == 1 { // the T and Z of ISO 8601
		return (letters[0]|0x20 == 't' && f.count > 0) || (letters[0]|0x20 == 'z' && f.hasClock)
	}
	word := strings.ToLower(string(letters))
	if month, known := months[word]; known && f.month == 0 {
		f.month = month
		return true
	}
	const longestZone = 5
	if f.hasOffset && len(word) <= longestZone {
		return true
	}
	if offset, known := zones[word]; known {
		f.zone = offset * hour
		return f.hasClock
	}
	return fillers[word]
}

// months holds the names, and their usual short forms, in English, German, French and Spanish.
var months = func() map[string]int {
	byName := map[string]int{}
	for i, names := range []string{
		"january jan januar janvier janv enero ene", "february feb februar février févr febrero",
		"march mar märz mär mrz mars marzo", "april apr avril avr abril abr", "may mai mayo",
		"june jun juni juin junio", "july jul juli juillet juil julio", "august aug août agosto ago",
		"september sep sept septembre septiembre", "october oct oktober okt octobre octubre",
		"november nov novembre noviembre", "december dec dezember dez décembre déc diciembre dic",
	} {
		for name := range strings.FieldsSeq(names) {
			byName[name] = i + 1
		}
	}
	return byName
}()

// zones are those of mail headers (RFC 5322) and of central Europe, in hours.
var zones = map[string]float64{
	"utc": 0, "ut": 0, "gmt": 0, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
	"bst": 1, "cet": 1, "cest": 2,
}

// fillers add nothing to a date.
var fillers = func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(`st nd rd th of at de mon tue tues wed thu thur thurs fri sat sun
		monday tuesday wednesday thursday friday saturday sunday`) {
		words[word] = true
	}
	return words
}()
