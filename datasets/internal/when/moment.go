// Package when reads dates and times in the spellings that people use.
//
// It has a tokeniser of its own because time.Parse needs the layout beforehand, and because only a
// whole column can tell whether 01/02/2024 is in January or February.
package when

import (
	"strconv"
	"time"
)

// Order says which of day, month and year comes first in a date such as 01/02/2024.
type Order string

// The zero Order is unknown.
const (
	DayFirst   Order = "day-first"
	MonthFirst Order = "month-first"
	YearFirst  Order = "year-first" // as in 24-01-31
)

// Form is the way in which a cell gives a time.
type Form int

// The forms of a time.
const (
	NoTime Form = iota
	Number      // a year, a step, Unix time or 20240131: the whole column decides
	Clock       // a time of day without a date
	Date        // with or without a time of day
)

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// Moment is what one cell says.
type Moment struct {
	Form Form
	// Value is Unix seconds for a Date, seconds since midnight for a Clock, or else the number.
	// If day and month can be swapped, it takes the day to come first.
	Value float64
	// Length is the seconds that a Date covers: a day, a month, or 0 with a time of day.
	Length float64
	// Proves is set if the date makes sense in only one order, as 31/01/2024 does.
	Proves Order
	// Swappable marks a date that has another value, Swapped, if the month comes first.
	Swappable bool
	Swapped   float64
	// MayLeadWithYear marks a date of three short numbers that has the value Led if the first is its year.
	MayLeadWithYear bool
	Led             float64
}

// In is the moment's value if dates are written in that order.
func (m Moment) In(order Order) float64 {
	switch {
	case m.Swappable && order == MonthFirst:
		return m.Swapped
	case m.MayLeadWithYear && order == YearFirst:
		return m.Led
	}
	return m.Value
}

// Parse reads a trimmed cell. A time without a zone is taken as UTC.
func Parse(text []byte) Moment {
	if m, ok := plainISO(text); ok {
		return m
	}
	if value, ok := plainNumber(text); ok {
		return Moment{Form: Number, Value: value}
	}
	var f fields
	if !f.scan(text) {
		return Moment{}
	}
	return f.moment()
}

func plainNumber(text []byte) (float64, bool) {
	const longestExact = 18
	whole, points := int64(0), 0
	for i, c := range text {
		switch {
		case isDigit(c):
			whole = whole*10 + int64(c-'0')
		case c == '.', c|0x20 == 'e' && i > 0, (c == '-' || c == '+') && (i == 0 || text[i-1]|0x20 == 'e'):
			points++
		default:
			return 0, false
		}
	}
	if points == 0 && len(text) <= longestExact {
		return float64(whole), len(text) > 0
	}
	value, err := strconv.ParseFloat(string(text), 64)
	return value, err == nil
}

func (f *fields) moment() Moment {
	switch {
	case f.count == 0 && f.month == 0 && f.hasClock:
		return Moment{Form: Clock, Value: f.clock}
	case f.month != 0:
		return f.withMonthName()
	case f.count == 1 && f.numbers[0].digits == 8 && f.hasClock: // 20240131T10:00
		packed := f.numbers[0].value
		return f.on(packed/10000, packed/100%100, packed%100)
	case f.count == 2 && f.numbers[0].digits == 4 && f.numbers[1].digits == 2 && f.joinedBy("-/"):
		return f.wholeMonth(f.numbers[0].value, f.numbers[1].value)
	case f.count == 2 && f.numbers[0].digits <= 2 && f.numbers[1].digits == 4 && f.joinedBy("/"):
		return f.wholeMonth(f.numbers[1].value, f.numbers[0].value)
	case f.count != 3 || !f.joinedBy("-/."):
		return Moment{}
	case f.numbers[0].digits == 4:
		return f.on(f.numbers[0].value, f.numbers[1].value, f.numbers[2].value)
	}
	m := f.withYearLast()
	if f.numbers[0].digits == 2 && f.numbers[1].digits == 2 && f.numbers[2].digits == 2 {
		led := f.on(f.numbers[0].year(), f.numbers[1].value, f.numbers[2].value)
		if m.Form == NoTime && led.Form == Date && f.joinedBy("-/") {
			m = led
			m.Proves = YearFirst
		}
		m.MayLeadWithYear, m.Led = led.Form == Date, led.Value
	}
	return m
}

func (f *fields) withMonthName() Moment {
	first, second := f.numbers[0], f.numbers[1]
	switch {
	case f.count == 1 && first.digits == 4:
		return f.wholeMonth(first.value, f.month)
	case f.count != 2:
		return Moment{}
	case first.digits == 4:
		return f.on(first.value, f.month, second.value)
	}
	return f.on(second.year(), f.month, first.value)
}

func (f *fields) withYearLast() Moment {
	first, second, year := f.numbers[0].value, f.numbers[1].value, f.numbers[2].year()
	dayFirst, monthFirst := f.on(year, second, first), f.on(year, first, second)
	switch {
	case f.numbers[0].digits > 2 || f.numbers[1].digits > 2:
		return Moment{}
	case dayFirst.Form == NoTime && monthFirst.Form == NoTime:
		return Moment{}
	case dayFirst.Form == NoTime:
		monthFirst.Proves = MonthFirst
		return monthFirst
	case monthFirst.Form == NoTime:
		dayFirst.Proves = DayFirst
	case first != second && !f.joinedBy("."): // wherever dates have full stops, the day comes first
		dayFirst.Swappable, dayFirst.Swapped = true, monthFirst.Value
	}
	return dayFirst
}

// on is the moment at the fields' time of day on a date, if there is such a date.
func (f *fields) on(year, month, dayOfMonth int) Moment {
	start, ok := midnight(year, month, dayOfMonth)
	switch {
	case !ok:
		return Moment{}
	case f.hasClock:
		return Moment{Form: Date, Value: start + f.clock - f.zone}
	}
	return Moment{Form: Date, Value: start, Length: day}
}

func (f *fields) wholeMonth(year, month int) Moment {
	start, ok := midnight(year, month, 1)
	if !ok || f.hasClock {
		return Moment{}
	}
	return Moment{Form: Date, Value: start, Length: float64(daysIn(year, month) * day)}
}

func midnight(year, month, dayOfMonth int) (seconds float64, valid bool) {
	if year < 1 || year > 9999 || month < 1 || month > 12 || dayOfMonth < 1 {
		return 0, false
	}
	if dayOfMonth > 28 && dayOfMonth > daysIn(year, month) {
		return 0, false
	}
	return float64(time.Date(year, time.Month(month), dayOfMonth, 0, 0, 0, 0, time.UTC).Unix()), true
}

func daysIn(year, month int) int {
	return time.Date(year, time.Month(month+1), 0, 0, 0, 0, 0, time.UTC).Day()
}
