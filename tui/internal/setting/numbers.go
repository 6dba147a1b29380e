package setting

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// ParseNumber accepts a decimal comma.
func ParseNumber(typed string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(typed), ",", "."), 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// NextRound steps a positive number along 1, 1.5, 2, 3, 5, 7, 10, 15 and so on.
func NextRound(x float64, by int) float64 {
	const slack = 1e-9
	var ladder []float64
	for exponent := int(math.Floor(math.Log10(x))) - 1; len(ladder) < 18; exponent++ {
		for _, digits := range []string{"1", "1.5", "2", "3", "5", "7"} {
			rung, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(exponent), 64)
			ladder = append(ladder, rung)
		}
	}
	if by < 0 {
		slices.Reverse(ladder)
	}
	for _, rung := range ladder {
		if rung > 0 && !math.IsInf(rung, 0) && float64(by)*(rung/x-1) > slack {
			return rung
		}
	}
	return x
}
