package when

import (
	"bytes"
	"strings"
)

const longestSpelling = 64

// fields are the parts of a date or time, in the order written.
type fields struct {
	numbers  [3]number // outside the time of day
	count    int
	month    int // if given by name
	hasClock bool
	clock    float64 // seconds since midnight
	zone     float64 // seconds east of Greenwich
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
	if len(text) > longestSpelling {
		return false
	}
	for at := 0; at < len(text); {
		var ok bool
		switch c := text[at]; {
		case isDigit(c):
			at, ok = f.scanNumber(text, at)
		case isLetter(c):
			start := at
			for at < len(text) && isLetter(text[at]) {
				at++
			}
			ok = f.takeWord(text[start:at])
		case (c == '+' || c == '-') && f.hasClock && (f.count >= 2 || c == '+'):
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

func (f *fields) scanNumber(text []byte, at int) (end int, ok bool) {
	n, end := digitsAt(text, at)
	beforeColon := end < len(text) && text[end] == ':'
	switch {
	case beforeColon && n.digits <= 2 && !f.hasClock:
		return f.scanClock(text, n.value, end)
	case n.digits == 6 && n.after == 'T' && n.value/10000 < 24: // 20240131T103000
		f.hasClock, f.clock = true, float64(n.value/10000*hour+n.value/100%100*minute+n.value%100)
		return end, true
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
	f.hasClock, f.clock = true, float64(hours*hour+minutes.value*minute+seconds.value)
	if seconds.digits > 0 && end+1 < len(text) && (text[end] == '.' || text[end] == ',') && isDigit(text[end+1]) {
		end++
		for scale := 0.1; end < len(text) && isDigit(text[end]); scale /= 10 {
			f.clock += scale * float64(text[end]-'0')
			end++
		}
	}
	return end, hours <= 24 && minutes.digits == 2 && minutes.value < 60 && seconds.digits <= 2 && seconds.value <= 60
}

// scanZone reads +01, +0100 or +01:00, and takes no notice of a name for it in brackets after it.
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
	if bytes.HasPrefix(text[end:], []byte(" (")) {
		end = len(text)
	}
	return end, n.digits > 0 && hours <= 14 && minutes < 60
}

func (f *fields) takeWord(letters []byte) bool {
	if len(letters) == 1 { // the T and Z of ISO 8601
		return (letters[0] == 'T' && f.count > 0) || (letters[0] == 'Z' && f.hasClock)
	}
	word := strings.ToLower(string(letters))
	if month, known := months[word]; known && f.month == 0 {
		f.month = month
		return true
	}
	if offset, known := zones[word]; known {
		f.zone = offset * hour
		return f.hasClock
	}
	switch {
	case word == "pm" && f.clock < 12*hour:
		f.clock += 12 * hour
	case word == "am" && f.clock >= 12*hour && f.clock < 13*hour:
		f.clock -= 12 * hour
	}
	return fillers[word] || (f.hasClock && (word == "am" || word == "pm"))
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
