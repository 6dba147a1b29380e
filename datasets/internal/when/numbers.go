package when

import "math"

// A numberCode is one way in which a plain number stands for a date.
type numberCode func(value float64) (seconds, length float64, ok bool)

// numberCodes are tried in order. Unix time is believed from 1973 to 2100, where it has at least
// nine digits: a smaller number is more likely a step, or the seconds since a study began.
var numberCodes = []numberCode{packedDate, packedTime, unixTime(1), unixTime(1e3), unixTime(1e6), unixTime(1e9)}

func unixTime(perSecond float64) numberCode {
	const earliest, latest = 1e8, 4.1e9
	return func(value float64) (float64, float64, bool) {
		return value / perSecond, 0, value >= earliest*perSecond && value <= latest*perSecond
	}
}

// packedDate reads 20240131.
func packedDate(value float64) (seconds, length float64, ok bool) {
	if value < 1800_01_01 || value > 2200_01_01 || value != math.Trunc(value) {
		return 0, 0, false
	}
	packed := int(value)
	seconds, ok = midnight(packed/10000, packed/100%100, packed%100)
	return seconds, day, ok
}

// packedIn reads the dates without separators that only a given order can tell from other numbers: 01312024,
// 31012024 and 240131.
func packedIn(order Order) numberCode {
	return func(value float64) (seconds, length float64, ok bool) {
		const shortest, longest = 1_01, 31_12_2200
		if value < shortest || value > longest || value != math.Trunc(value) {
			return 0, 0, false
		}
		packed := int(value)
		first, second, year := packed/1e6, packed/1e4%100, packed%1e4
		switch order {
		case MonthFirst:
			return packedDate(float64(year*1e4 + first*100 + second))
		case DayFirst:
			return packedDate(float64(year*1e4 + second*100 + first))
		case YearFirst:
			seconds, _, ok = packedDate(float64(number{value: second, digits: 2}.year()*1e4 + packed%1e4))
			return seconds, day, ok && first == 0
		}
		return 0, 0, false
	}
}

// packedTime reads 20240131103000.
func packedTime(value float64) (seconds, length float64, ok bool) {
	seconds, _, ok = packedDate(math.Floor(value / 1e6))
	if !ok {
		return 0, 0, false
	}
	clock := int(math.Mod(value, 1e6))
	hours, minutes := clock/10000, clock/100%100
	return seconds + float64(hours*hour+minutes*minute+clock%100), 0, hours < 24 && minutes < 60 && clock%100 <= 60
}

// AsDate reads a number that stands among dates: a year, a date without separators, or Unix time.
// It covers length seconds from its start.
func AsDate(value float64) (seconds, length float64, ok bool) {
	if value >= 1000 && value < 9999 && value == math.Trunc(value) {
		start, _ := midnight(int(value), 1, 1)
		end, _ := midnight(int(value)+1, 1, 1)
		return start, end - start, true
	}
	for _, code := range numberCodes {
		if seconds, length, ok := code(value); ok {
			return seconds, length, true
		}
	}
	return 0, 0, false
}

// numbersToCalendar turns numbers into Unix seconds, if one code fits them all.
func numbersToCalendar(values []float64, order Order) bool {
	for _, code := range append([]numberCode{packedIn(order)}, numberCodes...) {
		if !fitsAll(code, values) {
			continue
		}
		for i, value := range values {
			if !math.IsNaN(value) {
				values[i], _, _ = code(value)
			}
		}
		return true
	}
	return false
}

func fitsAll(code numberCode, values []float64) bool {
	for _, value := range values {
		if math.IsNaN(value) {
			continue
		}
		if _, _, ok := code(value); !ok {
			return false
		}
	}
	return true
}
