package experiment

import (
	"math"

	"clx/tui/internal/text"
)

// ShortFigure keeps a measure within six cells, and never shows a small one as 0.
func ShortFigure(x float64) string {
	if x > 0 && x < 0.001 {
		return "<0.001"
	}
	if x >= 1000 {
		return text.Count(int64(x + 0.5))
	}
	return text.Fixed(x, 3-max(int(math.Log10(max(x, 1))), 0))
}
