package when

// plainISO is the quick way to what [Parse] makes of 2024-01-31 and 2024-01-31 10:30:00, in which most large
// tables give their times. It leaves anything else, and any fault, to the general way.
func plainISO(text []byte) (m Moment, ok bool) {
	const date, withClock = len("2024-01-31"), len("2024-01-31 10:30:00")
	if len(text) == withClock+1 && text[withClock] == 'Z' {
		text = text[:withClock]
	}
	if (len(text) != date && len(text) != withClock) || text[4] != '-' || text[7] != '-' {
		return m, false
	}
	allDigits := true
	two := func(at int) int {
		tens, ones := text[at]-'0', text[at+1]-'0'
		allDigits = allDigits && tens < 10 && ones < 10
		return int(tens)*10 + int(ones)
	}
	start, valid := midnight(two(0)*100+two(2), two(5), two(8))
	if len(text) == date {
		return Moment{Form: Date, Value: start, Length: day}, valid && allDigits
	}
	hours, minutes, seconds := two(11), two(14), two(17)
	valid = valid && allDigits && (text[date] == ' ' || text[date] == 'T') && text[13] == ':' && text[16] == ':' &&
		hours < 24 && minutes < 60 && seconds < 60
	return Moment{Form: Date, Value: start + float64(hours*hour+minutes*minute+seconds)}, valid
}
