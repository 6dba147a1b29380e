// Package value tells what one cell of a table holds: a number in any style, a date, a list of
// names, or a mark for something missing.
package value

import (
	"slices"

	"clx/datasets/internal/when"
)

// At gives a row's cell, which is empty for a column that the row lacks, or for a negative one.
func At(cells [][]byte, column int) []byte {
	if uint(column) < uint(len(cells)) {
		return cells[column]
	}
	return nil
}

// IsFilled reports whether a cell holds anything.
func IsFilled(cell []byte) bool { return len(cell) > 0 }

// IsWhole reports whether a cell holds nothing but digits.
func IsWhole(cell []byte) bool {
	return !slices.ContainsFunc(cell, func(c byte) bool { return c-'0' > 9 })
}

// IsMoment recognises a date, a time of day, or both, by its look alone.
func IsMoment(cell []byte) bool {
	form := when.Parse(cell).Form
	return form == when.Date || form == when.Clock
}

// Truth reads a yes or a no as programs write them.
func Truth(cell []byte) (truth, known bool) {
	switch string(cell) {
	case "1", "1.0", "+1", "true", "True", "TRUE":
		return true, true
	case "0", "0.0", "false", "False", "FALSE":
		return false, true
	}
	return false, false
}

// IsMissing recognises an empty cell, and what databases and spreadsheets write in place of a value.
func IsMissing(cell []byte) bool {
	switch string(cell) {
	case "", "-", `\N`, "NULL", "N/A", "<NA>",
		"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!":
		return true
	}
	return false
}

// IsSurelyPresent is a quick test, by the first character, that a cell is not missing in any sense.
func IsSurelyPresent(cell []byte) bool {
	if len(cell) == 0 {
		return false
	}
	switch cell[0] {
	case '-', '\\', '<', '#', 'N', 'n':
		return false
	}
	return true
}

// IsMissingNumber is [IsMissing] for a column of numbers. Among words, NA may be Namibia.
func IsMissingNumber(cell []byte) bool {
	switch string(cell) {
	case "NA", "NaN", "nan", "null", "None", "n/a":
		return true
	}
	return IsMissing(cell)
}
