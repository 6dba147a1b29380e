// Package words spells numbers for the engine's notes and errors.
package words

import (
	"fmt"

	"github.com/dustin/go-humanize"
)

// Number spells a count with thousands separators.
func Number[N int | int64](n N) string { return humanize.Comma(int64(n)) }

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
