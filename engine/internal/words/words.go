// Package words spells numbers for the engine's notes and errors.
package words

import (
	"fmt"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
)

// Number spells a count with thousands separators.
func Number[N int | int64](n N) string { return humanize.Comma(int64(n)) }

// Count spells a count with its noun: "1 link", "2 links".
func Count[N int | int64](n N, noun string) string { return english.Plural(int(n), noun, "") }

// Bytes spells an amount of memory.
func Bytes(n int64) string {
	value, unit := float64(n), "bytes"
	for _, larger := range []string{"kB", "MB", "GB", "TB", "PB"} {
		if value < 999.5 {
			break
		}
		value, unit = value/1000, larger
	}
	return fmt.Sprintf("%.3g %s", value, unit)
}
