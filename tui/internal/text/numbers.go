package text

import (
	"math"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
)

// Undefined stands for a measure that has no value.
const Undefined = "n/a"

// Score gives about four significant digits in at most nine cells: 4.726, 0.6920, 1.234e-07.
func Score(x float64) string {
	size := math.Abs(x)
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return Undefined
	case x == 0:
		return "0"
	case size < 1e-99 || size >= 9.9995e99:
		return strconv.FormatFloat(x, 'e', 2, 64)
	case size < 1e-3 || size >= 1e7:
		return strconv.FormatFloat(x, 'e', 3, 64)
	}
	// The exponent is that of the rounded number, so that 0.99999 is 1.000 and not 1.0000.
	exponent := int(math.Floor(math.Log10(size / 0.99995)))
	return strconv.FormatFloat(x, 'f', max(0, 3-exponent), 64)
}

// Huge reports that a score is too large to mean anything by itself, as a count of long walks is. It is then
// shown as a share of the best.
func Huge(score float64) bool { return score >= 1e6 }

// ScoreOrCount is [Score], but a whole number, such as a count of neighbours, has no decimals: 5, not 5.000.
func ScoreOrCount(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e7 {
		return strconv.Itoa(int(x))
	}
	return Score(x)
}

// Fixed gives a set number of decimals.
func Fixed(x float64, decimals int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Undefined
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// Count separates thousands: 190,914.
func Count(n int64) string { return humanize.Comma(n) }

// Expected shows a count that ties can make fractional: 28, 3.5, 0.203, 1,204.5.
func Expected(x float64) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return Undefined
	case x < 1 || x > 1e15:
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	hundredths := int64(math.Round(x * 100))
	if x >= 100 {
		hundredths = int64(math.Round(x*10)) * 10
	}
	fraction := strconv.FormatInt(100+hundredths%100, 10)[1:]
	return Count(hundredths/100) + strings.TrimRight("."+fraction, ".0")
}

// Percent shows a share of 1 with one decimal: 12.5%.
func Percent(share float64) string {
	switch {
	case math.IsNaN(share) || math.IsInf(share, 0):
		return Undefined
	case share > 0 && share < 0.0005:
		return "<0.1%"
	}
	return Fixed(100*share, 1) + "%"
}
