package report

import (
	"fmt"
	"math"
	"time"

	"clx/engine"
)

// TimeLeft is a phrase such as "about 3 min left", given how long ago the estimate was made.
// It is empty if there is no estimate, or if that has run out.
func TimeLeft(left engine.TimeLeft, age time.Duration) string {
	remaining, hedge := left.Duration-age, "about"
	if left.AtLeast {
		hedge = "at least"
	}
	switch {
	case remaining <= 0:
		return ""
	case remaining < 100*time.Second:
		return fmt.Sprintf("%s %.0f s left", hedge, math.Ceil(remaining.Seconds()))
	case remaining < 100*time.Minute:
		return fmt.Sprintf("%s %.0f min left", hedge, remaining.Minutes())
	}
	return fmt.Sprintf("%s %.1f h left", hedge, remaining.Hours())
}
